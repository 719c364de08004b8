import type { Move, Position } from '../games/rules.ts';
import type { Random } from './random.ts';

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
  /** Where those moves began. By default, at the usual start. */
  readonly start?: Position;
  /** How many of the best moves to score (multi-PV). */
  readonly lines: number;
  /**
   * Stops the search after about this many nodes, and makes it repeatable: the engine first forgets all earlier
   * searches. It comes without `known` or `team`, and `timeLeft` then serves only to cancel.
   */
  readonly nodes?: number;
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

/** Whether only a move is wanted, and not its value. An obvious move then needs no search, and a trap may be set. */
export const wantsOnlyMove = ({ lines, nodes }: SearchParams): boolean => lines === 1 && nodes === undefined;

/** For a search with a limit in nodes, makes `timeLeft` count those. `searched` gives its nodes so far. */
export function countingNodes(search: SearchParams, searched: () => number): SearchParams {
  const { nodes } = search;
  if (nodes === undefined) return search;
  return { ...search, timeLeft: () => (search.timeLeft() > 0 ? nodes - searched() : 0) };
}

/** The `outlook` of a proven result. */
export const OUTLOOK: Readonly<Record<ProvenResult['result'], number>> = { win: 1, draw: 0, loss: -1 };

/** Whether the analysis proves at least as much as was known: the same result, and no later. */
export function confirms({ lines: [{ verdict }] }: Analysis, known: KnownResult | undefined): boolean {
  if (!known) return true;
  return verdict?.result === known.result && (verdict.plies ?? Infinity) <= (known.plies ?? Infinity);
}

/** The move that is known to reach the result: the start of the known line, or the only legal move. */
export function knownMove({ moves }: KnownResult, position: Position): Move | undefined {
  if (moves.length > 0) return moves[0];
  const legal = position.legalMoves();
  return legal.length === 1 ? legal[0] : undefined;
}

/** How many moves the winner still has to make: the 3 of "win in 3". */
export const movesToEnd = ({ plies }: ProvenResult): number | undefined => plies && Math.ceil(plies / 2);

/** "win in 3", "draw" or "+0.8". */
export function valueText({ verdict, score }: AnalysisLine): string {
  if (!verdict) return `${score < 0 ? '-' : '+'}${Math.abs(score).toFixed(Math.abs(score) < 20 ? 1 : 0)}`;
  const moves = movesToEnd(verdict);
  return verdict.result === 'draw' || !moves ? verdict.result : `${verdict.result} in ${moves}`;
}

/** Where the values come from: the opening book, the solver or an estimate. */
export function basisText({ source, exact, depth }: Analysis): string {
  if (source === 'book') return 'opening book';
  return exact || source === 'solver' ? 'solved' : `estimate, depth ${depth}`;
}

/** A count in short form: "950", "12k" or "3.4M". */
export function countText(count: number): string {
  if (count >= 1e6) return `${(count / 1e6).toFixed(1)}M`;
  return count >= 1e3 ? `${Math.round(count / 1e3)}k` : `${Math.round(count)}`;
}

/** How a level below full strength is weakened. */
interface Handicap {
  /** How many plies the engine may look ahead. */
  readonly depth: number;
  /** The chance, from 0 to 1, that it plays one of its next best moves instead of the best. */
  readonly mistakeChance: number;
}

/**
 * Everything that the app needs to know about one game's engine. `P` is the game's own position class.
 * Every definition is imported at start-up, so WebAssembly, books and large tables belong behind `load`.
 */
export interface EngineDefinition<P extends Position = Position> {
  load(): Promise<Engine>;
  /** The default time for one move, in milliseconds. */
  readonly moveMs: number;
  /** The limit for each position of a review or a puzzle. */
  readonly reviewNodes: number;
  /** Whether the engine can find the exact score of any position, as `analyse --solve` asks. */
  readonly hasSolver: boolean;
  /** For an engine that can share a search of several lines between threads: its shared memory, in 32-bit words. */
  readonly teamWords?: number;
  /** Levels 1 to 4. Level 5 is the engine at full strength. */
  readonly handicaps: Readonly<Record<1 | 2 | 3 | 4, Handicap>>;
  /** The `advanced` opponent is a plain alpha-beta search to this depth, with this evaluation. */
  readonly advanced: {
    readonly depth: number;
    /** The value of an unfinished position for the side to move. */
    evaluate(position: P): number;
  };
  /** The move of the `baseline` opponent in an unfinished game. Most games use `randomMove`. */
  baselineMove(position: P, random: Random): Move;
}
