import { createServer, type ServerResponse } from 'node:http';
import { isIP } from 'node:net';
import { getRequestListener, type HttpBindings } from '@hono/node-server';
import { type Context, Hono } from 'hono';
import { HTTPException } from 'hono/http-exception';
import type { ContentfulStatusCode } from 'hono/utils/http-status';
import * as z from 'zod/mini';
import { errorMessage, unwrap } from '../../common/errors.ts';
import { httpAddress, listenOn } from '../listen.ts';
import { AN_ID, type Fields, isId, parseFields } from './protocol.ts';
import { MAX_BODY_BYTES, type Payload, readLimited } from './requests.ts';

type Env = { Bindings: HttpBindings };
export type App = Hono<Env>;
export type Call = Context<Env>;

export interface Served {
  readonly port: number;
  readonly url: string;
  close(): Promise<void>;
}

const REQUEST_TIMEOUT_MS = 30_000;
/** Longer than a bot thinks, so that its kept connection is not closed just as it posts. */
const KEEP_ALIVE_MS = 180_000;

export const refusal = (status: ContentfulStatusCode, message: string): HTTPException =>
  new HTTPException(status, { message });

export const alreadyEnded = (): HTTPException => refusal(423, 'Battle already ended');

/** Every error is answered as `{error}`. A closing slash is ignored, as by the original. */
export function newApp(): App {
  return new Hono<Env>({ strict: false })
    .notFound((call) => call.json({ error: 'no such route' }, 404))
    .onError((error, call) =>
      call.json({ error: errorMessage(error) }, error instanceof HTTPException ? error.status : 500),
    );
}

export async function serveApp(app: App, host: string, wantedPort: number): Promise<Served> {
  const server = createServer(
    { requestTimeout: REQUEST_TIMEOUT_MS, keepAliveTimeout: KEEP_ALIVE_MS },
    getRequestListener(app.fetch),
  );
  const port = unwrap(await listenOn(server, host, wantedPort));
  const close = () =>
    new Promise<void>((resolve) => {
      server.close(() => resolve());
      server.closeAllConnections();
    });
  return { port, url: httpAddress(host, port), close };
}

export interface Body extends Payload {
  readonly fields: Fields;
}

/** Reads JSON or a form. */
export async function readBody(call: Call): Promise<Body> {
  const { incoming } = call.env;
  const { 'content-type': type, 'content-length': length } = incoming.headers;
  const bytes = Number(length) > MAX_BODY_BYTES ? undefined : await readLimited(incoming);
  if (!bytes) throw refusal(413, `the body is over ${MAX_BODY_BYTES / 1024} KiB`);
  const text = bytes.toString().trim();
  // `curl -d` calls JSON a form.
  const isForm = /x-www-form-urlencoded/i.test(type ?? '') && /^[^{[].*=/s.test(text);
  const fields = isForm ? Object.fromEntries(new URLSearchParams(text)) : parseFields(text);
  if (!fields) throw refusal(400, 'the body is neither a JSON object nor a URL-encoded form');
  return { type, bytes, fields };
}

/** Each of the schema's messages finishes "<field> must be …". */
export function checked<T>(schema: z.ZodMiniType<T>, fields: Fields): T {
  const parsed = schema.safeParse(fields);
  if (parsed.success) return parsed.data;
  const problems = parsed.error.issues.map(({ path, message }) => {
    const name = String(path[0]);
    return fields[name] === undefined ? `missing ${name}` : `${name} must be ${message}`;
  });
  throw refusal(400, problems.join('; '));
}

export const idSchema = z.string(AN_ID).check(z.refine(isId, AN_ID));

/** A web page can post a form to any address. A name that is not `localhost` could be rebound to ours. */
export function refuseForeignPages(call: Call): void {
  const { origin, host } = call.env.incoming.headers;
  if (origin === undefined) return;
  const name = origin === `http://${host}` && URL.canParse(origin) ? bareHost(origin) : '';
  if (name !== 'localhost' && !isIP(name))
    throw refusal(403, 'a web page of another origin may not ask this');
}

/** A URL's host without the port, or the brackets of IPv6. */
export const bareHost = (url: string): string => new URL(url).hostname.replace(/^\[|\]$/g, '');

/** The router answers a HEAD with the GET route, and a link checker must not start a battle. */
export function refuseHead(call: Call): void {
  if (call.req.method === 'HEAD') throw refusal(405, 'a battle starts with GET');
}

/** Takes the response over from the router. */
export function openEventStream(call: Call): ServerResponse {
  const { outgoing } = call.env;
  outgoing.writeHead(200, {
    'content-type': 'text/event-stream',
    'cache-control': 'no-cache',
    'access-control-allow-origin': '*',
  });
  outgoing.flushHeaders();
  return outgoing;
}
