// A depth-limited alpha-beta search, with an evaluation that counts the lines that each side can still
// complete.

import { mustStop } from '../../kernel/clock';
import {
  BOARD,
  CELLS,
  centreFirst,
  columnCells,
  count,
  FALLING,
  playable,
  RISING,
  STRIDE,
  safeMoves,
  threats,
  WIDTH,
  winScore,
} from './bits';
import { NODES_PER_POLL, STOPPED } from './entry';

/** A proven score is multiplied by this, which puts it above every estimate. */
export const PROVEN = 1000;

const OPEN_TWO = 2;
const OPEN_THREE = 5;
const CENTRE_DISC = 3;
const OPPOSING_THREE = 4;

/**
 * Selects the original Arena's evaluation: the side that moved last scores all its own lines, but only the
 * opponent's threes.
 */
let isOneSided = false;

/** The killer heuristic: the column that last raised alpha at each ply is tried first. */
const killers = memory.data(CELLS);

export function clearKillers(): void {
  memory.fill(killers, 0, CELLS);
}

// @inline
function openLines(discs: u64, room: u64, step: u64, two: i32, three: i32): i32 {
  const open = room & (room >> step) & (room >> (2 * step)) & (room >> (3 * step));
  const bothNear = discs & (discs >> step);
  const anyNear = discs | (discs >> step);
  const bothFar = bothNear >> (2 * step);
  const anyFar = anyNear >> (2 * step);
  const threes = (bothNear & anyFar) | (anyNear & bothFar);
  const twos = (bothNear | bothFar | (anyNear & anyFar)) ^ threes;
  return three * count(open & threes) + two * count(open & twos);
}

// @inline
function allLines(discs: u64, opposing: u64, two: i32, three: i32): i32 {
  const room = BOARD ^ opposing;
  const straight = openLines(discs, room, 1, two, three) + openLines(discs, room, STRIDE, two, three);
  return straight + openLines(discs, room, RISING, two, three) + openLines(discs, room, FALLING, two, three);
}

function sideScore(discs: u64, opposing: u64): i32 {
  return (
    allLines(discs, opposing, OPEN_TWO, OPEN_THREE) + CENTRE_DISC * count(discs & columnCells(centreFirst(0)))
  );
}

function evaluate(mover: u64, other: u64): i32 {
  return (
    (isOneSided ? allLines(mover, other, 0, OPPOSING_THREE) : sideScore(mover, other)) -
    sideScore(other, mover)
  );
}

function alphaBeta(mover: u64, other: u64, depth: i32, alpha: i32, beta: i32): i32 {
  if (mustStop(NODES_PER_POLL)) return STOPPED;
  const taken = mover | other;
  const ply = count(taken);
  if (ply === CELLS) return 0;
  if (depth === 0) return evaluate(mover, other);
  if (threats(mover, taken) & playable(taken)) return PROVEN * winScore(ply);
  let moves = depth > 1 ? safeMoves(taken, threats(other, taken)) : playable(taken);
  if (!moves) return -PROVEN * winScore(ply + 1);
  let best = -STOPPED;
  for (let rank = -1; rank < WIDTH && best < beta; rank++) {
    const column = rank < 0 ? i32(load<u8>(killers + ply)) : centreFirst(rank);
    const move = moves & columnCells(column);
    if (!move) continue;
    moves ^= move;
    const score = -alphaBeta(other, mover | move, depth - 1, -beta, -max(alpha, best));
    if (abs(score) === STOPPED) return STOPPED;
    if (score > max(alpha, best)) store<u8>(killers + ply, column);
    best = max(best, score);
  }
  return best;
}

/** The value for the mover when looking `depth` plies ahead; or STOPPED. */
export function estimate(mover: u64, other: u64, depth: i32, oneSided: bool): i32 {
  isOneSided = oneSided;
  return alphaBeta(mover, other, depth, -STOPPED, STOPPED);
}
