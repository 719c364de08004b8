import { bestLine, encodeMove, PROVEN, type QuoridorKernel, STEP, WIN } from './kernel.ts';
import { isProven, type ScoredLine } from './lines.ts';

/** The aspiration window: how far from the previous score the first search looks. Each failure doubles it. */
const WINDOW = STEP / 2;
const FIRST_WINDOW_DEPTH = 4;

/**
 * The best root move that is not excluded. If time runs out, the best of those that were fully searched, if
 * any.
 */
function searchRoot(
  kernel: QuoridorKernel,
  depth: number,
  last: ScoredLine | undefined,
): ScoredLine | undefined {
  const narrow = last && depth >= FIRST_WINDOW_DEPTH && !isProven(last);
  let [alpha, beta] = narrow ? [last.score - WINDOW, last.score + WINDOW] : [-WIN, WIN];
  let best: ScoredLine | undefined;
  for (let margin = 2 * WINDOW; ; margin *= 2) {
    const score = kernel.search(0, depth, alpha, beta);
    const [move, ...rest] = bestLine(kernel);
    if (move) best = { score: kernel.rootScore.value, moves: [move, ...rest] };
    if (kernel.stopped.value || (score > alpha && score < beta)) return best;
    if (Math.abs(score) > PROVEN) [alpha, beta] = [-WIN, WIN];
    else if (score <= alpha) alpha = Math.max(-WIN, score - margin);
    else beta = Math.min(WIN, score + margin);
  }
}

/** Runs `work` while the root skips the first move of each of these lines. */
function excluding<T>(kernel: QuoridorKernel, lines: readonly ScoredLine[], work: () => T): T {
  for (const { moves } of lines) kernel.excludeMove(encodeMove(moves[0]));
  const result = work();
  kernel.clearExclusions();
  return result;
}

/**
 * The best `count` moves at a depth, best first. If time runs out, the rest come from `last`, the previous
 * depth.
 */
export function searchLines(
  kernel: QuoridorKernel,
  depth: number,
  count: number,
  last: readonly ScoredLine[],
): ScoredLine[] {
  const lines: ScoredLine[] = [];
  while (lines.length < count && !kernel.stopped.value) {
    const line = excluding(kernel, lines, () => searchRoot(kernel, depth, last[lines.length]));
    if (line) lines.push(line);
  }
  lines.sort((a, b) => b.score - a.score);
  const stale = last.filter((old) => lines.every(({ moves }) => moves[0] !== old.moves[0]));
  return [...lines, ...stale].slice(0, count);
}

/** Whether every other move is worse than `best` by the margin. */
export function isOnlyGoodMove(
  kernel: QuoridorKernel,
  depth: number,
  best: ScoredLine,
  margin: number,
): boolean {
  const bar = best.score - margin;
  return excluding(
    kernel,
    [best],
    () => kernel.search(0, depth, bar, bar + 1) <= bar && !kernel.stopped.value,
  );
}
