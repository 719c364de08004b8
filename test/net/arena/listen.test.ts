import { request as send } from 'node:http';
import { expect, test } from 'vitest';
import { unwrap } from '../../../src/cli/errors.ts';
import { casesOf } from '../../../src/net/arena/cases.ts';
import { listenAsTeam } from '../../../src/net/arena/team/listen.ts';
import {
  embedded,
  inbox,
  newSession,
  poolPlaying,
  post,
  QUICK,
  scriptedArena,
  serving,
  until,
} from './support.ts';

async function listening(options, serverOptions) {
  const session = newSession();
  const settings = { pool: poolPlaying(), mode: 'manual', quietTimes: QUICK, pauseBetweenMs: 0, ...options };
  const open = unwrap(
    await listenAsTeam(session, { host: '127.0.0.1', port: 0, ...serverOptions }, settings),
  );
  return {
    ...open,
    session,
    deliver: (battleId) => post(`${open.url}/tic-tac-toe`, { battleId }),
    act: (name, match) => session.actions.items.find((action) => action.name === name).run(match),
    shows: (...statuses) =>
      until(() => expect([...session.matches].map(({ status }) => status)).toEqual(statuses)),
  };
}

async function withBattles(count, options) {
  const arena = await embedded();
  const scheduler = await listening(options, { arena: arena.url });
  const ids = Array.from({ length: count }, () => arena.battle('tic-tac-toe', 'BASE_AI_X').id);
  for (const id of ids) await scheduler.deliver(id);
  return { ...scheduler, ids, matches: [...scheduler.session.matches] };
}

test('a battle that is posted twice is played once', async () => {
  const { ids, deliver, shows, matches } = await withBattles(1, { mode: 'auto' });
  await deliver(ids[0]);
  await shows('finished');
  expect(await deliver(ids[0])).toEqual({ status: 200, body: 'OK' });
  await shows('finished');
  expect(matches[0].result.winner).toBe('first');
});

test('a person gets one battle at a time, picks the next, and hands over one or all', async () => {
  const { session, matches, shows, act } = await withBattles(5);
  await shows('live', 'waiting', 'waiting', 'waiting', 'waiting');
  expect(matches[4].startBy - Date.now()).toBeGreaterThan(240_000);
  act('hand-to-engine', matches[1]);
  await shows('live', 'finished', 'waiting', 'waiting', 'waiting');
  act('play-next', matches[3]);
  session.seats.of(matches[0])[0].setMode('auto');
  await shows('finished', 'finished', 'waiting', 'live', 'waiting');
  expect(session.seats.of(matches[3])[0].mode).toBe('manual');
  act('hand-all-to-engine');
  await shows(...Array(5).fill('finished'));
});

test('a battle about to miss its start deadline goes to the engine, with a notice', async () => {
  const { session, ids, shows } = await withBattles(2, { startDeadlineMs: 200 });
  await shows('live', 'finished');
  expect(session.notices.items).toEqual([
    expect.stringContaining(`${ids[1]} was about to miss its start deadline`),
  ]);
});

test('in auto, streams open one by one, and overlap as far as the workers allow', async () => {
  const arena = await scriptedArena();
  arena.onStart = () => arena.streams.at(-1).write('data: {"youAre":"X"}\n\n');
  const { deliver, shows } = await listening({ mode: 'auto' }, { arena: arena.url });
  const open = (stream) => stream.write('data: {"action":"putSymbol","position":"C","player":"O"}\n\n');
  for (const id of 'abc') await deliver(id);
  await shows('live', 'waiting', 'waiting');
  open(arena.streams[0]);
  await shows('live', 'live', 'waiting');
  open(arena.streams[1]);
  await until(() => expect(arena.posts).toHaveLength(2));
  expect(arena.streams).toHaveLength(2);
  arena.streams[0].end();
  await shows('finished', 'live', 'live');
});

test('a battle that the Arena does not know is reported, and holds up no other', async () => {
  const { session, deliver, shows } = await listening();
  for (const id of 'ab') await deliver(id);
  await shows('finished', 'finished');
  expect(session.notices.items[0]).toMatch(/knows no tic-tac-toe battle "a"/);
});

test('the actions ask for battles, under the public address', async () => {
  const [arena, front] = await Promise.all([embedded(), inbox()]);
  const { act } = await listening({}, { arena: arena.url, publicUrl: `${front.url}/us` });
  act('switch-game');
  act('request-battles');
  await until(() => expect(front.posts.map(({ path }) => path)).toEqual(Array(11).fill('/us/connect4')));
});

test('on an Arena that tells no cases, the scorecard names them from what was seen', async () => {
  const arena = await embedded();
  const withoutHeaders = await serving(({ url, method }, response, body) => {
    const pass = (answer) =>
      answer.pipe(response.writeHead(answer.statusCode, { 'content-type': answer.headers['content-type'] }));
    send(arena.url + url, { method }, pass)
      .on('error', () => response.destroy())
      .end(body);
  });
  const { session, requestEvaluation } = await listening({ mode: 'auto' }, { arena: withoutHeaders });
  requestEvaluation('tic-tac-toe');
  await until(() => expect(session.scorecards.items).toHaveLength(1));
  const [{ battles }] = session.scorecards.items;
  const cheats = casesOf('tic-tac-toe').filter(({ kind }) => kind === 'cheat');
  expect(battles.filter(({ score }) => score === 4).map((battle) => battle.case)).toEqual(
    cheats.map(({ name }) => name),
  );
  for (const { score, why } of battles) expect(why === undefined).toBe(score > 0);
});
