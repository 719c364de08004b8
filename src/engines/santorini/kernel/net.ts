// The neural net that evaluates a position, in 16-bit integers.
import { DESCRIPTIONS, describe, ROWS } from './features';

export const HIDDEN = 32;
/** Weights are 16-bit fixed-point numbers, in which this stands for 1. */
export const WEIGHT_SCALE = 256;
/** The net gives the log of the odds of winning; a score is this many times that. */
export const SCORE_SCALE = 200;

const ROW_BYTES = HIDDEN * 2;
export const WEIGHTS = memory.data(ROWS * ROW_BYTES, 16);

// @inline
function rowAt(at: usize): usize {
  return WEIGHTS + usize(load<u16>(at)) * ROW_BYTES;
}

// @inline
function output(sums: v128, weights: v128): v128 {
  return i32x4.dot_i16x8_s(i16x8.max_s(sums, i16x8.splat(0)), weights);
}

/**
 * The score for the side to move. Each worker's rows are summed into a hidden layer, and the four outputs are
 * added.
 */
export function netScore(): i32 {
  const end = describe();
  let total = i32x4.splat(0);
  let at = DESCRIPTIONS;
  while (at < end) {
    const last = at + usize(load<u16>(at)) * 2;
    const outputs = rowAt(at + 2);
    let a = i16x8.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (at += 4; at <= last; at += 2) {
      const row = rowAt(at);
      a = i16x8.add(a, v128.load(row));
      b = i16x8.add(b, v128.load(row, 16));
      c = i16x8.add(c, v128.load(row, 32));
      d = i16x8.add(d, v128.load(row, 48));
    }
    total = i32x4.add(total, i32x4.add(output(a, v128.load(outputs)), output(b, v128.load(outputs, 16))));
    total = i32x4.add(total, i32x4.add(output(c, v128.load(outputs, 32)), output(d, v128.load(outputs, 48))));
  }
  const sum =
    i32x4.extract_lane(total, 0) +
    i32x4.extract_lane(total, 1) +
    i32x4.extract_lane(total, 2) +
    i32x4.extract_lane(total, 3);
  return ((sum / WEIGHT_SCALE) * SCORE_SCALE) / WEIGHT_SCALE;
}
