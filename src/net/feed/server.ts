import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { Session } from '../../session/session.ts';
import type { PageSite } from '../page/site.ts';
import { SecretMask } from '../secrets.ts';
import { wantsPage } from './responses.ts';
import { FeedSpectators } from './spectators.ts';

/** The limits count everyone together, because a tunnel or a school's router gives a whole room one address. */
export const WATCH_LIMITS = { spectators: 500, connections: 700, burst: 1000, requestsPerSecond: 200 };
const REQUEST_TIMEOUT_MS = 10_000;
/** How long a closing session waits for spectators to read its last messages. */
const CLOSE_TIMEOUT_MS = 2000;
/** The page's own stream, relative to the page. */
const PAGE_STREAM = 'page-events';

const HEADERS = new Map([
  ['connection', 'close'],
  ['cache-control', 'no-store'],
  ['content-type', 'text/plain; charset=utf-8'],
  ['x-content-type-options', 'nosniff'],
]);

/** A token bucket. The function says whether one more request is within the rate. */
export function rateLimiter(burst: number, perSecond: number): () => boolean {
  let [tokens, at] = [burst, performance.now()];
  return () => {
    const now = performance.now();
    tokens = Math.min(burst, tokens + ((now - at) * perSecond) / 1000);
    at = now;
    if (tokens < 1) return false;
    tokens--;
    return true;
  };
}

/**
 * The server of a session's watch address, not yet listening. It only ever shows, and closes with the session.
 * `handleOther` may take requests for other addresses on its port, under limits of its own.
 */
export function feedServer(
  session: Session,
  limits = WATCH_LIMITS,
  handleOther?: (request: IncomingMessage, response: ServerResponse) => boolean,
): Server {
  const mask = new SecretMask();
  const feed = new FeedSpectators(session, mask);
  const isWithinRate = rateLimiter(limits.burst, limits.requestsPerSecond);
  let streams = 0;
  let site: Promise<PageSite> | undefined;

  /** Nothing of the page is loaded until a browser comes. */
  const withSite = async (response: ServerResponse, use: (site: PageSite) => void) => {
    site ??= import('../page/site.ts').then(({ PageSite }) => new PageSite(session, mask, PAGE_STREAM));
    const loaded = await site;
    if (!server.listening) response.destroy();
    else if (!response.closed) use(loaded);
  };

  const options = { requestTimeout: REQUEST_TIMEOUT_MS, connectionsCheckingInterval: REQUEST_TIMEOUT_MS / 2 };
  const server = createServer(options, (request, response) => {
    const [path, query] = request.url?.split('?') ?? [];
    const refuse = (status: number, text: string) => void response.writeHead(status).end(`${text}\n`);
    for (const [name, value] of HEADERS) response.setHeader(name, value);
    if (handleOther?.(request, response)) return;
    if (!isWithinRate()) return refuse(429, 'There are too many requests: try again in a moment');
    if (request.method !== 'GET' || (path !== '/' && path !== `/${PAGE_STREAM}`))
      return refuse(404, 'The spectator feed is at GET /');
    if (streams >= limits.spectators) return refuse(503, `There are ${limits.spectators} spectators already`);
    if (path === '/' && wantsPage(request.headers.accept))
      return withSite(response, (page) => page.sendPage(request, response));
    streams++;
    response.on('close', () => streams--);
    if (path === '/') return feed.add(response);
    return withSite(response, (page) => page.sendStream(response, query !== 'present'));
  });
  server.maxConnections = limits.connections;

  session.lifetime.onClose(async () => {
    const closed = new Promise((resolve) => server.close(resolve));
    feed.end();
    await (await site)?.close();
    const closeTimer = setTimeout(() => server.closeAllConnections(), streams > 0 ? CLOSE_TIMEOUT_MS : 0);
    await closed;
    clearTimeout(closeTimer);
  });
  return server;
}
