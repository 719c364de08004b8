// The transposition table. A bucket holds four 32-bit hash checks and then four entries, each with a
// replacement priority in its high bits. The hash is a bijection, and the bucket index and the check together
// hold all of its bits, so two positions can never be confused.
import { ENTRY_BITS, entryFor, recordOf } from './entry';

const KEY_BITS: u64 = 49;
const HASH_MULTIPLIER: u64 = 0x13c6ef372fe95;
const BUCKET_BYTES: usize = 32;
const ENTRIES_OFFSET = 16;
const PAGE_BITS: usize = 16;

/**
 * Positions from this ply on are many and cheap to solve again, so they have a small table that fits the CPU
 * cache.
 */
const LATE_PLY = 24;
const LATE_BITS: u64 = 16;
const LATE_BYTES: usize = 8 << usize(LATE_BITS);

let start: usize = 0;
let lateStart: usize = 0;
let indexShift: u64 = 0;
let storesPerEpoch = 0;
let stores = 0;
let epoch = 0;

export function allocate(bytes: usize): usize {
  return usize(memory.grow(i32(bytes >> PAGE_BITS) + 1)) << PAGE_BITS;
}

/** `megabytes` must be a power of two from 4 to 1024. */
export function allocateTable(megabytes: i32): void {
  const bytes = usize(megabytes) << 20;
  const buckets = bytes / BUCKET_BYTES;
  start = allocate(bytes + LATE_BYTES);
  lateStart = start + bytes;
  indexShift = KEY_BITS - u64(ctz(buckets));
  storesPerEpoch = i32(buckets) * 4;
}

export function clearTable(): void {
  memory.fill(start, 0, lateStart + LATE_BYTES - start);
  stores = 0;
  epoch = 0;
}

// @inline
function hashOf(key: u64): u64 {
  return (key * HASH_MULTIPLIER) & ((1 << KEY_BITS) - 1);
}

// @inline
function lateSlotOf(hash: u64): usize {
  return lateStart + (usize(hash >> (KEY_BITS - LATE_BITS)) << 3);
}

// @inline
function bucketOf(hash: u64): usize {
  return start + usize(hash >> indexShift) * BUCKET_BYTES;
}

// @inline
function matches(bucket: usize, hash: u64): i32 {
  return i32x4.bitmask(i32x4.eq(v128.load(bucket), i32x4.splat(i32(hash))));
}

/** The entry for a key, or 0. It is branchless, so that the memory reads of several look-ups can overlap. */
// @inline
export function lookUp(key: u64, ply: i32): i32 {
  const hash = hashOf(key);
  if (ply >= LATE_PLY) return entryFor(key, load<u64>(lateSlotOf(hash)));
  const bucket = bucketOf(hash);
  const found = matches(bucket, hash);
  return select(load<i32>(bucket + ((ctz(found) & 3) << 2), ENTRIES_OFFSET), 0, found);
}

// @inline
function cheapestSlot(bucket: usize): i32 {
  const entries = v128.load(bucket, ENTRIES_OFFSET);
  const halves = i32x4.min_u(entries, i32x4.shuffle(entries, entries, 2, 3, 0, 1));
  const minimum = i32x4.min_u(halves, i32x4.shuffle(halves, halves, 1, 0, 3, 2));
  return ctz(i32x4.bitmask(i32x4.eq(entries, minimum)));
}

/**
 * Stores an entry over the one with the lowest priority, which is log2 of the nodes that it cost plus the
 * epoch. The epoch rises each time the table has been filled once more, so old entries age out.
 */
// @inline
export function storeEntry(key: u64, ply: i32, entry: i32, work: u64): void {
  const hash = hashOf(key);
  if (ply >= LATE_PLY) {
    store<u64>(lateSlotOf(hash), recordOf(key, entry));
    return;
  }
  const bucket = bucketOf(hash);
  const found = matches(bucket, hash);
  const slot = bucket + ((found ? ctz(found) : cheapestSlot(bucket)) << 2);
  if (++stores === storesPerEpoch) {
    stores = 0;
    epoch++;
  }
  const priority = epoch + 64 - i32(clz(work));
  store<i32>(slot, i32(hash));
  store<i32>(slot, entry | (priority << ENTRY_BITS), ENTRIES_OFFSET);
}
