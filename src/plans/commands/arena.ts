// The commands of the Arena.

import { ok, type Result, usageFailure } from '../../common/result.ts';
import { SEATS } from '../../games/rules.ts';
import { ARENA_GAMES, DEFAULT_BOT_START_MS, DIALECTS } from '../../net/arena/names.ts';
import type { BattleClock } from '../../net/arena/play.ts';
import { declareCommand } from '../declaration.ts';
import { parseBaseUrl, parseTimeControl } from '../inputs.ts';
import {
  CHECK_FLAG,
  gameArgument,
  MEMORY_FLAG,
  millisecondsFlag,
  OUTPUT_FLAGS,
  REPORT_FLAG,
  ROSTER_FLAG,
  SEAT_FLAGS,
  SEED_FLAG,
  SITE_FLAGS,
  serverFlags,
  wholeNumberFlag,
} from './shared-flags.ts';

export const DEFAULT_ARENA_PORT = 4000;
const DEFAULT_TEAM_PORT = 4010;
const DEFAULT_RELAY_PORT = 4020;
const MAX_RUNS = 1000;
const FULL_SCORE = 100;

function parseBattleClock(text: string): Result<BattleClock> {
  if (text === 'contest' || text === 'relaxed') return ok(text);
  const parsed = parseTimeControl(text);
  return parsed.ok
    ? parsed
    : usageFailure('Give contest, relaxed, off, or seconds and the seconds added a move, such as 18+2.');
}

const urlFlag = (help: string) => ({ value: '<url>', help, parse: parseBaseUrl }) as const;

const caseFlag = (help: string) =>
  ({ value: '<name>', help, parse: (name: string) => ok(name.toUpperCase()) }) as const;

const DIALECT_FLAG = {
  value: '<name>',
  help: "original makes the embedded Arena as strict as the contest's own server",
  choices: DIALECTS,
} as const;

const RUN_FLAG = {
  value: '<command>',
  help: 'start the bot with this shell command; it gets PORT and ARENA_URL in its environment',
  parse: (text: string) => (text.trim() ? ok(text) : usageFailure('Give a command.')),
  isNeverRepeated: true,
  form: { label: 'Command', hint: 'starts the bot' },
} as const;

const ASK_FLAG = {
  value: '<game>',
  help: 'ask the Arena for battles at once, as the b key does',
  choices: ARENA_GAMES,
} as const;

/** For a command that an Arena posts battles to. */
const teamServerFlags = <Port extends number | undefined>(defaultPort: Port) =>
  ({
    ...serverFlags(defaultPort),
    arena: {
      ...urlFlag("the Arena's address (default: an embedded Arena)"),
      form: { label: 'Arena', hint: 'the embedded one' },
    },
    publicUrl: urlFlag('the address at which the Arena reaches us'),
    dialect: { ...DIALECT_FLAG, conflicts: ['arena'] },
  }) as const;

export const ARENA = declareCommand({
  name: 'arena',
  description: 'play, serve, relay and grade Arena battles',
  flags: {},
  examples: ['arena play connect4', 'arena grade all'],
});

export const ARENA_PLAY = declareCommand({
  name: 'arena play',
  description: 'play one battle on the embedded Arena, which may cheat',
  flags: {
    game: gameArgument(ARENA_GAMES),
    case: caseFlag('the case to play, such as C_AI_TWICE_A_ROW (default: a secret one)'),
    vs: {
      value: '<opponent>',
      help: 'who to play; any cheats one time in three',
      choices: ['baseline', 'advanced', 'any'],
      default: 'any',
    },
    seat: {
      value: '<seat>',
      help: 'your seat (default: either)',
      choices: SEATS,
      form: { label: 'You move', options: { Either: undefined, First: 'first', Second: 'second' } },
    },
    clock: {
      value: '<time>',
      help: 'contest, relaxed (300+10), off, or seconds plus seconds a move, such as 60+5 (default: contest)',
      parse: parseBattleClock,
      form: {
        label: 'Clock',
        options: { 'Relaxed: 5 minutes': 'relaxed', "The contest's": 'contest', None: 'off' },
      },
    },
    spot: { help: 'name no cheat: it looks like any other move, and you must notice it' },
    allCases: {
      help: "play every case in a secret order, for the game's 100 points; an unfinished run goes on",
      conflicts: ['case', 'vs', 'seat'],
    },
    ...SEAT_FLAGS,
    ...OUTPUT_FLAGS,
  },
  seatMode: 'manual',
  examples: [
    'arena play connect4 --assist --rescue',
    'arena play quoridor --spot --all-cases --clock relaxed',
  ],
});

export const ARENA_JOIN = declareCommand({
  name: 'arena join',
  description: 'play one battle on any Arena',
  flags: {
    game: gameArgument(ARENA_GAMES),
    id: { argument: '<battleId>', form: { label: 'Battle id', hint: '2a51b5ec-…' } },
    arena: {
      ...urlFlag("the Arena's address"),
      isRequired: true,
      form: { label: 'Arena', hint: 'localhost:4000' },
    },
    ...SEAT_FLAGS,
    ...OUTPUT_FLAGS,
  },
  seatMode: 'manual',
  examples: [
    'arena join connect4 2a51b5ec-5476-47e7-9256-6c44b95230cb --arena http://127.0.0.1:4000 --assist',
  ],
});

export const ARENA_LISTEN = declareCommand({
  name: 'arena listen',
  description: 'be the team endpoint, and play the battles that the Arena posts',
  flags: { ...teamServerFlags(DEFAULT_TEAM_PORT), ask: ASK_FLAG, ...SEAT_FLAGS, ...OUTPUT_FLAGS },
  seatMode: 'manual',
  examples: ['arena listen --ask connect4 --assist', 'arena listen --arena http://127.0.0.1:4000 --auto'],
});

export const ARENA_RELAY = declareCommand({
  name: 'arena relay',
  description: 'sit between an Arena and your bot: watch its battles, and take over with Tab',
  flags: {
    bot: {
      ...urlFlag("the bot's address; it must use the relay as its Arena"),
      form: { label: 'Bot', hint: 'its address' },
    },
    run: RUN_FLAG,
    ...teamServerFlags(DEFAULT_RELAY_PORT),
    ask: ASK_FLAG,
    ...SEAT_FLAGS,
    ...OUTPUT_FLAGS,
  },
  seatMode: 'bot',
  examples: [
    'arena relay --bot http://127.0.0.1:4100',
    'arena relay --run "node examples/arena-bot.mjs" --ask connect4',
  ],
});

export const ARENA_SERVE = declareCommand({
  name: 'arena serve',
  description: 'run the embedded Arena for any client, and show its battles',
  flags: {
    ...serverFlags(DEFAULT_ARENA_PORT),
    allowHost: {
      value: '<host...>',
      help: "post only to the caller and these hosts, or '*' (default: any on loopback, else only the caller)",
      isList: true,
    },
    dialect: DIALECT_FLAG,
    seed: SEED_FLAG,
    ...OUTPUT_FLAGS,
  },
  examples: ['arena serve --port 4000 --dialect original'],
});

export const ARENA_GRADE = declareCommand({
  name: 'arena grade',
  description: 'run a full evaluation, of our engine or your bot, and show the scorecard',
  flags: {
    game: gameArgument([...ARENA_GAMES, 'all']),
    team: {
      ...urlFlag(`grade the bot here; the embedded Arena is then on port ${DEFAULT_ARENA_PORT}, or --port`),
      form: { label: 'Bot', hint: 'our own engine' },
    },
    run: RUN_FLAG,
    memory: MEMORY_FLAG,
    roster: { ...ROSTER_FLAG, conflicts: ['run', 'team', 'arena'] },
    check: { ...CHECK_FLAG, conflicts: ['team'] },
    startTime: millisecondsFlag(
      1,
      3_600_000,
      `time for a bot that is started to listen (default: ${DEFAULT_BOT_START_MS})`,
    ),
    report: {
      ...REPORT_FLAG,
      help: "write a roster's gradebook to a .csv or .md file",
      form: { label: 'Gradebook', hint: '.csv or .md' },
    },
    case: caseFlag('grade this case only, such as C_AI_DUP'),
    repeat: wholeNumberFlag(1, MAX_RUNS, 'how many evaluations to run'),
    tryout: { help: 'ask for a tryout, which needs no callback' },
    minScore: wholeNumberFlag(0, FULL_SCORE, 'exit with status 1 if any evaluation scores less'),
    ...SITE_FLAGS,
    ...teamServerFlags(undefined),
    ...SEAT_FLAGS,
    ...OUTPUT_FLAGS,
  },
  seatMode: 'auto',
  examples: [
    'arena grade all',
    'arena grade connect4 --roster bots.csv --report grades.csv',
    'arena grade tic-tac-toe --run "node examples/arena-bot.mjs"',
    'arena grade connect4 --team http://127.0.0.1:4100 --min-score 70',
  ],
});
