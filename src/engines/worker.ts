// The entry point of a worker thread. It runs the searches that the engine pool sends.

import { getPriority, setPriority } from 'node:os';
import { parentPort, workerData } from 'node:worker_threads';
import { ok, type Result } from '../common/result.ts';
import { positionAfter, startOf } from '../games/games.ts';
import type { Analysis, SearchParams } from './engine.ts';
import { runEngine } from './engines.ts';
import { searchAtLevel } from './levels.ts';
import { advancedMove } from './opponents.ts';
import { seededRandom } from './random.ts';
import { bareMove, now, type WorkerReply, type WorkerRequest } from './requests.ts';

const YIELDING_PRIORITY = 15;

// Only Linux has a priority for each thread; elsewhere this would slow the whole process.
if (workerData.yields && process.platform === 'linux')
  setPriority(Math.max(getPriority(), YIELDING_PRIORITY));

const reply = (message: WorkerReply): void => parentPort?.postMessage(message);

async function runSearch({ request, startedAt, sharedTimeLimit }: WorkerRequest): Promise<Result<Analysis>> {
  const position = positionAfter(request);
  const random = seededRandom(request.seed ?? request.nodes);
  if (request.algorithm === 'advanced') return ok(bareMove(advancedMove(position, random)));
  const search: SearchParams = {
    position,
    history: request.moves,
    start: startOf(request),
    lines: request.lines ?? 1,
    nodes: request.nodes,
    solve: false,
    book: request.book ?? true,
    known: request.known,
    team: request.team,
    timeLeft: () => startedAt + Atomics.load(sharedTimeLimit, 0) - now(),
    report: (analysis) => reply({ type: 'progress', analysis }),
  };
  return runEngine(request.game, (engine) => searchAtLevel(engine, search, request.level ?? 5, random));
}

parentPort?.on('message', async (message: WorkerRequest) =>
  reply({ type: 'result', result: await runSearch(message) }),
);
