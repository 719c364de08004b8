// Pawn moves.
import { fileOf, horizontals, isGoal, pawnOf, rowOf, SIZE, SQUARES, verticals } from './board';

// Headings are north, east, south, west: odd ones are closed by vertical walls.
const HEADINGS = 4;
const OFFSETS = memory.data<i8>([9, 1, -9, -1]);
/** For each square and heading, the slots whose wall closes that side; none at the board's edge. */
const CLOSERS = memory.data(SQUARES * HEADINGS * 8, 8);

function slotAt(row: i32, file: i32): u64 {
  return <u32>row < 8 && <u32>file < 8 ? (<u64>1) << (row * 8 + file) : 0;
}

for (let square = 0; square < SQUARES; square++) {
  const row = rowOf(square);
  const file = fileOf(square);
  const sides = CLOSERS + square * HEADINGS * 8;
  store<u64>(sides, slotAt(row, file) | slotAt(row, file - 1));
  store<u64>(sides, slotAt(row, file) | slotAt(row - 1, file), 8);
  store<u64>(sides, slotAt(row - 1, file) | slotAt(row - 1, file - 1), 16);
  store<u64>(sides, slotAt(row, file - 1) | slotAt(row - 1, file - 1), 24);
}

// @inline
function isOpen(square: i32, heading: i32): bool {
  const closers = load<u64>(CLOSERS + (square * HEADINGS + heading) * 8);
  return closers !== 0 && (closers & (heading & 1 ? verticals : horizontals)) === 0;
}

// @inline
function neighbour(square: i32, heading: i32): i32 {
  return square + load<i8>(OFFSETS + heading);
}

/**
 * The squares that a pawn can step or jump to, packed one to a byte as square + 1. Pawns stand on `other` and
 * `own`.
 */
export function pawnTargets(from: i32, other: i32, own: i32): u64 {
  let targets: u64 = 0;
  for (let heading = 0; heading < HEADINGS; heading++) {
    if (!isOpen(from, heading)) continue;
    const next = neighbour(from, heading);
    if (next !== other && next !== own) targets = (targets << 8) | (next + 1);
    else if (canLand(next, heading, other, own)) targets = (targets << 8) | (neighbour(next, heading) + 1);
    else {
      for (let side = (heading & 1) ^ 1; side < HEADINGS; side += 2) {
        if (canLand(next, side, other, own)) targets = (targets << 8) | (neighbour(next, side) + 1);
      }
    }
  }
  return targets;
}

// @inline
function canLand(over: i32, heading: i32, other: i32, own: i32): bool {
  const target = neighbour(over, heading);
  return isOpen(over, heading) && target !== other && target !== own;
}

// @inline
export function firstTarget(targets: u64): i32 {
  return <i32>(targets & 0xff) - 1;
}

const SEEN = memory.data(SQUARES);
const PENDING = memory.data(SQUARES);

/** The original Arena's stricter path test, in which both pawns are obstacles. It is a depth-first search. */
export function reachesPastPawns(player: i32): bool {
  const own = pawnOf(player);
  const ahead = player ? -SIZE : SIZE;
  memory.fill(SEEN, 0, SQUARES);
  store<u8>(PENDING, own);
  for (let pending = 1; pending > 0; ) {
    const square = <i32>load<u8>(PENDING + --pending);
    const first = pending;
    for (let targets = pawnTargets(square, pawnOf(player ^ 1), own); targets; targets >>= 8) {
      const target = firstTarget(targets);
      if (isGoal(player, target)) return true;
      if (load<bool>(SEEN + target)) continue;
      store<bool>(SEEN + target, true);
      store<u8>(PENDING + pending++, target);
      // The step towards the goal goes on top, so that it is tried first.
      if (pending - first > 1 && load<u8>(PENDING + pending - 2) === square + ahead) {
        store<u8>(PENDING + pending - 2, target);
        store<u8>(PENDING + pending - 1, square + ahead);
      }
    }
  }
  return false;
}
