import { createServer, type Server, type ServerResponse } from 'node:http';
import type { Session } from '../../session/session.ts';
import { FeedSource } from './source.ts';
import { Spectator } from './spectator.ts';

const SEND_EVERY_MS = 200;
const MAX_SPECTATORS = 100;
/** How long a closing session waits for its last words to be taken. */
const FAREWELL_MS = 2000;

/** An event-stream server for the session, not yet listening. It closes with the session. */
export function feedServer(session: Session): Server {
  const source = new FeedSource(session);
  const spectators = new Map<ServerResponse, Spectator>();
  let timer: NodeJS.Timeout | undefined;

  const tell = (audience: Iterable<Spectator>, how: 'update' | 'end') => {
    for (const spectator of audience) spectator[how]();
    source.forget();
  };

  const admit = (response: ServerResponse) => {
    const spectator = new Spectator(source, response);
    if (spectators.size === 0) timer = setInterval(() => tell(spectators.values(), 'update'), SEND_EVERY_MS);
    spectators.set(response, spectator);
    response.on('close', () => {
      spectators.delete(response);
      if (spectators.size === 0) clearInterval(timer);
    });
    tell([spectator], 'update');
  };

  const server = createServer((request, response) => {
    response.setHeader('connection', 'close');
    if (request.method !== 'GET' || request.url?.split('?')[0] !== '/')
      response.writeHead(404).end('The spectator feed is at GET /\n');
    else if (spectators.size >= MAX_SPECTATORS)
      response.writeHead(503).end(`There are ${MAX_SPECTATORS} spectators already\n`);
    else admit(response);
  });

  session.matches.onAdded((match) => {
    for (const spectator of spectators.values()) spectator.follow(match);
  });
  session.lifetime.onClose(async () => {
    const closed = new Promise((resolve) => server.close(resolve));
    const patience = setTimeout(() => server.closeAllConnections(), spectators.size > 0 ? FAREWELL_MS : 0);
    tell(spectators.values(), 'end');
    await closed;
    clearTimeout(patience);
  });
  return server;
}
