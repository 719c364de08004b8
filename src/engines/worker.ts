// The entry point of a worker thread. It runs the searches that the engine pool sends.
import { getPriority, setPriority } from 'node:os';
import { parentPort, workerData } from 'node:worker_threads';
import type { Analysis, SearchParams } from './engine.ts';
import { loadEngine } from './engines.ts';
import { searchAtLevel } from './levels.ts';
import { advancedMove } from './opponents/advanced.ts';
import { seededRandom } from './random.ts';
import { bareMove, now, requestedPosition, type WorkerReply, type WorkerRequest } from './requests.ts';

const YIELDING_PRIORITY = 15;

// Only Linux has a priority for each thread; elsewhere this would slow the whole process.
if (workerData.yields && process.platform === 'linux')
  setPriority(Math.max(getPriority(), YIELDING_PRIORITY));

const reply = (message: WorkerReply): void => parentPort?.postMessage(message);

async function runSearch({ request, startedAt, sharedTimeLimit }: WorkerRequest): Promise<Analysis> {
  const position = requestedPosition(request);
  const random = seededRandom(request.seed);
  if (request.algorithm === 'advanced') return bareMove(advancedMove(position, random));
  const search: SearchParams = {
    position,
    history: request.moves,
    lines: request.lines ?? 1,
    solve: false,
    book: true,
    timeLeft: () => startedAt + Atomics.load(sharedTimeLimit, 0) - now(),
    report: (analysis) => reply({ analysis, final: false }),
  };
  return searchAtLevel(await loadEngine(request.game), search, request.level ?? 5, random);
}

parentPort?.on('message', async (message: WorkerRequest) =>
  reply({ analysis: await runSearch(message), final: true }),
);
