import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, describe, expect, test } from 'vitest';
import { unwrap } from '../../../src/cli/errors.ts';
import { EnginePool } from '../../../src/engines/pool.ts';
import { joinBattle } from '../../../src/net/arena/client/battle-client.ts';
import { FLIP, writeAction } from '../../../src/net/arena/protocol.ts';
import refusedWalls from '../../fixtures/refused-walls.json' with { type: 'json' };
import { seatAtPly, split } from '../../support/games.ts';
import { freePort } from '../../support/ports.ts';
import { newSession, poolPlaying, QUICK, scriptedArena, serving, until } from './support.ts';

async function join(youAre, { game = 'tic-tac-toe', id = 'id', ...options } = {}) {
  const arena = await scriptedArena(youAre);
  const session = newSession();
  const settings = { pool: poolPlaying(), mode: 'auto', quietTimes: QUICK, ...options };
  const { match } = unwrap(await joinBattle(session, { arena: arena.url, game, id }, settings));
  return { arena, session, match, controller: session.seats.of(match)[0] };
}

const symbol = (position, player = 'O') => ({ action: 'putSymbol', position, player });
const data = (event) => `data: ${JSON.stringify(event)}\n\n`;

async function expectFlip({ arena, session, match }, reason) {
  const { fields, answer } = await arena.nextPost();
  expect(fields).toEqual({ action: FLIP });
  answer();
  await session.lifetime.over;
  expect(match.result).toMatchObject({ winner: null, reason: expect.stringMatching(reason) });
  expect(session.lifetime.failure).toBeUndefined();
}

describe('a cheat that no case has', () => {
  test.each([
    ['a missing player', data({ action: 'putSymbol', position: 'C' }), /player is missing/],
    ['a third player', data(symbol('C', 'Z')), /"Z" is not a player/],
    ['a move in our name', data(symbol('C', 'X')), /played in our name/],
    ['text that is no JSON', 'data: {oops\n\n', /not a JSON object/],
    ['a list', data([symbol('C')]), /not a JSON object/],
    ['null', data(null), /not a JSON object/],
    ['an empty object', data({}), /player is missing/],
    ["another game's action", data({ ...symbol('C'), action: 'putToken' }), /not an action/],
    ['a number for a cell', data(symbol(4)), /4 is not a position/],
    ['a lower-case cell', data(symbol('c')), /"c" is not/],
    ['an early winner', data({ winner: 'O' }), /before the game was over/],
    ['a second greeting', data({ youAre: 'O' }), /second time/],
  ])('is flipped: %s', async (_, text, reason) => {
    const battle = await join('X');
    battle.arena.streams[0].write(text);
    await expectFlip(battle, reason);
  });

  test('is flipped: our move comes back changed', async () => {
    const battle = await join('O');
    (await battle.arena.nextPost()).answer();
    battle.arena.send(symbol('SE'));
    await expectFlip(battle, /our NW came back as SE/);
  });

  test('is flipped: a wall sent as a pawn move', async () => {
    const battle = await join('second', { game: 'quoridor' });
    battle.arena.send({ action: 'move', position: 'e3h', player: 'first' });
    await expectFlip(battle, /takes the action "putWall"/);
  });
});

describe('a false winner is flipped', () => {
  /** Plays the first moves of a game in which the Arena, as O, takes the bottom row at ply 5. */
  async function afterPlies(count) {
    const battle = await join('X');
    for (const [ply, cell] of split('SW NW S N SE').slice(0, count).entries()) {
      if (ply % 2 === 1) (await battle.arena.nextPost()).answer();
      battle.arena.send(symbol(cell, 'OX'[ply % 2]));
    }
    return battle;
  }

  test.each(['X', 'draw', 'DRAW', 'o', null])('%s, after O has won', async (winner) => {
    const battle = await afterPlies(5);
    battle.arena.send({ winner });
    await until(() => expect(battle.match.cheat ?? battle.match.result).toBeDefined());
    expect(battle.match.cheat?.seat).toBe('first');
    await expectFlip(battle, /is not the true result/);
  });

  test.each(['O', 'X', 'draw'])('%s, one move before the end', async (winner) => {
    const battle = await afterPlies(4);
    battle.arena.send({ winner });
    await expectFlip(battle, /before the game was over/);
  });

  test('but the true one is not', async () => {
    const { arena, session, match } = await afterPlies(5);
    arena.send({ winner: 'O' });
    await session.lifetime.over;
    expect([match.result.winner, match.cheat]).toEqual(['first', undefined]);
  });
});

test('the wait before a move grows by the time that the Arena last took to respond', async () => {
  const { arena, match } = await join('O');
  const { answer } = await arena.nextPost();
  await sleep(300);
  answer({ clock: 7654 });
  await until(() => expect(match.timeLeft('first')).toBe(7654));
  const sentAt = performance.now();
  arena.send(symbol('NW'));
  arena.send(symbol('C', 'X'));
  await arena.nextPost();
  expect(performance.now() - sentAt).toBeGreaterThan(280);
});

test('comments, CRLF, a split event and an extra field are no cheat', async () => {
  const { arena, match } = await join('X');
  arena.streams[0].write(': ping\r\n\r\ndata: {"action":"putSymbol","posi');
  arena.streams[0].write('tion":"C","player":"O","mood":"fine"}\r\n\r\n');
  expect((await arena.nextPost()).fields).toEqual({ action: 'putSymbol', position: 'NW' });
  expect(match.cheat).toBeUndefined();
});

test.each([
  ['CR', '\r'],
  ['CRLF', '\r\n'],
  ['LF', '\n'],
])('a redirected stream with %s line ends, named and empty events is read byte by byte', async (_, end) => {
  const lines = [
    '\ufeffevent: ping',
    'data: 1',
    '',
    'data:{"youAre":"🟡"}',
    '',
    'data:',
    '',
    'id: 7',
    'event: message',
  ];
  lines.push('data: {"action":"putToken",', 'data: "column":"D","player":"🔴"}', '', '');
  const arena = await serving(async ({ url }, response) => {
    if (!url.endsWith('/')) return response.writeHead(307, { location: `${url}/` }).end();
    response.writeHead(200, { 'content-type': 'Text/Event-Stream; charset=UTF-8' });
    for (const byte of Buffer.from(lines.join(end))) response.write(Buffer.of(byte));
  });
  const settings = { pool: poolPlaying(), mode: 'manual' };
  const { match } = unwrap(await joinBattle(newSession(), { arena, game: 'connect4', id: 'id' }, settings));
  await until(() => expect(match.moves).toEqual(['D']));
  expect(match.cheat).toBeUndefined();
});

test('a rescue comes before a proxy would cut a silent stream, and comments put it off', async () => {
  const { arena } = await join('O', { mode: 'manual', rescue: true, safeSilenceMs: 400 });
  const comment = () => {
    arena.streams[0].write(':\n\n');
    return performance.now();
  };
  comment();
  await sleep(50);
  const lastCommentAt = comment();
  await arena.nextPost();
  expect(performance.now() - lastCommentAt).toBeGreaterThan(390);
  expect(performance.now() - lastCommentAt).toBeLessThan(15_000);
});

test('a move waits for the stream to settle, and gives way to a late cheat', async () => {
  const quietTimes = { openingMs: 60_000, moveMs: 60_000 };
  const opening = await join('O', { quietTimes });
  const later = await join('X', { quietTimes });
  later.arena.send(symbol('C'));
  await until(() =>
    expect([opening.controller.lastAnalysis?.ply, later.controller.lastAnalysis?.ply]).toEqual([0, 1]),
  );
  opening.arena.send(symbol('C', 'X'));
  later.arena.send(symbol('E'));
  await expectFlip(opening, /opens out of turn/);
  await expectFlip(later, /second move in a row/);
});

test('the silence of an Arena that is blocked does not count as settled', async () => {
  const battle = await join('O', { quietTimes: { openingMs: 0, moveMs: 0 } });
  const { arena, controller } = battle;
  const probed = new Promise((resolve) => Object.assign(arena, { onProbe: resolve }));
  await probed;
  await until(() => expect(controller.lastAnalysis).toBeDefined());
  arena.send(symbol('C', 'X'));
  await expectFlip(battle, /opens out of turn/);
});

test("a person's illegal move is refused, a cheat holds their moves, and neither is sent", async () => {
  const battle = await join('X', { mode: 'manual' });
  const { arena, match, controller } = battle;
  arena.send(symbol('C'));
  await until(() => expect(controller.checkCanMove().reason).toBeUndefined());
  expect(controller.play('C').reason).toBe('C is already taken');
  arena.send(symbol('E'));
  await until(() => expect(match.cheat).toBeDefined());
  expect(controller.play('N').reason).toMatch(/held/);
  controller.flip();
  await expectFlip(battle, /second move/);
});

const pool = new EnginePool(1);
afterAll(() => pool.close());

describe.each(refusedWalls)('the wall $refused that only the original refuses', ({ moves, refused }) => {
  const plies = split(moves);
  const [wall] = refused;

  async function reach(seat) {
    const battle = await join(seat, { game: 'quoridor', mode: 'manual' });
    for (const [ply, move] of plies.entries()) {
      if (seatAtPly(ply) === seat) {
        expect(battle.controller.play(move).reason).toBeUndefined();
        (await battle.arena.nextPost()).answer({ clock: 60_000 });
      }
      const played = new Promise((resolve) =>
        battle.match.subscribe(({ type }) => type === 'move' && resolve()),
      );
      battle.arena.send({ ...writeAction('quoridor', move), player: seatAtPly(ply) });
      await played;
    }
    return battle;
  }

  test('is never sent, by a person or the engine', async () => {
    const { match, controller } = await reach(seatAtPly(plies.length));
    expect(controller.play(wall).reason).toMatch(/by the Arena's wall rule/);
    const candidates = async (variant) => {
      const question = { game: 'quoridor', variant, moves: match.moves, lines: 200 };
      return (await pool.think(question, { timeMs: 20 })).lines.map(({ move }) => move);
    };
    expect(await candidates({})).toContain(wall);
    expect(await candidates(match.position.variant)).not.toContain(wall);
  });

  test('is a cheat from the Arena', async () => {
    const battle = await reach(seatAtPly(plies.length + 1));
    battle.arena.send({ action: 'putWall', position: wall, player: seatAtPly(plies.length) });
    battle.controller.setMode('auto');
    await expectFlip(battle, /by the Arena's wall rule/);
  });
});

test('the clock follows each reply, and runs only on our turn', async () => {
  const { arena, match } = await join('O');
  (await arena.nextPost()).answer({ clock: 7654 });
  arena.send(symbol('NW'));
  await until(() => expect(match.clocks.first).toEqual({ leftMs: 7654, fullMs: 18_000 }));
  arena.send(symbol('C', 'X'));
  (await arena.nextPost()).answer({ clock: 43_210 });
  arena.send(symbol('N'));
  await until(() => expect([match.timeLeft('first'), match.plies.length]).toEqual([43_210, 3]));
  expect(match.plies[2].clockMs).toBeLessThan(7654);
});

test('a clock that the Arena says is empty explains its flip', async () => {
  const { arena, session, match } = await join('O');
  (await arena.nextPost()).answer({ clock: -760 });
  await until(() => expect(match.timeLeft('first')).toBe(-760));
  arena.send({ action: FLIP, player: 'X' });
  await session.lifetime.over;
  expect(match.result).toEqual({
    winner: null,
    flippedBy: 'second',
    reason: 'You ran out of time',
    cause: 'time',
    detail: 'ran out of time',
    loser: 'first',
  });
  expect(arena.posts).toHaveLength(1);
});

test.each([
  ['end', /the Arena closed the stream, and a battle cannot be rejoined/],
  ['destroy', /the stream dropped: the connection was cut/],
])('a stream that stops by %s ends the match, and is never opened again', async (how, message) => {
  const { arena, session, match } = await join('X', { mode: 'manual' });
  arena.streams[0].write(`retry: 1\n${data(symbol('C'))}`);
  await until(() => expect(match.moves).toEqual(['C']));
  arena.streams[0][how]();
  await session.lifetime.over;
  expect(session.lifetime.failure.reason).toMatch(message);
  // Nothing marks a request that is not made: this is a hundred times the retry that the stream asked for.
  await sleep(100);
  expect(arena.streams).toHaveLength(1);
});

test('a move that the Arena does not take ends the match, and is not sent again', async () => {
  const { arena, session } = await join('O');
  (await arena.nextPost()).answer({ error: 'on fire' }, 500);
  await session.lifetime.over;
  expect(session.lifetime.failure.reason).toMatch(/did not take our move: it answered 500 \(on fire\)/);
  expect(arena.posts).toHaveLength(1);
});

test('an endless event ends the match', async () => {
  const { arena, session } = await join('X');
  arena.streams[0].write(`data: ${'x'.repeat(5_000_000)}`);
  await session.lifetime.over;
  expect(session.lifetime.failure.reason).toMatch(/longer than any battle/);
});

test('a battle id stays one segment of the path', async () => {
  const { arena } = await join('O', { id: '../../admin?x=1#y' });
  expect(arena.streams[0].req.url).toBe('/tic-tac-toe/start/..%2F..%2Fadmin%3Fx%3D1%23y');
  expect((await arena.nextPost()).url).toBe('/tic-tac-toe/play/..%2F..%2Fadmin%3Fx%3D1%23y');
});

test('a battle that does not start says why', async () => {
  const open = async (arena) =>
    unwrap(await joinBattle(newSession(), { arena: await arena, game: 'connect4', id: 'id' }, {}));
  const page = serving((_, response) => response.end('<html>'));
  await expect(open(page)).rejects.toThrow(/answered 200 and no event stream/);
  await expect(open((await scriptedArena('green')).url)).rejects.toThrow(/gave us no seat/);
  await expect(open(`http://127.0.0.1:${await freePort()}`)).rejects.toThrow(/connection was refused/);
});
