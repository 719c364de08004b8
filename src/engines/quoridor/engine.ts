import { QuoridorPosition } from '../../games/quoridor/quoridor.ts';
import type { Move } from '../../games/rules.ts';
import type { Analysis, AnalysisLine, Engine, SearchParams } from '../engine.ts';
import { isOnlyGoodMove, searchLines } from './deepen.ts';
import { loadWeights, NO_LIMIT, newKernel, type QuoridorKernel, STEP, setPosition, WIN } from './kernel.ts';
import { isProven, type ScoredLine, toLine } from './lines.ts';
import { isRace, solveRace } from './race.ts';

/** The transposition table stores a depth in six bits. */
const MAX_DEPTH = 60;
/** How much deeper to look for a quicker win, or a longer defence, once the result is proven. */
const DEPTH_PAST_PROOF = 4;
/**
 * The search stops early if all other moves are this much worse. That is tested at each multiple of
 * OBVIOUS_DEPTH.
 */
const OBVIOUS_MARGIN = 5 * STEP;
const OBVIOUS_DEPTH = 10;

/** Gives the kernel the positions since the last wall, which are the only ones that can be repeated. */
function setGameHistory(kernel: QuoridorKernel, { walls }: QuoridorPosition, history: readonly Move[]): void {
  kernel.clearGameHistory();
  let earlier = new QuoridorPosition();
  for (const move of history) {
    if (earlier.walls.length === walls.length) {
      setPosition(kernel, earlier);
      kernel.addToGameHistory();
    }
    const next = earlier.play(move);
    if (!next.ok) return;
    earlier = next.value;
  }
}

function analysisOf(
  [best, ...rest]: readonly AnalysisLine[],
  depth: number,
  nodes: number,
  source: Analysis['source'],
): Analysis {
  if (!best) throw new Error('the Quoridor engine found no move');
  return { lines: [best, ...rest], exact: best.verdict !== undefined, depth, nodes, source };
}

/** Creates an engine with its own transposition table. The kernel is loaded on the first search. */
export function createQuoridorEngine(): Engine {
  let loaded: QuoridorKernel | undefined;
  let shouldStop = () => false;

  /** Iterative deepening, until the time is up, the result is proven or the move is obvious. */
  function deepen(kernel: QuoridorKernel, position: QuoridorPosition, search: SearchParams): Analysis {
    const { drawAtPly, arenaWalls } = position.variant;
    const atFullStrength = search.maxDepth === undefined;
    setGameHistory(kernel, position, search.history);
    setPosition(kernel, position);
    const choices = kernel.perft(1);
    const count = Math.min(search.lines, choices);
    // A weaker level must not read what a deeper search left in the table.
    const tableSalt = (search.maxDepth ?? 0) * 2 + Number(arenaWalls === true);
    kernel.startSearch(
      drawAtPly === undefined ? NO_LIMIT : drawAtPly - position.ply,
      atFullStrength,
      tableSalt,
    );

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
      if (lines.every(isProven)) {
        const longest = Math.max(...lines.map(({ score }) => WIN - Math.abs(score)));
        lastDepth = Math.min(lastDepth, depth + DEPTH_PAST_PROOF, longest);
      }
      if (depth >= lastDepth || shouldStop()) return analysis;
      const [best] = lines;
      if (choices === 1 && search.lines === 1) return analysis;
      if (search.lines > 1 || !best || isProven(best)) continue;
      if (depth % OBVIOUS_DEPTH === 0 && isOnlyGoodMove(kernel, depth, best, OBVIOUS_MARGIN)) return analysis;
    }
  }

  function load(): QuoridorKernel {
    const kernel = newKernel(() => shouldStop());
    loadWeights(kernel);
    return kernel;
  }

  return (search) => {
    const { position } = search;
    if (!(position instanceof QuoridorPosition))
      throw new Error(`the Quoridor engine cannot play ${position.game}`);
    loaded ??= load();
    if (search.maxDepth !== undefined || !isRace(position)) return deepen(loaded, position, search);
    const lines = solveRace(loaded, position, search.lines);
    const analysis = analysisOf(lines, lines[0]?.moves.length ?? 0, 0, 'solver');
    search.report(analysis);
    return analysis;
  };
}

export const quoridorEngine: Engine = createQuoridorEngine();
