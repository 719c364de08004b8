import { randomUUID } from 'node:crypto';
import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import { RESPONSE_ALREADY_SENT } from '@hono/node-server/utils/response';
import { sharedAbortController } from '../../../common/abort.ts';
import { ok, type Result } from '../../../common/result.ts';
import type { Session } from '../../../session/session.ts';
import {
  type HttpBody,
  type HttpResponse,
  MAX_BODY_BYTES,
  requestStream,
  retryIfRevived,
  sendRequest,
} from '../../http-client.ts';
import type { RawStreamListener, RelayedRequest } from '../client/battle-stream.ts';
import { notifyOnce } from '../conduct.ts';
import { type HttpFailure, httpError, httpFailure, type RouteContext } from '../http-server.ts';
import { KEEP_ALIVE_COMMENT, KEEP_ALIVE_HEADER } from '../protocol.ts';

/** These describe one connection, so each side has its own. The relay must read the stream, so it asks for no compression. */
const OWN_HEADERS = new Set([
  'accept-encoding',
  'connection',
  'content-length',
  'expect',
  'host',
  'keep-alive',
  'proxy-authorization',
  'proxy-connection',
  'te',
  'trailer',
  'transfer-encoding',
  'upgrade',
]);

/** The headers that a proxy passes on. */
const endToEndHeaders = (headers: IncomingHttpHeaders): IncomingHttpHeaders =>
  Object.fromEntries(Object.entries(headers).filter(([name]) => !OWN_HEADERS.has(name)));

/** Longer than any evaluation, so that the Arena's and the bot's own timeouts are the ones that count. */
const FORWARD_TIMEOUT_MS = 20 * 60_000;

/** The other side's response, or `stream` if it is an event stream that is already being copied. */
export type RelayedResponse = Result<HttpResponse | 'stream', HttpFailure>;

/** Passes requests on to the Arena or the bot, with their method, path, headers and body. */
export class Forwarder {
  /** Marks our requests in their `via` header, so that we know one that comes back to us. */
  private readonly via = `1.1 tableflip-${randomUUID()}`;
  private readonly abortController = sharedAbortController();

  constructor(private readonly session: Pick<Session, 'notices' | 'lifetime'>) {
    session.lifetime.onClose(() => this.abortController.abort());
  }

  refuseLoop(context: RouteContext): void {
    if (!context.req.header('via')?.includes(this.via)) return;
    const reason = 'a request came back to the relay itself: check --bot and --arena';
    notifyOnce(this.session, reason);
    throw httpError(508, reason);
  }

  /** The caller's request, addressed to another server. */
  requestTo(baseUrl: string, context: RouteContext): RelayedRequest {
    const { pathname, search } = new URL(context.req.url);
    // The body goes on decompressed.
    const { 'content-encoding': _, ...headers } = endToEndHeaders(context.env.incoming.headers);
    const via = headers.via ? `${headers.via}, ${this.via}` : this.via;
    const url = baseUrl + pathname + search;
    return { url, method: context.req.method, headers: { ...headers, via }, timeoutMs: FORWARD_TIMEOUT_MS };
  }

  /** With a copier, an event stream is passed on as it comes, until either side closes it. */
  async forward(
    recipient: 'the Arena' | 'the bot',
    request: RelayedRequest & { readonly body?: HttpBody },
    { copier, revive }: { readonly copier?: StreamCopier; revive?(): Promise<Result> },
  ): Promise<RelayedResponse> {
    const { signal } = this.abortController;
    const send = () => (copier ? requestStream : sendRequest)(request.url, { ...request, signal });
    const response = await retryIfRevived(send, revive);
    if (response.ok) {
      if (!('stream' in response.value)) return ok(response.value);
      copier?.copy(response.value.stream);
      return ok('stream');
    }
    const reason = response.isUnreachable
      ? `cannot reach ${recipient} at ${request.url}: ${response.reason}`
      : `${recipient} gave no answer to ${request.method} ${request.url}: ${response.reason}`;
    if (!signal.aborted) notifyOnce(this.session, reason);
    return httpFailure(502, reason);
  }
}

/** Responds with the other side's status, headers and body. */
export function copyResponse(context: RouteContext, response: RelayedResponse): Response {
  if (!response.ok) throw httpError(response.status, response.reason);
  if (response.value !== 'stream') {
    const { status, headers, bytes } = response.value;
    const { outgoing } = context.env;
    for (const [name, value] of Object.entries(endToEndHeaders(headers)))
      outgoing.setHeader(name, value ?? '');
    outgoing.statusCode = status;
    outgoing.end(bytes);
  }
  return RESPONSE_ALREADY_SENT;
}

/** Everything up to the next empty line. */
const EVENT = /^[\s\S]*?(?:\r\n|\n|\r(?!\n))(?:\r\n|\n|\r)/;
const NO_PART_OF_AN_EVENT = /^(?:[\r\n]|:[^\r\n]*[\r\n])+$/;

/** Copies the Arena's stream to a bot byte for byte, in one write an event, as both Arenas send it. */
export class StreamCopier implements RawStreamListener {
  hasBegun = false;
  isClosed = false;
  /** The start of an event whose end has not come yet, with one character a byte. */
  private rest = '';

  /** `onClose` is told whether the bot closed the stream, and not the Arena. */
  constructor(
    private readonly context: RouteContext,
    onClose?: (wasByBot: boolean) => void,
  ) {
    context.env.outgoing.on('close', () => {
      const wasByBot = !this.isClosed;
      this.isClosed = true;
      onClose?.(wasByBot);
    });
  }

  /** For a stream that nobody else reads, so it is closed with the bot's. */
  copy(stream: IncomingMessage): void {
    this.onOpen(stream.headers);
    stream.on('data', (chunk: Buffer) => this.onBytes(chunk)).on('close', () => this.onEnd(!stream.complete));
    if (this.isClosed) stream.destroy();
    else this.context.env.outgoing.on('close', () => stream.destroy());
  }

  onOpen(headers: IncomingHttpHeaders): void {
    this.hasBegun = true;
    this.context.env.outgoing.writeHead(200, endToEndHeaders(headers)).flushHeaders();
  }

  onBytes(chunk: Buffer): void {
    this.rest += chunk.toString('latin1');
    if (this.rest.length > MAX_BODY_BYTES) this.flush();
    for (;;) {
      const [piece] = EVENT.exec(this.rest) ?? NO_PART_OF_AN_EVENT.exec(this.rest) ?? [];
      if (!piece) return;
      this.rest = this.rest.slice(piece.length);
      // The relay asks for these comments for its own sake, so only a bot that also asked gets them.
      if (piece !== KEEP_ALIVE_COMMENT || this.context.req.header(KEEP_ALIVE_HEADER)) this.write(piece);
    }
  }

  onEnd(wasCut = false): void {
    const { outgoing } = this.context.env;
    if (this.isClosed || !this.hasBegun) return;
    this.flush();
    this.isClosed = true;
    if (wasCut) setImmediate(() => outgoing.socket?.end());
    else outgoing.end();
  }

  private flush(): void {
    if (this.rest) this.write(this.rest);
    this.rest = '';
  }

  private write(text: string): void {
    if (!this.isClosed) this.context.env.outgoing.write(Buffer.from(text, 'latin1'));
  }
}
