import { loadKernel, readAsset } from '../assets.ts';
import type { Bitboard } from './board.ts';

/** What kernel/index.ts exports. */
interface Connect4Exports {
  readonly STOPPED: WebAssembly.Global;
  readonly PROVEN: WebAssembly.Global;
  readonly memory: WebAssembly.Memory;
  readonly weights: WebAssembly.Global;
  allocateTable(megabytes: number): void;
  clearTable(): void;
  forgetSearches(): void;
  allocateBook(records: number): number;
  useBook(open: boolean): void;
  isInBook(mover: bigint, other: bigint): number;
  nodeCount(): number;
  bound(mover: bigint, other: bigint, target: number): number;
  rateColumn(mover: bigint, other: bigint, target: number, column: number): number;
  estimate(mover: bigint, other: bigint, depth: number, oneSided: boolean): number;
}

const NET_FILE = 'data/connect4-net.bin';
export const BOOK_FILE = 'data/connect4-book.bin';
const TABLE_MEGABYTES = 32;
/** Estimates are tanh(value / ESTIMATE_SCALE), so this heuristic value gives about 0.76. */
const ESTIMATE_SCALE = 40;
const LARGEST_ESTIMATE = 0.99;

/** Unwinds a search that is out of time. `runUntil` catches it, so it never leaves the engine. */
const OUT_OF_TIME = new Error('the search ran out of time');

/** The exact solver and the heuristic search, in WebAssembly. The book is off until `useBook` turns it on. */
export class Connect4Kernel {
  private readonly exports: Connect4Exports;
  private timeIsUp = (): boolean => false;

  /** `learn` is called with a book record for each result that took many nodes to prove. */
  constructor(tableMegabytes = TABLE_MEGABYTES, learn: (record: bigint) => void = () => {}) {
    this.exports = loadKernel<Connect4Exports>('connect4', {
      clock: { shouldStop: () => this.timeIsUp() },
      book: { learn },
    });
    this.exports.allocateTable(tableMegabytes);
    const book = readAsset(BOOK_FILE);
    const bookAddress = this.exports.allocateBook(book.length / BigUint64Array.BYTES_PER_ELEMENT);
    const memory = new Uint8Array(this.exports.memory.buffer);
    memory.set(book, bookAddress);
    memory.set(readAsset(NET_FILE), this.exports.weights.value);
  }

  get nodes(): number {
    return this.exports.nodeCount();
  }

  clearTables(): void {
    this.exports.clearTable();
  }

  /** Makes the kernel as good as new, so `nodes` starts again at 0. */
  forgetSearches(): void {
    this.exports.forgetSearches();
  }

  useBook(open: boolean): void {
    this.exports.useBook(open);
  }

  isInBook(board: Bitboard): boolean {
    return this.exports.isInBook(board.mover, board.other) !== 0;
  }

  /** Runs `work`, and aborts it as soon as `timeIsUp`. Returns whether it finished. Calls may be nested. */
  runUntil(timeIsUp: () => boolean, work: () => void): boolean {
    const outer = this.timeIsUp;
    this.timeIsUp = () => outer() || timeIsUp();
    try {
      work();
      return true;
    } catch (error) {
      if (error === OUT_OF_TIME && !outer()) return false;
      throw error;
    } finally {
      this.timeIsUp = outer;
    }
  }

  /** As `runUntil`, with a limit in nodes. */
  withNodeLimit(nodes: number, work: () => void): boolean {
    const last = this.nodes + nodes;
    return this.runUntil(() => this.nodes > last, work);
  }

  /**
   * A null-window search: a lower bound on the score if it is at least `target`, and otherwise an upper bound.
   */
  bound(board: Bitboard, target: number): number {
    return board.finalScore() ?? this.run(() => this.exports.bound(board.mover, board.other, target));
  }

  /** The move-ordering net's rating of a column: higher if it is likely to prove `target` in few nodes. */
  rateColumn(board: Bitboard, target: number, column: number): number {
    return this.exports.rateColumn(board.mover, board.other, target, column);
  }

  /** The exact score if the game is won or lost within `depth` plies, else a guess strictly between -1 and 1. */
  estimate(board: Bitboard, depth: number, oneSided = false): number {
    const final = board.finalScore();
    if (final !== undefined) return final;
    const value = this.run(() => this.exports.estimate(board.mover, board.other, depth, oneSided));
    const proven = value / this.exports.PROVEN.value;
    return Math.abs(proven) >= 1 ? proven : LARGEST_ESTIMATE * Math.tanh(value / ESTIMATE_SCALE);
  }

  private run(search: () => number): number {
    if (this.timeIsUp()) throw OUT_OF_TIME;
    const value = search();
    if (Math.abs(value) === this.exports.STOPPED.value) throw OUT_OF_TIME;
    return value;
  }
}
