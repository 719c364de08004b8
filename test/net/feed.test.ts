import { once } from 'node:events';
import { createServer, get } from 'node:http';
import { expect, onTestFinished, test, vi } from 'vitest';
import { announce } from '../../src/cli/announce.ts';
import { newClock, started } from '../../src/match/clock.ts';
import { Match } from '../../src/match/match.ts';
import { feedServer } from '../../src/net/feed/server.ts';
import { watchFeed } from '../../src/net/feed/watch.ts';
import { listenOn } from '../../src/net/listen.ts';
import { Session } from '../../src/session/session.ts';

const HOST = '127.0.0.1';
const until = (check) => vi.waitFor(check, { timeout: 30_000, interval: 20 });

function newRoom() {
  const room = new Session('Club night', 'many');
  onTestFinished(() => room.close());
  return room;
}

async function served(port = 0) {
  const room = newRoom();
  const server = feedServer(room);
  const bound = await listenOn(server, HOST, port);
  return { room, server, port: bound, url: `http://${HOST}:${bound}` };
}

async function watching(url) {
  const mirror = newRoom();
  const results = [];
  mirror.subscribe(({ type, match }) => {
    if (type === 'match') match.subscribe((event) => event.type === 'result' && results.push(match.id));
  });
  await watchFeed(mirror, url);
  return { mirror, results };
}

function play(room, id, moves, result) {
  const match = new Match({ id, game: 'connect4', source: 'arena', label: 'here' });
  room.add(match);
  match.begin({ first: 'ada', second: 'bob' });
  for (const move of moves) match.play(move, 'bot');
  if (result) match.finish(result);
  return match;
}

async function answering(body, type = 'text/event-stream') {
  const server = createServer((_, response) => response.writeHead(200, { 'content-type': type }).end(body));
  onTestFinished(() => server.close());
  return `http://${HOST}:${await listenOn(server, HOST, 0)}`;
}

const WIN = { winner: 'first', reason: 'on time' };
const HELLO = { type: 'hello', version: 1, run: 'r', keys: [] };
const events = (...messages) => messages.map((message) => `data: ${JSON.stringify(message)}\n\n`).join('');

test('a late spectator gets the present state, then what changes, then the end', async () => {
  const { room, url } = await served();
  const match = play(room, 'one', 'DD');
  const scorecard = { game: 'connect4', score: 1, max: 2, battles: [{ id: 'a', score: 1, message: 'ok' }] };
  match.setClock('first', started(newClock(600_000)));
  match.note({ from: 'ada', text: 'H', problem: 'no such column' });
  room.update({ status: 'grading', progress: { done: 1, total: 3 } });
  room.notify('hello');
  room.note({ from: 'host', text: 'refused' });
  room.score(scorecard);

  const { mirror } = await watching(url);
  await until(() => expect(mirror.scorecards).toEqual([scorecard]));
  const [copy] = mirror.matches;
  expect(mirror).toMatchObject({
    status: 'grading',
    progress: room.progress,
    notices: ['hello'],
    log: room.log,
  });
  expect(copy).toMatchObject({ id: 'one', label: 'here', players: match.players, log: match.log });
  expect(copy.clocks.first).toMatchObject({ fullMs: 600_000, since: expect.any(Number) });

  const view = { phase: 'finished', round: 1, rounds: 1, gamesDone: 1, games: 1, standings: [] };
  const reports = [];
  mirror.subscribe((event) => event.type === 'standings' && reports.push(event.view));
  match.undo(1);
  match.play('A', 'person');
  match.accuse({ seat: 'first', reason: 'moved twice', event: '{}' });
  match.finish({ winner: null, reason: 'moved twice', flippedBy: 'second' });
  room.update({ tournament: () => view });
  room.end();
  await mirror.over;
  expect(copy).toMatchObject({ plies: match.plies, cheat: match.cheat, result: match.result });
  expect(reports).toEqual([view]);
  expect(mirror.failure).toBeUndefined();
});

test('games that come and go between two sends all arrive', async () => {
  const { room, url } = await served();
  const { mirror, results } = await watching(url);
  const ids = Array.from({ length: 500 }, (_, id) => String(id));
  for (const id of ids) play(room, id, 'AB', WIN);
  await room.close();
  await mirror.over;
  expect(results).toEqual(ids);
});

test('a match that is withdrawn goes from the mirror too', async () => {
  const { room, url } = await served();
  const match = play(room, 'one', '');
  const { mirror } = await watching(url);
  await until(() => expect(mirror.matches.size).toBe(1));
  room.remove(match);
  await until(() => expect(mirror.matches.size).toBe(0));
});

test('a spectator who is cut off comes back and sees nothing twice', async () => {
  const { room, server, url } = await served();
  room.notify('once');
  play(room, 'before', 'A', WIN);
  const live = play(room, 'during', 'A');
  const { mirror, results } = await watching(url);
  await until(() => expect(mirror.notices).toEqual(['once']));
  server.closeAllConnections();
  await until(() => expect(mirror.status).toBe('reconnecting'));
  live.finish(WIN);
  room.end();
  await mirror.over;
  expect(results).toEqual(['before', 'during']);
  expect(mirror.notices).toEqual(['once', expect.stringContaining('trying again')]);
});

test('a new process at the same address replaces the games that the old one left open', async () => {
  const first = await served();
  play(first.room, 'old', 'A');
  const { mirror } = await watching(first.url);
  await until(() => expect(mirror.matches.size).toBe(1));
  first.server.close().closeAllConnections();
  play((await served(first.port)).room, 'new', 'B');
  await until(() => expect([...mirror.matches]).toMatchObject([{ id: 'new', moves: ['B'] }]));
});

test('a spectator who does not read is sent no more, and delays nobody', async () => {
  const { room, server, url } = await served();
  const [[, stalled], [response]] = await Promise.all([once(server, 'request'), once(get(url), 'response')]);
  const { mirror } = await watching(url);
  const say = async (status) => {
    room.update({ status });
    await until(() => expect(mirror.status === status).toBe(true));
  };
  for (let round = 0; !stalled.writableNeedDrain; round++) await say(String(round).padEnd(4_000_000));
  const queued = stalled.socket.bytesWritten;
  await say('later');
  expect(stalled.socket.bytesWritten).toBe(queued);
  response.destroy();
});

test('the feed takes any port when the next one is in use, but not when one was asked for', async () => {
  const { port } = await served();
  const address = { port: port - 1, url: `http://${HOST}:${port - 1}` };
  const room = newRoom();
  await announce(room, { host: HOST, port: 0 }, address);
  expect(new URL(room.address.watch).port).not.toBe(String(port));
  await watching(room.address.watch);
  await expect(announce(newRoom(), { host: HOST, port: 0, watchPort: port }, address)).rejects.toThrow(
    String(port),
  );
});

test.each([
  ['a web page', '<html>', 'not a tableflip feed', 'text/html'],
  ['another event stream', events({ youAre: 'X' }), 'not a tableflip feed'],
  ['a stream of text', 'data: hello\n\n', 'other than JSON'],
  ['a newer feed', events({ type: 'hello', version: 2 }), 'version 2'],
])('%s is refused', async (_, body, message, type) => {
  await expect(watching(await answering(body, type))).rejects.toThrow(message);
});

test('unknown types of message are skipped, and a bad message ends the watch', async () => {
  const { mirror } = await watching(
    await answering(events(HELLO, { type: 'chat' }, { type: 'gone', key: 'x' })),
  );
  await mirror.over;
  expect(mirror.failure.message).toContain('bad key');
});
