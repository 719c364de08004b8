import { formatSquare, parseSquare } from '../../games/quoridor/notation.ts';
import { QuoridorPosition } from '../../games/quoridor/quoridor.ts';
import { type Move, otherSeat } from '../../games/rules.ts';
import {
  type Analysis,
  confirms,
  countingNodes,
  type Engine,
  type SearchParams,
  wantsOnlyMove,
} from '../engine.ts';
import { analysisOf, MAX_DEPTH, setKnownResult, WIN } from '../kernel.ts';
import { bestLineWithout, isOnlyGoodMove, isProven, type ScoredLine, searchLines, toLine } from './deepen.ts';
import {
  encodeMove,
  NO_LIMIT,
  NO_MOVE,
  newKernel,
  type QuoridorKernel,
  STEP,
  setPosition,
} from './kernel.ts';
import { isRace, solveRace } from './race.ts';

/** The moves that would bring back an earlier position of the game. None from before the last wall can recur. */
export function repeatingMoves(
  position: QuoridorPosition,
  history: readonly Move[],
  start = new QuoridorPosition(),
): Move[] {
  const { turn } = position;
  const other = otherSeat(turn);
  const pawns = { ...start.pawns };
  const squares = new Set<number>();
  let mover = start.turn;
  for (const move of history) {
    if (mover === other && pawns[other] === position.pawns[other]) squares.add(pawns[turn]);
    const square = parseSquare(move);
    if (square === undefined) squares.clear();
    else pawns[mover] = square;
    mover = otherSeat(mover);
  }
  return position
    .pawnTargets()
    .filter((square) => squares.has(square))
    .map(formatSquare);
}

/** How much deeper to look for a quicker win, or a longer defence, once the result is proven. */
const DEPTH_PAST_PROOF = 4;
/**
 * The search stops early if all other moves are this much worse. That is tested at each multiple of
 * OBVIOUS_DEPTH.
 */
const OBVIOUS_MARGIN = 5 * STEP;
const OBVIOUS_DEPTH = 10;
/** Where a move could repeat a position, this share of the time is kept for finding another. */
const REPEAT_RESERVE = 0.3;

/** Creates an engine with its own transposition table. The kernel is loaded on the first search. */
export function createQuoridorEngine(): Engine {
  let loaded: QuoridorKernel | undefined;
  let shouldStop = () => false;
  let limitedSearches = 0;

  function begin(kernel: QuoridorKernel, position: QuoridorPosition, search: SearchParams): void {
    const { drawAtPly, arenaWalls } = position.variant;
    const atFullStrength = search.maxDepth === undefined;
    if (search.nodes !== undefined) {
      kernel.forgetSearches();
      limitedSearches = 0;
    }
    setPosition(kernel, position);
    // A weaker level must not read what any other search left in the table.
    const tableSalt = (atFullStrength ? 0 : ++limitedSearches) * 2 + Number(arenaWalls === true);
    kernel.startSearch(
      drawAtPly === undefined ? NO_LIMIT : drawAtPly - position.ply,
      atFullStrength,
      tableSalt,
    );
    setKnownResult(kernel, search, encodeMove, NO_MOVE);
  }

  /**
   * The rules know no draw by repetition, so the game's history never changes a score. It only keeps the side that
   * is ahead from walking back and forth: that side plays its best new move instead, if that keeps it ahead.
   */
  function searchPosition(
    kernel: QuoridorKernel,
    position: QuoridorPosition,
    search: SearchParams,
  ): Analysis {
    begin(kernel, position, search);
    const start = search.start instanceof QuoridorPosition ? search.start : undefined;
    const repeats = wantsOnlyMove(search) ? repeatingMoves(position, search.history, start) : [];
    if (repeats.length === 0)
      return deepen(
        kernel,
        countingNodes(search, () => kernel.nodes.value),
      );
    const reserve = Number.isFinite(search.timeLeft()) ? REPEAT_RESERVE * search.timeLeft() : 0;
    const analysis = deepen(kernel, { ...search, timeLeft: () => search.timeLeft() - reserve });
    const [best] = analysis.lines;
    if (best.verdict || best.score <= 0 || !repeats.includes(best.move)) return analysis;
    begin(kernel, position, search);
    shouldStop = () => search.timeLeft() <= 0;
    const other = bestLineWithout(kernel, repeats, analysis.depth);
    if (!other || other.score <= 0) return analysis;
    return { ...analysis, lines: [{ ...best, move: other.moves[0], moves: other.moves }] };
  }

  /** Iterative deepening, until the time is up, the result is proven or the move is obvious. */
  function deepen(kernel: QuoridorKernel, search: SearchParams): Analysis {
    const choices = kernel.perft(1);
    const count = Math.min(search.lines, choices);
    let lines: ScoredLine[] = [];
    let lastDepth = Math.min(search.maxDepth ?? MAX_DEPTH, MAX_DEPTH);
    // The first ply is always searched, so that there is a move.
    shouldStop = () => lines.length > 0 && search.timeLeft() <= 0;
    for (let depth = 1; ; depth++) {
      lines = searchLines(kernel, depth, count, lines);
      const reached = kernel.stopped.value ? depth - 1 : depth;
      const analysis = analysisOf(lines.map(toLine), reached, kernel.nodes.value, 'search');
      if (kernel.stopped.value) return analysis;
      search.report(analysis);
      const isConfirmed = confirms(analysis, search.known);
      if (isConfirmed && lines.every(isProven)) {
        const longest = Math.max(...lines.map(({ score }) => WIN - Math.abs(score)));
        lastDepth = Math.min(lastDepth, depth + DEPTH_PAST_PROOF, longest);
      }
      if (depth >= lastDepth || shouldStop()) return analysis;
      const [best] = lines;
      if (!isConfirmed) continue;
      if (choices === 1 && wantsOnlyMove(search)) return analysis;
      if (!wantsOnlyMove(search) || !best || isProven(best)) continue;
      if (depth % OBVIOUS_DEPTH === 0 && isOnlyGoodMove(kernel, depth, best, OBVIOUS_MARGIN)) return analysis;
    }
  }

  return (search) => {
    const { position } = search;
    if (!(position instanceof QuoridorPosition))
      throw new Error(`the Quoridor engine cannot play ${position.game}`);
    loaded ??= newKernel(() => shouldStop());
    if (search.maxDepth !== undefined || !isRace(position)) return searchPosition(loaded, position, search);
    const lines = solveRace(loaded, position, search.lines);
    const analysis = analysisOf(lines, lines[0]?.moves.length ?? 0, 0, 'solver');
    search.report(analysis);
    return analysis;
  };
}

export const quoridorEngine: Engine = createQuoridorEngine();
