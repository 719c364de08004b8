import { EventEmitter, once } from 'node:events';
import { createServer, request } from 'node:http';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { onTestFinished } from 'vitest';
import { unwrap } from '../../../src/cli/errors.ts';
import { bareMove } from '../../../src/engines/requests.ts';
import { GAMES } from '../../../src/games/games.ts';
import { after } from '../../../src/games/walk.ts';
import { listenOn } from '../../../src/net/addresses.ts';
import { casesOf } from '../../../src/net/arena/cases.ts';
import { startArena } from '../../../src/net/arena/server/arena.ts';
import { openSession } from '../../support/session.ts';

/** Short quiet times, for an Arena that sends a cheat together with the event before it. */
export const QUICK = { openingMs: 3, moveMs: 1 };

/**
 * Retries the check until it passes. The pauses grow, because a failed assertion is costly and some waits are
 * long.
 */
export async function until(check, timeoutMs = 45_000) {
  const giveUpAt = performance.now() + timeoutMs;
  for (let pauseMs = 4; performance.now() < giveUpAt; pauseMs = Math.min(2 * pauseMs, 250)) {
    try {
      return check();
    } catch {
      await sleep(pauseMs);
    }
  }
  return check();
}

export const newSession = () => openSession().session;

/** Stands in for the workers where the test decides the moves. Default: the first legal one. */
export const poolPlaying = (choose = (position) => position.legalMoves()[0]) => ({
  size: 1,
  think: async ({ game, variant, moves }, { priority }) =>
    priority === 'ponder' ? undefined : bareMove(choose(after(GAMES[game].start(variant), ...moves))),
});

/** Gives the server's address. The handler also gets the body. */
export async function serving(handle, host = '127.0.0.1') {
  const server = createServer(async (call, response) => handle(call, response, await text(call)));
  onTestFinished(() => server.close().closeAllConnections());
  return `http://${host}:${unwrap(await listenOn(server, host, 0))}`;
}

/** Takes every post, and keeps it. */
export async function inbox(host) {
  const posts = [];
  const url = await serving((call, response, body) => {
    posts.push({ path: call.url, ...JSON.parse(body) });
    response.end('OK');
  }, host);
  return { url, posts };
}

export async function embedded(options = {}) {
  const arena = unwrap(await startArena({ seed: 1, ...options }));
  onTestFinished(() => arena.close());
  return { ...arena, battle: (game, name) => unwrap(arena.battles.create(casesOf(game, name)[0])) };
}

/** A string or a buffer goes as it is; anything else as JSON. */
export async function post(url, body, headers = { 'content-type': 'application/json' }) {
  const sent = request(url, { method: 'POST', headers, agent: false });
  sent.end(typeof body === 'string' || Buffer.isBuffer(body) ? body : JSON.stringify(body));
  const [response] = await once(sent, 'response');
  const answer = await text(response);
  const isJson = response.headers['content-type']?.includes('json');
  return { status: response.statusCode, body: isJson ? JSON.parse(answer) : answer };
}

/** A team's end of a battle, with none of the client's code. */
export async function rawTeam(arena, game, id) {
  const [response] = await once(request(`${arena}/${game}/start/${id}`, { agent: false }).end(), 'response');
  const team = {
    status: response.statusCode,
    text: '',
    isClosed: false,
    get events() {
      return [...team.text.matchAll(/^data: (.*)\n\n/gm)].map(([, data]) => JSON.parse(data));
    },
    async received(count) {
      while (team.events.length < count) await once(response, 'data');
    },
    closed: () => team.isClosed || once(response, 'end'),
    post: (body, headers) => post(`${arena}/${game}/play/${id}`, body, headers),
    leave: () => response.destroy(),
  };
  response.setEncoding('utf8').on('error', () => {});
  response.on('data', (chunk) => Object.assign(team, { text: team.text + chunk }));
  response.on('end', () => Object.assign(team, { isClosed: true }));
  return team;
}

/** An Arena that says only what the test has it say. */
export async function scriptedArena(youAre) {
  const news = new EventEmitter();
  let taken = 0;
  const arena = {
    streams: [],
    posts: [],
    send: (event) => arena.streams[0].write(`data: ${JSON.stringify(event)}\n\n`),
    async nextPost() {
      if (arena.posts.length === taken) await once(news, 'post');
      return arena.posts[taken++];
    },
    onProbe: (answer) => answer({}, 404),
    onStart: () => arena.send({ youAre, id: 'id' }),
  };
  arena.url = await serving(({ url, method, headers }, response, body) => {
    const answer = (reply = { clock: 20_000 }, status = 200) =>
      response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(reply));
    if (method === 'POST') {
      const type = headers['content-type'];
      arena.posts.push({ url, type, body, fields: type?.includes('json') && JSON.parse(body), answer });
      news.emit('post');
    } else if (url.includes('/start/')) {
      arena.streams.push(response.writeHead(200, { 'content-type': 'text/event-stream' }));
      response.flushHeaders();
      arena.onStart();
    } else arena.onProbe(answer);
  });
  return arena;
}
