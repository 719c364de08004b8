import {
  BOTTOM,
  CELLS,
  centreFirst,
  columnCells,
  count,
  mirror,
  playable,
  safeMoves,
  threats,
  WIDTH,
  winScore,
} from './bits';
import { mustStop, nodes, STOPPED } from './clock';
import { pairingBound } from './pairing';
import { hashOf, lookUp, lowerBound, remember, upperBound } from './table';

const MIRROR_PLIES = 12;
const CHILD_BYTES = 32;
const children = memory.data(CELLS * 8 * CHILD_BYTES, 32);

// @inline
function hashPosition(mover: u64, taken: u64, ply: i32): u64 {
  const key = mover + taken + BOTTOM;
  return hashOf(ply <= MIRROR_PLIES ? min(key, mirror(key)) : key);
}

function search(mover: u64, other: u64, otherThreats: u64, target: i32): i32 {
  if (mustStop()) return STOPPED;
  const taken = mover | other;
  const ply = count(taken);
  const moves = safeMoves(taken, otherThreats);
  if (!moves) return -winScore(ply + 1);
  if (ply >= CELLS - 2) return 0;
  let lower = -winScore(ply + 3);
  let upper = winScore(ply + 2);
  if (lower >= target) return lower;
  if (upper < target) return upper;
  if (!(moves & (moves - 1)))
    return -search(other, mover | moves, threats(mover | moves, taken | moves), 1 - target);

  const hash = hashPosition(mover, taken, ply);
  const entry = lookUp(hash);
  lower = max(lower, lowerBound(entry));
  upper = min(upper, upperBound(entry));
  if (lower >= target) return lower;
  if (upper < target) return upper;

  const list = children + ply * 8 * CHILD_BYTES;
  let end = list;
  let best = -CELLS;
  for (let rank = 0; rank < WIDTH; rank++) {
    const move = moves & columnCells(centreFirst(rank));
    if (!move) continue;
    const made = threats(mover | move, taken | move);
    const floor = -pairingBound(other, mover | move, made);
    if (floor >= target) return floor;
    const known = lookUp(hashPosition(other, taken | move, ply + 1));
    if (-upperBound(known) >= target) return -upperBound(known);
    if (-lowerBound(known) < target) {
      best = max(best, -lowerBound(known));
      continue;
    }
    const promise = count(made);
    let at = end;
    for (; at > list && load<i32>(at - CHILD_BYTES, 16) < promise; at -= CHILD_BYTES) {
      v128.store(at, v128.load(at - CHILD_BYTES));
      store<i32>(at, load<i32>(at - CHILD_BYTES, 16), 16);
    }
    store<u64>(at, move);
    store<u64>(at, made, 8);
    store<i32>(at, promise, 16);
    end += CHILD_BYTES;
  }
  const before = nodes;
  for (let at = list; at < end && best < target; at += CHILD_BYTES) {
    const score = -search(other, mover | load<u64>(at), load<u64>(at, 8), 1 - target);
    if (abs(score) === STOPPED) return STOPPED;
    best = max(best, score);
  }
  if (best >= target) remember(hash, best, upper, -1, nodes - before);
  else remember(hash, lower, best, -1, nodes - before);
  return best;
}

/** A lower bound on the score if that reaches `target`, else an upper bound; or STOPPED, of either sign. */
export function bound(mover: u64, other: u64, target: i32): i32 {
  const taken = mover | other;
  if (threats(mover, taken) & playable(taken)) return winScore(count(taken));
  return count(taken) === CELLS ? 0 : search(mover, other, threats(other, taken), target);
}
