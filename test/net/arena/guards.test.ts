import { once } from 'node:events';
import { describe, expect, test } from 'vitest';
import { APP } from '../../../scripts/pty.ts';
import { unwrap } from '../../../src/cli/errors.ts';
import { FLIP } from '../../../src/net/arena/protocol.ts';
import { startRelay } from '../../../src/net/arena/relay/relay.ts';
import { RelayRegistry } from '../../../src/net/arena/relay/relay-registry.ts';
import { defaultAllowedHosts } from '../../../src/net/arena/server/evaluation.ts';
import { BattleScheduler } from '../../../src/net/arena/team/battle-scheduler.ts';
import { listenAsTeam } from '../../../src/net/arena/team/listen.ts';
import { run } from '../../support/command.ts';
import { freePort } from '../../support/ports.ts';
import {
  embedded,
  inbox,
  newSession,
  poolPlaying,
  post,
  rawTeam,
  scriptedArena,
  serving,
  until,
} from './support.ts';

const JSON_TYPE = { 'content-type': 'application/json' };
const LOOPBACK = { host: '127.0.0.1', port: 0 };
const refused = (status, error) => ({ status, body: { error: expect.stringMatching(error) } });
const ONE_CASE = { caseType: 'BASE_AI_R' };

const openListener = async () =>
  unwrap(await listenAsTeam(newSession(), LOOPBACK, { pool: poolPlaying(), mode: 'manual' }));
const openRelay = async () =>
  unwrap(
    await startRelay(
      newSession(),
      { ...LOOPBACK, bot: (await inbox()).url },
      { pool: poolPlaying(), mode: 'bot' },
    ),
  );

describe.each([
  ['the Arena', embedded, '/connect4/evaluate'],
  ['the Arena', embedded, '/connect4/tryout'],
  ['the Arena', embedded, '/connect4/battle'],
  ['the team endpoint', openListener, '/connect4'],
  ['the relay', openRelay, '/connect4'],
  ['the relay', openRelay, '/connect4/evaluate'],
])('%s', (_, open, path) => {
  test(`refuses malformed and oversized bodies at ${path}`, async () => {
    const url = (await open()).url + path;
    for (const body of ['', '{"battleId":', '[]', 'null', '\0'])
      expect(await post(url, body)).toEqual(refused(400, /neither a JSON object nor/));
    const oversized = JSON.stringify({ battleId: 'id' }).padEnd(64 * 1024 + 1);
    for (const headers of [JSON_TYPE, { ...JSON_TYPE, 'transfer-encoding': 'chunked' }])
      expect(await post(url, oversized, headers)).toEqual(refused(413, /over 64 KiB/));
    expect((await post(url, oversized.slice(0, -1))).status).not.toBe(413);
  });

  test(`refuses a foreign page at ${path}`, async () => {
    const { url, port } = await open();
    const from = (headers) => post(url + path, {}, { ...JSON_TYPE, ...headers });
    const rebound = { origin: `http://page.example:${port}`, host: `page.example:${port}` };
    for (const headers of [{ origin: 'https://page.example' }, { origin: 'null' }, rebound])
      expect(await from(headers)).toEqual(refused(403, /another origin/));
    expect((await from({ origin: url })).status).not.toBe(403);
  });
});

test.each([
  ['the team endpoint', openListener],
  ['the relay', openRelay],
])('%s refuses an id that cannot be one segment of a path', async (_, open) => {
  const { url } = await open();
  for (const battleId of ['', '.', '..', '\ud800', 'x'.repeat(129), 7, ['id']])
    expect(await post(`${url}/quoridor`, { battleId })).toEqual(
      refused(400, /battleId must be text of 1 to/),
    );
  expect(await post(`${url}/quoridor`, {})).toEqual(refused(400, /missing battleId/));
});

test('a malformed move or a HEAD leaves the battle as it was', async () => {
  const arena = await embedded();
  const { id, match } = arena.battle('connect4', 'BASE_AI_Y');
  expect((await fetch(`${arena.url}/connect4/start/${id}`, { method: 'HEAD' })).status).toBe(405);
  const team = await rawTeam(arena.url, 'connect4', id);
  expect((await team.post('{')).status).toBe(400);
  expect((await team.post({ action: 'x'.repeat(70_000) })).status).toBe(413);
  expect(match.status).toBe('live');
});

describe('a team that cannot be posted to', () => {
  async function evaluate(teamUrl, options) {
    const [arena, callback] = await Promise.all([embedded(options), inbox()]);
    const request = { teamUrl, callbackUrl: callback.url, runId: 'r' };
    const { body } = await post(`${arena.url}/connect4/evaluate`, request);
    await until(() => expect(callback.posts).toMatchObject([{ runId: 'r', score: 0 }]));
    expect(Object.keys(body.errors)).toEqual(body.battleIds);
    return Object.values(body.errors);
  }

  test('is waited for once if it hangs', async () => {
    const [first, ...rest] = await evaluate(await serving(() => {}), { stallMs: 50 });
    expect(first).toMatch(/no answer within 0.05 s/);
    expect(rest).toEqual(Array(10).fill(expect.stringMatching(/not tried/)));
  });

  test('is reported if it refuses', async () => {
    expect((await evaluate(`http://127.0.0.1:${await freePort()}`))[0]).toMatch(/connection was refused/);
  });

  test('is not followed if it redirects to another origin', async () => {
    const elsewhere = await inbox();
    const team = await serving((_, response) => response.writeHead(307, { location: elsewhere.url }).end());
    expect((await evaluate(team))[0]).toMatch(/it answered 307/);
    expect(elsewhere.posts).toEqual([]);
  });
});

test('open battles have a cap, and those that end or are abandoned make room', async () => {
  const arena = await embedded({ maxOpenBattles: 2, clock: { startMs: 200, incrementMs: 0 } });
  const create = () => post(`${arena.url}/connect4/battle`, ONE_CASE);
  const [abandoned, finished] = [1, 2].map(() => arena.battle('connect4', 'BASE_AI_R'));
  expect(await create()).toEqual(refused(429, /at most 2 battles/));
  (await rawTeam(arena.url, 'connect4', abandoned.id)).leave();
  await post(`${arena.url}/connect4/play/${finished.id}`, { action: FLIP });
  await abandoned.scored;
  expect([await create(), await create(), await create()].map(({ status }) => status)).toEqual([
    200, 200, 429,
  ]);
});

test('a team endpoint and a relay have a cap too', async () => {
  const { url } = await scriptedArena('O');
  const options = { pool: poolPlaying(), mode: 'manual' };
  const scheduler = new BattleScheduler(newSession(), url, options);
  const registry = new RelayRegistry(newSession(), url, options);
  for (let id = 0; id < 500; id++) scheduler.add('connect4', `${id}`);
  expect(scheduler.add('connect4', 'more').reason).toMatch(/at most 500/);
  for (let id = 0; id < 500; id++) registry.confirm((await registry.findOrCreate('connect4', `${id}`)).value);
  await expect(registry.findOrCreate('connect4', 'more')).resolves.toMatchObject({ status: 429 });
});

describe('an Arena that other machines reach', () => {
  test('allows no host but its caller, unless told to', () => {
    for (const host of ['0.0.0.0', '::', '192.0.2.1', '127.0.0.1.example'])
      expect(defaultAllowedHosts(host)).toEqual([]);
    for (const host of ['127.0.0.1', '::1', 'localhost']) expect(defaultAllowedHosts(host)).toEqual(['*']);
  });

  // Only Linux has a second loopback address to stand for another machine.
  test.runIf(process.platform === 'linux')('posts only to its caller and to what is allowed', async () => {
    const [own, other] = await Promise.all([inbox(), inbox('127.0.0.2')]);
    const evaluate = async (allowed, teamUrl, callbackUrl = own.url) => {
      const request = { ...ONE_CASE, teamUrl, callbackUrl, runId: 'r' };
      return post(`${(await embedded({ allowed })).url}/connect4/evaluate`, request);
    };
    const refusal = refused(403, /only to your own address, 127.0.0.1.*--allow-host/);
    expect(await evaluate([], other.url)).toEqual(refusal);
    expect(await evaluate([], own.url, other.url)).toEqual(refusal);
    expect(await evaluate([`${other.url}/bot`], other.url)).toEqual(refusal);
    expect([own.posts, other.posts]).toEqual([[], []]);

    await evaluate([], own.url.replace('127.0.0.1', 'localhost'));
    for (const allowed of ['127.0.0.2', '*', other.url]) await evaluate([allowed], other.url);
    expect([own.posts.length, other.posts.length]).toEqual([1, 3]);
  });
});

test('an Arena whose output is not read fails, rather than fill the memory', async () => {
  const backlog = `data:text/javascript,process.stdout.write(Buffer.alloc(${33 * 2 ** 20}))`;
  const app = run(process.execPath, '--import', backlog, APP, 'arena', 'grade', 'tic-tac-toe', '--auto');
  app.child.stdout.pause();
  const [status] = await once(app.child, 'exit');
  app.child.stdout.resume();
  expect([status, (await app.exit).stderr]).toEqual([
    1,
    expect.stringContaining('32 MB of output have not been read'),
  ]);
});
