import { readFileSync } from 'node:fs';
import { loadKernel, packagePath } from '../assets.ts';
import type { Bitboard } from './board.ts';

interface Connect4Exports {
  readonly STOPPED: WebAssembly.Global;
  readonly PROVEN: WebAssembly.Global;
  readonly memory: WebAssembly.Memory;
  readonly weights: WebAssembly.Global;
  allocateTable(megabytes: number): void;
  clearTable(): void;
  allocateBook(records: number): number;
  useBook(open: boolean): void;
  isInBook(mover: bigint, other: bigint): number;
  nodeCount(): number;
  bound(mover: bigint, other: bigint, target: number): number;
  rateColumn(mover: bigint, other: bigint, target: number, column: number): number;
  estimate(mover: bigint, other: bigint, depth: number, oneSided: boolean): number;
}

export const NET_FILE = packagePath('data', 'connect4-net.bin');
export const BOOK_FILE = packagePath('data', 'connect4-book.bin');
const TABLE_MEGABYTES = 32;
/** The heuristic value at which an estimate reads about three quarters of a win. */
const ESTIMATE_SCALE = 40;
const LARGEST_ESTIMATE = 0.99;

const OUT_OF_TIME = new Error('the search ran out of time');

/** The two searches in WebAssembly, with their table. The book is shut until `useBook` opens it. */
export class Connect4Kernel {
  private readonly exports: Connect4Exports;
  private timeIsUp = (): boolean => false;

  /** `learn` takes a book record for each costly result. */
  constructor(tableMegabytes = TABLE_MEGABYTES, learn: (record: bigint) => void = () => {}) {
    this.exports = loadKernel<Connect4Exports>('connect4', {
      host: { timeIsUp: () => this.timeIsUp(), learn },
    });
    this.exports.allocateTable(tableMegabytes);
    const book = readFileSync(BOOK_FILE);
    const bookAddress = this.exports.allocateBook(book.length / BigUint64Array.BYTES_PER_ELEMENT);
    const memory = new Uint8Array(this.exports.memory.buffer);
    memory.set(book, bookAddress);
    memory.set(readFileSync(NET_FILE), this.exports.weights.value);
  }

  get nodes(): number {
    return this.exports.nodeCount();
  }

  forget(): void {
    this.exports.clearTable();
  }

  useBook(open: boolean): void {
    this.exports.useBook(open);
  }

  isInBook(board: Bitboard): boolean {
    return this.exports.isInBook(board.mover, board.other) !== 0;
  }

  /** Runs `work`, and abandons it in mid-search once `timeIsUp`. Tells whether it finished. */
  until(timeIsUp: () => boolean, work: () => void): boolean {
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

  /** As `until`, with a limit in nodes. */
  within(nodes: number, work: () => void): boolean {
    const last = this.nodes + nodes;
    return this.until(() => this.nodes > last, work);
  }

  /** A lower bound on the exact score if that reaches `target`, else an upper bound. */
  bound(board: Bitboard, target: number): number {
    return board.finalScore() ?? this.run(() => this.exports.bound(board.mover, board.other, target));
  }

  /** The higher, the likelier that the column is a cheap way to reach `target`. */
  promise(board: Bitboard, target: number, column: number): number {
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

/** @deprecated Use Connect4Kernel. */
export { Connect4Kernel as Kernel };
