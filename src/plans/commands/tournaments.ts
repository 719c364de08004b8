// The commands that run a tournament, or take a seat in one.

import { type NamedCommand, parseNamedCommand } from '../../bots/command.ts';
import { ok, type Result, usageFailure } from '../../common/result.ts';
import { withoutPassword } from '../../common/text.ts';
import { GAME_IDS } from '../../games/games.ts';
import type { TimeControl } from '../../match/clock.ts';
import * as host from '../../santorini/settings.ts';
import { RUNNER_DEFAULTS, RUNNER_LIMITS } from '../../tournament/settings.ts';
import type { SprtHypotheses } from '../../tournament/statistics.ts';
import { declareCommand } from '../declaration.ts';
import { DEFAULT_HOST, parseHostAddress, parsePlayerName, parseSprt, parseTimeControl } from '../inputs.ts';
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
  SIZE_FLAG,
  START_FLAGS,
  serverFlags,
  wholeNumberFlag,
} from './shared-flags.ts';

const SERVER_FLAGS = serverFlags(host.DEFAULT_PORT);

function parseMatchClock(text: string): Result<TimeControl> {
  const clock = parseTimeControl(text);
  return clock.ok && clock.value !== 'off'
    ? ok(clock.value)
    : usageFailure('Give seconds and the seconds added a move, such as 10+0.1.');
}

const CONCURRENCY_FLAG = wholeNumberFlag(
  1,
  RUNNER_LIMITS.concurrency,
  'games at once (default: one less than the cores, up to 8)',
);

export const MATCH = declareCommand({
  name: 'match',
  description: 'play engines and bots against each other, and rate them',
  usage: '<game> <player> <player>... [options]',
  flags: {
    // It may be left out with --resume.
    game: { ...gameArgument(GAME_IDS), argument: '[game]' },
    players: {
      argument: '[players...]',
      isList: true,
      form: { label: 'Player', hint: 'nobody', requiredRows: ['run:./my-bot', 'engine:2'] },
    },
    roster: ROSTER_FLAG,
    check: CHECK_FLAG,
    league: {
      value: '<name>',
      help: 'keep the results under this name, and play only the games that it lacks',
      parse: (text: string) => (text.trim() ? ok(text.trim()) : usageFailure('Give a name.')),
      conflicts: ['resume', 'sprt', 'record'],
      isRepeatedOnResume: true,
      form: { label: 'League', hint: 'none, or its name' },
    },
    games: {
      ...wholeNumberFlag(
        1,
        RUNNER_LIMITS.games,
        `games for each pairing (default: ${RUNNER_DEFAULTS.games}, or up to ${RUNNER_DEFAULTS.sprtGames} with --sprt)`,
      ),
      form: { label: 'Games a pair', hint: `${RUNNER_DEFAULTS.games}` },
    },
    time: {
      ...millisecondsFlag(
        1,
        RUNNER_LIMITS.ms,
        `time for a move; a program forfeits a second later (default: ${RUNNER_DEFAULTS.moveMs}, or more by its kind)`,
      ),
      form: { label: 'Ms a move', hint: 'the usual time' },
    },
    clock: {
      value: '<time>',
      help: 'seconds for the game plus seconds a move, such as 10+0.1, in place of --time',
      parse: parseMatchClock,
      format: ({ startMs, incrementMs }: TimeControl) => `${startMs / 1000}+${incrementMs / 1000}`,
      conflicts: ['time'],
    },
    pace: {
      ...millisecondsFlag(
        0,
        RUNNER_LIMITS.paceMs,
        'hold each move back for this long, off the clock, to watch',
      ),
      isRepeatedOnResume: true,
    },
    concurrency: { ...CONCURRENCY_FLAG, isRepeatedOnResume: true },
    queue: {
      value: '<url>',
      help: 'have workers play the games, through this Redis: redis://:PASSWORD@HOST:PORT',
      format: withoutPassword,
      conflicts: ['concurrency'],
      isRepeatedOnResume: true,
    },
    ...START_FLAGS,
    openings: {
      value: '<file>',
      help: 'start each pair of games from the next line: moves or a position (default --games: two for each)',
      isNeverRepeated: true,
    },
    openingPlies: wholeNumberFlag(
      0,
      RUNNER_LIMITS.openingPlies,
      'random plies that start each pair of games (default: by game, or 0 with --from or --openings)',
    ),
    seed: { ...SEED_FLAG, help: "choose the openings and the built-in players' luck" },
    sprt: {
      value: '<elo0,elo1>',
      help: 'stop a duel once it shows which of these leads the first player has',
      parse: parseSprt,
      format: ({ elo0, elo1 }: SprtHypotheses) => `${elo0},${elo1}`,
      form: { label: 'SPRT', hint: 'none, or such as 0,20' },
    },
    requirePass: { help: 'give status 1 unless --sprt accepts H1', isRepeatedOnResume: true },
    maxPlies: wholeNumberFlag(
      1,
      RUNNER_LIMITS.maxPlies,
      `draw a Quoridor or Santorini game at this length (default: ${RUNNER_DEFAULTS.maxPlies})`,
    ),
    startTime: {
      ...millisecondsFlag(
        1,
        RUNNER_LIMITS.ms,
        `time for a program to start and be ready (default: ${RUNNER_DEFAULTS.startMs})`,
      ),
      isRepeatedOnResume: true,
    },
    memory: MEMORY_FLAG,
    resume: { value: '[match]', help: 'go on with a match: its name, its path, or by default the last' },
    report: REPORT_FLAG,
    ...SITE_FLAGS,
    host: { ...SERVER_FLAGS.host, help: 'the address for `tableflip watch`; 0.0.0.0 lets other machines in' },
    watchPort: { ...SERVER_FLAGS.watchPort, help: 'the port for `tableflip watch` (default: any free one)' },
    ...OUTPUT_FLAGS,
  },
  notes: `A player is [NAME=] and one of:
  engine, engine:1 to engine:5, advanced, baseline
  run:COMMAND       an engine of the line protocol (docs/formats/line-protocol.md)
  tcp:COMMAND       a Santorini bot, with {host}, {port} and {name} replaced
  arena:COMMAND     an Arena bot, with PORT and ARENA_URL in its environment
  connectx:FILE.py  a Kaggle ConnectX agent, run with python3
  qtp:COMMAND       a Quoridor engine that speaks QTP
Commands run through the shell, as you and with no sandbox.`,
  examples: [
    'match quoridor engine:2 engine:3 advanced --games 10',
    'match connect4 --roster bots.csv --league club',
    "match connect4 'new=run:./new-bot' 'old=run:./old-bot' --sprt 0,20",
  ],
});

export const WORKER = declareCommand({
  name: 'worker',
  description: 'lend this machine to matches that use --queue',
  flags: {
    url: { argument: '<url>', help: "the match's Redis: redis://:PASSWORD@HOST:PORT" },
    players: {
      argument: '[players...]',
      help: 'the programs that it may run, as the match has them',
      isList: true,
    },
    roster: ROSTER_FLAG,
    concurrency: CONCURRENCY_FLAG,
    json: { help: 'print one JSON object a line' },
    plain: { help: 'print plain lines, as it does by default' },
  },
  notes: `Built-in players need not be given. The password may be in TABLEFLIP_REDIS_PASSWORD instead.`,
  examples: ["worker redis://192.168.1.5 'new=run:./new-bot' 'old=run:./old-bot'"],
});

export const SANTORINI = declareCommand({
  name: 'santorini',
  description: 'host or join a Santorini tournament over TCP',
  flags: {},
  examples: ['santorini host --players 4 --house engine'],
});

function parseHouseKinds(text: string): Result<host.HouseKind[]> {
  const words = text.split(',').map((word) => word.trim().toLowerCase());
  const kinds = words.flatMap((word) => host.HOUSE_KINDS.filter((kind) => kind === word));
  return kinds.length === words.length
    ? ok(kinds)
    : usageFailure(`Give any of ${host.HOUSE_KINDS.join(', ')}, with commas between.`);
}

const waitFlag = (help: string, min = 1) => millisecondsFlag(min, host.MAX_WAIT_MS, help);

export const SANTORINI_HOST = declareCommand({
  name: 'santorini host',
  description: 'host a round robin for bots, and show its games',
  flags: {
    ...SERVER_FLAGS,
    players: {
      ...wholeNumberFlag(2, host.MAX_PLAYERS, 'start when this many have joined, house players included'),
      form: { label: 'Players', hint: 'start by a key' },
    },
    wait: waitFlag('start with those present, this long after the latest bot came or left'),
    house: {
      value: '<kinds>',
      help: `built-in players, with commas between: ${host.HOUSE_KINDS.join(', ')}`,
      parse: parseHouseKinds,
      isList: true,
      form: {
        label: 'House',
        options: {
          Nobody: undefined,
          'The engine': 'engine',
          You: 'human',
          'You and the engine': 'human,engine',
        },
      },
    },
    bot: {
      value: '<[name=]command>',
      help: 'run a bot, with {host}, {port} and {name} replaced; may be repeated',
      parse: parseNamedCommand,
      format: ({ name, command }: NamedCommand) => (name ? `${name}=${command}` : command),
      isList: true,
      isRepeatedOnResume: true,
      form: { label: 'Bot', hint: 'command {host} {port}' },
    },
    roster: ROSTER_FLAG,
    check: CHECK_FLAG,
    startTime: {
      ...waitFlag(`time for a --bot to connect (default: ${host.DEFAULT_START_MS})`),
      isRepeatedOnResume: true,
    },
    memory: MEMORY_FLAG,
    takeOver: {
      value: '<name>',
      help: "slow this bot's games down, and let Tab take its seat over",
      isRepeatedOnResume: true,
      form: { label: 'Take over', hint: "a bot's name" },
    },
    games: {
      ...wholeNumberFlag(1, host.MAX_GAMES, 'games for each pairing, seats alternating (default: 1)'),
      form: { label: 'Games a pair', hint: '1' },
    },
    moveTime: waitFlag(`time for each answer (default: ${host.DEFAULT_MOVE_MS})`),
    personTime: waitFlag(`time for each move of a person who joins (default: ${host.DEFAULT_PERSON_MS})`),
    pace: {
      ...waitFlag(
        `gap between two messages to a bot; 0 for none (default: ${host.defaultPaceMs(true)}, or ${host.defaultPaceMs(false)} over a network)`,
        0,
      ),
      isRepeatedOnResume: true,
    },
    grace: {
      ...waitFlag(`how long a dropped or late bot is waited for (default: ${host.DEFAULT_GRACE_MS})`, 0),
      isRepeatedOnResume: true,
    },
    openingPlies: wholeNumberFlag(
      0,
      host.MAX_OPENING_PLIES,
      'random plies that start each pair of games (default: 0)',
    ),
    nameTime: {
      ...waitFlag(`time to send a name in (default: ${host.DEFAULT_NAME_MS})`),
      isRepeatedOnResume: true,
    },
    size: SIZE_FLAG,
    stuck: {
      value: '<rule>',
      help: 'for a player with no legal move (default: lose)',
      choices: host.STUCK_RULES,
    },
    maxTurns: wholeNumberFlag(1, 1_000_000, "call a draw after this many turns, counting both players'"),
    report: REPORT_FLAG,
    ...SITE_FLAGS,
    resume: { value: '<tournament>', help: 'go on with a tournament: its name, its path, or last' },
    assist: { ...SEAT_FLAGS.assist, help: "show a house human the engine's best moves" },
    auto: { help: "start with the engine playing a house human's seat" },
    time: waitFlag('the most that a house engine spends on a move'),
    seed: SEED_FLAG,
    ...OUTPUT_FLAGS,
  },
  examples: [
    'santorini host --host 0.0.0.0 --players 6 --house engine,human',
    "santorini host --house engine --bot 'ada=python3 bot.py {host}:{port} {name}'",
    'santorini host --resume last',
  ],
});

export const SANTORINI_JOIN = declareCommand({
  name: 'santorini join',
  description: 'take a seat at any host of this protocol',
  flags: {
    address: {
      argument: '[host:port]',
      help: `the host's address (default: ${DEFAULT_HOST}:${host.DEFAULT_PORT})`,
      parse: parseHostAddress,
      form: { label: 'Host', hint: `${DEFAULT_HOST}:${host.DEFAULT_PORT}` },
    },
    name: {
      value: '<name>',
      help: 'the name to play under (default: tableflip)',
      parse: parsePlayerName,
      form: { label: 'Name', hint: 'tableflip' },
    },
    moveTime: waitFlag(
      "the host's time for a move, if it does not tell: sets the clock, which the engine keeps within",
    ),
    ...SEAT_FLAGS,
    ...OUTPUT_FLAGS,
  },
  seatMode: 'manual',
  examples: ['santorini join 192.168.1.5 --name ada --assist'],
});

/** Only the home screen offers it. */
export const DEMO = declareCommand({
  name: '',
  description: 'watch engines play a round robin',
  flags: {
    // Santorini comes first, and Tic-Tac-Toe, which makes the poorest show, last.
    game: gameArgument(GAME_IDS.toReversed()),
    hasSeat: { form: { label: 'You', options: { Watch: undefined, 'Take a seat': true } } },
  },
  examples: [],
});
