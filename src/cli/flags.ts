import { Argument, type Command, InvalidArgumentError, Option } from 'commander';
import { UsageError } from '../common/errors.ts';
import { GAME_IDS } from '../games/rules.ts';
import type { Mode } from '../match/seat-controller.ts';
import { hasScreen } from './output.ts';

export const wholeNumber =
  (least: number, most: number) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };

/** Gives the address without a closing slash. A bare host and port are taken for HTTP. */
export function httpUrl(text: string): string {
  const url = /^[\w.[\]:-]+:\d+(\/|$)/.test(text) ? `http://${text}` : text;
  if (/^https?:\/\//i.test(url) && URL.canParse(url)) return url.replace(/\/+$/, '');
  throw new InvalidArgumentError('Give a full address: http://host:port.');
}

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
  readonly record?: boolean;
  readonly ascii?: boolean;
  readonly mouse?: boolean;
  readonly animation?: boolean;
  readonly theme?: 'dark' | 'light';
}

const withScreenFlags = (command: Command): Command =>
  command
    .optionsGroup('Display:')
    .option('--ascii', 'draw with ASCII characters only')
    .addOption(new Option('--theme <name>', "the terminal's background").choices(['dark', 'light']))
    .option('--no-mouse', 'leave the mouse to the terminal, for selecting text')
    .option('--no-animation', 'no falling discs or flying tables');

/** For every command that shows matches. Add it after the command's own flags. */
export const withOutputFlags = (command: Command): Command =>
  withScreenFlags(
    command
      .optionsGroup('Output:')
      .option('--json', 'print one JSON object a line, with no screen')
      .option('--plain', 'print plain lines, with no screen')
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

export interface SeatOptions {
  readonly mode: Mode;
  readonly rescue?: boolean;
  readonly seed?: number;
  readonly thinkMs?: number;
}

/** `usual` is the mode where no flag names one. Refuses a seat that needs a person where there is no screen. */
export function seatOptions(flags: SeatFlags & OutputFlags, usual: Mode = 'manual'): SeatOptions {
  const mode = flags.auto ? 'auto' : flags.assist ? 'assist' : usual;
  if ((mode === 'manual' || mode === 'assist') && !hasScreen(flags)) {
    throw new UsageError('this seat needs a person at a terminal: add --auto to let the engine play');
  }
  return { mode, rescue: flags.rescue, seed: flags.seed, thinkMs: flags.time };
}

export interface ServerFlags {
  readonly host: string;
  readonly port: number;
  readonly watchPort?: number;
}

const port = wholeNumber(0, 65_535);

export const withServerFlags = (command: Command, usualPort: number): Command =>
  command
    .option('--port <n>', 'the port to listen on; 0 picks a free one', port, usualPort)
    .option('--host <address>', 'the address to listen on; 0.0.0.0 lets other machines in', '127.0.0.1')
    .option(
      '--watch-port <n>',
      'the port for `tableflip watch` (default: the next one, or any free one)',
      port,
    );
