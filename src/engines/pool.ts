import type { Worker } from 'node:worker_threads';
import type { Result } from '../common/result.ts';
import { positionAfter } from '../games/games.ts';
import type { GameId } from '../games/rules.ts';
import type { Analysis } from './engine.ts';
import { confirms } from './known-result.ts';
import { FULL_STRENGTH } from './levels.ts';
import { ProofLog } from './proof-log.ts';
import { randomMove, seededRandom } from './random.ts';
import { bareMove, type SearchJob, type SearchRequest } from './requests.ts';
import { Scheduler, type ThinkOptions } from './scheduler.ts';
import { teamMemory } from './team.ts';
import { HUNG_AFTER_MS, spawnEngineWorker, threadCount } from './thread.ts';

export type { ThinkOptions };

export interface AnalyseOptions extends ThinkOptions {
  /** Lets idle workers help, in a game whose engine can share a search. */
  readonly usesIdleWorkers?: boolean;
}

/** A move to play. */
export interface MoveChoice extends Analysis {
  /** Why the engine failed. The move is then merely legal, and the values must not be shown. */
  readonly failure?: string;
}

/** The engines, on worker threads that every match shares. */
export class EnginePool {
  /** Called once for each cause, when an engine fails and a move has to be chosen without it. */
  onFailure: ((text: string) => void) | undefined;
  private readonly scheduler: Scheduler;
  private readonly proofs = new ProofLog();
  private readonly moveFailures = new Map<GameId, string>();
  private readonly reportedFailures = new Set<string>();

  constructor(
    readonly size = threadCount(),
    spawn: () => Worker = spawnEngineWorker,
    hungAfterMs = HUNG_AFTER_MS,
  ) {
    this.scheduler = new Scheduler(size, spawn, hungAfterMs);
  }

  /** Evaluates a position. Resolves to undefined if the signal or `close` cancels the search. */
  async analyse(request: SearchRequest, options: AnalyseOptions): Promise<Result<Analysis> | undefined> {
    const helpers = options.usesIdleWorkers ? this.size - 1 : 0;
    const memory = helpers > 0 ? teamMemory(request.game, request.lines ?? 1) : undefined;
    const team = memory && { memory, isHelper: false };
    const result = this.search({ ...request, team }, { priority: 'advice', ...options });
    if (!memory) return result;
    const help = new AbortController();
    const helperOptions = { timeMs: options.timeMs, priority: 'help', signal: help.signal } as const;
    for (let helper = 0; helper < helpers; helper++)
      void this.scheduler.run({ ...request, team: { memory, isHelper: true } }, helperOptions);
    return result.finally(() => help.abort());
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
    const move = latest?.lines[0].move ?? randomMove(positionAfter(asked), seededRandom(asked.seed));
    return { ...bareMove(move), failure: reason };
  }

  /** Why this game's engine failed on the latest move that it was asked for, if it did. */
  moveFailure(game: GameId): string | undefined {
    return this.moveFailures.get(game);
  }

  close(): Promise<void> {
    return this.scheduler.close();
  }

  /** A full-strength search starts from what earlier ones proved, on the worker that proved it. */
  private search(job: SearchJob, options: ThinkOptions): Promise<Result<Analysis> | undefined> {
    const isFullStrength = job.algorithm !== 'advanced' && (job.level ?? FULL_STRENGTH) === FULL_STRENGTH;
    if (!isFullStrength) return this.scheduler.run(job, options);
    const proof = this.proofs.find(job);
    const request = { ...job, moves: [...job.moves], known: proof?.known };
    return this.scheduler.run(request, {
      ...options,
      workerId: proof?.workerId,
      onAnalysis: (analysis, workerId) => this.proofs.record(request, analysis, workerId),
      // The first, shallow depths may not have found the proof again.
      onProgress: (analysis) => confirms(analysis, request.known) && options.onProgress?.(analysis),
    });
  }
}
