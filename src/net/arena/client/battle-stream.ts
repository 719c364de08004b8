import type { IncomingMessage } from 'node:http';
import { EventSource, type FetchLike } from 'eventsource';
import { type Failure, fail, OK, ok, type Result } from '../../../common/result.ts';
import {
  arenaUnreachable,
  describeNetworkError,
  type HttpResponse,
  readResponse,
  sendAndRead,
  statusText,
} from '../http-client.ts';
import type { ArenaGame } from '../names.ts';
import { quoted, routeUrl } from '../protocol.ts';

/** Far more than any battle sends. The parser keeps an unfinished line in memory, so there must be a limit. */
const MAX_STREAM_BYTES = 4 * 1024 * 1024;
const STREAM_TYPE = 'text/event-stream';

interface StreamListener {
  /** The bytes as they came, before they are parsed. */
  onBytes?(chunk: Buffer): void;
  /** `name` is `message` unless the Arena named the event. */
  onMessage(data: string, name: string): void;
  /** Not called once the signal has aborted. */
  onEnd(reason: string): void;
}

export interface BattleAddress {
  /** The Arena's base URL. */
  readonly arena: string;
  readonly game: ArenaGame;
  readonly id: string;
}

/** A battle did not start. */
export interface StartFailure extends Failure {
  /** What the Arena sent instead of an event stream, if it responded at all. */
  readonly response?: HttpResponse;
}

/** Starts a battle by opening its event stream. It never reconnects, because a second request forfeits. */
export async function openBattleStream(
  { arena, game, id }: BattleAddress,
  listener: StreamListener,
  signal: AbortSignal,
): Promise<Result<void, StartFailure>> {
  const url = routeUrl(arena, game, 'start', id);
  const options = { headers: { accept: STREAM_TYPE }, signal };
  const opened = await sendAndRead<HttpResponse | 'stream'>(url, options, async (response) => {
    if (response.statusCode !== 200 || !response.headers['content-type']?.startsWith(STREAM_TYPE))
      return readResponse(response);
    readEvents(url, response, listener, signal);
    return ok('stream');
  });
  if (!opened.ok) return arenaUnreachable(arena, opened);
  const response = opened.value;
  if (response === 'stream') return OK;
  const reason =
    response.status === 404
      ? `the Arena at ${arena} knows no ${game} battle ${quoted(id)}: check the game and the id`
      : `the Arena at ${arena} did not start battle ${quoted(id)}: it answered ${statusText(response)} and no event stream`;
  return { ...fail(reason), response };
}

function readEvents(
  url: string,
  response: IncomingMessage,
  listener: StreamListener,
  signal: AbortSignal,
): void {
  let endReason = 'the Arena closed the stream';
  async function* chunks() {
    let size = 0;
    try {
      for await (const chunk of response as AsyncIterable<Buffer>) {
        size += chunk.length;
        if (size > MAX_STREAM_BYTES) {
          endReason = 'the stream dropped: it was longer than any battle';
          return;
        }
        listener.onBytes?.(chunk);
        yield chunk;
      }
    } catch (error) {
      endReason = `the stream dropped: ${describeNetworkError(error)}`;
    }
  }
  const source = chunks();
  const read = async () => {
    const { done, value } = await source.next();
    return done ? { done } : { done: false as const, value };
  };
  // The library is given the response that is already open, so it has no way to reconnect.
  const fetch: FetchLike = async () => ({
    url,
    status: 200,
    redirected: false,
    headers: { get: () => STREAM_TYPE },
    body: { getReader: () => ({ read, cancel: async () => {} }) },
  });
  // `addEventListener` needs the name of an event, and we must see events of every name.
  class CatchAllEventSource extends EventSource {
    override dispatchEvent(event: Event): boolean {
      if (event instanceof MessageEvent) {
        if (!signal.aborted) listener.onMessage(String(event.data), event.type);
      } else if (event.type === 'error') {
        // The library sets its reconnection timer just after this event, so it is closed after that.
        queueMicrotask(() => this.close());
        if (!signal.aborted) listener.onEnd(endReason);
      }
      return true;
    }
  }
  new CatchAllEventSource(url, { fetch });
}
