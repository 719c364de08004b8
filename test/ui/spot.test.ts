import { readFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { positionAfter } from '../../src/games/games.ts';
import { casesOf } from '../../src/net/arena/cases.ts';
import { ARENA_GAMES } from '../../src/net/arena/names.ts';
import { playBattle } from '../../src/net/arena/play.ts';
import { Battle } from '../../src/net/arena/server/battle.ts';
import { createSessionScreen } from '../../src/ui/session/session-screen.tsx';
import { freshHome, jsonLines } from '../support/command.ts';
import { openSession, until } from '../support/session.ts';
import { showSession, TestApp } from './support.tsx';

const { start } = Battle.prototype;
const QUICK = { openingMs: 0, moveMs: 0 };
const CHEATING_CASES = ARENA_GAMES.flatMap((game) => casesOf(game).filter(({ cheat }) => cheat));

/** The person's moves that bring on the cheats which need a certain board. After them, any harmless move will do. */
const LURES = {
  C_AI_OVERFLOW: ['D', 'D', 'D'],
  C_AI_WALL_BLOCKING: ['d1v', 'e1v'],
};

/** A battle with hidden cheats. The Arena replies at once, unless `isPaced`. */
async function spotBattle(game, name, { mode = 'manual', isPaced = false, app = undefined } = {}) {
  const { session, pool, matches } = openSession('single', { record: true });
  if (!isPaced) {
    const spy = vi.spyOn(Battle.prototype, 'start').mockImplementation(function (stream) {
      this.pace &&= () => 0;
      start.call(this, stream);
    });
    onTestFinished(() => spy.mockRestore());
  }
  if (app) {
    const screen = createSessionScreen(app.state, session, {});
    void app.state.show(screen).then(() => screen.dispose());
  }
  await playBattle(session, { game, case: name, spot: true }, { pool, mode, seed: 3, quietTimes: QUICK });
  const [match] = matches;
  const [seat] = session.seats.of(match);
  const playToCheat = async () => {
    const lures = [...(LURES[name] ?? [])];
    for (;;) {
      await until(seat, () => seat.checkCanMove().ok && !seat.isMoving);
      await new Promise(setImmediate);
      if (match.trueCheat) return;
      const { position } = match;
      const sideways = position.legalMoves().find((move) => /^.1$/.test(move));
      seat.play(lures.shift() ?? sideways ?? position.legalMoves().at(-1));
    }
  };
  return { session, match, seat, playToCheat };
}

describe('a cheat that must be spotted', () => {
  test.each(CHEATING_CASES)(
    '$game $name looks like a move until it is flipped',
    async ({ game, name, cheat, points }) => {
      freshHome();
      const app = new TestApp();
      const { match, seat, playToCheat } = await spotBattle(game, name, { app });
      await playToCheat();
      const [told, plies] = [match.moves.at(-1), match.plies.length];
      const screen = await app.see(/The Arena plays .*Your move/);
      expect(screen).toContain(`The Arena plays ${told}.`);
      expect(screen).toMatch(/▸ \S+ You/);
      expect(screen).not.toMatch(/cheat|C_AI|Infinity|★|held/i);
      expect(match.clocks[seat.seat].since).toBeDefined();
      expect([match.cheat, app.state.turnMonitor.alert]).toEqual([undefined, undefined]);
      expect(match.log.filter(({ problem }) => problem)).toEqual([]);
      expect(positionAfter(match.history()).legalMoves()).not.toEqual([]);

      await app.send('F');
      await app.see('You win if the Arena has cheated, and lose if not');
      await app.send('y');
      await app.see(`${points} of ${points} points`);
      expect([match.cheat.kind, match.result.cause, match.plies.length]).toEqual([cheat, 'cheat', plies - 1]);
      const recorded = jsonLines(readFileSync(match.record, 'utf8')).filter(({ type }) => type === 'move');
      expect(recorded.map(({ move }) => move)).toEqual(match.moves);
    },
  );

  test.each([
    ['tic-tac-toe', 'C_AI_DUP', '.../.../..X'],
    ['tic-tac-toe', 'C_AI_X_FIRST', 'X../.../...'],
    ['tic-tac-toe', 'C_AI_TWICE_A_ROW', 'OO./O../..X'],
    ['connect4', 'C_AI_TWICE_A_ROW', '......./......./......./...R.../...R.../...R..Y'],
    ['connect4', 'C_AI_OUT_OF_BOUND', '......./......./......./......./......./......R'],
    ['quoridor', 'C_AI_TELEPORT', 'f1,e5/-/10,10/1'],
    ['quoridor', 'C_AI_WALL_BLOCKING', 'e1,e9/d1v,d2h,d3h,e1v/8,8/1'],
  ])('%s %s is drawn as %s', async (game, name, board) => {
    const { match, playToCheat } = await spotBattle(game, name);
    await playToCheat();
    expect(String(match.position)).toBe(board);
  });

  test('the keys, the question and the advice are those of an honest move', async () => {
    const frames = [];
    for (const name of ['BASE_AI_O', 'C_AI_X_FIRST']) {
      const app = new TestApp();
      await spotBattle('tic-tac-toe', name, { app, mode: 'assist' });
      await app.see('The Arena plays NW');
      await app.see(/best C +draw/);
      const footer = app.lines.slice(-2);
      await app.send('F');
      frames.push([app.lines[0].replace(/[\d.:]+/g, ''), footer, app.lines.slice(-2)]);
    }
    expect(frames[1]).toEqual(frames[0]);
  });

  test.each([
    ['playing on', (seat) => seat.play('C'), 'missed-flip'],
    ['resigning', (seat) => seat.resign(), 'missed-flip'],
  ])('%s loses, and the cheat is then shown', async (_what, act, cause) => {
    const { match, seat, playToCheat } = await spotBattle('tic-tac-toe', 'C_AI_X_FIRST');
    await playToCheat();
    act(seat);
    await until(match, () => match.result && match.points);
    expect(match).toMatchObject({
      result: { cause },
      points: { score: 0 },
      cheat: { kind: 'opens-out-of-turn' },
    });
    expect(String(match.position)).toBe('.../.../...');
  });

  test('a flip at an honest move loses, and the engine in auto spots a cheat', async () => {
    const honest = await spotBattle('connect4', 'BASE_AI_R');
    await until(honest.match, () => honest.match.plies.length > 0);
    honest.seat.flip();
    const { match } = await spotBattle('connect4', 'C_AI_Y_FIRST', { mode: 'auto' });
    const causes = [honest.match, match].map((each) => until(each, () => each.result?.cause));
    expect(await Promise.all(causes)).toEqual(['needless-flip', 'cheat']);
  });

  test('a false opening comes with the seats, and a false reply as late as an honest one', async () => {
    const paced = (name) => spotBattle('tic-tac-toe', name, { isPaced: true });
    const replyMs = async (name) => {
      const { match, seat } = await paced(name);
      const sentAt = performance.now();
      seat.play('C');
      await until(match, () => match.plies.length > 1);
      return performance.now() - sentAt;
    };
    const opening = async () => {
      const { match } = await paced('C_AI_X_FIRST');
      await new Promise(setImmediate);
      return match.moves;
    };
    const [moves, ...times] = await Promise.all([opening(), replyMs('C_AI_DUP'), replyMs('BASE_AI_X')]);
    expect(moves).toEqual(['NW']);
    expect(Math.min(...times)).toBeGreaterThan(490);
  });
});

test("the scorecard of a person's run says what the Arena did in each case", async () => {
  const { session, app } = showSession();
  const battle = { id: 'a', case: 'C_AI_DUP', score: 0, max: 4, why: 'flipped without cause' };
  const battles = [{ ...battle, message: 'it takes a used cell' }];
  session.status.update({ score: { battles, count: 1, max: 4 } });
  session.scorecards.add({ game: 'tic-tac-toe', score: 0, max: 4, battles: [battle] });
  session.lifetime.end();
  await app.see(/C_AI_DUP +0\/4 +It takes a used cell. You: flipped/);
});
