// The commands that play, study or watch a game.

import { OK, ok, type Result, usageFailure } from '../../common/result.ts';
import { ENGINES } from '../../engines/engines.ts';
import { LEVELS, type Level } from '../../engines/levels.ts';
import { GAME_IDS, titlesOf } from '../../games/games.ts';
import { NOTATION_NAMES } from '../../games/move-list/notations.ts';
import { SEATS } from '../../games/rules.ts';
import { RESULT_FILTERS } from '../../match/ending.ts';
import { OPPONENTS } from '../../match/match.ts';
import { declareCommand } from '../declaration.ts';
import {
  parseInvite,
  parsePlayerName,
  parseTimeControl,
  parseWatchUrl,
  parseWholeNumber,
} from '../inputs.ts';
import {
  gameArgument,
  gameForm,
  millisecondsFlag,
  OUTPUT_FLAGS,
  SEAT_FLAGS,
  START_FLAGS,
  serverFlags,
  wholeNumberFlag,
} from './shared-flags.ts';

const MAX_PERFT_DEPTH = 12;
const MAX_NODES = 1_000_000_000_000;

function parseLevel(text: string): Result<Level | 'auto'> {
  if (text === 'auto') return ok(text);
  const level = parseWholeNumber(1, LEVELS.length)(text) as Result<Level>;
  return level.ok ? level : usageFailure(`${level.reason} Or give auto.`);
}

/** For the commands that read people's files. */
const READING_FLAGS = {
  notation: { value: '<name>', help: 'how the moves are written', choices: NOTATION_NAMES },
  number: wholeNumberFlag(1, 10_000_000, 'which game to take from a file that holds several'),
} as const;

export const HOME = declareCommand({
  name: 'home',
  description: 'open the home screen, as with no command at all',
  flags: OUTPUT_FLAGS,
  check: ({ json }) => (json ? usageFailure('--json needs a command: tableflip --help lists them') : OK),
  examples: ['--ascii --no-mouse'],
});

const NAME_FLAG = {
  value: '<name>',
  help: 'the name that your friend sees',
  parse: parsePlayerName,
  form: { label: 'Your name', hint: 'optional' },
} as const;

const { host, port } = serverFlags(undefined);

export const PLAY = declareCommand({
  name: 'play',
  description: 'play a game against the computer or a friend',
  flags: {
    game: gameArgument(GAME_IDS),
    vs: {
      value: '<opponent>',
      help: `${OPPONENTS.join(', ')}, friend (by a link), or a player of match such as run:COMMAND (default: advanced, or engine with --level)`,
    },
    seat: {
      value: '<seat>',
      help: 'your seat (default: the side to move)',
      choices: SEATS,
      form: { label: 'You move', options: { First: undefined, Second: 'second' } },
    },
    clock: {
      value: '<time>',
      help: 'seconds plus seconds a move, such as 18+2 (default: off)',
      parse: parseTimeControl,
      form: {
        label: 'Clock',
        options: { Off: undefined, '18+2 seconds': '18+2', '60+2 seconds': '60+2', '300+5 seconds': '300+5' },
      },
    },
    level: {
      value: '<1-5|auto>',
      help: "the opposing engine's strength; auto fits your rating (default: 5)",
      parse: parseLevel,
    },
    ...START_FLAGS,
    name: NAME_FLAG,
    host,
    port: { ...port, help: 'the port for a friend; 0 picks a free one (default: 4600, or any free one)' },
    continue: {
      help: 'go on with the last unfinished game',
      conflicts: ['vs', 'seat', 'clock', 'level', 'from', 'size', 'name'],
    },
    ...SEAT_FLAGS,
    ...OUTPUT_FLAGS,
  },
  seatMode: 'manual',
  check({ level, vs = 'engine', ...values }) {
    if (level && vs !== 'engine') return usageFailure('--level weakens the engine: use it with --vs engine');
    const isHosting = values.name !== undefined || values.port !== undefined || values.host !== host.default;
    return isHosting && vs !== 'friend' && !values.continue
      ? usageFailure('--name, --host and --port are for --vs friend')
      : OK;
  },
  examples: [
    'play quoridor --vs engine --level 2 --assist',
    'play connect4 --level auto',
    'play santorini --vs friend --name Ada --host 0.0.0.0',
  ],
});

export const JOIN = declareCommand({
  name: 'join',
  description: "take the seat that a friend's invite offers",
  flags: {
    invite: {
      argument: '<invite>',
      help: 'the link that your friend sent; it also brings you back to the game',
      parse: parseInvite,
      form: { label: 'Invite', hint: 'http://…/j/…' },
    },
    name: NAME_FLAG,
    ...SEAT_FLAGS,
    ...OUTPUT_FLAGS,
  },
  seatMode: 'manual',
  examples: ['join http://192.168.1.5:4600/j/TOKEN --name Bob'],
});

export const STATS = declareCommand({
  name: 'stats',
  description: 'show your rating, results and accuracy in each game',
  flags: {
    review: { help: 'without the screen, first review the games whose accuracy is not known yet' },
    ...OUTPUT_FLAGS,
  },
  examples: ['stats', 'stats --json --review'],
});

export const WATCH = declareCommand({
  name: 'watch',
  description: 'spectate a running server or tournament from another terminal',
  flags: {
    url: {
      argument: '<url>',
      help: "the server's address, or the watch address that it printed",
      parse: parseWatchUrl,
      form: { label: 'Address', hint: 'localhost:4001' },
    },
    ...OUTPUT_FLAGS,
  },
  examples: ['watch http://127.0.0.1:4001'],
});

export const ANALYSE = declareCommand({
  name: 'analyse',
  alias: 'analyze',
  description: 'find the best move and the value of a position',
  flags: {
    game: gameArgument(GAME_IDS),
    moves: {
      argument: '[moves...]',
      help: 'the moves so far, a position, or a file that holds either',
      isList: true,
    },
    ...START_FLAGS,
    ...READING_FLAGS,
    legal: { help: 'print the position and its legal moves instead', conflicts: ['solve', 'perft'] },
    time: millisecondsFlag(0, 86_400_000, 'how long to think (default: 1000; no limit with --solve)'),
    nodes: {
      ...wholeNumberFlag(1, MAX_NODES, 'how many positions to search, for the same answer every time'),
      conflicts: ['time'],
    },
    solve: { help: `find the exact score (${titlesOf(GAME_IDS.filter((game) => ENGINES[game].hasSolver))})` },
    book: { help: 'do not use the opening book', default: true },
    lines: wholeNumberFlag(1, 9, 'how many moves to value (default: 3; 1 with --solve)'),
    perft: {
      value: '<depth>',
      help: 'count the move sequences of this length instead',
      parse: parseWholeNumber(0, MAX_PERFT_DEPTH),
      conflicts: ['solve'],
    },
    player: {
      value: '<player>',
      help: 'also ask a player of match, such as run:COMMAND, and show its move and output',
      conflicts: ['legal', 'perft', 'batch'],
    },
    batch: { help: 'read one move list or position a line from stdin, and answer each with one line' },
    json: { help: 'print one JSON object a line' },
  },
  examples: [
    'analyse quoridor e2 e8 e3 --time 3000',
    'analyse connect4 4453 --solve',
    'analyse tic-tac-toe --from O.X/.O./... --legal',
  ],
});

export const REPLAY = declareCommand({
  name: 'replay',
  description: 'step through a saved game, or list past games',
  flags: {
    file: {
      argument: '[file]',
      help: 'a record, a tournament, a league, move lists, a position, a ConnectX episode or a saved Arena stream',
    },
    game: {
      value: '<game>',
      help: 'the game, where the moves leave it open',
      choices: GAME_IDS,
      form: gameForm(),
    },
    moves: {
      value: '<list>',
      help: 'moves to study, in place of a file',
      form: { label: 'Start from', hint: 'moves, position or file', isAlwaysGiven: true },
    },
    ...START_FLAGS,
    ...READING_FLAGS,
    player: { value: '<name>', help: "list only this player's games" },
    result: {
      value: '<result>',
      help: 'list only the games that ended so for that player',
      choices: RESULT_FILTERS,
    },
    review: { help: 'have the engine mark mistakes and blunders' },
    time: millisecondsFlag(
      1,
      3_600_000,
      'review by the clock, this long for each position (default: the same review every time)',
    ),
    html: {
      value: '<file>',
      help: 'write the game and its review as a page that opens offline',
      conflicts: ['export'],
    },
    export: { help: 'print the game as a plain move list', conflicts: ['json', 'review'] },
    ...OUTPUT_FLAGS,
  },
  examples: ['replay', 'replay club --player ada --result loss', 'replay game.txt --game quoridor --review'],
});
