import { OK, usageFailure } from '../../common/result.ts';
import { LEVELS, type Level } from '../../engines/levels.ts';
import { GAME_IDS } from '../../games/rules.ts';
import { declareCommand } from '../declaration.ts';
import { type Parser, parseWholeNumber } from '../inputs.ts';
import { millisecondsFlag, nameArgument, SEED_FLAG } from './shared-flags.ts';

export const ENGINE = declareCommand({
  name: 'engine',
  description: "serve the engine to someone else's referee, on stdin and stdout",
  flags: {
    game: { ...nameArgument(GAME_IDS), argument: '[game]', help: 'the one game to play (default: any)' },
    qtp: { help: 'speak only the Quoridor Text Protocol (default: the first line tells the protocol)' },
    level: {
      value: '<1-5>',
      help: "the engine's strength (default: 5)",
      parse: parseWholeNumber(1, LEVELS.length) as Parser<Level>,
    },
    time: millisecondsFlag(1, 3_600_000, 'the most that the engine spends on a move'),
    seed: { ...SEED_FLAG, help: "make a weaker level's choices repeatable" },
  },
  check: ({ qtp, game = 'quoridor' }) =>
    qtp && game !== 'quoridor' ? usageFailure('--qtp is only for quoridor') : OK,
  examples: ['engine connect4 --level 3', 'engine --qtp --time 2000'],
});
