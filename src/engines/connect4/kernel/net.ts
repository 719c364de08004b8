// A neural net for move ordering, which rates a move by how cheaply it is likely to prove a bound. It affects
// only the speed, never a score. Each seat has its own net with one hidden layer. A move's rating is the dot
// product of that layer with the summed weights of the move's features.
import { count } from './bits';
import { describe, MOVE_PLANES, POSITION_PLANES, planes } from './features';

export const HIDDEN = 64;
export const PLANE_ROWS = 48;
const PLANES = POSITION_PLANES + MOVE_PLANES;
const ROW_BYTES = HIDDEN * 2;

export const weights = memory.data(2 * PLANES * PLANE_ROWS * ROW_BYTES, 16);
const hidden = memory.data(ROW_BYTES, 16);
const moveSum = memory.data(ROW_BYTES, 16);

function sumRows(sum: usize, seat: i32, firstPlane: i32, endPlane: i32): void {
  memory.fill(sum, 0, ROW_BYTES);
  for (let plane = firstPlane; plane < endPlane; plane++) {
    for (let left = load<u64>(planes + (plane << 3)); left; left &= left - 1) {
      const row = weights + ((seat * PLANES + plane) * PLANE_ROWS + i32(ctz(left))) * ROW_BYTES;
      for (let at = 0; at < ROW_BYTES; at += 16) {
        v128.store(sum + at, i16x8.add(v128.load(sum + at), v128.load(row + at)));
      }
    }
  }
}

/** Computes the hidden layer from the position planes. */
export function computeHidden(seat: i32): void {
  sumRows(hidden, seat, 0, POSITION_PLANES);
}

/** Rates the move in the move planes. `computeHidden` must have been called for its position. */
export function rateByNet(seat: i32): i32 {
  sumRows(moveSum, seat, POSITION_PLANES, PLANES);
  let total = i32x4.splat(0);
  for (let at = 0; at < ROW_BYTES; at += 16) {
    const active = i16x8.max_s(v128.load(hidden + at), i16x8.splat(0));
    total = i32x4.add(total, i32x4.dot_i16x8_s(active, v128.load(moveSum + at)));
  }
  const halves = i32x4.add(total, i32x4.shuffle(total, total, 2, 3, 0, 1));
  return i32x4.extract_lane(halves, 0) + i32x4.extract_lane(halves, 1);
}

export function rateColumn(mover: u64, other: u64, target: i32, column: i32): i32 {
  const seat = count(mover | other) & 1;
  describe(mover, other, target, column);
  computeHidden(seat);
  return rateByNet(seat);
}
