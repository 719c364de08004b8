import { expect, test } from 'vitest';
import { Review } from '../../src/review/review.ts';
import { startLocalGame } from '../../src/session/local-game.ts';
import { split } from '../support/games.ts';
import { openSession, until } from '../support/session.ts';

function localGame(setup, { opening, ...options } = {}) {
  const { session, pool } = openSession();
  const match = startLocalGame(
    session,
    { game: 'connect4', vs: 'baseline', seat: 'first', opening, ...setup },
    { pool, mode: 'manual', seed: 1, ...options },
  );
  return { match, pool, controller: session.seats.of(match)[0] };
}

const opening = (moves) => split(moves).map((move) => ({ move, by: 'person' }));

test('an illegal move is refused with its reason, and is not made', () => {
  const { match, controller } = localGame({}, { opening: opening('D D D D D D') });
  expect(controller.play('D').reason).toBe('column D is full');
  expect(match.plies).toHaveLength(6);
});

test("undo goes back to before the person's move, even after the end", async () => {
  const { match, controller } = localGame({}, { opening: opening('A B A B') });
  controller.play('C');
  await until(match, () => match.plies.length === 6);
  controller.undo();
  expect(match.moves).toEqual(split('A B A B'));

  const won = localGame({}, { opening: opening('A B A B A B') });
  won.controller.play('A');
  expect(won.match.result.winner).toBe('first');
  won.controller.undo();
  expect([won.match.result, won.controller.checkCanMove().ok]).toEqual([undefined, true]);
});

test('leaving auto cancels the move that the engine was about to make', async () => {
  const { match, controller } = localGame({ game: 'quoridor' }, { mode: 'auto', thinkMs: 3_600_000 });
  await until(controller, () => controller.lastAnalysis);
  controller.setMode('manual');
  controller.play('d1');
  await until(match, () => match.plies.length === 2);
  expect(match.plies[0]).toEqual({ move: 'd1', by: 'person' });
});

test('a clock that runs out loses, unless the engine may come to the rescue', async () => {
  const { match } = localGame({ clock: { startMs: 30, incrementMs: 0 } });
  expect(await until(match, () => match.result)).toEqual({
    winner: 'second',
    cause: 'time',
    reason: 'on time',
  });

  const rescued = localGame(
    { game: 'tic-tac-toe', clock: { startMs: 3000, incrementMs: 60_000 } },
    { rescue: true },
  ).match;
  await until(rescued, () => rescued.plies[0] ?? rescued.result);
  expect(rescued.plies[0].by).toBe('engine');
});

test('a move adds the increment, and a continued game or an undo has the time that it had then', () => {
  const played = [500_000, 400_000, 300_000].map((clockMs) => ({ move: 'D', by: 'person', clockMs }));
  const { match, controller } = localGame(
    { vs: 'human', clock: { startMs: 600_000, incrementMs: 2000 } },
    { opening: played },
  );
  const clocks = () => [match.clocks.first, match.clocks.second];
  const running = (leftMs) => ({ leftMs, fullMs: 600_000, since: expect.any(Number) });
  expect(clocks()).toEqual([{ leftMs: 302_000, fullMs: 600_000 }, running(402_000)]);
  controller.undo();
  expect(clocks()).toEqual([running(502_000), { leftMs: 402_000, fullMs: 600_000 }]);
  controller.play('A');
  expect(match.clocks.first.leftMs).toBe(match.plies[2].clockMs + 2000);
});

test('a game that was lost on time goes on after an undo', async () => {
  const { match, controller } = localGame(
    { clock: { startMs: 600_000, incrementMs: 0 } },
    { opening: [{ move: 'D', by: 'person', clockMs: 1 }, ...opening('D')] },
  );
  await until(match, () => match.result);
  controller.undo();
  controller.play('A');
  await until(match, () => match.plies.length === 2);
  expect([match.moves[0], match.result]).toEqual(['A', undefined]);
});

test('a review of Tic-Tac-Toe is exact, and names the better move', async () => {
  // N loses, and S gives the win back.
  const { match, pool } = localGame(
    { game: 'tic-tac-toe', vs: 'human' },
    { opening: opening('C N S W SW NW SE') },
  );
  const review = new Review(match);
  await review.run(pool);
  expect(review.done).toBe(review.total);
  expect(match.moves.map((_, ply) => review.isExactAt(ply))).not.toContain(false);
  expect([0, 1, 2, 3, 7].map((ply) => review.outlookAt(ply))).toEqual([0, 0, 1, 0, 1]);
  expect(review.slipAt(1)).toMatchObject({ kind: 'blunder', better: expect.stringMatching(/^[NS][EW]$/) });
  expect(review.slipAt(2).kind).toBe('mistake');
  expect(review.slipAt(0)).toBeUndefined();
});
