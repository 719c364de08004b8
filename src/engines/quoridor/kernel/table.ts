// The transposition table: 8 MB in buckets of four entries.
import { EXACT, isProof } from '../../kernel/proof';

@unmanaged
export class QuoridorTableEntry {
  /** The key's top bits, with the age in the low ones. */
  stamp: u32;
  score: i16;
  move: u8;
  /** depth * 4 + bound; 0 in an empty entry. */
  quality: u8;
}

const BUCKETS = 1 << 18;
const BUCKET_BYTES = 32;
const AGE_MASK: u32 = 15;
/** For replacement, an entry loses this much `quality` for each search since it was written. */
const AGE_COST = 16;
const TABLE = (heap.alloc((BUCKETS + 1) * BUCKET_BYTES) + BUCKET_BYTES - 1) & ~(BUCKET_BYTES - 1);
let age: u32 = 0;

export function ageTable(): void {
  age = (age + 1) & AGE_MASK;
}

export function clearTable(): void {
  memory.fill(TABLE, 0, BUCKETS * BUCKET_BYTES);
  age = 0;
}

// @inline
export function matchesKey(entry: QuoridorTableEntry, key: u64): bool {
  return (entry.stamp ^ <u32>(key >> 32)) <= AGE_MASK && entry.quality !== 0;
}

/** The entry for this key, or else the entry of its bucket that should be replaced. */
// @inline
export function entryFor(key: u64): QuoridorTableEntry {
  const bucket = TABLE + (<u32>key & (BUCKETS - 1)) * BUCKET_BYTES;
  let cheapest = bucket;
  let lowest = i32.MAX_VALUE;
  for (let at = bucket; at < bucket + BUCKET_BYTES; at += offsetof<QuoridorTableEntry>()) {
    const entry = changetype<QuoridorTableEntry>(at);
    if (matchesKey(entry, key)) return entry;
    const priority = <i32>entry.quality - <i32>((age - entry.stamp) & AGE_MASK) * AGE_COST;
    cheapest = select<usize>(at, cheapest, priority < lowest);
    lowest = min(priority, lowest);
  }
  return changetype<QuoridorTableEntry>(cheapest);
}

/** Writes an entry. A position's proof is replaced only by one that is at least as quick. */
// @inline
export function save(
  entry: QuoridorTableEntry,
  key: u64,
  move: i32,
  score: i32,
  depth: i32,
  bound: i32,
): void {
  const hasProof = isProof(entry.score, entry.quality) && matchesKey(entry, key);
  entry.stamp = (<u32>(key >> 32) & ~AGE_MASK) | age;
  if (hasProof && !(isProof(score, bound) && abs(score) >= abs(<i32>entry.score))) {
    if (score === <i32>entry.score) entry.quality = <u8>(depth * 4 + EXACT);
    return;
  }
  entry.score = <i16>score;
  entry.move = <u8>move;
  entry.quality = <u8>(depth * 4 + bound);
}
