// The exact solver: a fail-soft negamax search with a null window, which tests whether the score reaches a
// target.

import { mustStop, nodes } from '../../kernel/clock';
import { BOTTOM, CELLS, count, lowest, mirror, playable, safeMoves, threats, winScore } from './bits';
import { bookEntry, learn } from './book';
import { combine, entryOf, lowerBound, NODES_PER_POLL, recordOf, STOPPED, upperBound } from './entry';
import { describeMove, describePosition } from './features';
import { computeHidden, rateByNet } from './net';
import { rateByHeuristics, updateHistory } from './order';
import { pairingBound } from './pairing';
import { lookUp, storeEntry } from './table';

/** Up to this many discs, mirror images share a key, the book is read, and the net orders the moves. */
const OPENING_PLIES = 14;
const NODES_WORTH_LEARNING: u64 = 150_000;

// The byte offsets in a child's record, which holds its move, the mover's threats after it, its table entry
// and its rating.
const THREATS = 8;
const ENTRY = 16;
const RATING = 20;
const CHILD_BYTES = 24;
const PLY_BYTES = 8 * CHILD_BYTES;
const children = memory.data(CELLS * PLY_BYTES, 8);

/** A unique key for a position: each column holds the mover's discs, below one bit that marks its height. */
// @inline
function keyOf(mover: u64, taken: u64, ply: i32): u64 {
  const key = mover + taken + BOTTOM;
  return ply > OPENING_PLIES ? key : min(key, mirror(key));
}

// @inline
function lookUpWithBook(key: u64, ply: i32): i32 {
  const entry = lookUp(key, ply);
  return ply > OPENING_PLIES ? entry : combine(entry, bookEntry(key));
}

// @inline
function copyChild(to: usize, from: usize): void {
  v128.store(to, v128.load(from));
  store<u64>(to, load<u64>(from, ENTRY), ENTRY);
}

// @inline
function bestRated(list: usize, end: usize): usize {
  let best = list;
  for (let at = list + CHILD_BYTES; at < end; at += CHILD_BYTES) {
    best = select(at, best, load<i32>(at, RATING) > load<i32>(best, RATING));
  }
  return best;
}

/** The same as `bound`, for a position in which the mover cannot win at once. */
function search(mover: u64, other: u64, moverThreats: u64, otherThreats: u64, target: i32): i32 {
  if (mustStop(NODES_PER_POLL)) return STOPPED;
  const taken = mover | other;
  const ply = count(taken);
  const moves = safeMoves(taken, otherThreats);
  if (!moves) return -winScore(ply + 1);
  if (ply >= CELLS - 2) return 0;
  let lower = -winScore(ply + 3);
  let upper = winScore(ply + 2);
  if (lower >= target) return lower;
  if (upper < target) return upper;
  if (moves === lowest(moves)) {
    const newThreats = threats(mover | moves, taken | moves);
    const guaranteed = -pairingBound(other, mover | moves, newThreats);
    return guaranteed >= target
      ? guaranteed
      : -search(other, mover | moves, otherThreats & ~moves, newThreats, 1 - target);
  }

  const list = children + ply * PLY_BYTES;
  let end = list;
  for (let left = moves; left; left &= left - 1, end += CHILD_BYTES) {
    const move = lowest(left);
    const newThreats = threats(mover | move, taken | move);
    if (!safeMoves(taken | move, newThreats)) return upper;
    const guaranteed = -pairingBound(other, mover | move, newThreats);
    if (guaranteed >= target) return guaranteed;
    store<u64>(end, move);
    store<u64>(end, newThreats, THREATS);
  }
  // No move wins on the next turn, so the best left is the turn after.
  upper--;
  if (upper < target) return upper;

  const key = keyOf(mover, taken, ply);
  const entry = lookUpWithBook(key, ply);
  lower = max(lower, lowerBound(entry));
  upper = min(upper, upperBound(entry));
  if (lower >= target) return lower;
  if (upper < target) return upper;

  // Enhanced transposition cut-off: look up every child first. One may prove the target, and others can be
  // dropped.
  for (let at = list; at < end; at += CHILD_BYTES) {
    store<i32>(at, lookUpWithBook(keyOf(other, taken | load<u64>(at), ply + 1), ply + 1), ENTRY);
  }
  let best = lower;
  for (let at = list; at < end; ) {
    const known = load<i32>(at, ENTRY);
    if (-upperBound(known) >= target) return -upperBound(known);
    if (-lowerBound(known) < target) {
      best = max(best, -lowerBound(known));
      end -= CHILD_BYTES;
      copyChild(at, end);
    } else at += CHILD_BYTES;
  }

  if (ply <= OPENING_PLIES) {
    describePosition(mover, other, moverThreats, otherThreats, target);
    computeHidden(ply & 1);
    for (let at = list; at < end; at += CHILD_BYTES) {
      describeMove(load<u64>(at), taken, load<u64>(at, THREATS) & ~moverThreats);
      store<i32>(at, rateByNet(ply & 1), RATING);
    }
  } else if (end > list + CHILD_BYTES) {
    for (let at = list; at < end; at += CHILD_BYTES) {
      const newThreats = load<u64>(at, THREATS);
      store<i32>(
        at,
        rateByHeuristics(mover, other, load<u64>(at), moverThreats, newThreats, otherThreats),
        RATING,
      );
    }
  }

  const before = nodes;
  let failed: u64 = 0;
  while (end > list && best < target) {
    const child = bestRated(list, end);
    const move = load<u64>(child);
    const score = -search(other, mover | move, otherThreats & ~move, load<u64>(child, THREATS), 1 - target);
    if (abs(score) === STOPPED) return STOPPED;
    if (score >= target && failed) updateHistory(move, failed, ply);
    best = max(best, score);
    failed |= move;
    end -= CHILD_BYTES;
    copyChild(child, end);
  }
  const found = best >= target ? entryOf(best, upper) : entryOf(lower, best);
  storeEntry(key, ply, found, nodes - before);
  if (ply <= OPENING_PLIES && nodes - before >= NODES_WORTH_LEARNING) learn(recordOf(key, found));
  return best;
}

/** A lower bound on the score if that reaches `target`, else an upper bound; or STOPPED, of either sign. */
export function bound(mover: u64, other: u64, target: i32): i32 {
  const taken = mover | other;
  const moverThreats = threats(mover, taken);
  if (moverThreats & playable(taken)) return winScore(count(taken));
  return search(mover, other, moverThreats, threats(other, taken), target);
}

export function isInBook(mover: u64, other: u64): bool {
  return bookEntry(keyOf(mover, mover | other, count(mover | other))) !== 0;
}
