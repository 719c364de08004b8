import { randomUUID } from 'node:crypto';
import { RESPONSE_ALREADY_SENT } from '@hono/node-server/utils/response';
import { sharedAbortController } from '../../../common/abort.ts';
import { ok, type Result } from '../../../common/result.ts';
import type { Session } from '../../../session/session.ts';
import { isEventStream } from '../../event-stream.ts';
import type { RelayedRequest } from '../client/battle-stream.ts';
import {
  type HttpBody,
  type HttpResponse,
  readResponse,
  retryIfRevived,
  sendAndRead,
} from '../http-client.ts';
import { type HttpFailure, httpError, httpFailure, type RouteContext } from '../http-server.ts';
import { notifyOnce } from '../notices.ts';
import { endToEndHeaders } from './headers.ts';
import type { StreamCopier } from './stream-copier.ts';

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
    return { url: baseUrl + pathname + search, headers: { ...headers, via }, timeoutMs: FORWARD_TIMEOUT_MS };
  }

  /** With a copier, an event stream is passed on as it comes, until either side closes it. */
  async forward(
    recipient: 'the Arena' | 'the bot',
    request: RelayedRequest & {
      readonly method: string;
      readonly body?: HttpBody;
      revive?(): Promise<Result>;
    },
    copier?: StreamCopier,
  ): Promise<RelayedResponse> {
    const { signal } = this.abortController;
    const send = () =>
      sendAndRead<HttpResponse | 'stream'>(request.url, { ...request, signal }, async (incoming) => {
        if (!copier || !isEventStream(incoming)) return readResponse(incoming);
        copier.copy(incoming);
        return ok('stream');
      });
    const response = await retryIfRevived(send, request.revive);
    if (response.ok) return response;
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
