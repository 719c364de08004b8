import type { IncomingMessage } from 'node:http';
import { EventSource, type FetchLikeResponse, type ReaderLike } from 'eventsource';
import { describeNetworkError, STREAM_TYPE } from './http-client.ts';

/** `EventSource` would wait for as long as a server asks. */
const MAX_RETRY_MS = 60_000;

/** Nothing is called once the signal has aborted. */
interface EventReader {
  /** Gives a response that is an event stream, or undefined if there is none to be had. */
  connect(): Promise<IncomingMessage | undefined>;
  /** Gets each chunk before it is parsed, and may throw to drop the stream. */
  onBytes(chunk: Buffer): void;
  /** Empty events are left out, and so are those with another name than `message`. */
  onMessage(data: string): void;
  /** The stream has ended or did not open. There is a reason if it was dropped. Returns whether to connect again. */
  onEnd(dropReason: string | undefined): boolean;
}

/**
 * Reads server-sent events with an `EventSource`, until the signal aborts. Its requests are the reader's own, because
 * Node's `fetch` is slow to load, bars some ports and follows redirects to any origin.
 */
export function readEvents(url: string, reader: EventReader, signal: AbortSignal): void {
  let dropReason: string | undefined;
  let retryTimer: NodeJS.Timeout | undefined;

  async function* chunksOf(response: IncomingMessage): AsyncGenerator<Buffer> {
    const withLineFeeds = lineEndConverter();
    try {
      for await (const chunk of response) {
        if (signal.aborted) return;
        reader.onBytes(chunk);
        yield withLineFeeds(chunk);
      }
    } catch (error) {
      dropReason = describeNetworkError(error);
    }
  }

  async function fetch(): Promise<FetchLikeResponse> {
    clearTimeout(retryTimer);
    dropReason = undefined;
    const response = await reader.connect();
    if (!response) throw new Error('no event stream');
    const chunks = chunksOf(response);
    const read: ReaderLike['read'] = () =>
      chunks.next().then(({ done, value }) => (done ? { done } : { done: false, value }));
    const body = { getReader: () => ({ read, cancel: async () => void response.destroy() }) };
    return { url, status: 200, redirected: false, headers: { get: () => STREAM_TYPE }, body };
  }

  const source = new EventSource(url, { fetch });
  const close = () => {
    clearTimeout(retryTimer);
    signal.removeEventListener('abort', close);
    // It sets its own timer after its `error` listeners have run, even if one of them has closed it.
    queueMicrotask(() => source.close());
  };
  const connectAfresh = () => {
    close();
    readEvents(url, reader, signal);
  };
  signal.addEventListener('abort', close);
  source.addEventListener('message', ({ data }) => !signal.aborted && data.trim() && reader.onMessage(data));
  source.addEventListener('error', () => {
    const shouldRetry = !signal.aborted && reader.onEnd(dropReason);
    if (!shouldRetry || signal.aborted) close();
    else retryTimer = setTimeout(connectAfresh, MAX_RETRY_MS);
  });
}

/** The parser holds back a closing CR in case an LF follows, which would delay an event until the next one. */
function lineEndConverter(): (chunk: Buffer) => Buffer {
  let endedInCr = false;
  return (chunk) => {
    const text = chunk.toString('latin1');
    const rest = endedInCr && text.startsWith('\n') ? text.slice(1) : text;
    endedInCr = text.endsWith('\r');
    return Buffer.from(rest.replace(/\r\n?/g, '\n'), 'latin1');
  };
}
