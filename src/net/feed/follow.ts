import type { IncomingMessage } from 'node:http';
import { sleepUnlessAborted } from '../../common/abort.ts';
import { ok } from '../../common/result.ts';
import { sendAndRead } from '../arena/http-client.ts';
import { eventParser, isEventStream, STREAM_TYPE } from '../event-stream.ts';
import { hintedFeedUrl } from './watch-hint.ts';

const DEFAULT_RETRY_MS = 3000;
const MAX_RETRY_MS = 60_000;
/** A feed sends a comment every 15 s, so a longer silence means that the connection is dead. */
const SILENCE_TIMEOUT_MS = 60_000;
/** Far more than any message has. An unfinished one is kept in memory, so there must be a limit. */
export const MAX_MESSAGE_MB = 16;

interface FeedListener {
  onMessage(data: string): void;
  /** A message is past the limit. The listener must abort the signal. */
  onTooLong(): void;
  /** The stream has ended or did not open. There is a status if the server responded with something else. */
  onLost(status: number | undefined): void;
}

/** Reads the feed at an address, or of the server at that address, and reconnects until the signal aborts. */
export async function followFeed(url: string, listener: FeedListener, signal: AbortSignal): Promise<void> {
  let retryMs = DEFAULT_RETRY_MS;
  const onRetry = (ms: number) => {
    retryMs = Math.min(ms, MAX_RETRY_MS);
  };
  do {
    const response = await findFeed(url, signal);
    const isFeed = response && isEventStream(response);
    if (isFeed) await readToEnd(response, limitedParser(listener, onRetry, signal));
    response?.destroy();
    if (!signal.aborted) listener.onLost(isFeed ? undefined : response?.statusCode);
  } while (await sleepUnlessAborted(retryMs, signal));
}

function limitedParser(listener: FeedListener, onRetry: (ms: number) => void, signal: AbortSignal) {
  let bytesSinceMessage = 0;
  const onMessage = (data: string) => {
    bytesSinceMessage = 0;
    if (!signal.aborted) listener.onMessage(data);
  };
  const parse = eventParser({ onMessage, onRetry });
  return (chunk: Buffer): void => {
    bytesSinceMessage += chunk.length;
    if (bytesSinceMessage > MAX_MESSAGE_MB * 2 ** 20) listener.onTooLong();
    else parse(chunk);
  };
}

async function findFeed(url: string, signal: AbortSignal): Promise<IncomingMessage | undefined> {
  const response = await get(url, signal);
  const hinted = response && !isEventStream(response) && hintedFeedUrl(url, response.headers);
  if (!hinted) return response;
  response.destroy();
  return get(hinted, signal);
}

async function get(url: string, signal: AbortSignal): Promise<IncomingMessage | undefined> {
  const sent = await sendAndRead(url, { headers: { accept: STREAM_TYPE }, signal }, async (each) => ok(each));
  return sent.ok ? sent.value : undefined;
}

function readToEnd(response: IncomingMessage, onData: (chunk: Buffer) => void): Promise<void> {
  response.setTimeout(SILENCE_TIMEOUT_MS, () => response.destroy());
  return new Promise((resolve) => response.on('data', onData).on('close', resolve));
}
