import type { Worker } from 'node:worker_threads';
import type { Result } from '../common/result.ts';
import { positionAfter } from '../games/games.ts';
import type { GameId, Move } from '../games/rules.ts';
import { type Analysis, confirms, type KnownResult } from './engine.ts';
import { teamMemory } from './engines.ts';
import { FULL_STRENGTH } from './levels.ts';
import { randomMove, seededRandom } from './random.ts';
import { bareMove, type SearchJob, type SearchRequest } from './requests.ts';
import { Scheduler, type ThinkOptions } from './scheduler.ts';
import { HUNG_AFTER_MS, spawnEngineWorker, threadCount } from './thread.ts';

const MAX_PROOFS = 2000;

/** A known result, and the worker whose transposition table holds the rest of its proof. */
interface Proof {
  readonly known: KnownResult;
  readonly workerId: number;
}

const keyOf = ({ game, variant, from }: SearchRequest, moves: readonly Move[]): string =>
  `${game} ${JSON.stringify(variant)} ${from} ${moves.join(' ')}`;

const pliesOf = ({ plies }: KnownResult): number => plies ?? Infinity;

/** The result for the other side, after a move that reaches `known`. */
function afterMove({ result, plies, moves }: KnownResult, move: Move | undefined): KnownResult {
  return {
    result: result === 'win' ? 'loss' : 'win',
    plies: plies && plies - 1,
    moves: moves[0] === move ? moves.slice(1) : [],
  };
}

/** Remembers the latest proven wins and losses, so that the next search of a game starts from them. */
export class ProofLog {
  private readonly proofs = new Map<string, Proof>();

  record(request: SearchRequest, { lines, exact }: Analysis, workerId: number): void {
    for (const [index, { move, moves, verdict }] of lines.entries()) {
      if (!verdict || verdict.result === 'draw') continue;
      const known = { result: verdict.result, plies: verdict.plies, moves };
      if (index === 0 && (exact || known.result === 'win'))
        this.add(keyOf(request, request.moves), known, workerId);
      this.add(keyOf(request, [...request.moves, move]), afterMove(known, move), workerId);
    }
  }

  /** The quickest proof for the requested position. After a lost position, every move leads to a won one. */
  find(request: SearchRequest): Proof | undefined {
    const { moves } = request;
    const own = this.proofs.get(keyOf(request, moves));
    const previous = moves.length > 0 ? this.proofs.get(keyOf(request, moves.slice(0, -1))) : undefined;
    if (previous?.known.result !== 'loss') return own;
    const known = afterMove(previous.known, moves.at(-1));
    return own && pliesOf(own.known) <= pliesOf(known) ? own : { known, workerId: previous.workerId };
  }

  private add(key: string, known: KnownResult, workerId: number): void {
    const old = this.proofs.get(key);
    if (old && pliesOf(old.known) < pliesOf(known)) return;
    this.proofs.delete(key);
    this.proofs.set(key, { known, workerId });
    const [oldest] = this.proofs.keys();
    if (this.proofs.size > MAX_PROOFS && oldest !== undefined) this.proofs.delete(oldest);
  }
}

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
  async analyse(request: SearchRequest, options: AnalyseOptions = {}): Promise<Result<Analysis> | undefined> {
    const helpers = options.usesIdleWorkers ? this.size - 1 : 0;
    const memory = helpers > 0 ? teamMemory(request.game, request) : undefined;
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

  /** A full-strength search by the clock starts from what earlier ones proved, on the worker that proved it. */
  private search(job: SearchJob, options: ThinkOptions): Promise<Result<Analysis> | undefined> {
    const isFullStrength = job.algorithm !== 'advanced' && (job.level ?? FULL_STRENGTH) === FULL_STRENGTH;
    if (!isFullStrength || job.nodes !== undefined) return this.scheduler.run(job, options);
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
