import type { Move, Position } from '../games/rules.ts';

/** A proven result for the side to move. */
export interface ProvenResult {
  readonly result: 'win' | 'draw' | 'loss';
  /** Plies until the game ends, counting the line's first move. Absent if only the result is known. */
  readonly plies?: number;
}

/** One candidate move. Every value is from the side to move. */
export interface AnalysisLine {
  readonly move: Move;
  /** In the game's own unit, as docs/contributors/engines.md lists them. */
  readonly score: number;
  /** The expected result, from -1 (lost) to 1 (won): the one scale that all games share. */
  readonly outlook: number;
  readonly verdict?: ProvenResult;
  /** The expected continuation, starting with `move`. */
  readonly moves: readonly Move[];
}

/** The result of a search. */
export interface Analysis {
  /** The move to play comes first. */
  readonly lines: readonly [AnalysisLine, ...AnalysisLine[]];
  /** Whether the first line's score is proven, and not an estimate. */
  readonly exact: boolean;
  readonly depth: number;
  readonly nodes: number;
  readonly source: 'book' | 'solver' | 'search';
}

/** A win or a loss for the side to move that an earlier search has proven. */
export interface KnownResult {
  readonly result: 'win' | 'loss';
  /** The game ends in this many plies at most. Absent if only the result is known. */
  readonly plies?: number;
  /** The best play from here, as far as it is known. It may be empty. */
  readonly moves: readonly Move[];
}

/** Several threads that search the same position. Only the analysis of the one that is no helper is used. */
export interface SearchTeam {
  /** Shared memory, which starts as zeros. Its layout is the engine's own. */
  readonly memory: Int32Array;
  readonly isHelper: boolean;
}

/** What an engine is given for one search. */
export interface SearchParams {
  /** Never a finished game. */
  readonly position: Position;
  /** The game's moves, which led to `position`. */
  readonly history: readonly Move[];
  /** How many of the best moves to score (multi-PV). With 1, an obvious move is returned without a search. */
  readonly lines: number;
  /** A depth limit in plies, which also turns off the book and the solver. The weaker levels set it. */
  readonly maxDepth?: number;
  /** Whether to spend all the time on finding the exact score, if the engine has a solver. */
  readonly solve: boolean;
  /** Whether the opening book may be used. */
  readonly book: boolean;
  /** The search starts from this proof, and does not stop early with a weaker result. */
  readonly known?: KnownResult;
  /** Given only to an engine whose definition has `teamWords`. Helpers may start late, stop early or never come. */
  readonly team?: SearchTeam;
  /** Called, perhaps many times, once enough work is left to be worth starting the team's helpers. */
  callHelpers?(): void;
  /** Milliseconds left: 0 or less once the time is up or the search is cancelled. Poll every millisecond or so. */
  timeLeft(): number;
  /** Called with the analysis so far, each time the search improves it. */
  report(analysis: Analysis): void;
}

/** Searches synchronously, and returns a legal move even if it has no time. Its tables last between calls. */
export type Engine = (search: SearchParams) => Analysis;

/** The `outlook` of a proven result. */
export const OUTLOOK: Readonly<Record<ProvenResult['result'], number>> = { win: 1, draw: 0, loss: -1 };
