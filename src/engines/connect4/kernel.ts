import { loadKernel } from '../assets.ts';
import type { Board } from './board.ts';

interface Exports {
  readonly STOPPED: WebAssembly.Global;
  readonly PROVEN: WebAssembly.Global;
  allocateTable(megabytes: number): void;
  nodeCount(): number;
  bound(mover: bigint, other: bigint, target: number): number;
  estimate(mover: bigint, other: bigint, depth: number): number;
}

const TABLE_MEGABYTES = 64;
/** The heuristic value at which an estimate reads about three quarters of a win. */
const ESTIMATE_SCALE = 40;
const LARGEST_ESTIMATE = 0.99;

class OutOfTime extends Error {}

/** The two searches in WebAssembly, with their table. */
export class Kernel {
  private readonly exports: Exports;
  private timeIsUp = (): boolean => false;

  constructor(tableMegabytes = TABLE_MEGABYTES) {
    this.exports = loadKernel<Exports>('connect4', { host: { timeIsUp: () => this.timeIsUp() } });
    this.exports.allocateTable(tableMegabytes);
  }

  get nodes(): number {
    return this.exports.nodeCount();
  }

  /** Runs `work`, and abandons it in mid-search once `timeIsUp`. Tells whether it finished. */
  until(timeIsUp: () => boolean, work: () => void): boolean {
    const outer = this.timeIsUp;
    this.timeIsUp = () => outer() || timeIsUp();
    try {
      work();
      return true;
    } catch (error) {
      if (error instanceof OutOfTime) return false;
      throw error;
    } finally {
      this.timeIsUp = outer;
    }
  }

  /** A lower bound on the exact score if that reaches `target`, else an upper bound. */
  bound(board: Board, target: number): number {
    return board.finalScore() ?? this.run(() => this.exports.bound(board.mover, board.other, target));
  }

  /** The exact score if the game is won or lost within `depth` plies, else a guess strictly between -1 and 1. */
  estimate(board: Board, depth: number): number {
    const final = board.finalScore();
    if (final !== undefined) return final;
    const value = this.run(() => this.exports.estimate(board.mover, board.other, depth));
    const proven = value / this.exports.PROVEN.value;
    return Math.abs(proven) >= 1 ? proven : LARGEST_ESTIMATE * Math.tanh(value / ESTIMATE_SCALE);
  }

  private run(search: () => number): number {
    if (this.timeIsUp()) throw new OutOfTime();
    const value = search();
    if (Math.abs(value) === this.exports.STOPPED.value) throw new OutOfTime();
    return value;
  }
}
