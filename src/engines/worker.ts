import { getPriority, setPriority } from 'node:os';
import { parentPort, workerData } from 'node:worker_threads';
import type { Analysis, Search } from './engine.ts';
import { loadEngine } from './engines.ts';
import { bareMove, type JobMessage, now, positionAsked, type WorkerReply } from './jobs.ts';
import { searchAtLevel } from './levels.ts';
import { advancedMove } from './opponents/advanced.ts';
import { seededRandom } from './random.ts';

const YIELDING_PRIORITY = 15;

// Only Linux has a priority for each thread; elsewhere this would slow the whole process.
if (workerData.yields && process.platform === 'linux')
  setPriority(Math.max(getPriority(), YIELDING_PRIORITY));

const reply = (message: WorkerReply): void => parentPort?.postMessage(message);

async function answer({ question, startedAt, allowance }: JobMessage): Promise<Analysis> {
  const position = positionAsked(question);
  const random = seededRandom(question.seed);
  if (question.thinker === 'advanced') return bareMove(advancedMove(position, random));
  const search: Search = {
    position,
    history: question.moves,
    lines: question.lines ?? 1,
    solve: false,
    book: true,
    timeLeft: () => startedAt + Atomics.load(allowance, 0) - now(),
    report: (analysis) => reply({ analysis, final: false }),
  };
  return searchAtLevel(await loadEngine(question.game), search, question.level ?? 5, random);
}

parentPort?.on('message', async (job: JobMessage) => reply({ analysis: await answer(job), final: true }));
