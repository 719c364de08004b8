import { createServer, type ServerResponse } from 'node:http';
import { isIP, Socket } from 'node:net';
import { gunzipSync, inflateSync } from 'node:zlib';
import { getRequestListener, type HttpBindings } from '@hono/node-server';
import { type Context, Hono } from 'hono';
import { HTTPException } from 'hono/http-exception';
import type { ContentfulStatusCode } from 'hono/utils/http-status';
import { getPathNoStrict } from 'hono/utils/url';
import * as z from 'zod/mini';
import { errorCode, errorMessage } from '../../common/errors.ts';
import { type JsonObject, parseJsonObject } from '../../common/json.ts';
import { type Failure, fail, ok, type Result } from '../../common/result.ts';
import { decoderFor } from '../../common/text.ts';
import type { SessionStatus } from '../../session/stores.ts';
import type { RefusedRequest } from '../../session/summaries.ts';
import { hostnameOf, httpAddress, listenOn } from '../addresses.ts';
import { wantsPage } from '../feed/responses.ts';
import { watchHintHeaders, watchHintPage } from '../feed/watch-hint.ts';
import { type HttpBody, MAX_BODY_BYTES, mediaType, readBodyBytes, STREAM_TYPE } from '../http-client.ts';
import {
  ALREADY_ENDED_STATUS,
  isValidId,
  KEEP_ALIVE_COMMENT,
  KEEP_ALIVE_HEADER,
  quoted,
  VALID_ID_TEXT,
} from './protocol.ts';

type RouteEnv = { Bindings: HttpBindings };
export type HttpApp = Hono<RouteEnv>;
export type RouteContext = Context<RouteEnv>;

export interface RunningServer {
  readonly port: number;
  readonly url: string;
  close(): Promise<void>;
}

const REQUEST_TIMEOUT_MS = 30_000;
/** Longer than a bot thinks, so that its idle connection is not closed just as it posts a move. */
const IDLE_CONNECTION_MS = 180_000;
const MIN_KEEP_ALIVE_MS = 100;
const MAX_KEEP_ALIVE_MS = 3_600_000;
const TLS_HANDSHAKE_BYTE = 0x16;
const MAX_REFUSAL_TEXT_LENGTH = 300;

/** A route handler throws this to end its request, as is usual in Hono. */
export const httpError = (status: ContentfulStatusCode, message: string): HTTPException =>
  new HTTPException(status, { message });

/** A failure that a route responds to with this status. */
export interface HttpFailure extends Failure {
  readonly status: ContentfulStatusCode;
}

export const httpFailure = (status: ContentfulStatusCode, reason: string): HttpFailure => ({
  ...fail(reason),
  status,
});

export const ALREADY_ENDED = httpFailure(ALREADY_ENDED_STATUS, 'Battle already ended');

/** Only for route handlers. Gives the result's value, or ends the request with its failure. */
export function valueOrHttpError<T>(result: Result<T, HttpFailure>): T {
  if (result.ok) return result.value;
  throw httpError(result.status, result.reason);
}

/**
 * As on the original server, a trailing slash is ignored, and so are a second slash after the game and the letter
 * case of the game and the route.
 */
const routePath = (request: Request): string =>
  getPathNoStrict(request)
    .replace(/^(\/[^/]+\/)\//, '$1')
    .replace(/^(\/[^/]*){1,2}/, (start) => start.toLowerCase());

export type Refusal = Omit<RefusedRequest, 'count'>;
type RefusalListener = (refusal: Refusal, caller: string) => void;

export const refusalOf = ({ req }: RouteContext, status: number, reason: string): Refusal => ({
  request: `${req.method} ${new URL(req.url).pathname.slice(0, MAX_REFUSAL_TEXT_LENGTH)}`,
  status,
  reason: reason.slice(0, MAX_REFUSAL_TEXT_LENGTH),
});

/** An app that responds to every error with `{error}`, and tells the listener of it. */
export function newApp(onRefused?: RefusalListener): HttpApp {
  const app = new Hono<RouteEnv>({ getPath: routePath })
    .notFound((context) => {
      // Middleware finds every refusal here, as it does for one that a handler throws.
      context.error = httpError(404, 'no such route');
      return context.json({ error: context.error.message }, 404);
    })
    .onError((error, context) =>
      context.json({ error: errorMessage(error) }, error instanceof HTTPException ? error.status : 500),
    );
  if (!onRefused) return app;
  return app.use(async (context, next) => {
    // A socket that has closed no longer tells its address.
    const caller = callerOf(context);
    await next();
    if (context.error) onRefused(refusalOf(context, context.res.status, context.error.message), caller);
  });
}

export const callerOf = (context: RouteContext): string => context.env.incoming.socket.remoteAddress ?? '';

/** Lets `tableflip watch` and a browser find the session's feed from this app's address. */
export function addWatchHint(app: HttpApp, status: Pick<SessionStatus, 'address'>): void {
  app.get('/', (context) => {
    const headers = watchHintHeaders(status.address);
    return wantsPage(context.req.header('accept'))
      ? context.html(watchHintPage(status.address), 404, headers)
      : context.json({ error: 'no such route' }, 404, headers);
  });
}

/** `onNotHttp` is told of each connection that sent something which no route could even see. */
export async function serveApp(
  app: HttpApp,
  host: string,
  requestedPort: number,
  onNotHttp?: RefusalListener,
): Promise<Result<RunningServer>> {
  const server = createServer(
    { requestTimeout: REQUEST_TIMEOUT_MS, keepAliveTimeout: IDLE_CONNECTION_MS },
    getRequestListener(app.fetch),
  );
  if (onNotHttp)
    server.on('clientError', (error, socket) => {
      if (errorCode(error)?.startsWith('HPE_') && socket instanceof Socket && socket.writable) {
        const refusal = { request: 'a connection', status: 400, reason: describeNotHttp(error) };
        onNotHttp(refusal, socket.remoteAddress ?? '');
        socket.write('HTTP/1.1 400 Bad Request\r\nconnection: close\r\n\r\n');
      }
      socket.destroy();
    });
  const port = await listenOn(server, host, requestedPort);
  if (!port.ok) return port;
  const close = () =>
    new Promise<void>((resolve) => {
      server.close(() => resolve());
      server.closeAllConnections();
    });
  return ok({ port: port.value, url: httpAddress(host, port.value), close });
}

function describeNotHttp(error: Error): string {
  const isTls =
    'rawPacket' in error && Buffer.isBuffer(error.rawPacket) && error.rawPacket[0] === TLS_HANDSHAKE_BYTE;
  return isTls ? 'it used https, and this server speaks http' : `it is not valid HTTP: ${error.message}`;
}

/** The compressions that the original server reads in a request's body. */
const DECOMPRESSORS = new Map([
  ['gzip', gunzipSync],
  ['deflate', inflateSync],
]);

function decompress(bytes: Buffer, encoding: string): Buffer {
  if (encoding === 'identity') return bytes;
  const decompressor = DECOMPRESSORS.get(encoding);
  if (!decompressor) throw httpError(415, `the content-encoding ${quoted(encoding)} is not read`);
  try {
    return decompressor(bytes, { maxOutputLength: MAX_BODY_BYTES });
  } catch (error) {
    throw httpError(400, `the body cannot be read as ${encoding}: ${errorMessage(error)}`);
  }
}

export const charsetOf = (type = ''): string => /;\s*charset="?([^\s;"]+)/i.exec(type)?.[1] ?? 'utf-8';

export const isUtf16 = (charset: string): boolean => /^utf-16([lb]e)?$/i.test(charset);

/** Reads UTF-8, or UTF-16 where both the content type and the bytes say so. */
export function bodyText({ type, bytes }: HttpBody): string {
  return isUtf16(charsetOf(type)) ? decoderFor(bytes).decode(bytes) : bytes.toString();
}

/** The body's bytes, decompressed. */
export async function readRawBody(context: RouteContext): Promise<HttpBody> {
  const { incoming } = context.env;
  const { 'content-type': type, 'content-length': length } = incoming.headers;
  const read = Number(length) > MAX_BODY_BYTES ? ok('too-large' as const) : await readBodyBytes(incoming);
  if (!read.ok) throw httpError(400, read.reason);
  if (read.value === 'too-large') throw httpError(413, `the body is over ${MAX_BODY_BYTES / 1024} KiB`);
  const encoding = (incoming.headers['content-encoding'] || 'identity').toLowerCase();
  return { type, bytes: decompress(read.value, encoding) };
}

export const FORM_TYPE = 'application/x-www-form-urlencoded';

/** Reads a form, or JSON under any content type. */
export function parseBodyFields(body: HttpBody): Result<JsonObject, HttpFailure> {
  const text = bodyText(body).trim();
  // `curl -d` sends the content type of a form even when the body is JSON.
  const isForm = mediaType(body.type) === FORM_TYPE && /^[^{[].*=/s.test(text);
  const fields = isForm ? Object.fromEntries(new URLSearchParams(text)) : parseJsonObject(text);
  if (fields) return ok(fields);
  return httpFailure(400, `the body is neither a JSON object nor a URL-encoded form: ${quoted(text)}`);
}

export async function readBody(context: RouteContext): Promise<HttpBody & { readonly fields: JsonObject }> {
  const body = await readRawBody(context);
  return { ...body, fields: valueOrHttpError(parseBodyFields(body)) };
}

/** Responds with 400 unless the fields fit the schema, whose messages are worded to follow "<field> must be". */
export function validateFields<T>(schema: z.ZodMiniType<T>, fields: JsonObject): T {
  const parsed = schema.safeParse(fields);
  if (parsed.success) return parsed.data;
  const problems = parsed.error.issues.map(({ path, message }) => {
    const name = String(path[0]);
    return fields[name] === undefined ? `missing ${name}` : `${name} must be ${message}`;
  });
  throw httpError(400, problems.join('; '));
}

export const idSchema = z.string(VALID_ID_TEXT).check(z.refine(isValidId, VALID_ID_TEXT));

/**
 * Responds with 403 to a request from a web page of another origin, since any page can post a form to any address.
 * A host name other than `localhost` is refused too, because DNS rebinding could point it at us.
 */
export function refuseForeignPages(context: RouteContext): void {
  const { origin, host } = context.env.incoming.headers;
  if (origin === undefined) return;
  const name = origin === `http://${host}` && URL.canParse(origin) ? hostnameOf(origin) : '';
  if (name !== 'localhost' && !isIP(name))
    throw httpError(403, 'a web page of another origin may not ask this');
}

/** Hono runs the GET handler for a HEAD request, and a link checker must not start a battle. */
export function refuseHead(context: RouteContext): void {
  if (context.req.method === 'HEAD') throw httpError(405, 'a battle starts with GET');
}

/** Starts an event stream on the raw response. The handler must then return `RESPONSE_ALREADY_SENT`. */
export function openEventStream(context: RouteContext): ServerResponse {
  const { incoming, outgoing } = context.env;
  outgoing.writeHead(200, {
    'content-type': STREAM_TYPE,
    'cache-control': 'no-cache',
    'access-control-allow-origin': '*',
  });
  outgoing.flushHeaders();
  const keepAliveMs = Number(incoming.headers[KEEP_ALIVE_HEADER]) * 1000;
  if (keepAliveMs >= MIN_KEEP_ALIVE_MS && keepAliveMs <= MAX_KEEP_ALIVE_MS) {
    const timer = setInterval(
      () => outgoing.writableEnded || outgoing.write(KEEP_ALIVE_COMMENT),
      keepAliveMs,
    );
    outgoing.on('close', () => clearInterval(timer));
  }
  return outgoing;
}
