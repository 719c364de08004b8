// A floating-point copy of the net, for training.
import {
  clearValueCache,
  ONE,
  SECOND_BIASES,
  WEIGHT_COUNT,
  WEIGHTS,
  WIDTH,
  weightAt,
} from '../../../../src/engines/quoridor/kernel/net';

export const ROW_BYTES = WIDTH * 4;
export const HIDDEN = memory.data(ROW_BYTES, 16);
/** The gradient of the loss with respect to each hidden value. */
export const HIDDEN_GRADIENT = memory.data(ROW_BYTES, 16);
/** The address of the weights. */
const floats = heap.alloc(WEIGHT_COUNT * 4);

// @inline
export function get(index: i32): f32 {
  return load<f32>(floats + index * 4);
}

// @inline
export function addAt(at: usize, change: f32): void {
  store<f32>(at, load<f32>(at) + change);
}

// @inline
export function adjust(index: i32, change: f32): void {
  addAt(floats + index * 4, change);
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

/** The dot product of a row of weights and the hidden layer. */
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

/** Adds a row's error, scaled by `share`, to the hidden gradient, and takes a gradient step on the row. */
export function backpropagate(row: i32, error: f32, share: f32, rate: f32): void {
  addScaled(HIDDEN_GRADIENT, rowAt(row), error * share);
  addScaled(rowAt(row), HIDDEN, -error * rate);
}

export function startLearning(): void {
  for (let index = 0; index < WEIGHT_COUNT; index++)
    store<f32>(floats + index * 4, <f32>weightAt(index) / <f32>ONE);
}

/** Multiplies the weights by `keep` (weight decay), and quantises them into the net that the search uses. */
export function publishWeights(keep: f32): void {
  clearValueCache();
  for (let index = 0; index < WEIGHT_COUNT; index++) {
    if (index < SECOND_BIASES) store<f32>(floats + index * 4, get(index) * keep);
    const rounded = <i32>nearest(get(index) * <f32>ONE);
    store<i16>(WEIGHTS + index * 2, max(<i32>i16.MIN_VALUE, min(<i32>i16.MAX_VALUE, rounded)));
  }
}
