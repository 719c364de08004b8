import { constants } from 'node:os';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;
/** How long sockets, files and workers get to close before the process exits anyway. */
const CLEANUP_LIMIT_MS = 4000;

/**
 * Runs work that has something to clean up. A signal aborts `stop` instead of killing the process, and the exit
 * status is then 128 plus the signal's number.
 */
export async function withStopSignal(work: (stop: AbortSignal) => Promise<void>): Promise<void> {
  const controller = new AbortController();
  const onSignal = (signal: NodeJS.Signals) => {
    if (controller.signal.aborted) return;
    process.exitCode = 128 + constants.signals[signal];
    setTimeout(() => process.exit(), CLEANUP_LIMIT_MS).unref();
    controller.abort();
  };
  for (const signal of STOP_SIGNALS) process.on(signal, onSignal);
  try {
    await work(controller.signal);
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, onSignal);
  }
}
