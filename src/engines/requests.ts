// The messages between the engine pool and its worker threads.
import type { Result } from '../common/result.ts';
import type { GameHistory } from '../games/games.ts';
import type { Move } from '../games/rules.ts';
import type { Analysis, KnownResult, SearchTeam } from './engine.ts';
import type { Level } from './levels.ts';

/** A position to search, given as the game that led to it, and how to search it. */
export interface SearchRequest extends GameHistory {
  /** The game's engine, which is the default, or the `advanced` opponent. */
  readonly algorithm?: 'engine' | 'advanced';
  /** How many of the best moves to score. The default is 1. */
  readonly lines?: number;
  /**
   * A limit in nodes, in place of the time. The analysis is then a function of the request alone: it is the same on
   * any machine, with any number of workers, and after any other searches.
   */
  readonly nodes?: number;
  readonly level?: Level;
  /** Seeds the random choices of a weaker level or the advanced opponent. */
  readonly seed?: number;
}

/** A request, with what the pool adds to it. */
export interface SearchJob extends SearchRequest {
  /** Whether the opening book may be used, as it is by default. */
  readonly book?: boolean;
  readonly known?: KnownResult;
  readonly team?: SearchTeam;
}

export interface WorkerRequest {
  readonly request: SearchJob;
  /** On the `now()` clock. */
  readonly startedAt: number;
  /** The milliseconds allowed, in shared memory, so that the pool can shorten or cancel a running search. */
  readonly sharedTimeLimit: Int32Array;
}

export type WorkerReply =
  | { readonly type: 'progress'; readonly analysis: Analysis }
  | { readonly type: 'result'; readonly result: Result<Analysis> };

/** Milliseconds on a clock that all threads share and that never goes back. */
export const now = (): number => Number(process.hrtime.bigint()) / 1e6;

/** A move chosen without a search, in the shape of an analysis. */
export const bareMove = (move: Move): Analysis => ({
  lines: [{ move, score: 0, outlook: 0, moves: [move] }],
  exact: false,
  depth: 0,
  nodes: 0,
  source: 'search',
});
