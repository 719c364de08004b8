// Training of the move head: a softmax over the moves, pulled towards the one that the search chose.
import { isFreeWall, mover, PAWN, pawnOf, stockOf } from './board';
import { adjust, bump, correct, get, product } from './float-net';
import { SearchNode } from './line';
import { KIND_BIASES, KIND_ROWS, OTHER_BEARINGS, OWN_BEARINGS, PLACE_ROWS } from './net';
import { firstTarget, pawnTargets } from './pawns';
import { bearingOf, bearingOrigin, KINDS, kindOf, placeOf, sortWalls } from './traits';

const MAX_MOVES = PAWN + 5;
/** How much the move head may pull on the hidden layer, beside the value head. */
const POLICY_SHARE: f32 = 0.1;
/** Lower odds would be subnormal numbers, which are slow. */
const LEAST_RATING: f32 = -20;
/** A smaller error is not worth an update, and passes to the next move: dropping it would make ratings drift. */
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
  if (stockOf(mover) === 0) return count;
  sortWalls(node);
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
    adjust(own + bearingOf(place), -error * rate);
    adjust(other + bearingOf(place), -error * rate);
  }
  for (let kind = 0; kind < KINDS; kind++) {
    const error = load<f32>(BY_KIND + kind * 4);
    if (error !== 0) correct(KIND_ROWS + kind, error, POLICY_SHARE, rate);
    adjust(KIND_BIASES + kind, -error * rate);
  }
}
