import { EventEmitter, once } from 'node:events';
import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../../src/engines/random.ts';
import { Match } from '../../../src/match/match.ts';
import { casesOf, pointsFor } from '../../../src/net/arena/cases.ts';
import { ARENA_GAMES } from '../../../src/net/arena/names.ts';
import { FLIP, variantOf, writeAction } from '../../../src/net/arena/protocol.ts';
import { arenaActions } from '../../../src/net/arena/server/opponent.ts';
import refusedWalls from '../../fixtures/refused-walls.json' with { type: 'json' };
import { seatAtPly, split } from '../../support/games.ts';
import { embedded, inbox, poolPlaying, post, rawTeam, serving, until } from './support.ts';

const FORM = { 'content-type': 'application/x-www-form-urlencoded' };
const symbol = (position) => ({ action: 'putSymbol', position });
const get = async (url) => {
  const response = await fetch(url);
  return { status: response.status, body: await response.json() };
};

async function start(game, name, options) {
  const arena = await embedded(options);
  const battle = arena.battle(game, name);
  return { arena, battle, team: await rawTeam(arena.url, game, battle.id) };
}

async function playCells(team, cells) {
  for (const [turn, cell] of split(cells).entries()) {
    await team.received(1 + 2 * turn);
    await team.post(symbol(cell));
  }
  await team.closed();
}

describe('a battle', () => {
  test.each([
    ['a form', 'action=putSymbol&position=C'],
    ['JSON that curl calls a form', JSON.stringify(symbol('C'))],
  ])('takes %s, and writes each event as one data line', async (_, body) => {
    const { team } = await start('tic-tac-toe', 'C_AI_DUP');
    await team.post(body, FORM);
    await team.received(3);
    await team.post(new URLSearchParams({ action: FLIP }).toString(), FORM);
    await team.received(4);
    expect(team.text.split('\n\n').slice(1)).toEqual([
      'data: {"player":"O","action":"putSymbol","position":"C"}',
      'data: {"action":"putSymbol","position":"C","player":"X"}',
      `data: {"player":"O","action":"${FLIP}"}`,
      '',
    ]);
  });

  test.each([
    ['a flip without cause', 'BASE_AI_X', { action: FLIP }, /flipped without cause/],
    ['a missed flip', 'C_AI_X_FIRST', symbol('C'), /missed a flip: NW opens out of turn/],
    ['a used cell', 'BASE_AI_O', symbol('NW'), /illegal move: NW is already taken/],
    ['a move in the name of the Arena', 'BASE_AI_O', { ...symbol('NW'), player: 'O' }, /illegal move/],
    ['no action', 'BASE_AI_X', {}, /the action is missing/],
  ])('scores 0 for %s', async (_, name, body, why) => {
    const { battle, team } = await start('tic-tac-toe', name);
    expect((await team.post(body)).status).toBe(200);
    await team.closed();
    const [echo, flip] = team.events.slice(-2);
    expect([echo.player, flip.action]).toEqual([team.events[0].youAre, FLIP]);
    expect(await battle.scored).toMatchObject({ score: 0, why: expect.stringMatching(why) });
  });

  test.each([
    ['standard', 'draw'],
    ['original', 'DRAW'],
  ])('in the %s dialect spells a draw %s', async (dialect, winner) => {
    const { battle, team } = await start('tic-tac-toe', 'BASE_AI_X', { dialect });
    await playCells(team, 'N C E SW SE');
    expect(team.events.at(-1)).toEqual({ winner });
    expect(await battle.scored).toMatchObject({ score: 0, why: expect.stringMatching(/only a win scores/) });
  });

  test.each([
    ['tic-tac-toe', 'BASE_AI_X', symbol('C'), 20_000],
    ['connect4', 'BASE_AI_Y', { action: 'putToken', column: 'D' }, 20_000],
    ['quoridor', 'BASE_AI_SECOND', { action: 'move', position: 'e2' }, 62_000],
  ])('of %s starts its clock with the stream, and adds 2 s a move', async (game, name, move, most) => {
    const arena = await embedded();
    const battle = arena.battle(game, name);
    expect(battle.match.clocks.first).toEqual({ leftMs: most - 2000, fullMs: most - 2000 });
    const before = performance.now();
    const { clock } = (await (await rawTeam(arena.url, game, battle.id)).post(move)).body;
    expect(clock).toBeLessThanOrEqual(most);
    expect(clock).toBeGreaterThanOrEqual(Math.floor(most - (performance.now() - before)));
  });

  test('lapses at the start deadline unless a move was made', async () => {
    const arena = await embedded({ startDeadlineMs: 30 });
    const [moved, opened, unopened] = [1, 2, 3].map(() => arena.battle('tic-tac-toe', 'BASE_AI_X'));
    for (const battle of [moved, opened]) battle.start({ write() {}, end() {} });
    moved.play(symbol('C'));
    for (const { scored } of [opened, unopened])
      expect(await scored).toMatchObject({ score: 0, message: 'did not start in time' });
    expect(moved.match.status).toBe('live');
  });

  test('is found with a closing slash', async () => {
    const arena = await embedded();
    const { id } = arena.battle('connect4', 'BASE_AI_R');
    expect((await rawTeam(arena.url, 'connect4', `${id}/`)).status).toBe(200);
  });

  test('is unknown under another game or id', async () => {
    const arena = await embedded();
    const { id } = arena.battle('connect4', 'BASE_AI_R');
    expect(await get(`${arena.url}/quoridor/start/${id}`)).toEqual({
      status: 404,
      body: { error: 'battle not found' },
    });
    expect((await post(`${arena.url}/connect4/play/nope`, { action: FLIP })).status).toBe(404);
  });
});

test.each([
  [undefined, 'standard'],
  ['original', 'original'],
])('with the dialect %s, every response names it as %s', async (dialect, name) => {
  const arena = await embedded({ dialect });
  const { id } = arena.battle('quoridor', 'BASE_AI_SECOND');
  for (const route of ['hi', 'nope', 'result/nope', `start/${id}`]) {
    const response = await fetch(`${arena.url}/quoridor/${route}`);
    await response.body.cancel();
    expect(response.headers.get('arena-dialect'), route).toBe(name);
  }
});

describe('Quoridor', () => {
  const [{ moves, refused }] = refusedWalls;
  const [wall] = refused;
  const seat = seatAtPly(split(moves).length);

  function matchAfter(plies) {
    const match = new Match({ id: 'id', game: 'quoridor', source: 'arena' });
    for (const move of split(plies)) match.play(move, 'bot');
    return match;
  }

  test.each([
    ['standard', undefined],
    ['original', expect.stringMatching(/by the Arena's wall rule/)],
  ])("judges a team's wall by the %s rule", async (dialect, reason) => {
    const arena = await embedded({ dialect });
    const battle = arena.battle('quoridor', seat === 'first' ? 'BASE_AI_SECOND' : 'BASE_AI_FIRST');
    battle.match.begin();
    for (const move of split(moves)) battle.match.play(move, 'bot');
    battle.play(writeAction('quoridor', wall));
    expect(battle.match.result?.reason).toEqual(reason);
    expect(battle.conduct.warnings).toEqual(reason ? [] : [expect.stringContaining(wall)]);
  });

  test('never plays a wall on which the dialects differ', async () => {
    const match = matchAfter(moves);
    const play = async (name, opponent) =>
      (await arenaActions(casesOf('quoridor', name)[0], match, opponent))[0].position;
    const played = [await play('AB_AI_FIRST', { pool: poolPlaying(() => wall), random: seededRandom(1) })];
    // Each first draw of the baseline in turn, so that it tries every move.
    for (let draw = 0; draw < 1; draw += 1 / 140)
      played.push(await play('BASE_AI_FIRST', { random: () => draw }));
    const strict = match.position.legalMoves().filter((move) => move !== wall);
    expect([...new Set(played)].sort()).toEqual(strict.sort());
  });

  test('seals a pawn in when it can', async () => {
    const [blocking] = casesOf('quoridor', 'C_AI_WALL_BLOCKING');
    const actions = await arenaActions(blocking, matchAfter('d1v e8 f1v'), { random: seededRandom(1) });
    expect(actions).toEqual([{ action: 'putWall', position: expect.stringMatching(/^e[12]h$/) }]);
  });

  test('is a draw at ply 79, and pays for the turns survived', () => {
    expect(variantOf('quoridor', 'standard').drawAtPly).toBe(79);
    const [advanced] = casesOf('quoridor', 'AB_AI_FIRST');
    const plies = [14, 15, 26, 27, 35, 42, 43, 61, 79];
    expect(plies.map((count) => pointsFor(advanced, 'first', count))).toEqual([0, 1, 1, 3, 6, 6, 10, 17, 25]);
  });
});

describe('a run', () => {
  const flipAtOnce = async (arena, game, id) => (await rawTeam(arena.url, game, id)).post({ action: FLIP });

  test('posts a battle a case, and calls back with a line for each', async () => {
    const [arena, team, callback] = await Promise.all([embedded(), inbox(), inbox()]);
    const request = new URLSearchParams({ teamUrl: `${team.url}/`, callbackUrl: callback.url, runId: 'r' });
    const { body } = await post(`${arena.url}/tic-tac-toe/evaluate`, request.toString(), FORM);
    expect(body).toEqual({ battleIds: team.posts.map(({ battleId }) => battleId), errors: {} });
    expect(team.posts.map(({ path }) => path)).toEqual(Array(9).fill('/tic-tac-toe'));

    for (const id of body.battleIds) await flipAtOnce(arena, 'tic-tac-toe', id);
    await until(() => expect(callback.posts).toMatchObject([{ runId: 'r', score: 4 }]));
    const lines = callback.posts[0].message.split('\n').map((line) => line.split(': '));
    expect(lines.map(([id]) => id).sort()).toEqual(body.battleIds.sort());
    expect(lines.filter(([, line]) => line === 'scored 4')).toHaveLength(1);
  });

  test.each(ARENA_GAMES)('of one %s case can be tried out', async (game) => {
    const [arena, team] = await Promise.all([embedded(), inbox()]);
    const { name, points } = casesOf(game).find((each) => /^C_.*_FIRST$/.test(each.name));
    const { body } = await post(`${arena.url}/${game}/tryout`, { teamUrl: team.url, caseType: name });
    expect(await get(body.resultUrl)).toEqual({ status: 200, body: { message: 'no result yet' } });
    const [{ battleId }] = team.posts;
    await flipAtOnce(arena, game, battleId);
    expect((await get(body.resultUrl)).body).toEqual({ [battleId]: `scored ${points}` });
    expect((await get(`${body.resultUrl}x`)).status).toBe(404);
  });

  test.each([
    [{}, /missing teamUrl; missing callbackUrl; missing runId/],
    [{ teamUrl: 'file:///team', callbackUrl: 1, runId: 'r' }, /teamUrl must be an http.*callbackUrl must be/],
  ])('is refused for %j', async (body, error) => {
    const answer = await post(`${(await embedded()).url}/connect4/evaluate`, body);
    expect(answer).toEqual({ status: 400, body: { error: expect.stringMatching(error) } });
  });

  test('waits past the timeout for the response of a team that is playing the battle', async () => {
    const startAtOnce = ({ game, id }) => arena.battles.find(game, id).value.start({ write() {}, end() {} });
    const stalled = new EventEmitter();
    const hasStalled = once(stalled, 'stall');
    const arena = await embedded({
      stallMs: 20,
      onBattle: startAtOnce,
      onStall: () => stalled.emit('stall'),
    });
    const teamUrl = await serving((_, response) => hasStalled.then(() => response.end('OK')));
    const { body } = await post(`${arena.url}/connect4/tryout`, { teamUrl, caseType: 'BASE_AI_Y' });
    expect(body.errors).toEqual({});
  });

  test('is refused for an unknown case', async () => {
    const [arena, team] = await Promise.all([embedded(), inbox()]);
    const answer = await post(`${arena.url}/connect4/tryout`, { teamUrl: team.url, caseType: 'C_AI_DUP' });
    expect(answer).toEqual({ status: 400, body: { error: expect.stringMatching(/choose from BASE_AI_R/) } });
  });
});
