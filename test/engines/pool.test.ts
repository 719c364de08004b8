import { Worker } from 'node:worker_threads';
import { expect, onTestFinished, test } from 'vitest';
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
