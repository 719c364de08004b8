import { request as httpRequest, type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { errorCode, errorMessage } from '../../common/errors.ts';
import { type Failure, fail, ok, type Result } from '../../common/result.ts';
import type { ArenaGame } from './names.ts';
import { type JsonObject, parseJsonObject, routeUrl } from './protocol.ts';

export const MAX_BODY_BYTES = 64 * 1024;
const DEFAULT_TIMEOUT_MS = 10_000;
const MAX_REASON_LENGTH = 300;

const NETWORK_ERRORS: Readonly<Record<string, string>> = {
  ECONNREFUSED: 'the connection was refused',
  ECONNRESET: 'the connection was cut',
  ENOTFOUND: 'no such host is known',
  EAI_AGAIN: 'its name cannot be looked up',
  EPROTO: 'it does not speak https',
  HPE_INVALID_CONSTANT: 'it does not speak HTTP',
};

export interface HttpBody {
  /** The content type. */
  readonly type: string | undefined;
  readonly bytes: Buffer;
}

export interface HttpResponse extends HttpBody {
  readonly status: number;
  readonly headers: IncomingHttpHeaders;
}

/** A request got no response. A response with an error status is not a failure. */
export interface RequestFailure extends Failure {
  readonly isTimeout?: boolean;
}

interface RequestOptions {
  /** With a body the request is a POST, and otherwise a GET. */
  readonly body?: HttpBody;
  readonly headers?: Readonly<Record<string, string>>;
  readonly signal?: AbortSignal;
  readonly timeoutMs?: number;
  /** An IP address to connect to, instead of looking up the URL's host. */
  readonly address?: string;
}

export const jsonBody = (value: object): HttpBody => ({
  type: 'application/json',
  bytes: Buffer.from(JSON.stringify(value)),
});

export const jsonOf = ({ bytes }: HttpBody): JsonObject | undefined => parseJsonObject(bytes.toString());

export const describeNetworkError = (error: unknown): string =>
  NETWORK_ERRORS[errorCode(error) ?? ''] ??
  (errorMessage(error) || (errorCode(error) ?? 'the connection failed'));

export const timeoutFailure = (waitedMs: number): RequestFailure => ({
  ...fail(`no answer within ${waitedMs / 1000} s`),
  isTimeout: true,
});

export const arenaUnreachable = (arena: string, { reason }: Failure): Failure =>
  fail(
    `cannot reach the Arena at ${arena}: ${reason}. Check --arena, or start one with \`tableflip arena serve\``,
  );

/** Reads a request's or a response's body. Gives `too-large` as soon as it is past the limit. */
export function readBodyBytes(message: IncomingMessage): Promise<Result<Buffer | 'too-large'>> {
  return new Promise((resolve) => {
    const chunks: Buffer[] = [];
    let size = 0;
    message.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size > MAX_BODY_BYTES) resolve(ok('too-large'));
      else chunks.push(chunk);
    });
    message.on('end', () => resolve(ok(Buffer.concat(chunks))));
    message.on('error', (error) => resolve(fail(describeNetworkError(error))));
  });
}

/**
 * Sends a request, and lets `read` consume the response within the timeout. Each request has its own connection,
 * because a move that was lost on a stale connection could not safely be sent again. Unlike `fetch`, this follows
 * no redirects and allows every port.
 */
export function sendAndRead<T>(
  url: string,
  { body, headers, signal, timeoutMs = DEFAULT_TIMEOUT_MS, address }: RequestOptions,
  read: (response: IncomingMessage) => Promise<Result<T>>,
): Promise<Result<T, RequestFailure>> {
  let timer: NodeJS.Timeout | undefined;
  return new Promise<Result<T, RequestFailure>>((resolve, reject) => {
    const target = new URL(url);
    const request = (target.protocol === 'https:' ? httpsRequest : httpRequest)(target, {
      method: body ? 'POST' : 'GET',
      headers: { host: target.host, ...headers, ...(body?.type && { 'content-type': body.type }) },
      agent: false,
      signal,
      ...(address && { hostname: address }),
    });
    timer = setTimeout(() => {
      resolve(timeoutFailure(timeoutMs));
      request.destroy();
    }, timeoutMs);
    request.on('error', reject);
    request.on('response', (response) => read(response).then(resolve, reject));
    request.end(body?.bytes);
  })
    .catch((error) => fail(describeNetworkError(error)))
    .finally(() => clearTimeout(timer));
}

/** A body that is past the limit is left unread, and counts as empty. */
export async function readResponse(response: IncomingMessage): Promise<Result<HttpResponse>> {
  const body = await readBodyBytes(response);
  response.destroy();
  if (!body.ok) return body;
  const { statusCode = 0, headers } = response;
  const bytes = body.value === 'too-large' ? Buffer.alloc(0) : body.value;
  return ok({ status: statusCode, headers, type: headers['content-type'], bytes });
}

export const sendRequest = (url: string, options: RequestOptions = {}) =>
  sendAndRead(url, options, readResponse);

/** Sends a request that changes nothing. Any response, even a 404, shows that the Arena is running. */
export const pingArena = (arena: string, game: ArenaGame, options?: RequestOptions) =>
  sendRequest(routeUrl(arena, game, 'hi'), options);

export const isSuccess = ({ status }: HttpResponse): boolean => status >= 200 && status < 300;

/** For example, "404 (battle not found)". */
export function statusText(response: HttpResponse): string {
  const { status } = response;
  const error = jsonOf(response)?.error;
  return typeof error === 'string' ? `${status} (${error.slice(0, MAX_REASON_LENGTH)})` : `${status}`;
}
