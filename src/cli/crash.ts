import { inspect } from 'node:util';
import { DEBUG_HINT, errorMessage, isDebugging } from '../common/errors.ts';
import { printable } from '../common/text.ts';

function printLines(text: string): void {
  process.stderr.write(`${text.split('\n').map(printable).join('\n')}\n`);
}

/** Prints the stack of an unexpected error under TABLEFLIP_DEBUG=1, and otherwise says how to get it. */
export function printCrashDetails(error: unknown): void {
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
