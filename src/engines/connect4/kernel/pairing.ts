import { BOARD, BOTTOM, count, hasFour, lowest, ODD_ROWS, playable, STRIDE } from './bits';

const NO_BOUND = 21;
const SENTINELS: u64 = BOTTOM << (STRIDE - 1);

/** Every cell of each column that holds one of `cells`. */
// @inline
function wholeColumns(cells: u64): u64 {
  const marks = (cells + BOARD) & SENTINELS;
  return marks - (marks >> (STRIDE - 1));
}

/** The lowest of `cells` in each column, or the sentinel above a column that has none. */
// @inline
function lowestInColumns(cells: u64): u64 {
  const marked = cells | SENTINELS;
  return marked & ~(marked - BOTTOM);
}

/**
 * An upper bound on the mover's score from a pairing strategy (a generalised "claimeven"), with no search. The
 * follower, the side not to move, pairs the empty cells of each column from the top down, or from its own
 * lowest threat there (a "cap"), and answers each move with the other cell of the pair. Cells left over at the
 * bottom of a column pair with one another. If the cells that this leaves to the mover hold no four in a row,
 * the mover cannot win.
 */
// @inline
export function pairingBound(mover: u64, follower: u64, followerThreats: u64): i32 {
  const taken = mover | follower;
  const empty = BOARD ^ taken;
  const waiting = followerThreats & ~playable(taken);
  let caps = lowestInColumns(waiting);
  let oddCaps = caps & ODD_ROWS;
  if ((count(oddCaps) ^ count(taken)) & 1) {
    // One cell would be left with no partner, unless the follower forgoes a threat on an odd row.
    if (!oddCaps) return hasFour(mover | empty) ? NO_BOUND : 0;
    const forgone = lowest(oddCaps);
    oddCaps ^= forgone;
    caps = lowestInColumns(waiting & ~(wholeColumns(forgone) & ODD_ROWS));
  }
  const reachable = (caps - BOTTOM) & empty;
  const lowerOfPairs = ODD_ROWS ^ wholeColumns(oddCaps);
  const moverCells = reachable & (lowerOfPairs | playable(taken));
  if (hasFour(mover | moverCells)) {
    // Where just two cells are left over, they are a known pair, and the mover gets only one of them.
    const leftovers = moverCells & ~lowerOfPairs;
    if (count(leftovers) !== 2) return NO_BOUND;
    const withoutLeftovers = mover | (moverCells ^ leftovers);
    if (
      hasFour(withoutLeftovers | lowest(leftovers)) ||
      hasFour(withoutLeftovers | (leftovers ^ lowest(leftovers)))
    )
      return NO_BOUND;
  }
  // The mover can delay the loss only while it has cells to fill below the threats.
  if (caps & BOARD) return -((count(empty ^ reachable) + 1) >> 1);
  return hasFour(follower | (empty ^ moverCells)) ? -1 : 0;
}
