import { Worker } from 'node:worker_threads';
import { expect, onTestFinished, test, vi } from 'vitest';
import { moveBudget } from '../../src/engines/budget.ts';
import { EnginePool } from '../../src/engines/pool.ts';
import { spawnEngineWorker } from '../../src/engines/thread.ts';
import { positionAfter } from '../support/games.ts';

const REQUEST = { game: 'quoridor', variant: {}, moves: ['e2', 'e8'], lines: 3 };
const FOR_EVER = 3_600_000;

function poolOf(size, spawn) {
  const pool = new EnginePool(size, spawn);
  onTestFinished(() => pool.close());
  return pool;
}

const expectLegal = (analysis) =>
  expect(positionAfter('quoridor', 'e2 e8').legalMoves()).toContain(analysis.lines[0].move);

test('a cancelled search has reported its progress, and frees its worker', async () => {
  const pool = poolOf(1);
  const task = new AbortController();
  const onProgress = (analysis) => analysis.lines.length === 3 && task.abort();
  expect(await pool.think(REQUEST, { timeMs: FOR_EVER, signal: task.signal, onProgress })).toBeUndefined();
  expectLegal(await pool.think(REQUEST, { timeMs: 10 }));
});

test('a move takes the worker from advice, which then goes on', async () => {
  const pool = poolOf(1);
  const task = new AbortController();
  let move = null;
  let hasMoved = false;
  const onProgress = () => {
    move ??= pool.think(REQUEST, { timeMs: 10 }).finally(() => (hasMoved = true));
    if (hasMoved) task.abort();
  };
  await pool.think(REQUEST, { timeMs: FOR_EVER, priority: 'advice', signal: task.signal, onProgress });
  expectLegal(await move);
});

test('pondering leaves a core free, so a second ponder waits for the first', async () => {
  const spawn = vi.fn(spawnEngineWorker);
  const pool = poolOf(2, spawn);
  const first = new AbortController();
  void pool.think(REQUEST, { timeMs: FOR_EVER, priority: 'ponder', signal: first.signal });
  const second = pool.think(REQUEST, { timeMs: 10, priority: 'ponder' });
  expect(spawn).toHaveBeenCalledTimes(1);
  first.abort();
  expectLegal(await second);
});

test('moves share the time: a waiting move cuts a long one short', async () => {
  const pool = poolOf(1);
  const moves = [pool.think(REQUEST, { timeMs: FOR_EVER }), pool.think(REQUEST, { timeMs: 20 })];
  for (const analysis of await Promise.all(moves)) expectLegal(analysis);
});

test('a worker that dies in mid-search is replaced, and a legal move still comes', async () => {
  const workers = [];
  const pool = poolOf(1, () => workers[workers.push(spawnEngineWorker()) - 1]);
  expectLegal(await pool.think(REQUEST, { timeMs: 3000, onProgress: () => workers[0].terminate() }));
  expectLegal(await pool.think(REQUEST, { timeMs: 10 }));
  expect(workers).toHaveLength(2);
});

test('workers that keep dying are reported once, with the cause', async () => {
  const pool = poolOf(1, () => new Worker('throw new Error("out of order")', { eval: true }));
  const failures = [];
  pool.onFailure = (text) => failures.push(text);
  expectLegal(await pool.think(REQUEST, { timeMs: 10 }));
  expectLegal(await pool.think(REQUEST, { timeMs: 10 }));
  expect(failures).toEqual([expect.stringContaining('out of order')]);
});

test('a hung worker cannot keep a move past its limit', async () => {
  const pool = poolOf(1, () => new Worker('setInterval(() => {}, 1000)', { eval: true }));
  expectLegal(await pool.think(REQUEST, { timeMs: 10, limitMs: 20 }));
});

test('a clock that is spent by its budgets never runs out', () => {
  let leftMs = 18_000;
  for (let move = 0; move < 40; move++) {
    const { timeMs, limitMs } = moveBudget('connect4', { leftMs, fullMs: 18_000 });
    expect(timeMs).toBeLessThanOrEqual(limitMs);
    leftMs -= limitMs;
    expect(leftMs).toBeGreaterThanOrEqual(1000);
    leftMs += 2000;
  }
});

test.each([
  ['4 s of a long clock', { leftMs: 16_000, fullMs: 18_000 }, { timeMs: 4000, limitMs: 12_000 }],
  ['a quarter of a short clock', { leftMs: 4000, fullMs: 4000 }, { timeMs: 1000, limitMs: 3000 }],
  ['half of a nearly empty clock', { leftMs: 600, fullMs: 18_000 }, { timeMs: 100, limitMs: 300 }],
])('a move keeps %s in reserve, and spends a third of the rest', (_, clock, budget) => {
  expect(moveBudget('connect4', clock)).toEqual(budget);
});
