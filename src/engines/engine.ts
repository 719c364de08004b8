import type { Move, Position } from '../games/rules.ts';

/** A proven result for the side to move. */
export interface ProvenResult {
  readonly result: 'win' | 'draw' | 'loss';
  /** Plies until the game ends, the line's own move included. Absent while only the result is known. */
  readonly plies?: number;
}

/** One candidate move. Every value is from the side to move. */
export interface AnalysisLine {
  readonly move: Move;
  /** In the game's own unit, as docs/engines.md lists them. */
  readonly score: number;
  /** The expected result, from -1 (lost) to 1 (won): the one scale that all games share. */
  readonly outlook: number;
  readonly verdict?: ProvenResult;
  /** The expected continuation, starting with `move`. */
  readonly moves: readonly Move[];
}

export interface Analysis {
  /** The move to play comes first. */
  readonly lines: readonly [AnalysisLine, ...AnalysisLine[]];
  /** Whether the first line's score is proven, and not an estimate. */
  readonly exact: boolean;
  readonly depth: number;
  readonly nodes: number;
  readonly source: 'book' | 'solver' | 'search';
}

export interface SearchParams {
  /** Never a finished game. */
  readonly position: Position;
  /** The moves from the start that led to `position`. */
  readonly history: readonly Move[];
  /** How many of the best moves to value. With 1, only the choice matters, and an obvious one returns at once. */
  readonly lines: number;
  /** Looks this many plies ahead at most, with no book or solver: the weaker levels. */
  readonly maxDepth?: number;
  /** Spends all the time on the exact score, where the engine has a solver. */
  readonly solve: boolean;
  readonly book: boolean;
  /** Milliseconds left: 0 or less once the time is up or the search is cancelled. Poll every millisecond or so. */
  timeLeft(): number;
  /** Takes each better analysis as the search deepens. */
  report(analysis: Analysis): void;
}

/** Searches synchronously, and returns a legal move even when given no time at all. Tables persist between calls. */
export type Engine = (search: SearchParams) => Analysis;

export const OUTLOOK: Readonly<Record<ProvenResult['result'], number>> = { win: 1, draw: 0, loss: -1 };

/** @deprecated Use AnalysisLine. */
export type { AnalysisLine as Line };
