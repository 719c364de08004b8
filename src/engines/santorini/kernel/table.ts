// The transposition table. Each bucket has two entries: one depth-preferred, and one that is always replaced.

import { EXACT, isProof, shiftProven } from '../../kernel/proof';
import { key } from './board';

@unmanaged
export class SantoriniTableEntry {
  key: u64;
  move: i32;
  score: i16;
  depth: u8;
  /** The bound in the low two bits, and above them the number of the search that wrote the entry. */
  tag: u8;
}

const ENTRY_BYTES = 16;
const BUCKETS = 1 << 17;
const TABLE_BYTES = BUCKETS * 2 * ENTRY_BYTES;
const CACHE_LINE = 64;
const TABLE = (heap.alloc(TABLE_BYTES + CACHE_LINE) + CACHE_LINE - 1) & ~(CACHE_LINE - 1);

let age = 0;

export function ageTable(): void {
  age = (age + EXACT + 1) & 0xff;
}

export function clearTable(): void {
  memory.fill(TABLE, 0, TABLE_BYTES);
}

// @inline
function slot(index: i32): SantoriniTableEntry {
  return changetype<SantoriniTableEntry>(TABLE + ((i32(key) & (BUCKETS - 1)) * 2 + index) * ENTRY_BYTES);
}

/** The entry in which the current position would be. The caller must compare its key. */
// @inline
export function probe(): SantoriniTableEntry {
  return slot(slot(0).key === key ? 0 : 1);
}

/** The score of the win or loss that the table proves for the current position, or 0. */
// @inline
export function provenScore(ply: i32): i32 {
  const entry = probe();
  return entry.key === key && isProof(entry.score, entry.tag) ? shiftProven(entry.score, -ply) : 0;
}

/** Writes an entry. A position's proof is replaced only by one that is at least as quick. */
// @inline
export function storeEntry(move: i32, score: i32, depth: i32, bound: i32): void {
  const proven = provenScore(0);
  if (proven !== 0 && !(isProof(score, bound) && abs(score) >= abs(proven))) {
    const proof = probe();
    if (score === proven) proof.depth = u8(depth);
    proof.tag = u8(age | (score === proven ? EXACT : proof.tag & EXACT));
    return;
  }
  const deep = slot(0);
  const isReplaceable = deep.key === key || i32(deep.depth) <= depth || (i32(deep.tag) & ~EXACT) !== age;
  const entry = isReplaceable ? deep : slot(1);
  entry.key = key;
  entry.move = move;
  entry.score = i16(score);
  entry.depth = u8(depth);
  entry.tag = u8(age | bound);
}
