import { COLUMNS, ROWS } from '../../games/connect4.ts';
import type { SearchTeam } from '../engine.ts';
import { CELLS } from './board.ts';
import type { Candidate } from './candidate.ts';

// The layout of the memory that the threads of one search share, in 32-bit words.

const HELPER_COUNT = 0;
const HELPER_KILONODES = 1;
const HEADER_WORDS = 2;

/** The words of one column. The length of its continuation is stored plus 1, so that 0 means none yet. */
const COLUMN = { lower: 0, upper: 1, solving: 2, tracing: 3, length: 4, continuation: 5 } as const;
const COLUMN_WORDS = COLUMN.continuation + COLUMNS.length * ROWS;

const wordOf = (column: number, word: number): number => HEADER_WORDS + column * COLUMN_WORDS + word;

export const TEAM_WORDS = wordOf(COLUMNS.length, 0);

/**
 * What the threads of one search have proven about each column, and which columns they are working on. A bound is
 * stored so that a larger number is tighter and 0 is no bound. No thread ever waits for another.
 */
export class SharedColumns {
  readonly isHelper: boolean;
  private readonly memory: Int32Array;
  private readonly claimed = new Set<number>();
  private countedKilonodes = 0;

  constructor({ memory, isHelper }: SearchTeam) {
    this.memory = memory;
    this.isHelper = isHelper;
    if (isHelper) Atomics.add(memory, HELPER_COUNT, 1);
  }

  get hasHelpers(): boolean {
    return Atomics.load(this.memory, HELPER_COUNT) > 0;
  }

  get helperNodes(): number {
    return 1000 * Atomics.load(this.memory, HELPER_KILONODES);
  }

  /** Publishes this thread's bounds and its count of nodes, and takes the other threads' bounds. */
  exchange(moves: readonly Candidate[], nodes: number): void {
    for (const move of moves) {
      move.lower = this.raise(wordOf(move.column, COLUMN.lower), CELLS + move.lower) - CELLS;
      move.upper = CELLS - this.raise(wordOf(move.column, COLUMN.upper), CELLS - move.upper);
    }
    if (!this.isHelper) return;
    const kilonodes = Math.floor(nodes / 1000);
    Atomics.add(this.memory, HELPER_KILONODES, kilonodes - this.countedKilonodes);
    this.countedKilonodes = kilonodes;
  }

  /** Whether some thread has found out if the move's score reaches `target`. */
  isDecided({ column }: Candidate, target: number): boolean {
    return (
      this.read(column, COLUMN.lower) - CELLS >= target || CELLS - this.read(column, COLUMN.upper) < target
    );
  }

  isSolving({ column }: Candidate): boolean {
    return this.claimed.has(wordOf(column, COLUMN.solving));
  }

  /** Takes a job, unless another thread has it. */
  claim({ column }: Candidate, job: 'solving' | 'tracing'): boolean {
    const word = wordOf(column, COLUMN[job]);
    if (Atomics.compareExchange(this.memory, word, 0, 1) === 0) this.claimed.add(word);
    return this.claimed.has(word);
  }

  continuationOf({ column }: Candidate): number[] | undefined {
    const length = this.read(column, COLUMN.length) - 1;
    if (length < 0) return undefined;
    return Array.from({ length }, (_, index) => this.read(column, COLUMN.continuation + index));
  }

  /** Only the thread that has claimed the tracing may call this. */
  publishContinuation({ column, continuation }: Candidate): void {
    this.memory.set(continuation, wordOf(column, COLUMN.continuation));
    Atomics.store(this.memory, wordOf(column, COLUMN.length), continuation.length + 1);
  }

  /** Gives up this thread's jobs, so that the others can take them. */
  leave(): void {
    for (const word of this.claimed) Atomics.store(this.memory, word, 0);
    if (this.isHelper) Atomics.sub(this.memory, HELPER_COUNT, 1);
  }

  private read(column: number, word: number): number {
    return Atomics.load(this.memory, wordOf(column, word));
  }

  /** Raises a word to at least `value`, and returns what it then holds. */
  private raise(word: number, value: number): number {
    for (;;) {
      const old = Atomics.load(this.memory, word);
      if (old >= value || Atomics.compareExchange(this.memory, word, old, value) === old)
        return Math.max(old, value);
    }
  }
}
