// A move is three fields of six bits: from, to and build. A winning step has no build, and a placement only a `from`.

export const NO_FIELD = 63;
/** In place of the build: the move places two workers, on `from` and `to`. */
export const PLACES_TWO = 62;
export const NO_MOVE = 0;
/** The pairs of 25 fields. A turn has at most 128: two workers, eight steps and eight builds. */
export const MAX_MOVES = 300;
export const MOVE_BITS = 18;
export const MOVE_MASK = (1 << MOVE_BITS) - 1;

// @inline
export function moveOf(from: i32, to: i32, build: i32): i32 {
  return from | (to << 6) | (build << 12);
}

// @inline
export function fromOf(move: i32): i32 {
  return move & NO_FIELD;
}

// @inline
export function toOf(move: i32): i32 {
  return (move >> 6) & NO_FIELD;
}

// @inline
export function buildOf(move: i32): i32 {
  return move >> 12;
}

// @inline
export function hasBuild(move: i32): bool {
  return buildOf(move) < PLACES_TWO;
}

// @inline
export function isWinningStep(move: i32): bool {
  return buildOf(move) === NO_FIELD && toOf(move) !== NO_FIELD;
}
