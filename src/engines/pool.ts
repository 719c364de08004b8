import { availableParallelism } from 'node:os';
import type { Worker } from 'node:worker_threads';
import { ok, type Result } from '../common/result.ts';
import type { GameId } from '../games/rules.ts';
import type { Analysis } from './engine.ts';
import { engineFailure } from './engines.ts';
import { randomMove, seededRandom } from './random.ts';
import { bareMove, now, requestedPosition, type SearchRequest, type WorkerReply } from './requests.ts';
import { HUNG_AFTER_MS, SearchThread, spawnEngineWorker } from './thread.ts';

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

/** A move to play. */
export interface MoveChoice extends Analysis {
  /** Why the engine failed. The move is then merely legal, and the values must not be shown. */
  readonly failure?: string;
}

/** A search that is waiting for a worker or running on one. */
interface PendingSearch {
  readonly request: SearchRequest;
  readonly options: ThinkOptions;
  /** The index of its priority: 0 is the highest. */
  readonly rank: number;
  readonly dueAt: number;
  readonly settle: (result: Result<Analysis> | undefined) => void;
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
  /** Called once for each cause, when an engine fails and a move has to be chosen without it. */
  onFailure: ((text: string) => void) | undefined;
  private workers: PooledWorker[] = [];
  private waiting: PendingSearch[] = [];
  private closed = false;
  private readonly moveFailures = new Map<GameId, string>();
  private readonly reportedFailures = new Set<string>();

  constructor(
    readonly size = Math.min(availableParallelism(), MAX_WORKERS),
    private readonly spawn: () => Worker = spawnEngineWorker,
    private readonly hungAfterMs = HUNG_AFTER_MS,
  ) {}

  /** Evaluates a position. Resolves to undefined if the signal or `close` cancels the search. */
  analyse(request: SearchRequest, options: ThinkOptions): Promise<Result<Analysis> | undefined> {
    return this.search(request, { priority: 'advice', ...options });
  }

  /** Chooses a move, which is legal even if the engine fails. Resolves to undefined if it is cancelled. */
  async think(request: SearchRequest, options: ThinkOptions): Promise<MoveChoice | undefined> {
    const asked = { ...request, moves: [...request.moves] };
    let latest: Analysis | undefined;
    const onProgress = (analysis: Analysis) => {
      latest = analysis;
      options.onProgress?.(analysis);
    };
    const result = await this.search(asked, { ...options, onProgress });
    if (!result) return undefined;
    if (result.ok) {
      if (asked.algorithm !== 'advanced') this.moveFailures.delete(asked.game);
      return result.value;
    }
    const { reason } = result;
    this.moveFailures.set(asked.game, reason);
    if (!this.reportedFailures.has(reason))
      this.onFailure?.(`${reason}. Its moves are legal but may be poor`);
    this.reportedFailures.add(reason);
    const move = latest?.lines[0].move ?? randomMove(requestedPosition(asked), seededRandom(asked.seed));
    return { ...bareMove(move), failure: reason };
  }

  /** Why this game's engine failed on the latest move that it was asked for, if it did. */
  moveFailure(game: GameId): string | undefined {
    return this.moveFailures.get(game);
  }

  private search(request: SearchRequest, options: ThinkOptions): Promise<Result<Analysis> | undefined> {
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
      this.hungAfterMs,
      (reply) => this.onReply(worker, reply),
      (cause) => this.onExit(worker, cause),
    );
    const worker: PooledWorker = { thread };
    this.workers.push(worker);
    return worker;
  }

  private onReply(worker: PooledWorker, reply: WorkerReply): void {
    const { search } = worker;
    if (!search) return;
    if (reply.type === 'progress') {
      search.latest = reply.analysis;
      if (!search.settled) search.options.onProgress?.(reply.analysis);
      return;
    }
    worker.search = undefined;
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

const bestSoFar = ({ latest, request }: PendingSearch): Result<Analysis> =>
  latest ? ok(latest) : engineFailure(request.game, 'it did not answer in time');
