import type { IncomingMessage } from 'node:http';
import { EventSource, type FetchLike } from 'eventsource';
import { type Answer, exchange, networkFault, readAnswer } from '../requests.ts';

/** Far more than any battle sends. The parser holds an unfinished line whole, so there must be a limit. */
const MAX_STREAM_BYTES = 4 * 1024 * 1024;
const STREAM_TYPE = 'text/event-stream';

interface StreamListener {
  /** The bytes as they came, before they are parsed. */
  bytes?(chunk: Buffer): void;
  /** `name` is `message` unless the Arena named the event. */
  event(data: string, name: string): void;
  /** Not called once the signal has aborted. */
  end(reason: string): void;
}

/**
 * Opens a battle's stream, once: a second request would forfeit it. Gives the Arena's answer where that is
 * no stream, and throws where there is no answer.
 */
export async function openStream(
  url: string,
  listener: StreamListener,
  signal: AbortSignal,
): Promise<Answer | undefined> {
  return exchange(url, { headers: { accept: STREAM_TYPE }, signal }, async (response) => {
    if (response.statusCode !== 200 || !response.headers['content-type']?.startsWith(STREAM_TYPE))
      return readAnswer(response);
    follow(url, response, listener, signal);
    return undefined;
  });
}

function follow(url: string, response: IncomingMessage, listener: StreamListener, signal: AbortSignal): void {
  let ending = 'the Arena closed the stream';
  async function* chunks() {
    let size = 0;
    try {
      for await (const chunk of response as AsyncIterable<Buffer>) {
        size += chunk.length;
        if (size > MAX_STREAM_BYTES) throw new Error('it was longer than any battle');
        listener.bytes?.(chunk);
        yield chunk;
      }
    } catch (error) {
      ending = `the stream dropped: ${networkFault(error)}`;
    }
  }
  const source = chunks();
  const read = async () => {
    const { done, value } = await source.next();
    return done ? { done } : { done: false as const, value };
  };
  // The library is lent the response that is already open, so it has no way to reconnect.
  const fetch: FetchLike = async () => ({
    url,
    status: 200,
    redirected: false,
    headers: { get: () => STREAM_TYPE },
    body: { getReader: () => ({ read, cancel: async () => {} }) },
  });
  // A listener hears only events of its own name; this hears them all.
  class EveryEvent extends EventSource {
    override dispatchEvent(event: Event): boolean {
      if (event instanceof MessageEvent) {
        if (!signal.aborted) listener.event(String(event.data), event.type);
      } else if (event.type === 'error') {
        // The timer that would reconnect is set just after this event.
        queueMicrotask(() => this.close());
        if (!signal.aborted) listener.end(ending);
      }
      return true;
    }
  }
  new EveryEvent(url, { fetch });
}
