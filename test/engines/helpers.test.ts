import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Bitboard } from '../../src/engines/connect4/board.ts';
import { Candidate } from '../../src/engines/connect4/candidate.ts';
import { connect4Engine } from '../../src/engines/connect4/engine.ts';
import { SharedColumns } from '../../src/engines/connect4/shared-columns.ts';
import { teamMemory } from '../../src/engines/engines.ts';
import { EnginePool } from '../../src/engines/pool.ts';
import { spawnEngineWorker } from '../../src/engines/thread.ts';
import { after } from '../../src/games/walk.ts';
import { positionAfter, split } from '../support/games.ts';
import { carefulPosition, minimax } from './connect4-positions.ts';
import { searchOf } from './searches.ts';

const FOR_EVER = 3_600_000;
const MOVES = 'C F E A F D B G G';
const REQUEST = { game: 'connect4', variant: {}, moves: split(MOVES), lines: 7 };

const scoresOf = ({ lines }) => Object.fromEntries(lines.map(({ move, score }) => [move, score]));

function poolOf(size) {
  const spawn = vi.fn(spawnEngineWorker);
  const pool = new EnginePool(size, spawn);
  onTestFinished(() => pool.close());
  return { pool, spawn };
}

test('a search finishes the columns of a helper that took them and died', () => {
  fc.assert(
    fc.property(carefulPosition(30, 40), fc.subarray([0, 1, 2, 3, 4, 5, 6]), (position, columns) => {
      const memory = teamMemory('connect4', { lines: 7 });
      const dead = new SharedColumns({ memory, isHelper: true });
      for (const column of columns)
        for (const job of ['solving', 'tracing']) dead.claim(new Candidate(Bitboard.EMPTY, column), job);
      const { lines } = connect4Engine(searchOf(position, { lines: 7, team: { memory, isHelper: false } }));
      for (const { move, score, verdict, moves } of lines) {
        expect(score).toBe(0 - minimax(after(position, move)));
        expect(moves).toHaveLength(verdict.plies);
      }
    }),
    { numRuns: 25 },
  );
});

test('a search takes over what a helper has found, and does not search it again', () => {
  const memory = teamMemory('connect4', { lines: 7 });
  const search = (options) =>
    connect4Engine(searchOf(positionAfter('connect4', MOVES), { lines: 7, ...options }));
  const helped = search({ team: { memory, isHelper: true } });
  const withNoTime = search({ team: { memory, isHelper: false }, timeLeft: () => 0 });
  expect(withNoTime.lines.every(({ verdict }) => verdict?.plies)).toBe(true);
  expect(scoresOf(withNoTime)).toEqual(scoresOf(helped));
});

test('advice uses every idle worker, and finds the scores that one thread finds', async () => {
  const { pool, spawn } = poolOf(3);
  const { value } = await pool.analyse(REQUEST, { timeMs: FOR_EVER, usesIdleWorkers: true });
  expect(spawn).toHaveBeenCalledTimes(3);
  const alone = connect4Engine(searchOf(positionAfter('connect4', MOVES), { lines: 7 }));
  expect(scoresOf(value)).toEqual(scoresOf(alone));
});

test('a move takes the worker of a helper, and the advice is not started again', async () => {
  const { pool, spawn } = poolOf(2);
  const task = new AbortController();
  // Without the book, this takes minutes.
  const endless = { ...REQUEST, moves: [], book: false };
  const advice = pool.analyse(endless, { timeMs: FOR_EVER, usesIdleWorkers: true, signal: task.signal });
  const posts = spawn.mock.results.map(({ value }) => vi.spyOn(value, 'postMessage'));
  const move = await pool.think({ game: 'tic-tac-toe', variant: {}, moves: [] }, { timeMs: FOR_EVER });
  expect(move.exact).toBe(true);
  expect(posts[0]).not.toHaveBeenCalled();
  task.abort();
  expect(await advice).toBeUndefined();
});
