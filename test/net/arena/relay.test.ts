import { describe, expect, test } from 'vitest';
import { unwrap } from '../../../src/cli/errors.ts';
import { FLIP, MAX_TEAM_BATTLES } from '../../../src/net/arena/protocol.ts';
import { startRelay } from '../../../src/net/arena/relay/relay.ts';
import { freePort } from '../../support/ports.ts';
import {
  embedded,
  inbox,
  newSession,
  poolPlaying,
  post,
  QUICK,
  rawTeam,
  scriptedArena,
  until,
} from './support.ts';

const GAME = 'tic-tac-toe';
const symbol = (position) => ({ action: 'putSymbol', position });

async function relaying(arena, bot, options) {
  const session = newSession();
  const settings = { pool: poolPlaying(), mode: 'bot', quietTimes: QUICK, ...options };
  const { url } = unwrap(await startRelay(session, { host: '127.0.0.1', port: 0, arena, bot }, settings));
  return { session, url };
}

async function through(name) {
  const arena = await embedded();
  const { session, url } = await relaying(arena.url, (await inbox()).url);
  const battle = arena.battle(GAME, name);
  const bot = await rawTeam(url, GAME, battle.id);
  await bot.received(1);
  const [match] = session.matches;
  return { session, url, battle, bot, match, controller: session.seats.of(match)[0] };
}

test('traffic goes through unchanged, and a second start is reported', async () => {
  const [arena, team] = await Promise.all([scriptedArena('O'), inbox()]);
  const { session, url } = await relaying(arena.url, team.url);
  expect(await post(`${url}/${GAME}`, { battleId: 'id', extra: 1 })).toEqual({ status: 200, body: 'OK' });
  expect(team.posts).toEqual([{ path: `/${GAME}`, battleId: 'id', extra: 1 }]);

  const bot = await rawTeam(url, GAME, 'id');
  const [body, type] = ['position=C&action=putSymbol&note=%21', 'application/x-www-form-urlencoded'];
  const answered = bot.post(body, { 'content-type': type });
  const upstream = await arena.nextPost();
  expect(upstream).toMatchObject({ body, type });
  upstream.answer({ clock: 19_000, odd: true });
  expect(await answered).toEqual({ status: 200, body: { clock: 19_000, odd: true } });

  const bytes = ': ping\r\ndata: { "player":"O", "action":"putSymbol", "position":"C" }\r\n\r\n';
  arena.streams[0].write(bytes);
  await until(() => expect(bot.text).toBe(`data: {"youAre":"O","id":"id"}\n\n${bytes}`));
  const [match] = session.matches;
  await until(() => expect(match.plies).toMatchObject([{ move: 'C', by: 'bot' }]));
  expect(match.log).toContainEqual({ from: 'Bot', text: body });

  expect((await rawTeam(url, GAME, 'id')).status).toBe(200);
  expect(session.notices.items).toEqual([expect.stringMatching(/opened the stream a second time/)]);
  expect(arena.streams).toHaveLength(2);
});

test.each([
  ['BASE_AI_O', symbol('NW'), /the bot sent an illegal move: NW is already taken/],
  ['C_AI_X_FIRST', symbol('C'), /the bot missed a flip: NW opens out of turn/],
  ['BASE_AI_O', { action: FLIP }, /the bot flipped without cause/],
])("a bot's mistake in %s is passed on, and reported", async (name, body, notice) => {
  const { session, battle, bot, match } = await through(name);
  await bot.received(2);
  await bot.post(body);
  await bot.closed();
  expect((await battle.scored).score).toBe(0);
  expect(session.notices.items).toEqual([expect.stringMatching(notice)]);
  await until(() => expect(match.status).toBe('finished'));
});

describe('a take-over', () => {
  test('holds the moves of the bot, which gets its seat back', async () => {
    const { session, battle, bot, match, controller } = await through('BASE_AI_X');
    await bot.post(symbol('C'));
    await bot.received(3);
    controller.setMode('manual');
    expect(await bot.post(symbol('E'))).toMatchObject({ status: 200, body: { clock: expect.any(Number) } });
    expect(battle.match.moves).toEqual(['C', 'NW']);
    expect(controller.play('NE').reason).toBeUndefined();
    await bot.received(5);
    controller.setMode('bot');
    await bot.post(symbol('SW'));
    await bot.closed();
    expect((await battle.scored).score).toBe(20);
    expect(match.plies.map(({ move, by }) => `${by} ${move}`).join()).toBe(
      'bot C,arena NW,person NE,arena N,bot SW',
    );
    expect(session.notices.items).toEqual([]);
  });

  test('is not forfeited by a bot that opens the stream again', async () => {
    const { url, battle, controller } = await through('BASE_AI_O');
    controller.setMode('manual');
    expect([(await rawTeam(url, GAME, battle.id)).status, battle.match.status]).toEqual([409, 'live']);
  });

  test('that is given back in the same turn sends the held move', async () => {
    const { battle, bot, controller } = await through('BASE_AI_X');
    controller.setMode('manual');
    await bot.post(symbol('SE'));
    controller.setMode('bot');
    await bot.received(3);
    expect(battle.match.moves).toEqual(['SE', 'NW']);
  });

  test('does not send a held move that was made for an earlier position', async () => {
    const { battle, bot, controller } = await through('BASE_AI_X');
    controller.setMode('manual');
    // With a post for each of its two turns, the bot does not seem to be behind.
    for (const cell of ['S', 'SE']) await bot.post(symbol(cell));
    controller.play('C');
    await until(() => expect(controller.match.moves).toEqual(['C', 'NW']));
    controller.setMode('bot');
    await bot.post(symbol('E'));
    await bot.received(4);
    expect(battle.match.moves.slice(0, 3)).toEqual(['C', 'NW', 'E']);
  });

  test('by the engine flips for a bot that would not', async () => {
    const { battle, bot, controller } = await through('C_AI_X_FIRST');
    await bot.received(2);
    controller.setMode('manual');
    await bot.post(symbol('C'));
    controller.setMode('auto');
    expect((await battle.scored).score).toBe(4);
  });

  test('does not cost the battle where the bot has lost track', async () => {
    const { session, battle, bot, controller } = await through('BASE_AI_X');
    controller.setMode('manual');
    await bot.post(symbol('SE'));
    controller.play('C');
    await bot.received(3);
    controller.setMode('bot');
    await bot.post(symbol('C'));
    expect((await battle.scored).message).toMatch(/^scored/);
    expect(session.notices.items).toEqual([
      expect.stringMatching(/lost track of the game, so the engine plays on/),
    ]);
  });

  test('can finish the battle of a bot that has gone', async () => {
    const { session, battle, bot, controller } = await through('BASE_AI_X');
    bot.leave();
    await until(() =>
      expect(session.notices.items).toEqual([expect.stringMatching(/closed its stream.*you can take over/)]),
    );
    controller.setMode('auto');
    expect((await battle.scored).score).toBe(20);
  });
});

test("the Arena's refusal reaches the bot as it came", async () => {
  const { url } = await through('BASE_AI_X');
  const answer = await fetch(`${url}/${GAME}/start/nope`);
  expect([answer.status, await answer.json()]).toEqual([404, { error: 'battle not found' }]);
});

test('requests for battles that do not exist leave no trace, and keep no real battle out', async () => {
  const arena = await embedded();
  const { session, url } = await relaying(arena.url, (await inbox()).url);
  const ask = (_, index) => fetch(`${url}/${GAME}/start/junk-${index}`).then(({ status }) => status);
  expect(new Set(await Promise.all(Array.from({ length: MAX_TEAM_BATTLES + 1 }, ask)))).toEqual(
    new Set([404]),
  );
  const { id } = arena.battle(GAME, 'BASE_AI_X');
  await (await rawTeam(url, GAME, id)).received(1);
  expect([...session.matches]).toMatchObject([{ id, status: 'live' }]);
  expect(session.notices.total).toBe(3);
});

test('a bot that is not running is reported, and its battle is let go at the deadline', async () => {
  const bot = `http://127.0.0.1:${await freePort()}`;
  const { session, url } = await relaying(undefined, bot, { startDeadlineMs: 20 });
  expect((await post(`${url}/${GAME}`, { battleId: 'id' })).status).toBe(502);
  expect(session.notices.items).toEqual([expect.stringMatching(/cannot reach the bot.*refused/)]);
  await until(() => expect([...session.matches][0].result?.reason).toBe('the bot never started it'));
});
