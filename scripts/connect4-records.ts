// The book's file: sorted 64-bit records, as the kernel's entry.ts lays them out.
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { BOOK_FILE } from '../src/engines/connect4/kernel.ts';

const ENTRY_BITS = 12n;
const LOWER_FIELD = 0o77n;
const UPPER_FIELD = 0o7700n;
const SCORE_LIMIT = 21;

export const keyOf = (record: bigint): bigint => record >> ENTRY_BITS;

export const boundsOf = (record: bigint) => ({
  lower: Number(record & LOWER_FIELD) - SCORE_LIMIT,
  upper: SCORE_LIMIT - Number((record & UPPER_FIELD) >> (ENTRY_BITS / 2n)),
});

/** What two records of one position say together. */
export function combine(one: bigint, another: bigint): bigint {
  const tighter = (field: bigint) => ((one & field) > (another & field) ? one : another) & field;
  return (keyOf(one) << ENTRY_BITS) | tighter(LOWER_FIELD) | tighter(UPPER_FIELD);
}

export const readBook = (): BigUint64Array =>
  new BigUint64Array(Uint8Array.from(readFileSync(BOOK_FILE)).buffer);

export function writeBook(records: Iterable<bigint>): void {
  writeFileSync(`${BOOK_FILE}.new`, BigUint64Array.from(records).sort());
  renameSync(`${BOOK_FILE}.new`, BOOK_FILE);
}
