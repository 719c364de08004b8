import { once } from 'node:events';
import { inspect } from 'node:util';
import { CommanderError } from 'commander';
import { DEBUG_HINT, errorMessage, isDebugging } from '../common/errors.ts';
import { type Failure, fail } from '../common/result.ts';
import { printable, withoutPassword } from '../common/text.ts';
import { CommandError } from './errors.ts';

let wrapsLines = false;

/** While a person plays by typed lines, a long line is broken between words, and not wherever the terminal ends. */
export function setWrapsLines(wraps: boolean): void {
  wrapsLines = wraps;
}

/** A word that is longer than a line, such as a path, stays whole. */
function writeLine(stream: NodeJS.WriteStream, line: string): void {
  const { columns } = stream;
  const isLong = wrapsLines && columns > 0 && line.length > columns;
  const text = isLong
    ? line.replace(new RegExp(`(.{1,${columns}}|\\S+)(?: +|$)`, 'gy'), '$1\n')
    : `${line}\n`;
  stream.write(text);
}

export function printLine(text: string): void {
  writeLine(process.stdout, printable(text));
}

export function printJson(line: { readonly type: string } & Record<string, unknown>): void {
  printLine(JSON.stringify(line));
}

let draining: Promise<unknown> | undefined;

/** Gives a promise while stdout holds more than its reader has taken. All who wait share one. */
export function waitForReader(): Promise<unknown> | undefined {
  if (!process.stdout.writableNeedDrain) return undefined;
  draining ??= once(process.stdout, 'drain').finally(() => {
    draining = undefined;
  });
  return draining;
}

/** Resolves once all that was printed has left this process. An exit before that would lose the rest. */
export const flushOutput = (): Promise<unknown> =>
  new Promise((resolve) => process.stdout.write('', resolve));

const MAX_UNREAD_MB = 32;

/** A server cannot make its clients wait for the reader, so it fails before unread output fills the memory. */
export const unreadOutputFailure = (): Failure | undefined =>
  process.stdout.writableLength > MAX_UNREAD_MB * 2 ** 20
    ? fail(`${MAX_UNREAD_MB} MB of output have not been read: read it, or send it to a file`)
    : undefined;

export function warn(text: string): void {
  writeLine(process.stderr, `tableflip: ${printable(withoutPassword(text))}`);
}

/** The screen needs a terminal at both ends; `--json` and `--plain` do without it. */
export function hasScreen(flags: { readonly json?: boolean; readonly plain?: boolean }): boolean {
  return canPersonPlay(flags) && process.env.TERM !== 'dumb' && !flags.plain;
}

/** Whether a person can play: on the screen, or else by typed lines. */
export const canPersonPlay = (flags: { readonly json?: boolean }): boolean =>
  Boolean(process.stdin.isTTY && process.stdout.isTTY) && !flags.json;

/** One line, without the parser's own jargon. */
const causeOf = (error: unknown): string =>
  withoutPassword(errorMessage(error))
    .replace(/^error: /, '')
    .replace(/^command-argument value ('.*') is invalid for argument '(.*?)'/, 'the $2 $1 is invalid')
    .replaceAll('\n', ' ');

/** Tells the user what went wrong, and gives the exit status. */
export function reportError(error: unknown, json: boolean): number {
  if (error instanceof CommanderError && error.exitCode === 0) return 0;
  // A command that needs a subcommand has just printed its help.
  if (error instanceof CommanderError && error.code === 'commander.help') return 2;
  const isUsage = error instanceof CommanderError;
  const isExpected = isUsage || error instanceof CommandError;
  const cause = causeOf(error);
  const message = isExpected ? cause : `unexpected fault: ${cause}`;
  // Printed as the process exits, which is after the screen has been given back.
  process.once('exit', () => {
    if (json) printJson({ type: 'error', message });
    warn(message);
    if (!isExpected) printCrashDetails(error);
  });
  return error instanceof CommandError ? error.exitCode : isUsage ? 2 : 1;
}

function printLines(text: string): void {
  process.stderr.write(`${text.split('\n').map(printable).join('\n')}\n`);
}

/** Prints the stack of an unexpected error under TABLEFLIP_DEBUG=1, and otherwise says how to get it. */
function printCrashDetails(error: unknown): void {
  printLines(isDebugging() ? inspect(error) : `tableflip: ${DEBUG_HINT}`);
}

/** The pool replaces a crashed worker and the game goes on, so the first such crash is reported on exit. */
export function reportWorkerCrashes(): void {
  let hasCrashed = false;
  process.on('worker', (worker) =>
    worker.on('error', (error) => {
      if (hasCrashed) return;
      hasCrashed = true;
      process.once('exit', () => {
        printLines(`tableflip: an engine worker crashed: ${errorMessage(error)}`);
        printCrashDetails(error);
      });
    }),
  );
}

/** Says which game of a file that holds several the output is about. */
export function printGameNumber(number: number | undefined, count: number, json: boolean | undefined): void {
  if (json) printJson({ type: 'games', count, number: number ?? 1 });
  else printLine(`Game ${number ?? 1} of ${count}`);
}
