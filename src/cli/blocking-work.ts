import { spawnSync } from 'node:child_process';
import { fstatSync, writeSync } from 'node:fs';
import { errorCode } from '../common/errors.ts';

const STDOUT = 1;
const CHECK_EVERY_MS = 400;
/** Longer than the default time of an analysis, which so shows no progress. */
const SHOW_AFTER_MS = 1100;
/** No process has this id. */
const NO_PROCESS = 2 ** 31 - 1;

/**
 * Whether the reader of stdout has gone. Node learns that only by writing. An empty write tells on a socket but not
 * on a pipe, so there GNU tail is asked, which polls its output once. Any other tail just fails.
 */
function isOutputClosed(): boolean {
  try {
    if (fstatSync(STDOUT).isFIFO()) {
      const args = ['-f', `--pid=${NO_PROCESS}`, '/dev/null'];
      return (
        spawnSync('tail', args, { stdio: ['ignore', STDOUT, 'ignore'], timeout: CHECK_EVERY_MS }).signal ===
        'SIGPIPE'
      );
    }
    writeSync(STDOUT, '');
    return false;
  } catch (error) {
    return errorCode(error) === 'EPIPE';
  }
}

/**
 * For long work that blocks the event loop: shows its progress on a terminal's stderr, and exits if nobody reads
 * the output any more. A signal needs no help, since without a handler it ends the process at once.
 */
export class BlockingWork {
  private nextCheckMs = CHECK_EVERY_MS;
  private isShown = false;

  constructor(private readonly describe: () => string) {}

  /** Call this often. */
  poll(elapsedMs: number): void {
    if (elapsedMs < this.nextCheckMs) return;
    this.nextCheckMs = elapsedMs + CHECK_EVERY_MS;
    if (isOutputClosed()) process.exit(0);
    const { stderr } = process;
    if (elapsedMs < SHOW_AFTER_MS || !stderr.isTTY || process.env.TERM === 'dumb') return;
    const text = `${Math.floor(elapsedMs / 1000)} s: ${this.describe()}`;
    stderr.write(`\r${text.slice(0, (stderr.columns || text.length + 1) - 1)}\x1b[K`);
    if (!this.isShown) process.once('exit', this.finish);
    this.isShown = true;
  }

  /** Clears the line of progress. */
  readonly finish = (): void => {
    if (!this.isShown) return;
    this.isShown = false;
    process.off('exit', this.finish);
    process.stderr.write('\r\x1b[K');
  };
}
