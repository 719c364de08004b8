import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';

/** A reason to abort with. Without one, `abort` builds an exception and its stack, which is slow. */
export const CANCELLED = 'cancelled';

/** Runs work that can stop itself with `own`, and that the outer signal also stops. Node 20.0 lacks `AbortSignal.any`. */
export async function withOwnAbort<T>(
  outer: AbortSignal | undefined,
  work: (own: AbortController) => Promise<T>,
): Promise<T> {
  const own = new AbortController();
  const abort = () => own.abort();
  if (outer?.aborted) abort();
  outer?.addEventListener('abort', abort);
  return work(own).finally(() => outer?.removeEventListener('abort', abort));
}

/** An `AbortController` that any number of requests and timers can share without Node's warning about leaks. */
export function sharedAbortController(): AbortController {
  const controller = new AbortController();
  setMaxListeners(0, controller.signal);
  return controller;
}

/** Waits, and gives true. Gives false as soon as the signal aborts. */
export const sleepUnlessAborted = (ms: number, signal: AbortSignal): Promise<boolean> =>
  sleep(ms, true, { signal }).catch(() => false);
