import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { expect, onTestFinished, test, vi } from 'vitest';
import { moveBudget } from '../../src/engines/engines.ts';
import { EnginePool } from '../../src/engines/pool.ts';
import { bareMove } from '../../src/engines/requests.ts';
import { spawnEngineWorker } from '../../src/engines/thread.ts';
import { positionAfter } from '../support/games.ts';

const REQUEST = { game: 'quoridor', variant: {}, moves: ['e2', 'e8'], lines: 3 };
const FOR_EVER = 3_600_000;

function poolOf(...options) {
  const pool = new EnginePool(...options);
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

test('workers that keep dying give a failure, and a move that is marked as no evaluation', async () => {
  const pool = poolOf(1, () => new Worker('throw new Error("out of order")', { eval: true }));
  const reason = 'the Quoridor engine failed: out of order';
  expect(await pool.analyse(REQUEST, { timeMs: 10 })).toEqual({ ok: false, reason });
  expect(await pool.think(REQUEST, { timeMs: 10 })).toMatchObject({ failure: reason });
  expect([pool.moveFailure('quoridor'), pool.moveFailure('connect4')]).toEqual([reason, undefined]);
});

const ANSWER = bareMove('e3');
const hungWorker = () => new Worker('for (;;);', { eval: true });

/** Answers at once, so that a short watchdog cannot mistake a slow start for a hang. */
async function readyWorker() {
  const script = `const { parentPort } = require('node:worker_threads');
    parentPort.on('message', () => parentPort.postMessage({ type: 'result', result: { ok: true, value: ${JSON.stringify(ANSWER)} } }));
    parentPort.postMessage('ready');`;
  const worker = new Worker(script, { eval: true });
  await once(worker, 'message');
  return worker;
}

test('the watchdog ends a hung worker, and a new one answers the same search', async () => {
  const workers = [hungWorker(), await readyWorker()];
  const ended = once(workers[0], 'exit');
  const pool = poolOf(1, () => workers.shift(), 500);
  expect(await pool.analyse(REQUEST, { timeMs: 10 })).toEqual({ ok: true, value: ANSWER });
  await ended;
});

test('a worker that hangs on a cancelled search is ended without waiting for the time of that search', async () => {
  const workers = [hungWorker(), await readyWorker()];
  const pool = poolOf(1, () => workers.shift(), 500);
  const task = new AbortController();
  void pool.analyse(REQUEST, { timeMs: FOR_EVER, signal: task.signal });
  task.abort();
  expect(await pool.analyse(REQUEST, { timeMs: 10 })).toEqual({ ok: true, value: ANSWER });
});

test('workers that keep hanging give a failure', async () => {
  expect(await poolOf(1, hungWorker, 20).analyse(REQUEST, { timeMs: 10 })).toEqual({
    ok: false,
    reason: 'the Quoridor engine failed: its worker stopped answering',
  });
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
