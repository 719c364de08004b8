import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, get } from 'node:http';
import { expect, onTestFinished, test, vi } from 'vitest';
import { unwrap } from '../../src/cli/errors.ts';
import { newClock, started } from '../../src/match/clock.ts';
import { Match } from '../../src/match/match.ts';
import { listenOn } from '../../src/net/addresses.ts';
import { feedServer } from '../../src/net/feed/server.ts';
import { watchFeed } from '../../src/net/feed/watch.ts';
import { announce } from '../../src/plans/announce.ts';
import { Session } from '../../src/session/session.ts';
import { jsonLines, tableflip } from '../support/command.ts';
import { freePort } from '../support/ports.ts';

const HOST = '127.0.0.1';
const until = (check) => vi.waitFor(check, { timeout: 30_000, interval: 20 });

function newSession() {
  const session = new Session({ title: 'Club night', layout: 'many' });
  onTestFinished(() => session.close());
  return session;
}

async function served(port = 0) {
  const session = newSession();
  const server = feedServer(session);
  const bound = unwrap(await listenOn(server, HOST, port));
  return { session, server, port: bound, url: `http://${HOST}:${bound}` };
}

async function watching(url) {
  const mirror = newSession();
  const results = [];
  mirror.matches.onAdded((match) =>
    match.subscribe((event) => event.type === 'result' && results.push(match.id)),
  );
  unwrap(await watchFeed(mirror, url));
  return { mirror, results };
}

function play(session, id, moves, result) {
  const match = new Match({ id, game: 'connect4', source: 'tournament', label: 'here' });
  session.matches.add(match);
  match.begin({ first: 'ada', second: 'bob' });
  for (const move of moves) match.play(move, 'bot');
  if (result) match.finish(result);
  return match;
}

async function answering(body, type = 'text/event-stream') {
  const server = createServer((_, response) => response.writeHead(200, { 'content-type': type }).end(body));
  onTestFinished(() => server.close());
  return `http://${HOST}:${unwrap(await listenOn(server, HOST, 0))}`;
}

const WIN = { winner: 'first', reason: 'on time' };
const HELLO = { type: 'hello', version: 1, run: 'r', keys: [] };
const events = (...messages) => messages.map((message) => `data: ${JSON.stringify(message)}\n\n`).join('');

test('a late spectator gets the present state, then what changes, then the end', async () => {
  const { session, url } = await served();
  const match = play(session, 'one', 'DD');
  const scorecard = { game: 'connect4', score: 1, max: 2, battles: [{ id: 'a', score: 1, message: 'ok' }] };
  match.setClock('first', started(newClock(600_000)));
  match.addLogLine({ from: 'ada', text: 'H', problem: 'no such column' });
  session.status.update({ text: 'grading', progress: { done: 1, total: 3 } });
  session.notices.add('hello');
  session.log.add({ from: 'host', text: 'refused' });
  session.scorecards.add(scorecard);

  const { mirror } = await watching(url);
  await until(() => expect(mirror.scorecards.items).toEqual([scorecard]));
  const [copy] = mirror.matches;
  expect(mirror).toMatchObject({
    status: { text: 'grading', progress: session.status.progress },
    notices: { items: ['hello'] },
    log: { items: session.log.items },
  });
  expect(copy).toMatchObject({ id: 'one', label: 'here', players: match.players, log: match.log });
  expect(copy.clocks.first).toMatchObject({ fullMs: 600_000, since: expect.any(Number) });

  const view = { phase: 'finished', round: 1, rounds: 1, gamesDone: 1, games: 1, standings: [] };
  const reports = [];
  mirror.tournament.onFinal((final) => reports.push(final));
  match.undo(1);
  match.play('A', 'person');
  match.accuse({ seat: 'first', reason: 'moved twice', event: '{}' });
  match.finish({ winner: null, reason: 'moved twice', flippedBy: 'second' });
  session.tournament.setSource(() => view);
  session.lifetime.end();
  await mirror.lifetime.over;
  expect(copy).toMatchObject({ plies: match.plies, cheat: match.cheat, result: match.result });
  expect(reports).toEqual([view]);
  expect(mirror.lifetime.failure).toBeUndefined();
});

test('games that come and go between two sends all arrive', async () => {
  const { session, url } = await served();
  const { mirror, results } = await watching(url);
  const ids = Array.from({ length: 500 }, (_, id) => String(id));
  for (const id of ids) play(session, id, 'AB', WIN);
  await session.close();
  await mirror.lifetime.over;
  expect(results).toEqual(ids);
});

test('a match that is withdrawn goes from the mirror too', async () => {
  const { session, url } = await served();
  const match = play(session, 'one', '');
  const { mirror } = await watching(url);
  await until(() => expect(mirror.matches.size).toBe(1));
  session.matches.remove(match);
  await until(() => expect(mirror.matches.size).toBe(0));
});

test('a spectator who is cut off comes back and sees nothing twice', async () => {
  const { session, server, url } = await served();
  session.notices.add('once');
  play(session, 'before', 'A', WIN);
  const live = play(session, 'during', 'A');
  const { mirror, results } = await watching(url);
  await until(() => expect(mirror.notices.items).toEqual(['once']));
  server.closeAllConnections();
  await until(() => expect(mirror.status.text).toBe('reconnecting'));
  live.finish(WIN);
  session.lifetime.end();
  await mirror.lifetime.over;
  expect(results).toEqual(['before', 'during']);
  expect(mirror.notices.items).toEqual(['once', expect.stringContaining('trying again')]);
});

test('a spectator comes back within a minute, however long the server asks it to wait', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => vi.useRealTimers());
  const { mirror } = await watching(await answering(`retry: 86400000\n${events(HELLO)}`));
  await until(() => expect(mirror.notices.total).toBe(1));
  vi.advanceTimersByTime(60_000);
  await until(() => expect(mirror.notices.total).toBe(2));
  await mirror.close();
  expect(vi.getTimerCount()).toBe(0);
});

test('a new process at the same address replaces the games that the old one left open', async () => {
  const first = await served(await freePort());
  play(first.session, 'old', 'A');
  const { mirror } = await watching(first.url);
  await until(() => expect(mirror.matches.size).toBe(1));
  first.server.close().closeAllConnections();
  play((await served(first.port)).session, 'new', 'B');
  await until(() => expect([...mirror.matches]).toMatchObject([{ id: 'new', moves: ['B'] }]));
});

test('a spectator who does not read is sent no more, delays nobody, and later gets what they missed', async () => {
  const { session, server, url } = await served();
  const [[, stalled], [response]] = await Promise.all([once(server, 'request'), once(get(url), 'response')]);
  const { mirror } = await watching(url);
  const setStatus = async (status) => {
    session.status.update({ text: status });
    await until(() => expect(mirror.status.text === status).toBe(true));
  };
  for (let round = 0; !stalled.writableNeedDrain; round++) await setStatus(String(round).padEnd(4_000_000));
  const queued = stalled.socket.bytesWritten;
  await setStatus('later');
  expect(stalled.socket.bytesWritten).toBe(queued);

  play(session, 'missed', 'AB', WIN);
  await setStatus('last');
  let text = '';
  response.setEncoding('utf8').on('data', (chunk) => (text += chunk));
  await until(() => expect(text.includes('"status":"last"')).toBe(true));
  await Promise.all([once(response, 'end'), session.close()]);
  expect(text.match(/"id":"missed"/g)).toHaveLength(1);
});

test('the feed takes any port when the next one is in use, but not when one was asked for', async () => {
  const { port } = await served();
  const address = { port: port - 1, url: `http://${HOST}:${port - 1}` };
  const session = newSession();
  await announce(session, { host: HOST, port: 0 }, address);
  expect(new URL(session.status.address.watch).port).not.toBe(String(port));
  await watching(session.status.address.watch);
  const refused = await announce(newSession(), { host: HOST, port: 0, watchPort: port }, address);
  expect(refused.reason).toContain(String(port));
});

test.each([
  ['a web page', '<html>', 'not a tableflip feed', 'text/html'],
  ['another event stream', events({ youAre: 'X' }), 'not a tableflip feed'],
  ['a stream of text', 'data: hello\n\n', 'other than JSON'],
  ['a newer feed', events({ type: 'hello', version: 2 }), 'version 2'],
])('%s is refused', async (_, body, message, type) => {
  await expect(watching(await answering(body, type))).rejects.toThrow(message);
});

test('a message with no end is refused before it fills the memory', async () => {
  const url = await answering(`data: ${'x'.repeat(17 * 2 ** 20)}`);
  await expect(watching(url)).rejects.toThrow('a message of over 16 MB');
});

test('unknown types of message are skipped, and a bad message ends the watch', async () => {
  const { mirror } = await watching(
    await answering(events(HELLO, { type: 'chat' }, { type: 'gone', key: 'x' })),
  );
  await mirror.lifetime.over;
  expect(mirror.lifetime.failure.reason).toContain('bad key');
});

// Each fixture is a feed as the first release sent it, beside what that release's `watch --json` printed for it.
const fixture = (name) => readFileSync(`test/fixtures/feeds/${name}`, 'utf8');

test.each([
  ['grade-v1', ''],
  [
    'tournament-v1',
    'tableflip: with no key to start by, it starts at 2 players: --players sets the number\n',
  ],
])('the recorded feed %s is read in full', async (name, notices) => {
  const url = await answering(fixture(`${name}.sse`));
  const { status, stdout, stderr } = await tableflip('watch', url, '--json').exit;
  expect([status, stderr]).toEqual([0, notices]);
  expect(jsonLines(stdout)).toMatchObject(jsonLines(fixture(`${name}.expected.jsonl`)));
});

test('the `room` messages of a recorded feed give the title and the progress', async () => {
  const { mirror } = await watching(await answering(fixture('grade-v1.sse')));
  await mirror.lifetime.over;
  expect(mirror.status).toMatchObject({ title: 'Watching Grading', progress: { done: 1, total: 1 } });
});

test('an illegal move in a feed ends the watch, and is named', async () => {
  const feed = fixture('tournament-v1.sse').replaceAll('"move":"c4"', '"move":"b4"');
  const { mirror } = await watching(await answering(feed));
  await mirror.lifetime.over;
  expect(mirror.lifetime.failure?.reason).toMatch(/^cannot watch .*: move 2 of /);
});

test.each([
  [{ game: 'tic-tac-toe', from: 'O.X/.O./...' }, 'SE', 'O.X/.O./..X'],
  [{ game: 'santorini', variant: { size: 5 } }, 'd3b3', `${'0'.repeat(25)}/2/b3,d3/-`],
])('a match of %j is mirrored, after a hello that stops older releases', async (setup, move, word) => {
  const { session, url } = await served();
  const match = new Match({ id: 'one', ...setup, source: 'tournament' });
  session.matches.add(match);
  match.begin();
  match.play(move, 'bot');
  const { mirror } = await watching(url);
  await until(() => expect([...mirror.matches].map(({ position }) => `${position}`)).toEqual([word]));

  const [response] = await once(get(url), 'response');
  let text = '';
  for await (const chunk of response) {
    text += chunk;
    if (text.includes('"type":"match"')) break;
  }
  expect(text).toMatch(/"hello","version":1.*"hello","version":2.*"type":"match"/s);
});
