// Trains the policy head: a softmax over the moves, with a cross-entropy loss against the move that the search
// chose.
import { isFreeWall, mover, PAWN, pawnOf, wallsLeftOf } from '../../../../src/engines/quoridor/kernel/board';
import { SearchNode } from '../../../../src/engines/quoridor/kernel/line';
import {
  KIND_BIASES,
  KIND_ROWS,
  OTHER_BEARINGS,
  OWN_BEARINGS,
  PLACE_ROWS,
} from '../../../../src/engines/quoridor/kernel/net';
import { firstTarget, pawnTargets } from '../../../../src/engines/quoridor/kernel/pawns';
import {
  bearingOf,
  bearingOrigin,
  classifyWalls,
  KINDS,
  kindOf,
  placeOf,
} from '../../../../src/engines/quoridor/kernel/traits';
import { addAt, adjust, backpropagate, get, product } from './float-net';

const MAX_MOVES = PAWN + 5;
/** The weight of the policy head's gradient on the hidden layer, relative to the value head's. */
const POLICY_SHARE: f32 = 0.1;
/** The lower limit of a logit. Its exponential would otherwise be a subnormal number, which is slow. */
const MIN_RATING: f32 = -20;
/**
 * A smaller error is not worth an update. It is carried to the next move, since dropping it would bias the
 * ratings.
 */
const NEGLIGIBLE: f32 = 0.003;

const CHOICES = memory.data(MAX_MOVES);
const ODDS = memory.data(MAX_MOVES * 4, 4);
const BY_KIND = memory.data(KINDS * 4, 4);

/** A running sum, for the caller to read and reset. */
export let policyLoss: f64 = 0;

function listChoices(node: SearchNode): i32 {
  let count = 0;
  for (let targets = pawnTargets(node.pawn, pawnOf(mover ^ 1), node.pawn); targets; targets >>= 8) {
    store<u8>(CHOICES + count++, PAWN + firstTarget(targets));
  }
  if (wallsLeftOf(mover) === 0) return count;
  classifyWalls(node);
  for (let wall = 0; wall < PAWN; wall++) if (isFreeWall(wall)) store<u8>(CHOICES + count++, wall);
  return count;
}

export function learnPolicy(node: SearchNode, best: i32, rate: f32): void {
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
    store<f32>(at, Mathf.exp(max(load<f32>(at) - top, MIN_RATING)));
    total += load<f32>(at);
  }
  let carriedError: f32 = 0;
  memory.fill(BY_KIND, 0, KINDS * 4);
  for (let i = 0; i < count; i++) {
    const move = <i32>load<u8>(CHOICES + i);
    const chance = load<f32>(ODDS + i * 4) / total;
    if (move === best) policyLoss -= Mathf.log(chance);
    const error = move === best ? chance - 1 : chance;
    addAt(BY_KIND + kindOf(node, move) * 4, error);
    const place = placeOf(move);
    carriedError += error;
    if (abs(carriedError) > NEGLIGIBLE) {
      backpropagate(PLACE_ROWS + place, carriedError, POLICY_SHARE, rate);
      carriedError = 0;
    }
    if (move >= PAWN) continue;
    adjust(own + bearingOf(place), -error * rate);
    adjust(other + bearingOf(place), -error * rate);
  }
  for (let kind = 0; kind < KINDS; kind++) {
    const error = load<f32>(BY_KIND + kind * 4);
    if (error !== 0) backpropagate(KIND_ROWS + kind, error, POLICY_SHARE, rate);
    adjust(KIND_BIASES + kind, -error * rate);
  }
}
