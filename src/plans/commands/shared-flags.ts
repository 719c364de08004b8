// The flags that several commands have.

import { ok, usageFailure } from '../../common/result.ts';
import { SYSTEM } from '../../common/system.ts';
import { GAME_IDS, GAMES } from '../../games/games.ts';
import type { GameId } from '../../games/rules.ts';
import type { BoardSize } from '../../games/santorini/notation.ts';
import type { Mode } from '../../match/seat-controller.ts';
import type { FlagDeclaration, FlagDeclarations, FlagValues } from '../declaration.ts';
import type { Parser } from '../inputs.ts';
import { DEFAULT_HOST, parsePort, parseWholeNumber } from '../inputs.ts';

export const gameForm = (games: readonly (GameId | 'all')[] = GAME_IDS) => ({
  label: 'Game',
  options: Object.fromEntries(games.map((game) => [game === 'all' ? 'All three' : GAMES[game].title, game])),
});

/** Takes any letter case, with or without the hyphens. */
export function nameArgument<const Name extends string>(names: readonly Name[]) {
  const squeezed = (name: string) => name.toLowerCase().replaceAll('-', '');
  const parse = (text: string) => {
    const found = names.find((name) => squeezed(name) === squeezed(text));
    return found ? ok(found) : usageFailure(`Give one of ${names.join(', ')}.`);
  };
  return { choices: names, parse } as const;
}

export const gameArgument = <const Game extends GameId | 'all'>(games: readonly Game[]) =>
  ({ ...nameArgument(games), argument: '<game>', form: gameForm(games) }) as const;

export const wholeNumberFlag = (min: number, max: number, help: string) =>
  ({ value: '<n>', help, parse: parseWholeNumber(min, max) }) as const;

export const millisecondsFlag = (min: number, max: number, help: string) =>
  ({ ...wholeNumberFlag(min, max, help), value: '<ms>' }) as const;

export const SEED_FLAG = wholeNumberFlag(0, 2 ** 32 - 1, 'make the opponents repeatable');

/** For every command that shows matches, after the command's own flags. */
export const OUTPUT_FLAGS = {
  json: { group: 'Output', help: 'print one JSON object a line, with no screen' },
  plain: { group: 'Output', help: 'print plain lines, with no screen; you can type moves' },
  record: { group: 'Output', help: 'keep no record of the games', default: true },
  ascii: { group: 'Display', help: 'draw with ASCII characters only' },
  unicode: { group: 'Display', help: 'draw with Unicode, whatever the terminal says', conflicts: ['ascii'] },
  theme: { group: 'Display', value: '<name>', help: "the terminal's background", choices: ['dark', 'light'] },
  mouse: { group: 'Display', help: 'leave the mouse to the terminal, for selecting text', default: true },
  animation: { group: 'Display', help: 'no falling discs or flying tables', default: true },
} as const satisfies FlagDeclarations;

export type OutputFlags = FlagValues<typeof OUTPUT_FLAGS>;

/** For every command in which we hold a seat. */
export const SEAT_FLAGS = {
  assist: { help: "start with the engine's best moves shown", conflicts: ['auto'] },
  auto: { help: 'start with the engine playing' },
  rescue: {
    help: 'let the engine move just before your clock runs out',
    form: {
      label: 'Out of time',
      options: { 'You lose': undefined, 'The engine moves for you': true },
    },
  },
  time: millisecondsFlag(1, 3_600_000, 'the most that the engine spends on a move'),
  seed: SEED_FLAG,
} as const satisfies FlagDeclarations;

export type SeatFlags = FlagValues<typeof SEAT_FLAGS>;

/** The mode that `--auto` or `--assist` asks for, if either was given. */
export const modeOf = ({ auto, assist }: SeatFlags): Mode | undefined =>
  auto ? 'auto' : assist ? 'assist' : undefined;

export const serverFlags = <Port extends number | undefined>(defaultPort: Port) =>
  ({
    port: {
      value: '<n>',
      help: 'the port to listen on; 0 picks a free one',
      parse: parsePort,
      default: defaultPort as Port,
      isRepeatedOnResume: true,
      form: { label: 'Port', hint: 'the usual one' },
    },
    host: {
      value: '<address>',
      help: 'the address to listen on; 0.0.0.0 lets other machines in',
      default: DEFAULT_HOST,
      isRepeatedOnResume: true,
      form: { label: 'Open to', options: { 'This machine': undefined, 'The network': '0.0.0.0' } },
    },
    watchPort: {
      value: '<n>',
      help: 'the port for `tableflip watch` (default: the next one, or any free one)',
      parse: parsePort,
      isRepeatedOnResume: true,
    },
  }) as const satisfies FlagDeclarations;

export const REPORT_FLAG = {
  value: '<file>',
  help: 'write the results to an .html, .md or .csv file',
  isRepeatedOnResume: true,
  form: { label: 'Report', hint: '.html, .md or .csv' },
} as const satisfies FlagDeclaration;

export const CHECK_FLAG = {
  help: 'only try each bot in a quick game, and say which are ready, slow or broken',
} as const satisfies FlagDeclaration;

export const ROSTER_FLAG = {
  value: '<file>',
  help: 'a CSV file of bots, with the columns name and command, and optionally folder and version',
  isNeverRepeated: true,
  isRepeatedOnResume: true,
  form: { label: 'Roster', hint: 'a CSV file of bots' },
} as const satisfies FlagDeclaration;

const MEMORY_RANGE = wholeNumberFlag(
  1,
  2 ** 24,
  'end a bot whose processes use more memory than this (Linux only)',
);

export const MEMORY_FLAG = {
  ...MEMORY_RANGE,
  value: '<MB>',
  parse: (text: string) =>
    SYSTEM.measuresMemory
      ? MEMORY_RANGE.parse(text)
      : usageFailure("On this system, tableflip cannot measure a program's memory: leave --memory out."),
  isRepeatedOnResume: true,
} as const satisfies FlagDeclaration;

export const SITE_FLAGS = {
  site: {
    value: '<folder>',
    help: 'write a site at the end: the results, and a page for each bot',
    isRepeatedOnResume: true,
    form: { label: 'Site', hint: 'none, or a folder' },
  },
  siteOutput: {
    help: 'publish what the bots printed on the site; it may hold secrets',
    isRepeatedOnResume: true,
  },
} as const satisfies FlagDeclarations;

export type SiteFlags = FlagValues<typeof SITE_FLAGS>;

export const SIZE_FLAG = {
  value: '<5|6>',
  help: "Santorini's board: 5 is that of the boxed game (default: 6)",
  parse: parseWholeNumber(5, 6) as Parser<BoardSize>,
  form: { label: 'Board', options: { '6x6': undefined, '5x5, as in the box': '5' } },
} as const;

export const START_FLAGS = {
  from: {
    value: '<position|file>',
    help: 'start from a position: its one word, or a file with a drawn board or a game',
  },
  size: SIZE_FLAG,
} as const;

export type StartFlags = FlagValues<typeof START_FLAGS>;

export const hasStart = ({ from, size }: StartFlags): boolean => from !== undefined || size !== undefined;
