import type { IncomingHttpHeaders } from 'node:http';
import { type Failure, fail, OK, type Result } from '../../../common/result.ts';
import { ownCommand } from '../../../common/system.ts';
import { hostnameOf, isLoopback } from '../../addresses.ts';
import { readEvents } from '../../event-stream.ts';
import {
  type HttpResponse,
  type RequestFailure,
  type RequestOptions,
  requestStream,
  STREAM_TYPE,
  sendRequest,
  statusText,
} from '../../http-client.ts';
import type { ArenaGame } from '../names.ts';
import { KEEP_ALIVE_HEADER, KEEP_ALIVE_SECONDS, quoted, routeUrl } from '../protocol.ts';

/** Far more than any battle sends. The parser keeps an unfinished line in memory, so there must be a limit. */
const MAX_STREAM_BYTES = 4 * 1024 * 1024;

/** Gets a stream as it arrives, before it is parsed. */
export interface RawStreamListener {
  onOpen(headers: IncomingHttpHeaders): void;
  onBytes(chunk: Buffer): void;
  onEnd(wasCut: boolean): void;
}

/** Nothing is called once the signal has aborted. */
interface StreamListener {
  /** Anything has come, even a comment. */
  onBytes(): void;
  onMessage(data: string): void;
  onEnd(reason: string): void;
  readonly raw?: RawStreamListener;
}

/** How a relay passes on a bot's request, in place of the one that we would make. */
export interface RelayedRequest extends Pick<RequestOptions, 'method' | 'headers' | 'timeoutMs'> {
  readonly url: string;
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

const PROXY_VARIABLES = ['HTTP_PROXY', 'HTTPS_PROXY', 'http_proxy', 'https_proxy'];

/** Starting an Arena is advised only where none listens. */
export function arenaUnreachable(arena: string, { reason, isUnreachable }: RequestFailure): Failure {
  const start = isUnreachable ? `, or start one with \`${ownCommand()} arena serve\`` : '';
  const proxy = !isLoopback(hostnameOf(arena)) && PROXY_VARIABLES.find((name) => process.env[name]);
  const unused = proxy ? `. ${proxy} is set, but tableflip uses no proxy` : '';
  return fail(`cannot reach the Arena at ${arena}: ${reason}. Check --arena${start}${unused}`);
}

/** Sends a request that changes nothing. Any response, even a 404, shows that the Arena is running. */
export const pingArena = (arena: string, game: ArenaGame, options?: RequestOptions) =>
  sendRequest(routeUrl(arena, game, 'hi'), options);

/** Starts a battle by opening its event stream. It never reconnects, because a second request forfeits. */
export async function openBattleStream(
  { arena, game, id }: BattleAddress,
  listener: StreamListener,
  signal: AbortSignal,
  request: RelayedRequest = { url: routeUrl(arena, game, 'start', id), headers: { accept: STREAM_TYPE } },
): Promise<Result<void, StartFailure>> {
  const headers = { [KEEP_ALIVE_HEADER]: KEEP_ALIVE_SECONDS, ...request.headers };
  const opened = await requestStream(request.url, { ...request, headers, signal });
  if (!opened.ok) return arenaUnreachable(arena, opened);
  const response = opened.value;
  if (!('stream' in response)) {
    const reason =
      response.status === 404
        ? `the Arena at ${arena} knows no ${game} battle ${quoted(id)}: check the game and the id`
        : `the Arena at ${arena} did not start battle ${quoted(id)}: it answered ${statusText(response)} and no event stream`;
    return { ...fail(reason), response };
  }
  const { raw, onMessage } = listener;
  let size = 0;
  const onBytes = (chunk: Buffer) => {
    size += chunk.length;
    if (size > MAX_STREAM_BYTES) throw new Error('it was longer than any battle');
    listener.onBytes();
    raw?.onBytes(chunk);
  };
  const onEnd = (dropReason: string | undefined) => {
    raw?.onEnd(dropReason !== undefined);
    listener.onEnd(dropReason ? `the stream dropped: ${dropReason}` : 'the Arena closed the stream');
    return false;
  };
  raw?.onOpen(response.stream.headers);
  // The `EventSource` is given the stream that is already open, so it has no way to ask for another.
  readEvents(request.url, { connect: async () => response.stream, onBytes, onMessage, onEnd }, signal);
  return OK;
}
