// An entry packs a lower and an upper bound on a score into 12 bits. Each is stored so that a larger number is
// a tighter bound, so the entry 0 means that nothing is known.

/** Returned instead of a score once the time is up. It is outside the range of scores, also when negated. */
export const STOPPED = 1 << 20;
export const NODES_PER_POLL = 512;

export const ENTRY_BITS = 12;
const ENTRY_MASK = (1 << ENTRY_BITS) - 1;
const SCORE_BITS = 6;
const SCORE_MASK = (1 << SCORE_BITS) - 1;
const SCORE_LIMIT = 21;

// @inline
export function entryOf(lower: i32, upper: i32): i32 {
  return (lower + SCORE_LIMIT) | ((SCORE_LIMIT - upper) << SCORE_BITS);
}

// @inline
export function lowerBound(entry: i32): i32 {
  return (entry & SCORE_MASK) - SCORE_LIMIT;
}

// @inline
export function upperBound(entry: i32): i32 {
  return SCORE_LIMIT - ((entry >> SCORE_BITS) & SCORE_MASK);
}

/** The tighter of each bound. */
export function combine(one: i32, another: i32): i32 {
  return entryOf(max(lowerBound(one), lowerBound(another)), min(upperBound(one), upperBound(another)));
}

/** A record is a key and its entry in one word. */
// @inline
export function recordOf(key: u64, entry: i32): u64 {
  return (key << ENTRY_BITS) | u64(entry);
}

/** The record's entry if the record is for this key, and otherwise 0. */
// @inline
export function entryFor(key: u64, record: u64): i32 {
  return select(i32(record) & ENTRY_MASK, 0, record >> ENTRY_BITS === key);
}
