// The commands that set positions to solve: for a person, and for a bot.

import { GAME_IDS } from '../../games/games.ts';
import { RUNNER_DEFAULTS, RUNNER_LIMITS } from '../../tournament/settings.ts';
import { declareCommand } from '../declaration.ts';
import { gameArgument, millisecondsFlag, OUTPUT_FLAGS } from './shared-flags.ts';

export const PUZZLES = declareCommand({
  name: 'puzzles',
  description: 'find wins in 2 to 5 moves, or list them all with --json',
  flags: {
    game: { ...gameArgument(GAME_IDS), argument: '[game]' },
    daily: { help: "today's puzzle, which is the same for everyone" },
    ...OUTPUT_FLAGS,
  },
  examples: ['puzzles quoridor', 'puzzles --daily'],
});

export const CHECK = declareCommand({
  name: 'check',
  description: "test a player's moves in a suite of positions",
  flags: {
    game: gameArgument(GAME_IDS),
    suite: { argument: '<suite>', help: 'a file of tests, or starter for the suite that ships' },
    player: { argument: '<player>', help: 'a player of match, such as run:COMMAND' },
    time: millisecondsFlag(1, RUNNER_LIMITS.ms, 'time for a move (default: as in match)'),
    startTime: millisecondsFlag(
      1,
      RUNNER_LIMITS.ms,
      `time for a program to start and be ready (default: ${RUNNER_DEFAULTS.startMs})`,
    ),
    json: { help: 'print the result as one JSON object' },
  },
  notes: 'A suite has one test a line: POSITION or MOVES ; best MOVES, or ; avoid MOVES. # begins a comment.',
  examples: ['check connect4 starter "run:python3 bot.py"'],
});
