import { Argument, type Command, InvalidArgumentError, Option } from 'commander';
import { GAME_IDS } from '../games/games.ts';
import type { Mode } from '../match/seat-controller.ts';
import { DEFAULT_HOST } from '../plans/defaults.ts';
import { type Parser, parsePort, parseWholeNumber } from '../plans/inputs.ts';
import type { SeatSettings } from '../plans/plan.ts';
import { UsageError } from './errors.ts';
import { canPersonPlay } from './output.ts';

/** Turns a parser into one for a flag, which reports a bad value by throwing. */
export const flagParser =
  <T>(parse: Parser<T>) =>
  (text: string): T => {
    const parsed = parse(text);
    if (parsed.ok) return parsed.value;
    throw new InvalidArgumentError(parsed.reason);
  };

export const wholeNumber = (min: number, max: number) => flagParser(parseWholeNumber(min, max));

/** Takes any letter case, with or without the hyphens. */
export function gameArgument(games: readonly string[] = GAME_IDS): Argument {
  const squeezed = (name: string) => name.toLowerCase().replaceAll('-', '');
  return new Argument('<game>').choices(games).argParser((text) => {
    const game = games.find((name) => squeezed(name) === squeezed(text));
    if (game) return game;
    throw new InvalidArgumentError(`Give one of ${games.join(', ')}.`);
  });
}

export function withExample(command: Command, ...examples: string[]): Command {
  return command.addHelpText(
    'after',
    `\nExample:\n${examples.map((line) => `  tableflip ${line}`.trimEnd()).join('\n')}`,
  );
}

export interface OutputFlags {
  readonly json?: boolean;
  readonly plain?: boolean;
  /** False for `--no-record`. */
  readonly record: boolean;
  readonly ascii?: boolean;
  readonly unicode?: boolean;
  readonly mouse?: boolean;
  readonly animation?: boolean;
  readonly theme?: 'dark' | 'light';
}

const withScreenFlags = (command: Command): Command =>
  command
    .optionsGroup('Display:')
    .option('--ascii', 'draw with ASCII characters only')
    .addOption(new Option('--unicode', 'draw with Unicode, whatever the terminal says').conflicts('ascii'))
    .addOption(new Option('--theme <name>', "the terminal's background").choices(['dark', 'light']))
    .option('--no-mouse', 'leave the mouse to the terminal, for selecting text')
    .option('--no-animation', 'no falling discs or flying tables');

/** For every command that shows matches. Add it after the command's own flags. */
export const withOutputFlags = (command: Command): Command =>
  withScreenFlags(
    command
      .optionsGroup('Output:')
      .option('--json', 'print one JSON object a line, with no screen')
      .option('--plain', 'print plain lines, with no screen; you can type moves')
      .option('--no-record', 'keep no record of the games'),
  );

export interface SeatFlags {
  readonly assist?: boolean;
  readonly auto?: boolean;
  readonly rescue?: boolean;
  readonly seed?: number;
  readonly time?: number;
}

export const seedOption = (): Option =>
  new Option('--seed <n>', 'make the opponents repeatable').argParser(wholeNumber(0, 2 ** 32 - 1));

/** For every command in which we hold a seat. */
export const withSeatFlags = (command: Command): Command =>
  command
    .addOption(new Option('--assist', "start with the engine's best moves shown").conflicts('auto'))
    .option('--auto', 'start with the engine playing')
    .option('--rescue', 'let the engine move just before your clock runs out')
    .option('--time <ms>', 'the most that the engine spends on a move', wholeNumber(1, 3_600_000))
    .addOption(seedOption());

/** The mode that `--auto` or `--assist` asks for, if either was given. */
export const modeFlag = ({ auto, assist }: SeatFlags): Mode | undefined =>
  auto ? 'auto' : assist ? 'assist' : undefined;

/** Refuses a mode that needs a person where there is no terminal. */
export function requireScreenFor(mode: Mode, flags: OutputFlags): void {
  if ((mode === 'manual' || mode === 'assist') && !canPersonPlay(flags))
    throw new UsageError('this seat needs a person at a terminal: add --auto to let the engine play');
}

export function seatSettings(flags: SeatFlags & OutputFlags, defaultMode: Mode = 'manual'): SeatSettings {
  const mode = modeFlag(flags) ?? defaultMode;
  requireScreenFor(mode, flags);
  return { mode, rescue: flags.rescue, seed: flags.seed, thinkMs: flags.time };
}

const port = flagParser(parsePort);

export const withServerFlags = (command: Command, defaultPort?: number): Command =>
  command
    .option('--port <n>', 'the port to listen on; 0 picks a free one', port, defaultPort)
    .option('--host <address>', 'the address to listen on; 0.0.0.0 lets other machines in', DEFAULT_HOST)
    .option(
      '--watch-port <n>',
      'the port for `tableflip watch` (default: the next one, or any free one)',
      port,
    );
