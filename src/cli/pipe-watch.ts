// A process learns that its reader has gone only when it writes, and main.ts then exits. So work that prints
// nothing for a long time has to keep writing something.
import { fstatSync } from 'node:fs';

const CHECK_EVERY_MS = 400;

/**
 * Prints lines that are ready before some silent work starts, and notices soon if the reader goes away during it.
 * An empty write is enough for a socket. It is not for a pipe, which therefore gets the lines one at a time.
 */
export async function printDuring<T>(lines: readonly string[], work: () => Promise<T>): Promise<T> {
  const waiting = [...lines];
  const write = (count: number) => process.stdout.write(waiting.splice(0, count).join(''));
  write(fstatSync(process.stdout.fd).isFIFO() ? 1 : waiting.length);
  const timer = setInterval(() => write(1), CHECK_EVERY_MS);
  try {
    return await work();
  } finally {
    clearInterval(timer);
    write(waiting.length);
  }
}
