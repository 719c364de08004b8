import {
  type ClientRequest,
  request as httpRequest,
  type IncomingHttpHeaders,
  type IncomingMessage,
  type OutgoingHttpHeaders,
} from 'node:http';
import { request as httpsRequest } from 'node:https';
import { errorCode, errorMessage } from '../common/errors.ts';
import { type JsonObject, parseJsonObject } from '../common/json.ts';
import { type Failure, fail, ok, type Result } from '../common/result.ts';

export const STREAM_TYPE = 'text/event-stream';
export const MAX_BODY_BYTES = 64 * 1024;
const DEFAULT_TIMEOUT_MS = 10_000;
const MAX_REASON_LENGTH = 300;
const MAX_REDIRECTS = 5;
const REDIRECT_STATUSES = [301, 302, 303, 307, 308];

const UNTRUSTED = 'its certificate is not trusted (to trust it, name its file in NODE_EXTRA_CA_CERTS)';

const NETWORK_ERRORS: Readonly<Record<string, string>> = {
  ECONNREFUSED: 'the connection was refused',
  ECONNRESET: 'the connection was cut',
  ENOTFOUND: 'no such host is known',
  EAI_AGAIN: 'its name cannot be looked up',
  EPROTO: 'it does not speak https',
  DEPTH_ZERO_SELF_SIGNED_CERT: UNTRUSTED,
  SELF_SIGNED_CERT_IN_CHAIN: UNTRUSTED,
  UNABLE_TO_VERIFY_LEAF_SIGNATURE: UNTRUSTED,
  UNABLE_TO_GET_ISSUER_CERT_LOCALLY: UNTRUSTED,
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
  /** Nothing listens at the address. */
  readonly isUnreachable?: boolean;
}

export interface RequestOptions {
  /** By default a request with a body is a POST, and any other a GET. */
  readonly method?: string;
  readonly body?: HttpBody;
  readonly headers?: OutgoingHttpHeaders;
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

/** A content type in lower case, without its parameters. */
export const mediaType = (contentType = ''): string => contentType.replace(/;.*/s, '').trim().toLowerCase();

export const describeNetworkError = (error: unknown): string =>
  NETWORK_ERRORS[errorCode(error) ?? ''] ??
  (errorMessage(error) || (errorCode(error) ?? 'the connection failed'));

const isUnreachable = (error: unknown): boolean =>
  ['ECONNREFUSED', 'ENOTFOUND'].includes(errorCode(error) ?? '');

export const timeoutFailure = (waitedMs: number): RequestFailure => ({
  ...fail(`no answer within ${waitedMs / 1000} s`),
  isTimeout: true,
});

/** Reads a request's or a response's body. Gives `too-large` as soon as it is past the limit. */
export function readBodyBytes(
  message: IncomingMessage,
  maxBytes = MAX_BODY_BYTES,
): Promise<Result<Buffer | 'too-large'>> {
  return new Promise((resolve) => {
    const chunks: Buffer[] = [];
    let size = 0;
    message.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size > maxBytes) resolve(ok('too-large'));
      else chunks.push(chunk);
    });
    message.on('end', () => resolve(ok(Buffer.concat(chunks))));
    message.on('error', (error) => resolve(fail(describeNetworkError(error))));
  });
}

/** Where a response redirects to, if it does. */
function redirectTarget(
  { statusCode = 0, headers: { location } }: IncomingMessage,
  from: URL,
): URL | undefined {
  const isRedirect = REDIRECT_STATUSES.includes(statusCode) && location && URL.canParse(location, from.href);
  return isRedirect ? new URL(location, from) : undefined;
}

/**
 * Sends a request, and lets `read` consume the response within the timeout. Each request has its own connection,
 * because a move that was lost on a stale connection could not safely be sent again. Unlike `fetch`, this allows
 * every port, and follows redirects only within the URL's origin.
 */
function sendAndRead<T>(
  url: string,
  options: RequestOptions,
  read: (response: IncomingMessage) => Promise<Result<T>>,
): Promise<Result<T, RequestFailure>> {
  const { headers, signal, timeoutMs = DEFAULT_TIMEOUT_MS, address } = options;
  let timer: NodeJS.Timeout | undefined;
  return new Promise<Result<T, RequestFailure>>((resolve, reject) => {
    let request: ClientRequest;
    const send = (target: URL, { body, method = body ? 'POST' : 'GET' }: RequestOptions, redirects = 0) => {
      const current = (target.protocol === 'https:' ? httpsRequest : httpRequest)(target, {
        method,
        headers: { host: target.host, ...headers, ...(body?.type && { 'content-type': body.type }) },
        agent: false,
        signal,
        ...(address && { hostname: address }),
      });
      request = current;
      current.on('error', (error) => current === request && reject(error));
      current.on('response', (response) => {
        const next = redirectTarget(response, target);
        if (next?.origin !== target.origin) return void read(response).then(resolve, reject);
        response.destroy();
        if (redirects === MAX_REDIRECTS)
          return resolve(fail(`it redirected more than ${MAX_REDIRECTS} times`));
        // As in a browser, only 307 and 308 keep the method and the body.
        const kept = (response.statusCode ?? 0) >= 307 ? { body, method } : {};
        send(new URL(target.origin + next.pathname + next.search), kept, redirects + 1);
      });
      current.end(body?.bytes);
    };
    send(new URL(url), options);
    timer = setTimeout(() => {
      resolve(timeoutFailure(timeoutMs));
      request.destroy();
    }, timeoutMs);
  })
    .catch((error) => ({ ...fail(describeNetworkError(error)), isUnreachable: isUnreachable(error) }))
    .finally(() => clearTimeout(timer));
}

/** A body that is past the limit is left unread, and counts as empty. */
async function readResponse(response: IncomingMessage): Promise<Result<HttpResponse>> {
  const body = await readBodyBytes(response);
  response.destroy();
  if (!body.ok) return body;
  const { statusCode = 0, headers } = response;
  const bytes = body.value === 'too-large' ? Buffer.alloc(0) : body.value;
  return ok({ status: statusCode, headers, type: headers['content-type'], bytes });
}

export const sendRequest = (url: string, options: RequestOptions = {}) =>
  sendAndRead(url, options, readResponse);

/** An event stream is left open for the caller to read. Any other response is read whole. */
export const requestStream = (url: string, options: RequestOptions) =>
  sendAndRead<HttpResponse | { readonly stream: IncomingMessage }>(url, options, async (response) =>
    response.statusCode === 200 && mediaType(response.headers['content-type']) === STREAM_TYPE
      ? ok({ stream: response })
      : readResponse(response),
  );

/** A request that found nothing listening has had no effect, so it is sent again once the server is back. */
export async function retryIfRevived<T>(
  send: () => Promise<Result<T, RequestFailure>>,
  revive: (() => Promise<Result>) | undefined,
): Promise<Result<T, RequestFailure>> {
  const sent = await send();
  return !sent.ok && sent.isUnreachable && (await revive?.())?.ok ? send() : sent;
}

export const isSuccess = ({ status }: HttpResponse): boolean => status >= 200 && status < 300;

/** For example, "404 (battle not found)". */
export function statusText(response: HttpResponse): string {
  const { status, headers } = response;
  if (REDIRECT_STATUSES.includes(status) && headers.location)
    return `${status} (a redirect to ${headers.location.slice(0, MAX_REASON_LENGTH)}, which is not followed because it is another origin)`;
  const error = jsonOf(response)?.error;
  return typeof error === 'string' ? `${status} (${error.slice(0, MAX_REASON_LENGTH)})` : `${status}`;
}
