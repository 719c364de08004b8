// Move ordering for late positions, where the net would cost more time than it saves. The weights are tuned to
// minimise the node count.
import { BOARD, count, FALLING, lineStarts, lowest, ODD_ROWS, playable, RISING, STRIDE } from './bits';

const LATER_THREAT = 110;
const ON_OWN_ROW = 51;
const FORCING = 378;
const UNDER_OWN_THREAT = -193;
const TWO_UNDER_OWN_THREAT = 185;
const ON_ODD_ROW = -50;
const OPEN_LINE = 13;
const EXTENDED_LINE = 18;
const BLOCKED_LINE = 21;
const OFF_CENTRE = -16;
const HEIGHT = 13;
const HISTORY = 331;
const HISTORY_FADE = 5;
const HISTORY_BYTES = 2 * 64 * 4;

/** The history heuristic: for each seat and cell, a moving average of success, from -HISTORY to HISTORY. */
const history = memory.data(HISTORY_BYTES);

export function clearHistory(): void {
  memory.fill(history, 0, HISTORY_BYTES);
}

// @inline
function historyOf(move: u64, ply: i32): usize {
  return history + (((ply & 1) * 64 + i32(ctz(move))) << 2);
}

// @inline
function adjustHistory(move: u64, ply: i32, towards: i32): void {
  const at = historyOf(move, ply);
  store<i32>(at, load<i32>(at) + ((towards - load<i32>(at)) >> HISTORY_FADE));
}

/** Records that `move` caused a cut-off after the moves in `failed` did not. */
export function updateHistory(move: u64, failed: u64, ply: i32): void {
  adjustHistory(move, ply, HISTORY);
  for (let left = failed; left; left &= left - 1) adjustHistory(lowest(left), ply, -HISTORY);
}

// @inline
function linesTouching(cells: u64, step: u64): u64 {
  const pairs = cells | (cells >> step);
  return pairs | (pairs >> (2 * step));
}

// @inline
function rateLines(mover: u64, other: u64, move: u64, step: u64): i32 {
  const lines = linesTouching(move, step);
  const open = lines & lineStarts(BOARD ^ other, step);
  const extended = open & linesTouching(mover, step);
  const blocked = lines & lineStarts(BOARD ^ mover, step) & linesTouching(other, step);
  return OPEN_LINE * count(open) + EXTENDED_LINE * count(extended) + BLOCKED_LINE * count(blocked);
}

/** `oldThreats` and `newThreats` are the mover's threats before and after the move. */
// @inline
export function rateByHeuristics(
  mover: u64,
  other: u64,
  move: u64,
  oldThreats: u64,
  newThreats: u64,
  opposing: u64,
): i32 {
  const ply = count(mover | other);
  const open = playable(mover | other | move);
  const fresh = newThreats & ~oldThreats;
  const later = fresh & ~open & ~(opposing << 1);
  const ownRows = ply & 1 ? ~ODD_ROWS : ODD_ROWS;
  const above = (move << 1) & BOARD;
  const cell = i32(ctz(move));
  return (
    LATER_THREAT * count(later) +
    ON_OWN_ROW * count(later & ownRows) +
    FORCING * count(fresh & open) +
    UNDER_OWN_THREAT * count(oldThreats & above) +
    TWO_UNDER_OWN_THREAT * count(newThreats & (above << 1)) +
    ON_ODD_ROW * count(move & ODD_ROWS) +
    OFF_CENTRE * abs(cell / i32(STRIDE) - 3) +
    HEIGHT * (cell % i32(STRIDE)) +
    rateLines(mover, other, move, STRIDE) +
    rateLines(mover, other, move, RISING) +
    rateLines(mover, other, move, FALLING) +
    load<i32>(historyOf(move, ply))
  );
}
