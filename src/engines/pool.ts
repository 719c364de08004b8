import { availableParallelism } from 'node:os';
import type { Worker } from 'node:worker_threads';
import type { Analysis } from './engine.ts';
import { bareMove, now, positionAsked, type Question, type WorkerReply } from './jobs.ts';
import { pick, seededRandom } from './random.ts';
import { spawnEngineWorker, Thread } from './thread.ts';

/** A move takes a worker from advice, and either takes one from pondering. */
const PRIORITIES = ['move', 'advice', 'ponder'] as const;
const MAX_WORKERS = 4;
const MIN_THINK_MS = 10;
const MAX_DEATHS_A_JOB = 2;

export interface ThinkOptions {
  /** For a move this counts from the call, and shrinks while other moves wait for a worker. */
  readonly timeMs: number;
  /** When this has passed, the best move so far is given, whatever the workers are doing. */
  readonly limitMs?: number;
  readonly priority?: (typeof PRIORITIES)[number];
  /** Jobs with the same owner go to the same worker where possible, whose tables are warm for them. */
  readonly owner?: string;
  readonly signal?: AbortSignal;
  readonly onProgress?: (analysis: Analysis) => void;
}

interface Job {
  readonly question: Question;
  readonly options: ThinkOptions;
  readonly rank: number;
  readonly dueAt: number;
  readonly settle: (analysis: Analysis | undefined) => void;
  latest?: Analysis;
  settled: boolean;
  interrupted: boolean;
  deaths: number;
}

interface Slot {
  readonly thread: Thread;
  job?: Job;
  owner?: string;
}

/** Worker threads shared by every match. They start on first use and are replaced when they die. */
export class EnginePool {
  /** Told, once, when workers keep dying and a move has to be made without one. */
  onTrouble: ((text: string) => void) | undefined;
  private slots: Slot[] = [];
  private waiting: Job[] = [];
  private closed = false;

  constructor(
    readonly size = Math.min(availableParallelism(), MAX_WORKERS),
    private readonly spawn: () => Worker = spawnEngineWorker,
  ) {}

  /** Always gives a legal move; undefined only when cancelled by the signal or by `close`. */
  think(question: Question, options: ThinkOptions): Promise<Analysis | undefined> {
    const { signal, limitMs } = options;
    if (this.closed || signal?.aborted) return Promise.resolve(undefined);
    return new Promise((resolve) => {
      const cancel = () => job.settle(undefined);
      const limit = limitMs === undefined ? undefined : setTimeout(() => job.settle(bestSoFar(job)), limitMs);
      const job: Job = {
        question: { ...question, moves: [...question.moves] },
        options,
        rank: PRIORITIES.indexOf(options.priority ?? 'move'),
        dueAt: now() + options.timeMs,
        settled: false,
        interrupted: false,
        deaths: 0,
        settle: (analysis) => {
          job.settled = true;
          clearTimeout(limit);
          signal?.removeEventListener('abort', cancel);
          this.waiting = this.waiting.filter((other) => other !== job);
          this.slots.find((slot) => slot.job === job)?.thread.finishBy(0);
          resolve(analysis);
        },
      };
      signal?.addEventListener('abort', cancel);
      this.waiting.push(job);
      this.dispatch();
    });
  }

  async close(): Promise<void> {
    this.closed = true;
    for (const job of [...this.waiting, ...this.slots.map((slot) => slot.job)]) job?.settle(undefined);
    await Promise.all(this.slots.map((slot) => slot.thread.stop()));
  }

  private dispatch(): void {
    this.waiting.sort((a, b) => a.rank - b.rank || a.dueAt - b.dueAt);
    for (let job = this.waiting[0]; job; job = this.waiting[0]) {
      const busy = this.slots.filter((slot) => slot.job).length;
      // Pondering leaves a core for the opponent, who may well be on this machine.
      if (job.options.priority === 'ponder' && busy >= this.size - 1) return;
      const slot = this.slotFor(job);
      if (!slot) return;
      this.waiting.shift();
      slot.job = job;
      slot.owner = job.options.owner;
      slot.thread.ask(job.question, this.timeFor(job));
    }
  }

  /** A slot that can start the job now. Where there is none, sees to it that one comes free in time. */
  private slotFor(job: Job): Slot | undefined {
    const { owner } = job.options;
    const own = this.slots.find((slot) => owner !== undefined && slot.owner === owner);
    if (own && !own.job) return own;
    // The owner's cancelled ponder ends within a millisecond, and its table is worth the wait.
    if (own?.job?.settled && own.job.options.priority === 'ponder') return undefined;
    const idle = this.slots.find((slot) => !slot.job);
    if (idle) return idle;
    if (this.slots.length < this.size) return this.addSlot();
    this.makeRoomFor(job);
    return undefined;
  }

  private makeRoomFor(job: Job): void {
    const lesser = this.slots.find((slot) => slot.job && slot.job.rank > job.rank);
    if (lesser?.job) {
      lesser.job.interrupted = true;
      lesser.thread.finishBy(0);
    } else if (job.rank === 0) {
      for (const slot of this.slots) slot.thread.finishBy((now() + job.dueAt) / 2);
    }
  }

  private timeFor(job: Job): number {
    if (job.rank > 0) return job.options.timeMs;
    const rivals = this.waiting.filter((other) => other.rank === 0).length;
    return Math.max(MIN_THINK_MS, (job.dueAt - now()) / (1 + rivals / this.size));
  }

  private addSlot(): Slot {
    const thread = new Thread(
      this.spawn(),
      (reply) => this.onReply(slot, reply),
      (cause) => this.onDeath(slot, cause),
    );
    const slot: Slot = { thread };
    this.slots.push(slot);
    return slot;
  }

  private onReply(slot: Slot, { analysis, final }: WorkerReply): void {
    const { job } = slot;
    if (!job) return;
    job.latest = analysis;
    if (!final) {
      if (!job.settled) job.options.onProgress?.(analysis);
      return;
    }
    slot.job = undefined;
    if (job.interrupted) this.retry(job);
    else job.settle(analysis);
    this.dispatch();
  }

  private onDeath(slot: Slot, cause: string): void {
    this.slots = this.slots.filter((other) => other !== slot);
    const { job } = slot;
    if (job && !job.settled && ++job.deaths >= MAX_DEATHS_A_JOB) {
      this.onTrouble?.(`the engine keeps failing (${cause}), so its moves are legal but may be poor`);
      this.onTrouble = undefined;
      job.settle(bestSoFar(job));
    } else if (job) this.retry(job);
    this.dispatch();
  }

  private retry(job: Job): void {
    job.interrupted = false;
    if (!job.settled) this.waiting.push(job);
  }
}

function bestSoFar({ latest, question }: Job): Analysis {
  if (latest) return latest;
  const position = positionAsked(question);
  return bareMove(pick(position.legalMoves(), seededRandom(question.seed)));
}
