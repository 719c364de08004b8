import type { Move } from '../../games/rules.ts';
import { type AnalysisLine, OUTLOOK, type ProvenResult } from '../engine.ts';
import { bestLine, PROVEN, verdictOf, WIN } from '../kernel.ts';
import { decodeMoves, encodeMove, LOGIT, type QuoridorKernel, STEP } from './kernel.ts';

/** A line of play with the kernel's score for it. */
export interface ScoredLine {
  readonly score: number;
  readonly moves: readonly [Move, ...Move[]];
}

/** The score shown for a proven win, in steps: more than any estimate. */
const WON_STEPS = 99;

export const isProven = ({ score }: ScoredLine): boolean => Math.abs(score) > PROVEN;

export function provenLine(moves: ScoredLine['moves'], verdict: ProvenResult): AnalysisLine {
  const outlook = OUTLOOK[verdict.result];
  return { move: moves[0], moves, score: outlook * WON_STEPS, outlook, verdict };
}

export function toLine({ score, moves }: ScoredLine): AnalysisLine {
  const verdict = verdictOf(score);
  if (verdict) return provenLine(moves, verdict);
  // The net is trained so that the chance of winning is the logistic function of score / LOGIT.
  return { move: moves[0], moves, score: score / STEP, outlook: Math.tanh(score / LOGIT / 2) };
}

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
    const [move, ...rest] = decodeMoves(bestLine(kernel));
    // A loss is proven only once every move has been tried.
    const isUnfinishedLoss = kernel.stopped.value && kernel.rootScore.value < -PROVEN;
    if (move && !isUnfinishedLoss) best = { score: kernel.rootScore.value, moves: [move, ...rest] };
    if (kernel.stopped.value || (score > alpha && score < beta)) return best;
    if (Math.abs(score) > PROVEN) [alpha, beta] = [-WIN, WIN];
    else if (score <= alpha) alpha = Math.max(-WIN, score - margin);
    else beta = Math.min(WIN, score + margin);
  }
}

const firstMoves = (lines: readonly ScoredLine[]): Move[] => lines.map(({ moves }) => moves[0]);

/** Runs `work` while the root skips these moves. */
function excluding<T>(kernel: QuoridorKernel, moves: readonly Move[], work: () => T): T {
  for (const move of moves) kernel.exclude(encodeMove(move));
  const result = work();
  kernel.includeAll();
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
    const line = excluding(kernel, firstMoves(lines), () => searchRoot(kernel, depth, last[lines.length]));
    if (line) lines.push(line);
  }
  lines.sort((a, b) => b.score - a.score);
  const stale = last.filter((old) => lines.every(({ moves }) => moves[0] !== old.moves[0]));
  return [...lines, ...stale].slice(0, count);
}

/** The best line that starts with none of these moves, by iterative deepening up to `maxDepth`. */
export function bestLineWithout(
  kernel: QuoridorKernel,
  moves: readonly Move[],
  maxDepth: number,
): ScoredLine | undefined {
  let best: ScoredLine | undefined;
  for (let depth = 1; depth <= maxDepth && !kernel.stopped.value; depth++)
    best = excluding(kernel, moves, () => searchRoot(kernel, depth, best)) ?? best;
  return best;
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
    [best.moves[0]],
    () => kernel.search(0, depth, bar, bar + 1) <= bar && !kernel.stopped.value,
  );
}
