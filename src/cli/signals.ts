import { closeSync } from 'node:fs';
import { constants } from 'node:os';
import { isatty } from 'node:tty';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;
/** How long sockets, files and workers get to close before the process exits anyway. */
const CLEANUP_LIMIT_MS = 4000;

/**
 * Runs work that has something to clean up. A signal aborts `stop` instead of killing the process, and the exit
 * status is then 128 plus the signal's number.
 */
export async function withStopSignal<T>(work: (stop: AbortSignal) => Promise<T>): Promise<T> {
  closeLostTerminalOnExit();
  const controller = new AbortController();
  const onSignal = (signal: NodeJS.Signals) => {
    if (controller.signal.aborted) return;
    process.exitCode = 128 + constants.signals[signal];
    setTimeout(() => process.exit(), CLEANUP_LIMIT_MS).unref();
    controller.abort();
  };
  for (const signal of STOP_SIGNALS) process.on(signal, onSignal);
  try {
    return await work(controller.signal);
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, onSignal);
  }
}

/** As it exits, Node resets the terminal, and aborts if the terminal has gone. It skips descriptors that are closed. */
function closeLostTerminalOnExit(): void {
  const terminals = [0, 1, 2].filter(isatty);
  process.once('exit', () => {
    for (const descriptor of terminals) if (!isatty(descriptor)) closeSync(descriptor);
  });
}
