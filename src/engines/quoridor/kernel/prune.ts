// Pruning and reductions. A move's rating gap is how far its rating lies below the best rating of its node.
import { MOVES } from './board';
import { ONE } from './net';

const FUTILITY_MARGIN = 60;
const FUTILITY_MARGIN_PER_PLY = 50;
const MAX_FUTILITY_DEPTH = 6;
const MAX_RATING_GAP = 2000;
const MAX_RATING_GAP_PER_PLY = 700;
const REDUCTION_BY_ORDER: f32 = 0.35;
const REDUCTION_BY_RATING_GAP: f32 = 0.2;

const LOGS = memory.data(MOVES * 4, 4);
for (let n = 1; n < MOVES; n++) store<f32>(LOGS + n * 4, Mathf.log(<f32>n));

/**
 * Reverse futility pruning: whether the estimate is so far above beta that a search this deep is unlikely to
 * fail.
 */
// @inline
export function isSafeLead(lead: i32, depth: i32): bool {
  return depth <= MAX_FUTILITY_DEPTH && lead >= FUTILITY_MARGIN + FUTILITY_MARGIN_PER_PLY * (depth - 1);
}

/** The reduced depth of the search after a null move. */
// @inline
export function nullMoveDepth(depth: i32): i32 {
  return depth - 3 - depth / 4;
}

/**
 * Late move pruning: whether to skip a move. The limits grow with the depth, so every move is searched in the
 * end.
 */
// @inline
export function shouldPruneLateMove(depth: i32, searched: i32, ratingGap: i32, isPvNode: bool): bool {
  if (isPvNode) return searched >= 4 + 2 * depth * depth;
  return searched >= 2 + (depth * depth) / 2 || ratingGap > MAX_RATING_GAP + MAX_RATING_GAP_PER_PLY * depth;
}

/** Late move reduction: by how many plies the first search of a move is shortened. */
// @inline
export function reductionFor(depth: i32, searched: i32, ratingGap: i32, isPvNode: bool): i32 {
  const byOrder = REDUCTION_BY_ORDER * load<f32>(LOGS + (searched + 1) * 4);
  const byRatingGap = (REDUCTION_BY_RATING_GAP / <f32>ONE) * <f32>ratingGap;
  const plies = <i32>(load<f32>(LOGS + depth * 4) * (byOrder + byRatingGap)) - <i32>isPvNode;
  return max(0, min(plies, depth - 1));
}
