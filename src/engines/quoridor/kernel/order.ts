// Move generation and ordering: the net's rating, plus the killer, countermove and history heuristics.
import { MAX_PLY } from '../../kernel/proof';
import {
  freeHorizontals,
  freeVerticals,
  MOVES,
  mover,
  NO_MOVE,
  PAWN,
  pawnOf,
  VERTICAL,
  wallsLeftOf,
} from './board';
import { nodeAt, SearchNode } from './line';
import {
  computeHidden,
  KIND_BIASES,
  KIND_ROWS,
  ONE,
  OTHER_BEARINGS,
  OWN_BEARINGS,
  PLACE_ROWS,
  product,
  weightAt,
} from './net';
import { firstTarget, pawnTargets } from './pawns';
import { bearingOf, bearingOrigin, classifyWalls, KINDS, kindOf, placeOf } from './traits';

/** A rating is the logarithm of a move's odds, in units of 1 / ONE. */
const KILLER_BONUS = 2 * ONE;
const COUNTER_BONUS = ONE;
const MAX_HISTORY = 2 * ONE;

/** An item of a move list is rating * 256 + move. This value is below every item, and pads the list. */
const TAKEN = i32.MIN_VALUE;
const LIST_BYTES = 144 * 4;
const LISTS = memory.data(MAX_PLY * LIST_BYTES, 16);
const HISTORY = memory.data(2 * MOVES * 4, 4);
const COUNTERS = memory.data(2 * MOVES);
const KIND_RATINGS = memory.data(KINDS * 4, 4);

// @inline
function historyOf(move: i32): usize {
  return HISTORY + (mover * MOVES + move) * 4;
}

// @inline
function counterOf(node: SearchNode): usize {
  return COUNTERS + mover * MOVES + node.move;
}

// @inline
function itemOf(node: SearchNode, move: i32, rating: i32): i32 {
  const killer = select<i32>(KILLER_BONUS, 0, move === node.killer);
  const counter = select<i32>(COUNTER_BONUS, 0, move === <i32>load<u8>(counterOf(node)));
  return ((rating + killer + counter + load<i32>(historyOf(move))) << 8) | move;
}

// @inline
function rateKind(kind: i32): i32 {
  return product(KIND_ROWS + kind) + weightAt(KIND_BIASES + kind);
}

function listWalls(node: SearchNode, start: usize, first: i32, slots: u64): usize {
  const own = OWN_BEARINGS + bearingOrigin(mover);
  const other = OTHER_BEARINGS + bearingOrigin(mover ^ 1);
  let end = start;
  let ratedKinds: u64 = 0;
  for (let rest = slots; rest; rest &= rest - 1) {
    const wall = first + <i32>ctz(rest);
    const kind = kindOf(node, wall);
    if (!((ratedKinds >> kind) & 1)) store<i32>(KIND_RATINGS + kind * 4, rateKind(kind));
    ratedKinds |= (<u64>1) << kind;
    const place = placeOf(wall);
    const bearings = weightAt(own + bearingOf(place)) + weightAt(other + bearingOf(place));
    const rating = product(PLACE_ROWS + place) + load<i32>(KIND_RATINGS + kind * 4) + bearings;
    store<i32>(end, itemOf(node, wall, rating));
    end += 4;
  }
  return end;
}

/**
 * Lists the pseudo-legal moves, which include walls that seal a pawn in, and returns their number. With
 * `onlyCuts`, the only walls listed are those across the opponent's shortest paths.
 */
export function listMoves(node: SearchNode, ply: i32, onlyCuts: bool): i32 {
  computeHidden(node);
  const start = LISTS + ply * LIST_BYTES;
  let end = start;
  for (let targets = pawnTargets(node.pawn, pawnOf(mover ^ 1), node.pawn); targets; targets >>= 8) {
    const move = PAWN + firstTarget(targets);
    store<i32>(end, itemOf(node, move, product(PLACE_ROWS + placeOf(move)) + rateKind(kindOf(node, move))));
    end += 4;
  }
  if (wallsLeftOf(mover) > 0) {
    classifyWalls(node);
    end = listWalls(node, end, 0, freeHorizontals() & (onlyCuts ? node.other.horizontalCuts : -1));
    end = listWalls(node, end, VERTICAL, freeVerticals() & (onlyCuts ? node.other.verticalCuts : -1));
  }
  v128.store(end, i32x4.splat(TAKEN));
  return <i32>(end - start) >> 2;
}

/** The best item that is worse than `previous`. No two items are equal, so nothing needs sorting or marking. */
// @inline
export function nextItem(ply: i32, count: i32, previous: i32): i32 {
  const start = LISTS + ply * LIST_BYTES;
  const limit = i32x4.splat(previous);
  const taken = i32x4.splat(TAKEN);
  let best = taken;
  for (let at = start; at < start + count * 4; at += 16) {
    const items = v128.load(at);
    best = i32x4.max_s(best, v128.bitselect(items, taken, i32x4.lt_s(items, limit)));
  }
  best = i32x4.max_s(best, v128.shuffle<i32>(best, best, 2, 3, 0, 1));
  return max(i32x4.extract_lane(best, 0), i32x4.extract_lane(best, 1));
}

// @inline
function adjustHistory(move: i32, change: i32): void {
  const history = load<i32>(historyOf(move));
  store<i32>(historyOf(move), history + change - (history * abs(change)) / MAX_HISTORY);
}

/**
 * Raises the history of the move that caused a cut-off, and lowers that of the moves rated above its item,
 * `tried`.
 */
export function rewardCutoff(
  node: SearchNode,
  ply: i32,
  move: i32,
  depth: i32,
  count: i32,
  tried: i32,
): void {
  const change = min(depth * depth * 8, MAX_HISTORY / 8);
  adjustHistory(move, change);
  for (let at = LISTS + ply * LIST_BYTES, i = 0; i < count; i++, at += 4) {
    if (load<i32>(at) > tried) adjustHistory(load<u8>(at), -change);
  }
  if (move >= PAWN) return;
  node.killer = move;
  store<u8>(counterOf(node), move);
}

export function fadeHistory(): void {
  for (let at = HISTORY; at < HISTORY + 2 * MOVES * 4; at += 4) store<i32>(at, load<i32>(at) / 2);
  memory.fill(COUNTERS, <u8>NO_MOVE, 2 * MOVES);
}

export function clearHistory(): void {
  memory.fill(HISTORY, 0, 2 * MOVES * 4);
  for (let ply = 0; ply <= MAX_PLY; ply++) nodeAt(ply).killer = NO_MOVE;
}
