// The transposition table. A bucket holds four 32-bit checks, then their four entries.
// Hashing is a bijection and the bucket's index and the check together hold all of it, so no hit is false.

const KEY_BITS: u64 = 49;
const SCRAMBLE: u64 = 0x13c6ef372fe95;
const BUCKET_BYTES: usize = 32;
const ENTRIES_OFFSET = 16;
const PAGE_BYTES: usize = 1 << 16;

// An entry, from its low bits: lower bound, upper bound, column, priority. Zero says nothing.
const SCORE_LIMIT = 21;
const SCORE_MASK = 63;
const UPPER_SHIFT = 6;
const COLUMN_SHIFT = 12;
const PRIORITY_SHIFT = 15;

let start: usize = 0;
let indexShift: u64 = 0;
let storesPerEpoch = 0;
let stores = 0;
let epoch = 0;

/** Takes a power of two, from 4 to 1024. */
export function allocateTable(megabytes: i32): void {
  const bytes = usize(megabytes) << 20;
  const buckets = bytes / BUCKET_BYTES;
  start = usize(memory.grow(i32(bytes / PAGE_BYTES))) * PAGE_BYTES;
  indexShift = KEY_BITS - u64(ctz(buckets));
  storesPerEpoch = i32(buckets) * 4;
}

// @inline
export function hashOf(key: u64): u64 {
  return (key * SCRAMBLE) & ((1 << KEY_BITS) - 1);
}

// @inline
function bucketOf(hash: u64): usize {
  return start + usize(hash >> indexShift) * BUCKET_BYTES;
}

// @inline
function matches(bucket: usize, hash: u64): v128 {
  return i32x4.eq(v128.load(bucket), i32x4.splat(i32(hash)));
}

/** Has no branch, so that the memory reads of several look-ups overlap. */
// @inline
export function lookUp(hash: u64): i32 {
  const bucket = bucketOf(hash);
  const found = i32x4.bitmask(matches(bucket, hash));
  return select(load<i32>(bucket + ((ctz(found) & 3) << 2), ENTRIES_OFFSET), 0, found);
}

// @inline
export function lowerBound(entry: i32): i32 {
  return (entry & SCORE_MASK) - SCORE_LIMIT;
}

// @inline
export function upperBound(entry: i32): i32 {
  return SCORE_LIMIT - ((entry >> UPPER_SHIFT) & SCORE_MASK);
}

/** The column that proved the lower bound, or -1. */
// @inline
export function bestColumn(entry: i32): i32 {
  return ((entry >> COLUMN_SHIFT) & 7) - 1;
}

// @inline
function cheapestSlot(bucket: usize): i32 {
  const entries = v128.load(bucket, ENTRIES_OFFSET);
  const halves = i32x4.min_u(entries, i32x4.shuffle(entries, entries, 2, 3, 0, 1));
  const least = i32x4.min_u(halves, i32x4.shuffle(halves, halves, 1, 0, 3, 2));
  return ctz(i32x4.bitmask(i32x4.eq(entries, least)));
}

/** Replaces the entry that cost the fewest nodes. An entry's worth halves each time the table is written over. */
// @inline
export function remember(hash: u64, lower: i32, upper: i32, column: i32, work: u64): void {
  const bucket = bucketOf(hash);
  const found = i32x4.bitmask(matches(bucket, hash));
  const slot = bucket + ((found ? ctz(found) : cheapestSlot(bucket)) << 2);
  if (++stores === storesPerEpoch) {
    stores = 0;
    epoch++;
  }
  const priority = epoch + 64 - i32(clz(work));
  const bounds = (lower + SCORE_LIMIT) | ((SCORE_LIMIT - upper) << UPPER_SHIFT);
  store<i32>(slot, i32(hash));
  store<i32>(slot, bounds | ((column + 1) << COLUMN_SHIFT) | (priority << PRIORITY_SHIFT), ENTRIES_OFFSET);
}
