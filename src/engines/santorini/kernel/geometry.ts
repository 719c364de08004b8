// Bitboards. A set of fields is a u64 with one bit for each field, at index `y * 6 + x` on both sizes.

const WIDTH = 6;
export const FIELDS = WIDTH * WIDTH;
/** The fields of the board. `setSize` sets it. */
export let ALL: u64 = 0;
export let boardSize = 0;

const FILE_A: u64 = 0x041041041;
const FILE_F: u64 = 0x820820820;

// @inline
export function bit(field: i32): u64 {
  return u64(1) << u64(field);
}

/** 1 if the set has the field, else 0. */
// @inline
export function has(fields: u64, field: i32): i32 {
  return i32(fields >> u64(field)) & 1;
}

// @inline
export function lowest(fields: u64): i32 {
  return i32(ctz(fields));
}

// @inline
export function highest(fields: u64): i32 {
  return 63 - i32(clz(fields));
}

// @inline
export function count(fields: u64): i32 {
  return i32(popcnt(fields));
}

/** The fields and all their neighbours. */
// @inline
export function spread(fields: u64): u64 {
  const wide = fields | ((fields & ~FILE_F) << 1) | ((fields & ~FILE_A) >> 1);
  return (wide | (wide << WIDTH) | (wide >> WIDTH)) & ALL;
}

const NEIGHBOURS = memory.data(FIELDS * 8, 8);
const WITHIN_TWO = memory.data(FIELDS * 8, 8);
const PLACES = memory.data(FIELDS);
const GAPS = memory.data(FIELDS * FIELDS);

// @inline
export function neighbours(field: i32): u64 {
  return load<u64>(field << 3, NEIGHBOURS);
}

// @inline
export function withinTwo(field: i32): u64 {
  return load<u64>(field << 3, WITHIN_TWO);
}

export const PLACE_KINDS = 6;

/** A field's class under rotation and reflection of the board: from 0 for a corner to 5 for the centre. */
// @inline
export function placeKind(field: i32): i32 {
  return load<u8>(field, PLACES);
}

export const GAP_KINDS = 21;

/** The class of the offset between two fields, under rotation and reflection of the board. */
// @inline
export function gapKind(a: i32, b: i32): i32 {
  return load<u8>(a * FIELDS + b, GAPS);
}

function unorderedPair(a: i32, b: i32): i32 {
  const larger = max(a, b);
  return (larger * (larger + 1)) / 2 + min(a, b);
}

/** Call this once, before anything else. */
export function setSize(size: i32): void {
  boardSize = size;
  for (let y = 0; y < size; y++) ALL |= (bit(size) - 1) << u64(y * WIDTH);
  for (let field = 0; field < FIELDS; field++) {
    if (!has(ALL, field)) continue;
    const x = field % WIDTH;
    const y = field / WIDTH;
    store<u64>(field << 3, spread(bit(field)) ^ bit(field), NEIGHBOURS);
    store<u64>(field << 3, spread(spread(bit(field))), WITHIN_TWO);
    store<u8>(field, unorderedPair(min(x, size - 1 - x), min(y, size - 1 - y)), PLACES);
    for (let other = 0; other < FIELDS; other++) {
      store<u8>(
        field * FIELDS + other,
        unorderedPair(abs(x - (other % WIDTH)), abs(y - other / WIDTH)),
        GAPS,
      );
    }
  }
}
