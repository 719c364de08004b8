// Training by stochastic gradient descent, one position at a time.
import { hash64, NO_MOVE } from '../../../../src/engines/quoridor/kernel/board';
import { ACTIVE, listInputs } from '../../../../src/engines/quoridor/kernel/features';
import { nodeAt, SearchNode, startLine } from '../../../../src/engines/quoridor/kernel/line';
import {
  baseScore,
  KIND_BIASES,
  LOGIT,
  ONE,
  OUTPUT_WEIGHTS,
  PLACE_ROWS,
  SECOND_BIASES,
  SECOND_ROWS,
  SECOND_WIDTH,
  WEIGHT_COUNT,
  WEIGHTS,
  WIDTH,
} from '../../../../src/engines/quoridor/kernel/net';
import {
  CUTS_OTHER,
  CUTS_OWN,
  JOINS,
  STEP_ASIDE,
  STEP_ON,
  TOUCHES,
} from '../../../../src/engines/quoridor/kernel/traits';
import {
  addScaled,
  adjust,
  backpropagate,
  get,
  HIDDEN,
  HIDDEN_GRADIENT,
  product,
  ROW_BYTES,
  rowAt,
} from './float-net';
import { learnPolicy } from './learn-moves';

const POLICY_RATE: f32 = 0.5;
const SECOND = memory.data(SECOND_WIDTH * 4, 4);

/** A running sum, for the caller to read and reset. */
export let valueLoss: f64 = 0;

/**
 * Sets the initial weights: small random values, and biases for pawn steps and for walls that block the
 * opponent.
 */
export function resetWeights(): void {
  memory.fill(WEIGHTS, 0, WEIGHT_COUNT * 2);
  for (let index = 0; index < PLACE_ROWS * WIDTH; index++) {
    const range = index < SECOND_ROWS * WIDTH ? ONE / 16 : ONE / 4;
    store<i16>(WEIGHTS + index * 2, <i32>(hash64(index) % (2 * range + 1)) - range);
  }
  for (let kind = 0; kind < STEP_ASIDE; kind++) {
    const bias =
      (kind & CUTS_OTHER ? 3 : 0) -
      (kind & CUTS_OWN ? 1 : 0) +
      (kind & TOUCHES ? 1 : 0) +
      (kind & JOINS ? 1 : 0);
    store<i16>(WEIGHTS + (KIND_BIASES + kind) * 2, bias * ONE);
  }
  store<i16>(WEIGHTS + (KIND_BIASES + STEP_ASIDE) * 2, 3 * ONE);
  store<i16>(WEIGHTS + (KIND_BIASES + STEP_ON) * 2, 6 * ONE);
}

function learnValue(node: SearchNode, target: f32, rate: f32): void {
  let logit = <f32>baseScore(node) / <f32>LOGIT;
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
    backpropagate(SECOND_ROWS + unit, unitError, 1, rate);
    adjust(SECOND_BIASES + unit, -unitError * rate);
    adjust(OUTPUT_WEIGHTS + unit, -error * activity * rate);
  }
}

/**
 * One gradient step on the current position, towards this winning chance and, unless it is NO_MOVE, the move
 * `best`.
 */
export function learn(chance: f32, best: i32, rate: f32): void {
  startLine();
  const node = nodeAt(0);
  const end = listInputs(node);
  memory.fill(HIDDEN, 0, ROW_BYTES);
  memory.fill(HIDDEN_GRADIENT, 0, ROW_BYTES);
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
      v128.and(v128.load(at, HIDDEN_GRADIENT), v128.and(f32x4.gt(hidden, zeros), f32x4.lt(hidden, ones))),
      HIDDEN_GRADIENT,
    );
  }
  for (let at = ACTIVE; at < end; at += 2) addScaled(rowAt(load<u16>(at)), HIDDEN_GRADIENT, -rate);
}
