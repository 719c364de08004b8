import { availableParallelism } from 'node:os';
import type { Worker } from 'node:worker_threads';
import type { Analysis } from './engine.ts';
import { randomMove, seededRandom } from './random.ts';
import { bareMove, now, requestedPosition, type SearchRequest, type WorkerReply } from './requests.ts';
import { SearchThread, spawnEngineWorker } from './thread.ts';

/**
 * Highest first: a move to play, analysis for a person to read, and searching on the opponent's time. A search
 * takes the worker of one with a lower priority, which starts again later.
 */
const PRIORITIES = ['move', 'advice', 'ponder'] as const;
const MAX_WORKERS = 4;
const MIN_THINK_MS = 10;
const MAX_CRASHES_PER_SEARCH = 2;

export interface ThinkOptions {
  /**
   * How long to search. For a move it counts from the call, and shrinks while other moves wait for a worker.
   */
  readonly timeMs: number;
  /** A hard limit: after this long the best move so far is returned, even if the worker has not answered. */
  readonly limitMs?: number;
  readonly priority?: (typeof PRIORITIES)[number];
  /** Searches with the same owner go to the same worker if possible, to reuse its transposition table. */
  readonly owner?: string;
  readonly signal?: AbortSignal;
  readonly onProgress?: (analysis: Analysis) => void;
}

/** A search that is waiting for a worker or running on one. */
interface PendingSearch {
  readonly request: SearchRequest;
  readonly options: ThinkOptions;
  /** The index of its priority: 0 is the highest. */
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
  /** Called at most once, when workers keep crashing and a move has to be chosen without one. */
  onFailure: ((text: string) => void) | undefined;
  private workers: PooledWorker[] = [];
  private waiting: PendingSearch[] = [];
  private closed = false;

  constructor(
    readonly size = Math.min(availableParallelism(), MAX_WORKERS),
    private readonly spawn: () => Worker = spawnEngineWorker,
  ) {}

  /**
   * Resolves to an analysis with a legal move, or to undefined if the signal or `close` cancels the search.
   */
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
      worker.owner = search.options.owner;
      worker.thread.start(search.request, this.timeFor(search));
    }
  }

  /** A worker that can start the search now. If there is none, makes one become free soon. */
  private workerFor(search: PendingSearch): PooledWorker | undefined {
    const { owner } = search.options;
    const own = this.workers.find((worker) => owner !== undefined && worker.owner === owner);
    if (own && !own.search) return own;
    // The owner's cancelled ponder search stops within a millisecond, so wait and reuse its table.
    if (own?.search?.settled && own.search.options.priority === 'ponder') return undefined;
    const idle = this.workers.find((worker) => !worker.search);
    if (idle) return idle;
    if (this.workers.length < this.size) return this.addWorker();
    this.freeWorkerFor(search);
    return undefined;
  }

  /** Stops a search of lower priority. Failing that, a move makes the running ones end by half of its time. */
  private freeWorkerFor(search: PendingSearch): void {
    const lowerPriority = this.workers.find((worker) => worker.search && worker.search.rank > search.rank);
    if (lowerPriority?.search) {
      lowerPriority.search.preempted = true;
      lowerPriority.thread.finishBy(0);
    } else if (search.rank === 0) {
      for (const worker of this.workers) worker.thread.finishBy((now() + search.dueAt) / 2);
    }
  }

  /** A move's remaining time is shared with the other moves that are waiting. */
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
      this.onFailure?.(`the engine keeps failing (${cause}), so its moves are legal but may be poor`);
      this.onFailure = undefined;
      search.settle(bestSoFar(search));
    } else if (search) this.retry(search);
    this.dispatch();
  }

  private retry(search: PendingSearch): void {
    search.preempted = false;
    if (!search.settled) this.waiting.push(search);
  }
}

/** The latest progress report, or a random legal move if there has been none. */
function bestSoFar({ latest, request }: PendingSearch): Analysis {
  if (latest) return latest;
  const position = requestedPosition(request);
  return bareMove(randomMove(position, seededRandom(request.seed)));
}
