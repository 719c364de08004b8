import type { ServerResponse } from 'node:http';

const RECONNECT_MS = 1000;

/** Starts a stream of server-sent events, and asks proxies to pass each one on at once. */
export function openEventStream(response: ServerResponse): void {
  response.writeHead(200, {
    'content-type': 'text/event-stream',
    'cache-control': 'no-store, no-transform',
    'x-accel-buffering': 'no',
  });
  response.write(`retry: ${RECONNECT_MS}\n\n`);
}

/** Whether an `Accept` header is a browser's. Java's default names HTML too, and is known by its GIF. */
export const wantsPage = (accept = ''): boolean =>
  /\btext\/html\b/i.test(accept) && !/\b(text\/event-stream|image\/gif)\b/i.test(accept);
