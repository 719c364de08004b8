import type { IncomingHttpHeaders } from 'node:http';
import type { ServerAddress } from '../../session/stores.ts';

// A server answers a request for `/` on its main port with the port of its feed, so `watch` takes either address.

const WATCH_PORT_HEADER = 'tableflip-watch-port';

const watchPortOf = (address: ServerAddress | undefined): string | undefined =>
  address?.watch && (new URL(address.watch).port || '80');

export function watchHintHeaders(address: ServerAddress | undefined): Record<string, string> {
  const port = watchPortOf(address);
  return port ? { [WATCH_PORT_HEADER]: port } : {};
}

/** Sends a browser on to the guests' page. It is in ASCII, and holds nobody's text. */
export function watchHintPage(address: ServerAddress | undefined): string {
  const port = watchPortOf(address);
  return port
    ? `<!doctype html>Watch on port ${port}.<script>location.replace(\`//\${location.hostname}:${port}\`)</script>`
    : '';
}

/** Whether a line on a plain TCP connection starts an HTTP request. */
export const isHttpRequestLine = (line: string): boolean => /^[A-Z]+ \/\S* HTTP\/1\.[01]\r?$/m.test(line);

/** The whole response to such a request, for a server that does not otherwise speak HTTP. */
export function watchHintResponse(address: ServerAddress | undefined): string {
  const page = watchHintPage(address);
  const headers = Object.entries({
    ...watchHintHeaders(address),
    connection: 'close',
    'content-type': 'text/html',
    'content-length': page.length,
  });
  return `HTTP/1.1 404 Not Found\r\n${headers.map(([name, value]) => `${name}: ${value}\r\n`).join('')}\r\n${page}`;
}

/** The feed's address, if the response names its port. It is always on the host that was asked. */
export function hintedFeedUrl(asked: string, headers: IncomingHttpHeaders): string | undefined {
  const port = headers[WATCH_PORT_HEADER];
  if (typeof port !== 'string' || !/^\d{1,5}$/.test(port)) return undefined;
  const url = `http://${new URL(asked).hostname}:${port}`;
  return URL.canParse(url) ? url : undefined;
}
