import { once } from 'node:events';
import { get } from 'node:http';
import { connect } from 'node:tls';
import { deflateSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { unwrap } from '../../../src/cli/errors.ts';
import { FLIP } from '../../../src/net/arena/protocol.ts';
import { startRelay } from '../../../src/net/arena/relay/relay.ts';
import { EvaluationClient } from '../../../src/net/arena/team/grader.ts';
import { sendRequest } from '../../../src/net/http-client.ts';
import { freePort } from '../../support/ports.ts';
import { stopTime } from '../../support/time.ts';
import {
  embedded,
  inbox,
  newSession,
  poolPlaying,
  post,
  QUICK,
  rawTeam,
  scriptedArena,
  serving,
  until,
} from './support.ts';

const GAME = 'tic-tac-toe';
const CENTRE = { action: 'putSymbol', position: 'C' };
const SEAT = { pool: poolPlaying(), mode: 'bot', quietTimes: QUICK };

async function relayTo(arena, { bot, port = 0, host = '127.0.0.1', ...options } = {}) {
  const session = newSession();
  const relay = await startRelay(
    session,
    { host, port, arena, bot: bot ?? (await inbox()).url },
    { ...SEAT, ...options },
  );
  return { session, ...unwrap(relay) };
}

async function chunksOf(url, headers) {
  const [response] = await once(get(url, { headers, agent: false }), 'response');
  const chunks = [];
  response.on('data', (chunk) => chunks.push(String(chunk))).on('error', () => {});
  return { response, chunks };
}

describe.each([
  ['directly', async (url) => url],
  ['through the relay', async (url) => (await relayTo(url)).url],
])('the original dialect, %s', (_, reach) => {
  async function start(game, name, options) {
    const arena = await embedded({ dialect: 'original', ...options });
    const url = await reach(arena.url);
    const battle = arena.battle(game, name);
    const open = () => rawTeam(url, game, battle.id);
    return { url, battle, open, team: await open() };
  }

  test('plays on after a second start, until a move has been made', async () => {
    const { battle, open, team } = await start(GAME, 'BASE_AI_X');
    const second = await open();
    await second.post(CENTRE);
    await Promise.all([team.received(3), second.received(3)]);
    expect(second.events).toEqual(team.events);
    expect(battle.match.moves).toEqual(['C', 'NW']);
    await open();
    expect((await battle.scored).message).toBe('game already started');
  });

  test('greets a team again after the end', async () => {
    const { open, team } = await start(GAME, 'BASE_AI_X');
    await team.post({ action: FLIP });
    const again = await open();
    await again.received(1);
    expect([again.status, again.events, again.isClosed]).toEqual([200, [team.events[0]], false]);
  });

  test.each(['E2', 'e2x'])('takes %s for e2 at /Play/, and echoes it as it came', async (position) => {
    const { url, battle, team } = await start('quoridor', 'BASE_AI_SECOND');
    await post(`${url}/Quoridor/Play/${battle.id}`, { action: 'move', position, turn: 1 });
    await team.received(3);
    expect([battle.match.moves[0], team.events[1]]).toEqual([
      'e2',
      { player: 'first', action: 'move', position, turn: 1 },
    ]);
  });

  test('starts no clock before the first move of the first seat', async () => {
    const { team } = await start(GAME, 'BASE_AI_X');
    expect((await team.post(CENTRE)).body.clock).toBe(20_000);
  });

  test('refuses a charset other than UTF-8, and reads no JSON under the type of a form', async () => {
    const { battle, team } = await start(GAME, 'BASE_AI_X');
    expect((await team.post(CENTRE, { 'content-type': 'application/json; charset=ISO-8859-1' })).status).toBe(
      415,
    );
    expect((await team.post(CENTRE, { 'content-type': 'application/x-www-form-urlencoded' })).status).toBe(
      200,
    );
    expect(await battle.scored).toMatchObject({ score: 0, why: expect.stringMatching(/content-type/) });
  });

  const json = JSON.stringify(CENTRE);
  const encoded = (encoding) => ({ 'content-type': 'application/json', 'content-encoding': encoding });
  const utf16 = { 'content-type': 'application/json; charset=utf-16' };

  test.each([
    ['gzip', gzipSync(json), encoded('gzip')],
    ['deflate', deflateSync(json), encoded('deflate')],
    ['UTF-16', Buffer.from(json, 'utf16le'), utf16],
    ['big-endian UTF-16', Buffer.from(`\ufeff${json}`, 'utf16le').swap16(), utf16],
  ])('reads %s, and a second slash after the game, also through the relay', async (_, body, headers) => {
    const arena = await embedded({ dialect: 'original' });
    for (const url of [arena.url, (await relayTo(arena.url)).url]) {
      const { id, match } = arena.battle(GAME, 'BASE_AI_X');
      await (await rawTeam(url, `${GAME}/`, id)).received(1);
      const { status } = await post(`${url}/${GAME}//play/${id}`, body, headers);
      expect([status, match.moves[0]]).toEqual([200, 'C']);
    }
  });

  test.each([
    ['an unknown compression', json, encoded('br'), 415],
    ['a body that is not compressed as it says', json, encoded('gzip'), 400],
    ['a body that is too large once decompressed', gzipSync(json.padEnd(2 ** 20)), encoded('gzip'), 400],
    ['UTF-8 that is called UTF-16', json, utf16, 400],
  ])('refuses %s', async (_, body, headers, status) => {
    const { team } = await start(GAME, 'BASE_AI_X');
    expect((await team.post(body, headers)).status).toBe(status);
  });

  test.each(['application/json; utf-8', 'application/json;'])(
    'reads no JSON under the type %s',
    async (type) => {
      const { battle, team } = await start(GAME, 'BASE_AI_X');
      await team.post(CENTRE, { 'content-type': type });
      expect(battle.match.moves).toEqual([]);
      expect(await battle.scored).toMatchObject({ score: 0, why: expect.stringContaining(type) });
    },
  );

  test('answers the preflight of a move, and still refuses a foreign page an evaluation', async () => {
    const { url, battle } = await start(GAME, 'BASE_AI_X');
    const headers = { origin: 'https://page.example', 'access-control-request-method': 'POST' };
    const { value } = await sendRequest(`${url}/${GAME}/play/${battle.id}`, { method: 'OPTIONS', headers });
    expect([value.status, value.headers['access-control-allow-origin']]).toEqual([204, '*']);
    expect((await post(`${url}/${GAME}/evaluate`, {}, headers)).status).toBe(403);
  });

  test('sends keep-alive comments only to a client that asks for them', async () => {
    const arena = await embedded({ dialect: 'original' });
    const url = await reach(arena.url);
    const open = (headers) => chunksOf(`${url}/${GAME}/start/${arena.battle(GAME, 'BASE_AI_X').id}`, headers);
    const [plain, asking] = [await open(), await open({ 'arena-keep-alive': 0.1 })];
    await until(() => expect(asking.chunks.slice(1, 3)).toEqual(Array(2).fill(': keep-alive\n\n')));
    expect(plain.chunks).toHaveLength(1);
  });
});

test.each([
  [9, [expect.stringMatching(/as soon as it had its seat/)]],
  [10, []],
])('the standard dialect warns of a first move only within 10 ms: %i ms', async (pauseMs, warnings) => {
  const battle = (await embedded()).battle(GAME, 'BASE_AI_X');
  const now = stopTime();
  battle.start({ write() {}, end() {} });
  now.mockReturnValue(performance.now() + pauseMs);
  battle.play(CENTRE);
  expect(battle.conduct.warnings).toEqual(warnings);
});

test('a bot that speaks https to the Arena is shown', async () => {
  const refusals = [];
  const { port } = await embedded({ onRefused: (refusal) => refusals.push(refusal) });
  await once(connect({ host: '127.0.0.1', port }), 'error');
  expect(refusals).toMatchObject([{ status: 400, reason: expect.stringMatching(/^it used https/) }]);
});

describe('the relay', () => {
  test('writes each event by itself, and keeps its own keep-alive comments from the bot', async () => {
    const arena = await scriptedArena('X');
    const { chunks } = await chunksOf(`${(await relayTo(arena.url)).url}/${GAME}/start/id`);
    const events = ['data: {"a":"é"}\n\n', ': hello\r\n\r\n', 'data: {"b":2}\n\n'];
    arena.streams[0].write(`${events[0]}: keep-alive\n\n${events[1]}data: {"b"`);
    arena.streams[0].write(':2}\n\n');
    await until(() => expect(chunks.slice(1)).toEqual(events));
    expect(arena.streams[0].req.headers['arena-keep-alive']).toBe('15');
  });

  test('passes on the method, the query, the headers and the status', async () => {
    const echo = await serving(({ method, url, headers }, response, body) =>
      response.writeHead(418, { 'x-back': headers['x-out'] ?? '' }).end(`${method} ${url} ${body}`),
    );
    const { url, session } = await relayTo(echo, { bot: echo });
    const body = { type: 'application/json', bytes: Buffer.from('{"battleId":"id"}') };
    for (const [method, path] of [
      ['POST', `/${GAME}`],
      ['PUT', '/odd?x=1'],
      ['POST', `/${GAME}/play/id?x=1`],
    ]) {
      const { value } = await sendRequest(url + path, { method, body, headers: { 'x-out': 'yes' } });
      expect([value.status, value.headers['x-back'], String(value.bytes)]).toEqual([
        418,
        'yes',
        `${method} ${path} ${body.bytes}`,
      ]);
    }
    expect(session.notices.items[0]).toMatch(/^PUT \/odd was refused with 418/);
  });

  test('that other machines reach passes on only the routes of a battle', async () => {
    const arena = await scriptedArena('O');
    const { url } = await relayTo(arena.url, { host: '0.0.0.0' });
    for (const path of ['/connect4/evaluate', '/Connect4/Tryout/', '/connect4/play/../evaluate', '/admin'])
      expect((await post(url + path, {})).status).toBe(404);
    expect(arena.posts).toEqual([]);
  });

  test.each(['localhost', '127.0.0.1', '127.1'])(
    'is refused where the bot is its own port on %s',
    async (host) => {
      const port = await freePort();
      await expect(relayTo(undefined, { port, bot: `http://${host}:${port}` })).rejects.toThrow(
        /is the relay itself/,
      );
    },
  );

  test('stops a request that comes back to it by way of another', async () => {
    const port = await freePort();
    const other = await relayTo(undefined, { bot: `http://127.0.0.1:${port}` });
    const { url } = await relayTo(undefined, { port, bot: other.url });
    expect((await post(`${url}/${GAME}`, { battleId: 'id' })).status).toBe(508);
  });

  test('reports a stall, and explains a loss on time that its Arena does not', async () => {
    const arena = await scriptedArena('O');
    const { url, session, requestEvaluation } = await relayTo(arena.url, { stallMs: 200 });
    requestEvaluation(GAME);
    const { fields, answer } = await arena.nextPost();
    answer({ errors: {} });
    await (await rawTeam(url, GAME, 'id')).received(1);
    arena.send({ ...CENTRE, player: 'X' });
    await until(() => expect(session.status.stall).toMatch(/stalled.*missed a flip: C opens out of turn/));
    await post(fields.callbackUrl, { runId: fields.runId, score: 0, message: 'id: You ran out of time' });
    await until(() =>
      expect(session.scorecards.items[0].battles[0].why).toMatch(/^missed a flip.*ran out of time$/),
    );
  });
});

describe('a redirect', () => {
  test('within the origin is followed, as a GET unless it is a 307 or 308', async () => {
    const url = await serving(({ url, method }, response, body) =>
      url === '/end'
        ? response.end(`${method} ${body}`)
        : response.writeHead(Number(url.slice(1)), { location: '/end' }).end(),
    );
    const body = { type: 'text/plain', bytes: Buffer.from('hi') };
    const answers = [302, 307, 308].map(async (status) =>
      String((await sendRequest(`${url}/${status}`, { body })).value.bytes),
    );
    expect(await Promise.all(answers)).toEqual(['GET ', 'POST hi', 'POST hi']);
  });

  test('to itself is given up', async () => {
    const url = await serving((_, response) => response.writeHead(307, { location: '/' }).end());
    expect((await sendRequest(url)).reason).toMatch(/redirected more than 5 times/);
  });

  test('to another origin is not followed by the relay', async () => {
    const elsewhere = await inbox();
    const bot = await serving((_, response) => response.writeHead(307, { location: elsewhere.url }).end());
    expect(
      (await post(`${(await relayTo(undefined, { bot })).url}/${GAME}`, { battleId: 'id' })).status,
    ).toBe(307);
    expect(elsewhere.posts).toEqual([]);
  });
});

test('an evaluation survives a reset liveness check and a reset poll', async () => {
  const seen = new Set();
  const arena = await serving(({ url, method, socket }, response) => {
    if (method === 'GET' && !seen.has(url)) return seen.add(url) && socket.resetAndDestroy();
    response.end(JSON.stringify(method === 'POST' ? { errors: {} } : { id: 'scored 4' }));
  });
  const client = new EvaluationClient(arena, GAME, 'run', new AbortController().signal);
  expect(await client.start('tryout', {})).toMatchObject({ ok: true });
  expect((await client.pollResult()).value.score).toBe(4);
});
