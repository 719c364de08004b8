import { availableParallelism } from 'node:os';
import type { Worker } from 'node:worker_threads';
import type { Analysis } from './engine.ts';
import { bareMove, now, requestedPosition, type SearchRequest, type WorkerReply } from './jobs.ts';
import { randomMove, seededRandom } from './random.ts';
import { SearchThread, spawnEngineWorker } from './thread.ts';

/** A move takes a worker from advice, and either takes one from pondering. */
const PRIORITIES = ['move', 'advice', 'ponder'] as const;
const MAX_WORKERS = 4;
const MIN_THINK_MS = 10;
const MAX_CRASHES_PER_SEARCH = 2;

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

interface PendingSearch {
  readonly request: SearchRequest;
  readonly options: ThinkOptions;
  readonly rank: number;
  readonly dueAt: number;
  readonly settle: (analysis: Analysis | undefined) => void;
  latest?: Analysis;
  settled: boolean;
  preempted: boolean;
  crashes: number;
}

interface PooledWorker {
  readonly thread: SearchThread;
  search?: PendingSearch;
  owner?: string;
}

/** Worker threads shared by every match. They start on first use and are replaced when they die. */
export class EnginePool {
  /** Told, once, when workers keep dying and a move has to be made without one. */
  onTrouble: ((text: string) => void) | undefined;
  private workers: PooledWorker[] = [];
  private waiting: PendingSearch[] = [];
  private closed = false;

  constructor(
    readonly size = Math.min(availableParallelism(), MAX_WORKERS),
    private readonly spawn: () => Worker = spawnEngineWorker,
  ) {}

  /** Always gives a legal move; undefined only when cancelled by the signal or by `close`. */
  think(request: SearchRequest, options: ThinkOptions): Promise<Analysis | undefined> {
    const { signal, limitMs } = options;
    if (this.closed || signal?.aborted) return Promise.resolve(undefined);
    return new Promise((resolve) => {
      const cancel = () => search.settle(undefined);
      const limit =
        limitMs === undefined ? undefined : setTimeout(() => search.settle(bestSoFar(search)), limitMs);
      const search: PendingSearch = {
        request: { ...request, moves: [...request.moves] },
        options,
        rank: PRIORITIES.indexOf(options.priority ?? 'move'),
        dueAt: now() + options.timeMs,
        settled: false,
        preempted: false,
        crashes: 0,
        settle: (analysis) => {
          search.settled = true;
          clearTimeout(limit);
          signal?.removeEventListener('abort', cancel);
          this.waiting = this.waiting.filter((other) => other !== search);
          this.workers.find((worker) => worker.search === search)?.thread.finishBy(0);
          resolve(analysis);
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

  private dispatch(): void {
    this.waiting.sort((a, b) => a.rank - b.rank || a.dueAt - b.dueAt);
    for (let search = this.waiting[0]; search; search = this.waiting[0]) {
      const busy = this.workers.filter((worker) => worker.search).length;
      // Pondering leaves a core for the opponent, who may well be on this machine.
      if (search.options.priority === 'ponder' && busy >= this.size - 1) return;
      const worker = this.workerFor(search);
      if (!worker) return;
      this.waiting.shift();
      worker.search = search;
      worker.owner = search.options.owner;
      worker.thread.start(search.request, this.timeFor(search));
    }
  }

  /** A slot that can start the job now. Where there is none, sees to it that one comes free in time. */
  private workerFor(search: PendingSearch): PooledWorker | undefined {
    const { owner } = search.options;
    const own = this.workers.find((worker) => owner !== undefined && worker.owner === owner);
    if (own && !own.search) return own;
    // The owner's cancelled ponder ends within a millisecond, and its table is worth the wait.
    if (own?.search?.settled && own.search.options.priority === 'ponder') return undefined;
    const idle = this.workers.find((worker) => !worker.search);
    if (idle) return idle;
    if (this.workers.length < this.size) return this.addWorker();
    this.freeWorkerFor(search);
    return undefined;
  }

  private freeWorkerFor(search: PendingSearch): void {
    const lowerPriority = this.workers.find((worker) => worker.search && worker.search.rank > search.rank);
    if (lowerPriority?.search) {
      lowerPriority.search.preempted = true;
      lowerPriority.thread.finishBy(0);
    } else if (search.rank === 0) {
      for (const worker of this.workers) worker.thread.finishBy((now() + search.dueAt) / 2);
    }
  }

  private timeFor(search: PendingSearch): number {
    if (search.rank > 0) return search.options.timeMs;
    const waitingMoves = this.waiting.filter((other) => other.rank === 0).length;
    return Math.max(MIN_THINK_MS, (search.dueAt - now()) / (1 + waitingMoves / this.size));
  }

  private addWorker(): PooledWorker {
    const thread = new SearchThread(
      this.spawn(),
      (reply) => this.onReply(worker, reply),
      (cause) => this.onExit(worker, cause),
    );
    const worker: PooledWorker = { thread };
    this.workers.push(worker);
    return worker;
  }

  private onReply(worker: PooledWorker, { analysis, final }: WorkerReply): void {
    const { search } = worker;
    if (!search) return;
    search.latest = analysis;
    if (!final) {
      if (!search.settled) search.options.onProgress?.(analysis);
      return;
    }
    worker.search = undefined;
    if (search.preempted) this.retry(search);
    else search.settle(analysis);
    this.dispatch();
  }

  private onExit(worker: PooledWorker, cause: string): void {
    this.workers = this.workers.filter((other) => other !== worker);
    const { search } = worker;
    if (search && !search.settled && ++search.crashes >= MAX_CRASHES_PER_SEARCH) {
      this.onTrouble?.(`the engine keeps failing (${cause}), so its moves are legal but may be poor`);
      this.onTrouble = undefined;
      search.settle(bestSoFar(search));
    } else if (search) this.retry(search);
    this.dispatch();
  }

  private retry(search: PendingSearch): void {
    search.preempted = false;
    if (!search.settled) this.waiting.push(search);
  }
}

function bestSoFar({ latest, request }: PendingSearch): Analysis {
  if (latest) return latest;
  const position = requestedPosition(request);
  return bareMove(randomMove(position, seededRandom(request.seed)));
}
