import type { Worker } from 'node:worker_threads';
import { ok, type Result } from '../common/result.ts';
import type { Analysis } from './engine.ts';
import { ENGINES, engineFailure } from './engines.ts';
import { now, type SearchJob, type WorkerReply } from './requests.ts';
import { SearchThread } from './thread.ts';

/**
 * Highest first: a move to play, analysis for a person to read, helping with that analysis, and searching on the
 * opponent's time. A search takes the worker of one with a lower priority, which starts again later.
 */
const PRIORITIES = ['move', 'advice', 'help', 'ponder'] as const;
const MIN_THINK_MS = 10;
const MAX_CRASHES_PER_SEARCH = 2;

export interface ThinkOptions {
  /**
   * How long to search, unless the request has `nodes`. For a move it counts from the call, and shrinks while other
   * moves wait for a worker. The default is the engine's time for a move.
   */
  readonly timeMs?: number;
  /** A hard limit: after this long the best move so far is returned, even if the worker has not answered. */
  readonly limitMs?: number;
  readonly priority?: (typeof PRIORITIES)[number];
  /** Searches with the same owner go to the same worker if possible, to reuse its transposition table. */
  readonly owner?: string;
  readonly signal?: AbortSignal;
  readonly onProgress?: (analysis: Analysis) => void;
}

interface ScheduleOptions extends ThinkOptions {
  /** The id of the worker to use if possible, before the owner's. */
  readonly workerId?: number;
  /** Called with every analysis that a worker sends, also after the search is cancelled. */
  readonly onAnalysis?: (analysis: Analysis, workerId: number) => void;
}

/** A search that is waiting for a worker or running on one. */
interface PendingSearch {
  readonly request: SearchJob;
  readonly options: ScheduleOptions;
  /** The index of its priority: 0 is the highest. */
  readonly rank: number;
  readonly timeMs: number;
  readonly dueAt: number;
  readonly settle: (result: Result<Analysis> | undefined) => void;
  latest?: Analysis;
  settled: boolean;
  preempted: boolean;
  crashes: number;
}

interface PooledWorker {
  readonly id: number;
  readonly thread: SearchThread;
  search?: PendingSearch;
  owner?: string;
}

/** Runs searches on worker threads by priority. Workers start on first use and are replaced when they die. */
export class Scheduler {
  private workers: PooledWorker[] = [];
  private waiting: PendingSearch[] = [];
  private closed = false;
  private nextWorkerId = 0;

  constructor(
    private readonly size: number,
    private readonly spawn: () => Worker,
    private readonly hungAfterMs: number,
  ) {}

  /** Resolves to undefined if the signal or `close` cancels the search. */
  run(request: SearchJob, options: ScheduleOptions): Promise<Result<Analysis> | undefined> {
    const { signal, limitMs, timeMs = ENGINES[request.game].moveMs } = options;
    if (this.closed || signal?.aborted) return Promise.resolve(undefined);
    return new Promise((resolve) => {
      const cancel = () => search.settle(undefined);
      const limit =
        limitMs === undefined ? undefined : setTimeout(() => search.settle(bestSoFar(search)), limitMs);
      const search: PendingSearch = {
        request: { ...request, moves: [...request.moves] },
        options,
        rank: PRIORITIES.indexOf(options.priority ?? 'move'),
        timeMs,
        dueAt: now() + timeMs,
        settled: false,
        preempted: false,
        crashes: 0,
        settle: (result) => {
          search.settled = true;
          clearTimeout(limit);
          signal?.removeEventListener('abort', cancel);
          this.waiting = this.waiting.filter((other) => other !== search);
          this.workers.find((worker) => worker.search === search)?.thread.finishBy(0);
          resolve(result);
        },
      };
      signal?.addEventListener('abort', cancel);
      this.waiting.push(search);
      this.dispatch();
    });
  }

  async close(): Promise<void> {
    this.closed = true;
    for (const search of [...this.waiting, ...this.workers.map((worker) => worker.search)])
      search?.settle(undefined);
    await Promise.all(this.workers.map((worker) => worker.thread.stop()));
  }

  /** Starts waiting searches, most urgent first, for as long as there are workers for them. */
  private dispatch(): void {
    this.waiting.sort((a, b) => a.rank - b.rank || a.dueAt - b.dueAt);
    for (let search = this.waiting[0]; search; search = this.waiting[0]) {
      const busy = this.workers.filter((worker) => worker.search).length;
      // Pondering leaves one core free, since the opponent may run on this machine.
      if (search.options.priority === 'ponder' && busy >= this.size - 1) return;
      const worker = this.workerFor(search);
      if (!worker) return;
      this.waiting.shift();
      worker.search = search;
      if (search.options.priority !== 'help') worker.owner = search.options.owner;
      worker.thread.start(search.request, this.timeFor(search));
    }
  }

  /** A worker that can start the search now. If there is none, makes one become free soon. */
  private workerFor(search: PendingSearch): PooledWorker | undefined {
    const { owner, workerId } = search.options;
    const own =
      this.workers.find(({ id }) => id === workerId) ??
      this.workers.find((worker) => owner !== undefined && worker.owner === owner);
    if (own && !own.search) return own;
    // A cancelled search stops within a millisecond, so wait and reuse its table. Nobody waits for another move.
    if (
      own?.search &&
      own.search.rank > 0 &&
      (own.search.settled || (own.id === workerId && own.search.rank > search.rank))
    ) {
      preempt(own);
      return undefined;
    }
    const idle = this.workers.find((worker) => !worker.search);
    if (idle) return idle;
    if (this.workers.length < this.size) return this.addWorker();
    this.freeWorkerFor(search);
    return undefined;
  }

  /** Stops a search of lower priority. Failing that, a move makes the running ones end by half of its time. */
  private freeWorkerFor(search: PendingSearch): void {
    const rankOf = (worker: PooledWorker) => worker.search?.rank ?? 0;
    const [lowest] = this.workers.toSorted((a, b) => rankOf(b) - rankOf(a));
    if (lowest && rankOf(lowest) > search.rank) preempt(lowest);
    else if (search.rank === 0) {
      const timed = this.workers.filter((worker) => worker.search?.request.nodes === undefined);
      for (const { thread } of timed) thread.finishBy((now() + search.dueAt) / 2);
    }
  }

  /** A move's remaining time is shared with the other moves that are waiting. */
  private timeFor(search: PendingSearch): number {
    if (search.rank > 0) return search.timeMs;
    const waitingMoves = this.waiting.filter((other) => other.rank === 0).length;
    return Math.max(MIN_THINK_MS, (search.dueAt - now()) / (1 + waitingMoves / this.size));
  }

  private addWorker(): PooledWorker {
    const thread = new SearchThread(
      this.spawn(),
      this.hungAfterMs,
      (reply) => this.onReply(worker, reply),
      (cause) => this.onExit(worker, cause),
    );
    const worker: PooledWorker = { id: this.nextWorkerId++, thread };
    this.workers.push(worker);
    return worker;
  }

  private onReply(worker: PooledWorker, reply: WorkerReply): void {
    const { search } = worker;
    if (!search) return;
    if (reply.type === 'progress') {
      // Where an interrupted search ends depends on the moment, which a search by nodes must not show.
      if (search.preempted && search.request.nodes !== undefined) return;
      search.latest = reply.analysis;
      search.options.onAnalysis?.(reply.analysis, worker.id);
      if (!search.settled) search.options.onProgress?.(reply.analysis);
      return;
    }
    worker.search = undefined;
    if (reply.result.ok) search.options.onAnalysis?.(reply.result.value, worker.id);
    if (search.preempted && reply.result.ok) this.retry(search);
    else search.settle(reply.result);
    this.dispatch();
  }

  private onExit(worker: PooledWorker, cause: string): void {
    this.workers = this.workers.filter((other) => other !== worker);
    const { search } = worker;
    if (search && ++search.crashes >= MAX_CRASHES_PER_SEARCH)
      search.settle(engineFailure(search.request.game, cause));
    else if (search) this.retry(search);
    this.dispatch();
  }

  private retry(search: PendingSearch): void {
    search.preempted = false;
    if (!search.settled) this.waiting.push(search);
  }
}

function preempt({ search, thread }: PooledWorker): void {
  if (search) search.preempted = true;
  thread.finishBy(0);
}

const bestSoFar = ({ latest, request }: PendingSearch): Result<Analysis> =>
  latest ? ok(latest) : engineFailure(request.game, 'it did not answer in time');
