import { COLUMNS } from '../../games/connect4.ts';
import { type AnalysisLine, type KnownResult, OUTLOOK, type ProvenResult } from '../engine.ts';
import { type Bitboard, CELLS, winScore } from './board.ts';
import type { Connect4Kernel } from './kernel.ts';

/** Unlike a minus sign, this never gives -0. */
export const negate = (score: number): number => 0 - score;

/**
 * The score that the next null-window search tests: first who wins, then whether it can be one move sooner.
 */
export const nextTarget = (lower: number, upper: number): number => Math.min(upper, Math.max(lower + 1, 1));

/**
 * One move at the root, with the proven bounds on its score and a heuristic estimate, for the player who makes
 * it.
 */
export class Candidate {
  readonly after: Bitboard;
  lower: number;
  upper: number;
  estimate = 0;
  /** The columns expected after this one. */
  continuation: readonly number[] = [];

  constructor(
    private readonly before: Bitboard,
    readonly column: number,
  ) {
    this.after = before.play(column);
    this.lower = negate(winScore(this.after.ply));
    this.upper = winScore(this.after.ply + 1);
    const final = this.after.finalScore();
    if (final !== undefined) this.setExact(negate(final));
  }

  get exact(): boolean {
    return this.lower === this.upper;
  }

  get result(): ProvenResult['result'] | undefined {
    if (this.lower > 0) return 'win';
    if (this.upper < 0) return 'loss';
    return this.exact ? 'draw' : undefined;
  }

  /** The estimate, clamped to the proven bounds. */
  get score(): number {
    return Math.min(this.upper, Math.max(this.lower, this.estimate));
  }

  private setExact(score: number): void {
    this.lower = score;
    this.upper = score;
  }

  /** Stores the value from a heuristic search of `depth` plies. It is exact if that search saw the end. */
  setEstimate(estimate: number, depth: number): void {
    this.estimate = estimate;
    if (Math.abs(estimate) >= 1 || this.before.ply + depth >= CELLS) this.setExact(estimate);
  }

  /** Takes over an earlier search's proof that this move wins or loses within so many plies. */
  assume({ result, plies }: KnownResult): void {
    const margin = plies ? winScore(this.before.ply + plies - 1) : 1;
    if (result === 'win') this.lower = Math.max(this.lower, margin);
    else this.upper = Math.min(this.upper, -margin);
  }

  /** Whether the score is at least `target`. If the bounds do not tell, it searches and tightens them. */
  reaches(kernel: Connect4Kernel, target: number): boolean {
    if (this.lower < target && target <= this.upper) {
      const bound = negate(kernel.bound(this.after, 1 - target));
      if (bound >= target) this.lower = bound;
      else this.upper = bound;
    }
    return this.lower >= target;
  }

  /** Tightens the bounds by one search. */
  narrow(kernel: Connect4Kernel): void {
    this.reaches(kernel, nextTarget(this.lower, this.upper));
  }

  line(): AnalysisLine {
    const { score, result } = this;
    const move = COLUMNS[this.column] ?? '';
    const moves = [move, ...this.continuation.flatMap((column) => COLUMNS[column] ?? [])];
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
