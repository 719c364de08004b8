// The command that teaches the games.

import { OK, usageFailure } from '../../common/result.ts';
import { GAME_IDS } from '../../games/rules.ts';
import { declareCommand } from '../declaration.ts';
import { nameArgument, OUTPUT_FLAGS, SIZE_FLAG } from './shared-flags.ts';

export const LESSON_IDS = [...GAME_IDS, 'arena'] as const;

export const LEARN = declareCommand({
  name: 'learn',
  description: "learn a game, or the Arena's cheats, in five minutes on the board",
  flags: {
    game: { ...nameArgument(LESSON_IDS), argument: '[game]', help: 'without one, you choose from a list' },
    size: SIZE_FLAG,
    ...OUTPUT_FLAGS,
  },
  check: ({ game, size }) =>
    size && game !== 'santorini' ? usageFailure('--size is for learn santorini') : OK,
  examples: ['learn quoridor', 'learn santorini --size 5', 'learn arena'],
});
