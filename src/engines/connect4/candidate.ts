import { COLUMNS } from '../../games/connect4.ts';
import { type Line, OUTLOOK, type Verdict } from '../engine.ts';
import { type Board, CELLS, winScore } from './board.ts';
import type { Kernel } from './kernel.ts';

/** Unlike a minus sign, this never gives -0. */
export const negate = (score: number): number => 0 - score;

/** One move, and what is known so far of its score for the player who makes it. */
export class Candidate {
  readonly after: Board;
  lower: number;
  upper: number;
  guess = 0;

  constructor(
    private readonly before: Board,
    readonly column: number,
  ) {
    this.after = before.play(column);
    this.lower = negate(winScore(this.after.ply));
    this.upper = winScore(this.after.ply + 1);
    const final = this.after.finalScore();
    if (final !== undefined) this.settle(negate(final));
  }

  get exact(): boolean {
    return this.lower === this.upper;
  }

  get result(): Verdict['result'] | undefined {
    if (this.lower > 0) return 'win';
    if (this.upper < 0) return 'loss';
    return this.exact ? 'draw' : undefined;
  }

  /** The guess, kept within the proven bounds. */
  get score(): number {
    return Math.min(this.upper, Math.max(this.lower, this.guess));
  }

  settle(score: number): void {
    this.lower = score;
    this.upper = score;
  }

  lookAhead(kernel: Kernel, depth: number): void {
    if (this.exact) return;
    this.guess = negate(kernel.estimate(this.after, depth - 1));
    if (Math.abs(this.guess) >= 1 || this.before.ply + depth >= CELLS) this.settle(this.guess);
  }

  reaches(kernel: Kernel, target: number): boolean {
    if (this.lower < target && target <= this.upper) {
      const bound = negate(kernel.bound(this.after, 1 - target));
      if (bound >= target) this.lower = bound;
      else this.upper = bound;
    }
    return this.lower >= target;
  }

  line(): Line {
    const { score, result } = this;
    const move = COLUMNS[this.column] ?? '';
    if (!result) return { move, score, outlook: score, moves: [move] };
    const verdict = this.exact ? { result, plies: this.pliesLeft() } : { result };
    return { move, score, outlook: OUTLOOK[result], verdict, moves: [move] };
  }

  private pliesLeft(): number {
    const { ply } = this.before;
    if (this.score === 0) return CELLS - ply;
    return this.score > 0 ? 2 * (winScore(ply) - this.score) + 1 : 2 * (winScore(ply + 1) + this.score) + 2;
  }
}
