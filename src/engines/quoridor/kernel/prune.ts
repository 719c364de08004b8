// Where the search saves its time. A move's doubt is how far its rating lies below the node's best.
import { MOVES } from './board';
import { ONE } from './net';

const CUSHION = 60;
const CUSHION_PER_PLY = 50;
const MAX_CUSHION_DEPTH = 6;
const MAX_DOUBT = 2000;
const MAX_DOUBT_PER_PLY = 700;
const REDUCTION_BY_ORDER: f32 = 0.35;
const REDUCTION_BY_DOUBT: f32 = 0.2;

const LOGS = memory.data(MOVES * 4, 4);
for (let n = 1; n < MOVES; n++) store<f32>(LOGS + n * 4, Mathf.log(<f32>n));

/** Whether an estimate is so far above beta that a search this deep will hardly bring it down. */
// @inline
export function isSafeLead(lead: i32, depth: i32): bool {
  return depth <= MAX_CUSHION_DEPTH && lead >= CUSHION + CUSHION_PER_PLY * (depth - 1);
}

/** How deep to look after passing the turn. */
// @inline
export function depthAfterPass(depth: i32): i32 {
  return depth - 3 - depth / 4;
}

/** Whether to skip a move. A greater depth lets more of them in, so none is lost for good. */
// @inline
export function isTooLate(depth: i32, searched: i32, doubt: i32, isPrincipal: bool): bool {
  if (isPrincipal) return searched >= 4 + 2 * depth * depth;
  return searched >= 2 + (depth * depth) / 2 || doubt > MAX_DOUBT + MAX_DOUBT_PER_PLY * depth;
}

/** The plies by which a later move's first search is shortened. */
// @inline
export function reductionFor(depth: i32, searched: i32, doubt: i32, isPrincipal: bool): i32 {
  const byOrder = REDUCTION_BY_ORDER * load<f32>(LOGS + (searched + 1) * 4);
  const byDoubt = (REDUCTION_BY_DOUBT / <f32>ONE) * <f32>doubt;
  const plies = <i32>(load<f32>(LOGS + depth * 4) * (byOrder + byDoubt)) - <i32>isPrincipal;
  return max(0, min(plies, depth - 1));
}
