// The policy head's inputs for a move: its place on the board, its kind, and its bearing (its offset from each
// pawn).
import {
  FILE_A,
  FILE_H,
  fileOf,
  freeHorizontals,
  freeVerticals,
  horizontalClashes,
  horizontals,
  isGoal,
  mover,
  PAWN,
  pawnOf,
  rowOf,
  seenBy,
  VERTICAL,
  verticalClashes,
  verticals,
  wallSeenBy,
} from './board';
import { SearchNode } from './line';
import { meets, single } from './route';

/** The number of places: the wall slots, and then a pawn's targets in the 5 x 5 squares around it. */
export const PLACES = PAWN + 25;

// A wall's kind is the sum of these flags. A pawn move is STEP_ON if it follows a shortest path, or else
// STEP_ASIDE.
export const CUTS_OTHER = 1;
export const CUTS_OWN = 2;
/** Keeps the opponent from using a slot that lies across the mover's own route. */
const SHIELDS = 4;
export const TOUCHES = 8;
/** Meets walls or the edge at two points or more, so it may close off a region. */
export const JOINS = 16;
export const STEP_ASIDE = 32;
export const STEP_ON = 33;
export const KINDS = 34;

/** The number of bearings: 2 wall directions by 16 row offsets by 16 file offsets. */
export const BEARINGS = 512;

const ROW_1: u64 = 0xff;
const ROW_8: u64 = ROW_1 << 56;

/** Each wall's kind, as `classifyWalls` last found it. */
const WALL_KINDS = memory.data(PAWN, 16);

/** Expands the low 16 bits of `slots` to 16 bytes: `flag` for a set bit, and 0 for a clear one. */
// @inline
function flagged(slots: u64, flag: i8): v128 {
  const bytes = i8x16.swizzle(i32x4.splat(<i32>slots), i64x2(0, 0x0101010101010101));
  const bits = i64x2.splat(0x8040201008040201);
  return v128.and(i8x16.eq(v128.and(bytes, bits), bits), i8x16.splat(flag));
}

function storeKinds(first: i32, other: u64, own: u64, shields: u64, start: u64, middle: u64, end: u64): void {
  const joins = (start & end) | (middle & (start | end));
  for (let slot = 0; slot < VERTICAL; slot += 16) {
    const routes = v128.or(flagged(other >> slot, <i8>CUTS_OTHER), flagged(own >> slot, <i8>CUTS_OWN));
    const contact = v128.or(
      flagged((start | middle | end) >> slot, <i8>TOUCHES),
      flagged(joins >> slot, <i8>JOINS),
    );
    v128.store(
      WALL_KINDS + first + slot,
      v128.or(v128.or(routes, contact), flagged(shields >> slot, <i8>SHIELDS)),
    );
  }
}

/** Finds the kind of every wall in the board's position. */
export function classifyWalls(node: SearchNode): void {
  const own = node.own;
  const horizontal = own.horizontalCuts & freeHorizontals();
  const vertical = own.verticalCuts & freeVerticals();
  // The inner points of the grid that a wall passes through or ends at.
  const met = horizontalClashes(horizontals, verticals) | verticalClashes(horizontals, verticals);
  const left = (met << 1) | FILE_A;
  const right = (met >> 1) | FILE_H;
  const below = (met << 8) | ROW_1;
  const above = (met >> 8) | ROW_8;
  storeKinds(
    0,
    node.other.horizontalCuts,
    horizontal,
    horizontalClashes(horizontal, vertical),
    left,
    met,
    right,
  );
  storeKinds(
    VERTICAL,
    node.other.verticalCuts,
    vertical,
    verticalClashes(horizontal, vertical),
    below,
    met,
    above,
  );
}

// @inline
export function kindOf(node: SearchNode, move: i32): i32 {
  if (move < PAWN) return load<u8>(WALL_KINDS + move);
  const onRoute = isGoal(mover, move - PAWN) || meets(node.own.squares, single(mover, move - PAWN));
  return onRoute ? STEP_ON : STEP_ASIDE;
}

// @inline
export function placeOf(move: i32): i32 {
  if (move < PAWN) return wallSeenBy(mover, move);
  const from = seenBy(mover, pawnOf(mover));
  const to = seenBy(mover, move - PAWN);
  return PAWN + (rowOf(to) - rowOf(from) + 2) * 5 + fileOf(to) - fileOf(from) + 2;
}

/** Add `bearingOf` a wall's place to get its bearing from this player's pawn. */
// @inline
export function bearingOrigin(player: i32): i32 {
  const square = seenBy(mover, pawnOf(player));
  return (8 - rowOf(square)) * 16 + 8 - fileOf(square);
}

// @inline
export function bearingOf(place: i32): i32 {
  return ((place & VERTICAL) << 2) | ((place & 56) << 1) | (place & 7);
}
