// Training: the same net in floating point, by stochastic gradient descent, one position at a time.
import { isFreeWall, mover, NO_MOVE, PAWN, pawnOf, scramble, stockOf } from './board';
import { ACTIVE, listInputs } from './features';
import { Node, nodeAt, startLine } from './line';
import {
  forgetValues,
  KIND_BIASES,
  KIND_ROWS,
  LOGIT,
  ONE,
  OTHER_BEARINGS,
  OUTPUT_WEIGHTS,
  OWN_BEARINGS,
  PLACE_ROWS,
  plainScore,
  SECOND_BIASES,
  SECOND_ROWS,
  SECOND_WIDTH,
  WEIGHT_COUNT,
  WEIGHTS,
  WIDTH,
  weightAt,
} from './net';
import { firstTarget, pawnTargets } from './pawns';
import {
  bearingOf,
  bearingOrigin,
  CUTS_OTHER,
  CUTS_OWN,
  JOINS,
  KINDS,
  kindOf,
  placeOf,
  STEP_ASIDE,
  STEP_ON,
  sortWalls,
  TOUCHES,
} from './traits';

const ROW_BYTES = WIDTH * 4;
const MAX_MOVES = PAWN + 5;
/** How much the move head may pull on the hidden layer, beside the value head. */
const POLICY_SHARE: f32 = 0.1;
const POLICY_RATE: f32 = 0.5;
/** Lower odds would be subnormal numbers, which are slow. */
const LEAST_RATING: f32 = -20;
/** A smaller error is not worth an update, and passes to the next move: dropping it would make ratings drift. */
const NEGLIGIBLE: f32 = 0.003;

const HIDDEN = memory.data(ROW_BYTES, 16);
const BLAME = memory.data(ROW_BYTES, 16);
const SECOND = memory.data(SECOND_WIDTH * 4, 4);
const CHOICES = memory.data(MAX_MOVES);
const ODDS = memory.data(MAX_MOVES * 4, 4);
const BY_KIND = memory.data(KINDS * 4, 4);
let floats: usize = 0;

/** Running sums, for the caller to read and reset. */
export let valueLoss: f64 = 0;
export let policyLoss: f64 = 0;

// @inline
function get(index: i32): f32 {
  return load<f32>(floats + index * 4);
}

// @inline
function bump(at: usize, change: f32): void {
  store<f32>(at, load<f32>(at) + change);
}

// @inline
function rowAt(row: i32): usize {
  return floats + row * ROW_BYTES;
}

// @inline
function addScaled(to: usize, from: usize, scale: f32): void {
  const scales = f32x4.splat(scale);
  for (let at: usize = 0; at < <usize>ROW_BYTES; at += 32) {
    v128.store(to + at, f32x4.add(v128.load(to + at), f32x4.mul(v128.load(from + at), scales)));
    v128.store(to + at, f32x4.add(v128.load(to + at, 16), f32x4.mul(v128.load(from + at, 16), scales)), 16);
  }
}

// @inline
function product(row: i32): f32 {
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
function correct(row: i32, error: f32, share: f32, rate: f32): void {
  addScaled(BLAME, rowAt(row), error * share);
  addScaled(rowAt(row), HIDDEN, -error * rate);
}

/** Fills the net with what training starts from: the plain score, noise, and a liking for walls that get in the way. */
export function resetWeights(): void {
  memory.fill(WEIGHTS, 0, WEIGHT_COUNT * 2);
  for (let index = 0; index < PLACE_ROWS * WIDTH; index++) {
    const range = index < SECOND_ROWS * WIDTH ? ONE / 16 : ONE / 4;
    store<i16>(WEIGHTS + index * 2, <i32>(scramble(index) % (2 * range + 1)) - range);
  }
  for (let kind = 0; kind < STEP_ASIDE; kind++) {
    const liking =
      (kind & CUTS_OTHER ? 3 : 0) -
      (kind & CUTS_OWN ? 1 : 0) +
      (kind & TOUCHES ? 1 : 0) +
      (kind & JOINS ? 1 : 0);
    store<i16>(WEIGHTS + (KIND_BIASES + kind) * 2, liking * ONE);
  }
  store<i16>(WEIGHTS + (KIND_BIASES + STEP_ASIDE) * 2, 3 * ONE);
  store<i16>(WEIGHTS + (KIND_BIASES + STEP_ON) * 2, 6 * ONE);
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

function learnValue(node: Node, target: f32, rate: f32): void {
  let logit = <f32>plainScore(node) / <f32>LOGIT;
  for (let unit = 0; unit < SECOND_WIDTH; unit++) {
    const activity = max<f32>(0, product(SECOND_ROWS + unit) + get(SECOND_BIASES + unit));
    store<f32>(SECOND + unit * 4, activity);
    logit += activity * get(OUTPUT_WEIGHTS + unit);
  }
  const error = <f32>1 / (1 + Mathf.exp(-logit)) - target;
  valueLoss += error * error;
  for (let unit = 0; unit < SECOND_WIDTH; unit++) {
    const activity = load<f32>(SECOND + unit * 4);
    if (activity === 0) continue;
    const unitError = error * get(OUTPUT_WEIGHTS + unit);
    correct(SECOND_ROWS + unit, unitError, 1, rate);
    bump(floats + (SECOND_BIASES + unit) * 4, -unitError * rate);
    bump(floats + (OUTPUT_WEIGHTS + unit) * 4, -error * activity * rate);
  }
}

function listChoices(node: Node): i32 {
  let count = 0;
  for (let targets = pawnTargets(node.pawn, pawnOf(mover ^ 1), node.pawn); targets; targets >>= 8) {
    store<u8>(CHOICES + count++, PAWN + firstTarget(targets));
  }
  if (stockOf(mover) === 0) return count;
  sortWalls(node);
  for (let wall = 0; wall < PAWN; wall++) if (isFreeWall(wall)) store<u8>(CHOICES + count++, wall);
  return count;
}

function learnPolicy(node: Node, best: i32, rate: f32): void {
  const count = listChoices(node);
  const own = OWN_BEARINGS + bearingOrigin(mover);
  const other = OTHER_BEARINGS + bearingOrigin(mover ^ 1);
  for (let kind = 0; kind < KINDS; kind++)
    store<f32>(BY_KIND + kind * 4, product(KIND_ROWS + kind) + get(KIND_BIASES + kind));
  let top = -f32.MAX_VALUE;
  for (let i = 0; i < count; i++) {
    const move = <i32>load<u8>(CHOICES + i);
    const place = placeOf(move);
    const bearings: f32 = move < PAWN ? get(own + bearingOf(place)) + get(other + bearingOf(place)) : 0;
    const rating = product(PLACE_ROWS + place) + load<f32>(BY_KIND + kindOf(node, move) * 4) + bearings;
    store<f32>(ODDS + i * 4, rating);
    top = max(top, rating);
  }
  let total: f32 = 0;
  for (let at = ODDS; at < ODDS + count * 4; at += 4) {
    store<f32>(at, Mathf.exp(max(load<f32>(at) - top, LEAST_RATING)));
    total += load<f32>(at);
  }
  let owed: f32 = 0;
  memory.fill(BY_KIND, 0, KINDS * 4);
  for (let i = 0; i < count; i++) {
    const move = <i32>load<u8>(CHOICES + i);
    const chance = load<f32>(ODDS + i * 4) / total;
    if (move === best) policyLoss -= Mathf.log(chance);
    const error = move === best ? chance - 1 : chance;
    bump(BY_KIND + kindOf(node, move) * 4, error);
    const place = placeOf(move);
    owed += error;
    if (abs(owed) > NEGLIGIBLE) {
      correct(PLACE_ROWS + place, owed, POLICY_SHARE, rate);
      owed = 0;
    }
    if (move >= PAWN) continue;
    bump(floats + (own + bearingOf(place)) * 4, -error * rate);
    bump(floats + (other + bearingOf(place)) * 4, -error * rate);
  }
  for (let kind = 0; kind < KINDS; kind++) {
    const error = load<f32>(BY_KIND + kind * 4);
    if (error !== 0) correct(KIND_ROWS + kind, error, POLICY_SHARE, rate);
    bump(floats + (KIND_BIASES + kind) * 4, -error * rate);
  }
}

/** One step on the board's position: towards a chance of winning and, unless `best` is NO_MOVE, a move. */
export function learn(chance: f32, best: i32, rate: f32): void {
  startLine();
  const node = nodeAt(0);
  const end = listInputs(node);
  memory.fill(HIDDEN, 0, ROW_BYTES);
  memory.fill(BLAME, 0, ROW_BYTES);
  for (let at = ACTIVE; at < end; at += 2) addScaled(HIDDEN, rowAt(load<u16>(at)), 1);
  const zeros = f32x4.splat(0);
  const ones = f32x4.splat(1);
  for (let at = HIDDEN; at < HIDDEN + ROW_BYTES; at += 16)
    v128.store(at, f32x4.pmin(f32x4.pmax(v128.load(at), zeros), ones));
  learnValue(node, chance, rate);
  if (best !== NO_MOVE) learnPolicy(node, best, rate * POLICY_RATE);
  for (let at: usize = 0; at < <usize>ROW_BYTES; at += 16) {
    const hidden = v128.load(at, HIDDEN);
    v128.store(
      at,
      v128.and(v128.load(at, BLAME), v128.and(f32x4.gt(hidden, zeros), f32x4.lt(hidden, ones))),
      BLAME,
    );
  }
  for (let at = ACTIVE; at < end; at += 2) addScaled(rowAt(load<u16>(at)), BLAME, -rate);
}
