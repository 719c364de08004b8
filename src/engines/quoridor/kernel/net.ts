// The neural net, in 16-bit integers. One hidden layer feeds two heads: the value head scores the position,
// and the policy head rates how likely each move is to be best.
import { key, mover, wallsLeftOf } from './board';
import { ACTIVE, INPUTS, listInputs } from './features';
import { SearchNode } from './line';
import { BEARINGS, KINDS, PLACES } from './traits';

export const WIDTH = 64;
export const SECOND_WIDTH = 16;
/** Weights and hidden values are 16-bit fixed-point numbers, in which this stands for 1. */
export const ONE = 1024;

// The weights file: rows of WIDTH weights, then single weights.
export const SECOND_ROWS = INPUTS;
export const PLACE_ROWS = SECOND_ROWS + SECOND_WIDTH;
export const KIND_ROWS = PLACE_ROWS + PLACES;
export const SECOND_BIASES = (KIND_ROWS + KINDS) * WIDTH;
export const OUTPUT_WEIGHTS = SECOND_BIASES + SECOND_WIDTH;
export const OWN_BEARINGS = OUTPUT_WEIGHTS + SECOND_WIDTH;
export const OTHER_BEARINGS = OWN_BEARINGS + BEARINGS;
export const KIND_BIASES = OTHER_BEARINGS + BEARINGS;
export const WEIGHT_COUNT = KIND_BIASES + KINDS;
export const WEIGHTS = memory.data(WEIGHT_COUNT * 2, 64);

/** Scores are in hundredths of a step. */
export const STEP = 100;
/** The score at which the odds of winning are e to 1. */
export const LOGIT = 200;
const WALL_IN_HAND = 120;
const MAX_ESTIMATE = 50 * STEP;

const ROW_BYTES = WIDTH * 2;
const HIDDEN = memory.data(ROW_BYTES, 64);
let hiddenKey: u64 = 0;

/** The evaluation cache: each value replaces the low 16 bits of its position's key. It fits the CPU cache. */
const CACHE_ENTRIES = 1 << 15;
const VALUE_CACHE = memory.data(CACHE_ENTRIES * 8, 8);

export function clearValueCache(): void {
  memory.fill(VALUE_CACHE, 0, CACHE_ENTRIES * 8);
  hiddenKey = 0;
}

// @inline
export function weightAt(index: i32): i32 {
  return load<i16>(WEIGHTS + index * 2);
}

// @inline
function activate(part: i32, sums: v128): void {
  v128.store(HIDDEN + part * 16, i16x8.min_s(i16x8.max_s(sums, i16x8.splat(0)), i16x8.splat(<i16>ONE)));
}

/** Computes the hidden layer, with a clipped ReLU. The loop is unrolled so that the sums stay in registers. */
export function computeHidden(node: SearchNode): void {
  if (hiddenKey === key) return;
  hiddenKey = key;
  const end = listInputs(node);
  let a = i16x8.splat(0);
  let b = a;
  let c = a;
  let d = a;
  let e = a;
  let f = a;
  let g = a;
  let h = a;
  for (let at = ACTIVE; at < end; at += 2) {
    const row = <usize>load<u16>(at) * ROW_BYTES;
    a = i16x8.add(a, v128.load(row, WEIGHTS));
    b = i16x8.add(b, v128.load(row, WEIGHTS + 16));
    c = i16x8.add(c, v128.load(row, WEIGHTS + 32));
    d = i16x8.add(d, v128.load(row, WEIGHTS + 48));
    e = i16x8.add(e, v128.load(row, WEIGHTS + 64));
    f = i16x8.add(f, v128.load(row, WEIGHTS + 80));
    g = i16x8.add(g, v128.load(row, WEIGHTS + 96));
    h = i16x8.add(h, v128.load(row, WEIGHTS + 112));
  }
  activate(0, a);
  activate(1, b);
  activate(2, c);
  activate(3, d);
  activate(4, e);
  activate(5, f);
  activate(6, g);
  activate(7, h);
}

// @inline
function halfProduct(row: usize, hidden: usize): v128 {
  const a = i32x4.dot_i16x8_s(v128.load(row, WEIGHTS), v128.load(hidden));
  const b = i32x4.dot_i16x8_s(v128.load(row, WEIGHTS + 16), v128.load(hidden, 16));
  const c = i32x4.dot_i16x8_s(v128.load(row, WEIGHTS + 32), v128.load(hidden, 32));
  const d = i32x4.dot_i16x8_s(v128.load(row, WEIGHTS + 48), v128.load(hidden, 48));
  return i32x4.add(i32x4.add(a, b), i32x4.add(c, d));
}

/** The dot product of a row of weights and the hidden layer. */
// @inline
export function product(row: i32): i32 {
  const at = <usize>row * ROW_BYTES;
  const quarters = i32x4.add(halfProduct(at, HIDDEN), halfProduct(at + 64, HIDDEN + 64));
  const halves = i32x4.add(quarters, v128.shuffle<i32>(quarters, quarters, 2, 3, 0, 1));
  return (i32x4.extract_lane(halves, 0) + i32x4.extract_lane(halves, 1)) >> 10;
}

/** The lead in steps and walls, plus half a step for having the move. The net learns a correction to this. */
// @inline
export function baseScore(node: SearchNode): i32 {
  const lead = node.other.steps - node.own.steps;
  return lead * STEP + STEP / 2 + (wallsLeftOf(mover) - wallsLeftOf(mover ^ 1)) * WALL_IN_HAND;
}

function computeValue(node: SearchNode): i32 {
  computeHidden(node);
  let sum = 0;
  for (let unit = 0; unit < SECOND_WIDTH; unit++) {
    sum +=
      max(0, product(SECOND_ROWS + unit) + weightAt(SECOND_BIASES + unit)) * weightAt(OUTPUT_WEIGHTS + unit);
  }
  return max(-MAX_ESTIMATE, min(MAX_ESTIMATE, baseScore(node) + (((sum >> 10) * LOGIT) >> 10)));
}

/** The value for the player to move. */
// @inline
export function evaluate(node: SearchNode): i32 {
  const slot = VALUE_CACHE + (<u32>key & (CACHE_ENTRIES - 1)) * 8;
  if ((load<u64>(slot) ^ key) >> 16 !== 0) store<u64>(slot, (key & ~0xffff) | <u16>computeValue(node));
  return load<i16>(slot);
}
