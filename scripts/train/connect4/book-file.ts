// The book's file: sorted 64-bit records, as the kernel's entry.ts lays them out.
import { readFileSync } from 'node:fs';
import { UsageError } from '../../../src/cli/errors.ts';
import { packagePath } from '../../../src/engines/assets.ts';
import type { Bitboard } from '../../../src/engines/connect4/board.ts';
import { BOOK_FILE } from '../../../src/engines/connect4/kernel.ts';
import { writeAtomically } from '../../files.ts';

const ENTRY_BITS = 12n;
const LOWER_FIELD = 0o77n;
const UPPER_FIELD = 0o7700n;
const SCORE_LIMIT = 21;
const BOTTOM_ROW = 0x40810204081n;

export const keyOf = (record: bigint): bigint => record >> ENTRY_BITS;

/** A board's key as the kernel computes it: the smaller of its own and its mirror image's. */
export function boardKey({ mover, other }: Bitboard): bigint {
  const key = mover + (mover | other) + BOTTOM_ROW;
  let mirrored = 0n;
  for (let column = 0n; column < 7n; column++) mirrored = (mirrored << 7n) | ((key >> (7n * column)) & 127n);
  return key < mirrored ? key : mirrored;
}

export const exactRecord = (board: Bitboard, score: number): bigint =>
  (boardKey(board) << ENTRY_BITS) |
  BigInt(SCORE_LIMIT + score) |
  (BigInt(SCORE_LIMIT - score) << (ENTRY_BITS / 2n));

export const boundsOf = (record: bigint) => ({
  lower: Number(record & LOWER_FIELD) - SCORE_LIMIT,
  upper: SCORE_LIMIT - Number((record & UPPER_FIELD) >> (ENTRY_BITS / 2n)),
});

/** Merges two records of one position, keeping the tighter of each bound. */
export function combine(one: bigint, another: bigint): bigint {
  const tighter = (field: bigint) => ((one & field) > (another & field) ? one : another) & field;
  return (keyOf(one) << ENTRY_BITS) | tighter(LOWER_FIELD) | tighter(UPPER_FIELD);
}

export function readBook(file = packagePath(BOOK_FILE)): BigUint64Array {
  const { buffer } = Uint8Array.from(readFileSync(file));
  if (buffer.byteLength % BigUint64Array.BYTES_PER_ELEMENT === 0) {
    const records = new BigUint64Array(buffer);
    if (records.every((record, at) => record > (records[at - 1] ?? 0n))) return records;
  }
  throw new UsageError(`${file} is not a Connect 4 book`);
}

export function writeBook(file: string, records: Iterable<bigint>): void {
  writeAtomically(file, BigUint64Array.from(records).sort());
}
