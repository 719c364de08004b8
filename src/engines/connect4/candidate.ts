import { COLUMNS } from '../../games/connect4.ts';
import { type AnalysisLine, OUTLOOK, type ProvenResult } from '../engine.ts';
import { type Bitboard, CELLS, winScore } from './board.ts';
import type { Connect4Kernel } from './kernel.ts';

/** Unlike a minus sign, this never gives -0. */
export const negate = (score: number): number => 0 - score;

/** The question that narrows these bounds best: who wins comes first, then a turn sooner at a time. */
export const nextTarget = (lower: number, upper: number): number => Math.min(upper, Math.max(lower + 1, 1));

/** One move, and what is known so far of its score for the player who makes it. */
export class Candidate {
  readonly after: Bitboard;
  lower: number;
  upper: number;
  guess = 0;
  /** The columns expected after this one. */
  sequel: readonly number[] = [];

  constructor(
    private readonly before: Bitboard,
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

  get result(): ProvenResult['result'] | undefined {
    if (this.lower > 0) return 'win';
    if (this.upper < 0) return 'loss';
    return this.exact ? 'draw' : undefined;
  }

  /** The guess, kept within the proven bounds. */
  get score(): number {
    return Math.min(this.upper, Math.max(this.lower, this.guess));
  }

  private settle(score: number): void {
    this.lower = score;
    this.upper = score;
  }

  /** Takes the heuristic search's value from looking `depth` plies ahead. */
  takeGuess(guess: number, depth: number): void {
    this.guess = guess;
    if (Math.abs(guess) >= 1 || this.before.ply + depth >= CELLS) this.settle(guess);
  }

  reaches(kernel: Connect4Kernel, target: number): boolean {
    if (this.lower < target && target <= this.upper) {
      const bound = negate(kernel.bound(this.after, 1 - target));
      if (bound >= target) this.lower = bound;
      else this.upper = bound;
    }
    return this.lower >= target;
  }

  narrow(kernel: Connect4Kernel): void {
    this.reaches(kernel, nextTarget(this.lower, this.upper));
  }

  line(): AnalysisLine {
    const { score, result } = this;
    const move = COLUMNS[this.column] ?? '';
    const moves = [move, ...this.sequel.flatMap((column) => COLUMNS[column] ?? [])];
    if (!result) return { move, score, outlook: score, moves };
    const verdict = this.exact ? { result, plies: this.pliesLeft() } : { result };
    return { move, score, outlook: OUTLOOK[result], verdict, moves };
  }

  private pliesLeft(): number {
    const { ply } = this.before;
    if (this.score === 0) return CELLS - ply;
    return this.score > 0 ? 2 * (winScore(ply) - this.score) + 1 : 2 * (winScore(ply + 1) + this.score) + 2;
  }
}
