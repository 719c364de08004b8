// The opening book: a sorted list of records (see entry.ts), which the search reads like the transposition
// table.
import { entryFor, recordOf } from './entry';
import { allocate } from './table';

/** Provided by the TypeScript side, and called with each result that took enough nodes to be worth storing. */
export declare function learn(record: u64): void;

let start: usize = 0;
let size = 0;
let isOpen = false;

/** Reserves memory for the book, and returns the address to copy the records to. */
export function allocateBook(records: i32): usize {
  start = allocate(usize(records + 1) << 3);
  size = records;
  return start;
}

export function useBook(open: bool): void {
  isOpen = open;
}

/** The entry for a key, by binary search; 0 if there is none. */
export function bookEntry(key: u64): i32 {
  if (!isOpen) return 0;
  let low = 0;
  let high = size;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (load<u64>(start + (middle << 3)) < recordOf(key, 0)) low = middle + 1;
    else high = middle;
  }
  return entryFor(key, load<u64>(start + (low << 3)));
}
