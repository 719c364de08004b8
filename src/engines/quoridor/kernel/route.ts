// Shortest paths, by a SIMD flood fill. A set of squares is a v128 of eight 16-bit lanes: one for each row
// except the goal row, from the player's own point of view.
import { fileOf, horizontals, isGoal, pawnOf, rowOf, SQUARES, seenBy, verticals } from './board';

/** All of one player's shortest paths. */
@unmanaged
export class Route {
  squares: v128;
  /** The slots, free or not, whose wall would lie across one of the paths. */
  horizontalCuts: u64;
  verticalCuts: u64;
  steps: i32;
}

const SINGLES = memory.data(SQUARES * 16, 16);
for (let square = 0; square < SQUARES; square++) {
  if (!isGoal(0, square)) store<u16>(SINGLES + square * 16 + rowOf(square) * 2, (<u32>1) << fileOf(square));
}

/** Entry n holds the squares within n + 1 steps of the goal. */
const WITHIN = memory.data(SQUARES * 16, 16);

/** The set of one square. It is empty for a square of the player's goal row. */
// @inline
export function single(player: i32, square: i32): v128 {
  return v128.load(SINGLES + seenBy(player, square) * 16);
}

// @inline
export function meets(a: v128, b: v128): bool {
  return v128.any_true(v128.and(a, b));
}

// @inline
function rowUp(rows: v128): v128 {
  return v128.shuffle<u16>(i16x8.splat(0), rows, 7, 8, 9, 10, 11, 12, 13, 14);
}

// @inline
function rowDown(rows: v128): v128 {
  return v128.shuffle<u16>(rows, i16x8.splat(0), 1, 2, 3, 4, 5, 6, 7, 8);
}

// @inline
export function flipRows(rows: v128): v128 {
  return v128.shuffle<u16>(rows, rows, 7, 6, 5, 4, 3, 2, 1, 0);
}

// @inline
function toRows(player: i32, slots: u64): v128 {
  const rows = i16x8.extend_low_i8x16_u(i64x2.splat(slots));
  return player ? flipRows(rows) : rows;
}

// @inline
function toSlots(player: i32, rows: v128): u64 {
  const bytes = v128.and(player ? flipRows(rows) : rows, i16x8.splat(0xff));
  return i64x2.extract_lane(i8x16.narrow_i16x8_u(bytes, bytes), 0);
}

/** The squares that are open towards the goal. */
// @inline
export function openAhead(player: i32): v128 {
  const walls = toRows(player, horizontals);
  return v128.andnot(i16x8.splat(0x1ff), v128.or(walls, i16x8.shl(walls, 1)));
}

// @inline
export function openRight(player: i32): v128 {
  const walls = toRows(player, verticals);
  return v128.andnot(i16x8.splat(0xff), v128.or(walls, rowUp(walls)));
}

/** The squares and their neighbours. */
// @inline
export function spread(squares: v128, ahead: v128, right: v128): v128 {
  const sideways = v128.or(i16x8.shl(v128.and(squares, right), 1), v128.and(i16x8.shr_u(squares, 1), right));
  const lengthways = v128.or(rowUp(v128.and(squares, ahead)), v128.and(rowDown(squares), ahead));
  return v128.or(v128.or(squares, sideways), lengthways);
}

/**
 * Fills `route`: floods from the goal row to the pawn, then traces all shortest paths back. False if there are
 * none.
 */
export function findRoute(player: i32, route: Route): bool {
  const ahead = openAhead(player);
  const right = openRight(player);
  let front = single(player, pawnOf(player));
  let reached = v128.and(ahead, i16x8(0, 0, 0, 0, 0, 0, 0, -1));
  let layer = 0;
  while (!meets(reached, front)) {
    v128.store(WITHIN + layer++ * 16, reached);
    const wider = spread(reached, ahead, right);
    if (!v128.any_true(v128.xor(wider, reached))) return false;
    reached = wider;
  }
  route.steps = layer + 1;

  let squares = front;
  let usedAhead = i16x8.splat(0);
  let usedRight = usedAhead;
  while (layer > 0) {
    const nearer = v128.load(WITHIN + --layer * 16);
    const up = v128.and(front, v128.and(ahead, rowDown(nearer)));
    const down = v128.and(rowDown(front), v128.and(ahead, nearer));
    const east = v128.and(front, v128.and(right, i16x8.shr_u(nearer, 1)));
    const west = v128.and(i16x8.shr_u(front, 1), v128.and(right, nearer));
    usedAhead = v128.or(usedAhead, v128.or(up, down));
    usedRight = v128.or(usedRight, v128.or(east, west));
    front = v128.or(v128.or(rowUp(up), down), v128.or(i16x8.shl(east, 1), west));
    squares = v128.or(squares, front);
  }
  usedAhead = v128.or(usedAhead, front);
  route.squares = squares;
  route.horizontalCuts = toSlots(player, v128.or(usedAhead, i16x8.shr_u(usedAhead, 1)));
  route.verticalCuts = toSlots(player, v128.or(usedRight, rowDown(usedRight)));
  return true;
}
