// Scores that prove a win or a loss, and the bounds with which a transposition table stores a score.

export const MAX_PLY = 96;
/** A win n plies from the root scores WIN - n. A score beyond PROVEN is a proof: no defence was pruned. */
export const WIN = 30000;
export const PROVEN = WIN - 1000;

export const LOWER = 1;
export const UPPER = 2;
export const EXACT = LOWER | UPPER;

/** Whether a score with this bound proves a win or a loss. */
// @inline
export function isProof(score: i32, bound: i32): bool {
  return score > PROVEN ? (bound & LOWER) !== 0 : score < -PROVEN && (bound & UPPER) !== 0;
}

/** Converts a proven score between plies counted from the root and from a node, as a table stores it. */
// @inline
export function shiftProven(score: i32, plies: i32): i32 {
  return score > PROVEN ? score + plies : score < -PROVEN ? score - plies : score;
}
