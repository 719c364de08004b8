// The net in floating point, which training works on.
import { forgetValues, ONE, SECOND_BIASES, WEIGHT_COUNT, WEIGHTS, WIDTH, weightAt } from './net';

export const ROW_BYTES = WIDTH * 4;
export const HIDDEN = memory.data(ROW_BYTES, 16);
/** How the error changes with each hidden value. */
export const BLAME = memory.data(ROW_BYTES, 16);
/** Allocated when training starts, so that play does not pay for it. */
let floats: usize = 0;

// @inline
export function get(index: i32): f32 {
  return load<f32>(floats + index * 4);
}

// @inline
export function bump(at: usize, change: f32): void {
  store<f32>(at, load<f32>(at) + change);
}

// @inline
export function adjust(index: i32, change: f32): void {
  bump(floats + index * 4, change);
}

// @inline
export function rowAt(row: i32): usize {
  return floats + row * ROW_BYTES;
}

// @inline
export function addScaled(to: usize, from: usize, scale: f32): void {
  const scales = f32x4.splat(scale);
  for (let at: usize = 0; at < <usize>ROW_BYTES; at += 32) {
    v128.store(to + at, f32x4.add(v128.load(to + at), f32x4.mul(v128.load(from + at), scales)));
    v128.store(to + at, f32x4.add(v128.load(to + at, 16), f32x4.mul(v128.load(from + at, 16), scales)), 16);
  }
}

// @inline
export function product(row: i32): f32 {
  const weights = rowAt(row);
  let even = f32x4.splat(0);
  let odd = even;
  for (let at: usize = 0; at < <usize>ROW_BYTES; at += 32) {
    even = f32x4.add(even, f32x4.mul(v128.load(weights + at), v128.load(at, HIDDEN)));
    odd = f32x4.add(odd, f32x4.mul(v128.load(weights + at, 16), v128.load(at, HIDDEN + 16)));
  }
  const sums = f32x4.add(even, odd);
  return (
    f32x4.extract_lane(sums, 0) +
    f32x4.extract_lane(sums, 1) +
    f32x4.extract_lane(sums, 2) +
    f32x4.extract_lane(sums, 3)
  );
}

/** Passes a row's error back to the hidden layer, and corrects the row. */
export function correct(row: i32, error: f32, share: f32, rate: f32): void {
  addScaled(BLAME, rowAt(row), error * share);
  addScaled(rowAt(row), HIDDEN, -error * rate);
}

export function startLearning(): void {
  if (!floats) floats = heap.alloc(WEIGHT_COUNT * 4);
  for (let index = 0; index < WEIGHT_COUNT; index++)
    store<f32>(floats + index * 4, <f32>weightAt(index) / <f32>ONE);
}

/** Shrinks the learned weights by `keep`, and rounds them into the net that the search uses. */
export function publishWeights(keep: f32): void {
  forgetValues();
  for (let index = 0; index < WEIGHT_COUNT; index++) {
    if (index < SECOND_BIASES) store<f32>(floats + index * 4, get(index) * keep);
    const rounded = <i32>nearest(get(index) * <f32>ONE);
    store<i16>(WEIGHTS + index * 2, max(<i32>i16.MIN_VALUE, min(<i32>i16.MAX_VALUE, rounded)));
  }
}
