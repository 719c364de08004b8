import { bestLine, encodeMove, PROVEN, type QuoridorKernel, STEP, WIN } from './kernel.ts';
import { isProven, type ScoredLine } from './lines.ts';

/** The first window around the last score. Each miss doubles it. */
const WINDOW = STEP / 2;
const FIRST_WINDOW_DEPTH = 4;

/** The best root move that is not banned. If time runs out, the best that was searched to the end, if any. */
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

function without<T>(kernel: QuoridorKernel, lines: readonly ScoredLine[], work: () => T): T {
  for (const { moves } of lines) kernel.ban(encodeMove(moves[0]));
  const result = work();
  kernel.liftBans();
  return result;
}

/** The best `count` moves at a depth, best first. Those that time left unsearched are taken from `last`. */
export function searchLines(
  kernel: QuoridorKernel,
  depth: number,
  count: number,
  last: readonly ScoredLine[],
): ScoredLine[] {
  const lines: ScoredLine[] = [];
  while (lines.length < count && !kernel.stopped.value) {
    const line = without(kernel, lines, () => searchRoot(kernel, depth, last[lines.length]));
    if (line) lines.push(line);
  }
  lines.sort((a, b) => b.score - a.score);
  const stale = last.filter((old) => lines.every(({ moves }) => moves[0] !== old.moves[0]));
  return [...lines, ...stale].slice(0, count);
}

/** Whether every other move is worse than `best` by the margin. */
export function standsAlone(
  kernel: QuoridorKernel,
  depth: number,
  best: ScoredLine,
  margin: number,
): boolean {
  const bar = best.score - margin;
  return without(kernel, [best], () => kernel.search(0, depth, bar, bar + 1) <= bar && !kernel.stopped.value);
}
