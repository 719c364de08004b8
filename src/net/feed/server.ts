import { createServer, type Server, type ServerResponse } from 'node:http';
import { FeedEncoder } from './encoder.ts';
import type { FeedSession } from './format.ts';
import { Spectator } from './spectator.ts';

const SEND_INTERVAL_MS = 200;
const MAX_SPECTATORS = 100;
/** How long a closing session waits for spectators to read its last messages. */
const CLOSE_TIMEOUT_MS = 2000;

/** An event-stream server for the session, not yet listening. It closes with the session. */
export function feedServer(session: FeedSession): Server {
  const encoder = new FeedEncoder(session);
  const spectators = new Map<ServerResponse, Spectator>();
  let timer: NodeJS.Timeout | undefined;

  const broadcast = (recipients: Iterable<Spectator>, method: 'update' | 'end') => {
    for (const spectator of recipients) spectator[method]();
    encoder.clearCache();
  };

  const addSpectator = (response: ServerResponse) => {
    const spectator = new Spectator(encoder, response);
    if (spectators.size === 0)
      timer = setInterval(() => broadcast(spectators.values(), 'update'), SEND_INTERVAL_MS);
    spectators.set(response, spectator);
    response.on('close', () => {
      spectators.delete(response);
      if (spectators.size === 0) clearInterval(timer);
    });
    broadcast([spectator], 'update');
  };

  const server = createServer((request, response) => {
    response.setHeader('connection', 'close');
    if (request.method !== 'GET' || request.url?.split('?')[0] !== '/')
      response.writeHead(404).end('The spectator feed is at GET /\n');
    else if (spectators.size >= MAX_SPECTATORS)
      response.writeHead(503).end(`There are ${MAX_SPECTATORS} spectators already\n`);
    else addSpectator(response);
  });

  session.matches.onAdded((match) => {
    for (const spectator of spectators.values()) spectator.track(match);
  });
  session.lifetime.onClose(async () => {
    const closed = new Promise((resolve) => server.close(resolve));
    const closeTimer = setTimeout(
      () => server.closeAllConnections(),
      spectators.size > 0 ? CLOSE_TIMEOUT_MS : 0,
    );
    broadcast(spectators.values(), 'end');
    await closed;
    clearTimeout(closeTimer);
  });
  return server;
}
