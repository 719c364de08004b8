// The inputs of the move-ordering net. A plane is a set of cells, and each cell of each plane has a row of
// weights.
import { BOARD, columnCells, FALLING, lineStarts, playable, RISING, STRIDE, threats } from './bits';

export const POSITION_PLANES = 13;
export const MOVE_PLANES = 3;
const FARTHEST_TARGET = 12;

export const planes = memory.data((POSITION_PLANES + MOVE_PLANES) * 8, 16);

// @inline
function setPlane(plane: i32, cells: u64): void {
  store<u64>(planes + (plane << 3), cells);
}

/** The first cell of each line in one direction that holds two or more of `discs` and none of `opposing`. */
// @inline
function openTwos(discs: u64, opposing: u64, step: u64): u64 {
  const both = discs & (discs >> step);
  const any = discs | (discs >> step);
  return lineStarts(BOARD ^ opposing, step) & (both | (both >> (2 * step)) | (any & (any >> (2 * step))));
}

// @inline
function describeSide(first: i32, discs: u64, opposing: u64, ownThreats: u64): void {
  setPlane(first, discs);
  setPlane(first + 1, ownThreats);
  setPlane(first + 2, openTwos(discs, opposing, 1));
  setPlane(first + 3, openTwos(discs, opposing, STRIDE));
  setPlane(first + 4, openTwos(discs, opposing, RISING));
  setPlane(first + 5, openTwos(discs, opposing, FALLING));
}

// @inline
export function describePosition(
  mover: u64,
  other: u64,
  moverThreats: u64,
  otherThreats: u64,
  target: i32,
): void {
  describeSide(0, mover, other, moverThreats);
  describeSide(6, other, mover, otherThreats);
  const goal = FARTHEST_TARGET + max(-FARTHEST_TARGET, min(FARTHEST_TARGET, target));
  const aimsToWin = 2 * FARTHEST_TARGET + 1 + i32(target > 0);
  setPlane(12, (u64(1) << goal) | (u64(1) << aimsToWin));
}

/**
 * Fills the move planes: its cell, its new threats that cannot be played yet, and those that must be blocked
 * now.
 */
// @inline
export function describeMove(move: u64, taken: u64, newThreats: u64): void {
  const urgent = newThreats & playable(taken | move);
  setPlane(POSITION_PLANES, move);
  setPlane(POSITION_PLANES + 1, newThreats ^ urgent);
  setPlane(POSITION_PLANES + 2, urgent);
}

/** Fills every plane for one move. */
export function describe(mover: u64, other: u64, target: i32, column: i32): void {
  const taken = mover | other;
  const move = playable(taken) & columnCells(column);
  const oldThreats = threats(mover, taken);
  describePosition(mover, other, oldThreats, threats(other, taken), target);
  describeMove(move, taken, threats(mover | move, taken | move) & ~oldThreats);
}
