import { GAMES } from '../games/games.ts';
import type { GameId, Move, Position, Variant } from '../games/rules.ts';
import { after } from '../games/walk.ts';
import type { Analysis } from './engine.ts';
import type { Level } from './levels.ts';

/** What a worker is asked to think about. */
export interface SearchRequest {
  readonly game: GameId;
  readonly variant: Variant;
  readonly moves: readonly Move[];
  readonly thinker?: 'engine' | 'advanced';
  readonly lines?: number;
  readonly level?: Level;
  readonly seed?: number;
}

export const requestedPosition = ({ game, variant, moves }: SearchRequest): Position =>
  after(GAMES[game].start(variant), ...moves);

export interface WorkerRequest {
  readonly request: SearchRequest;
  /** On the `now()` clock. */
  readonly startedAt: number;
  /** One shared number: the milliseconds allowed. The pool lowers it to hurry or cancel a search. */
  readonly sharedTimeLimit: Int32Array;
}

export interface WorkerReply {
  readonly analysis: Analysis;
  readonly final: boolean;
}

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

/** @deprecated Use SearchRequest. */
export type { SearchRequest as Question };
