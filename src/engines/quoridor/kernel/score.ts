// Scores that need no search: proven results, and the static evaluation.
import { WIN } from '../../kernel/proof';
import { hash64, key, mover, wallsLeftOf } from './board';
import { SearchNode } from './line';
import { evaluate } from './net';
import { runsClear } from './race';

export const UNKNOWN = WIN + 1;
const NO_LIMIT = 1000;

let pliesToDraw = NO_LIMIT;
let judgesRaces = true;
let salt: u64 = 0;

export function configureScoring(drawIn: i32, judgeRaces: bool, tableSalt: i32): void {
  pliesToDraw = drawIn;
  judgesRaces = judgeRaces;
  salt = hash64(tableSalt);
}

/**
 * The transposition key. Searches share entries only if they have the same salt and the same plies left to the
 * draw.
 */
// @inline
export function tableKeyAt(ply: i32): u64 {
  return key ^ salt ^ (pliesToDraw === NO_LIMIT ? 0 : hash64(ply - pliesToDraw));
}

/**
 * The score for reaching the goal at `ply`. The ply limit draws the game even if that ply reaches the goal.
 */
// @inline
export function arrivalScore(ply: i32): i32 {
  return ply < pliesToDraw ? WIN - ply : 0;
}

/**
 * The proven score if the next ply draws, or if the leader can no longer be walled or jumped; otherwise
 * UNKNOWN.
 */
// @inline
export function certainScore(node: SearchNode, ply: i32): i32 {
  if (ply + 1 >= pliesToDraw) return 0;
  const moverLeads = node.own.steps <= node.other.steps;
  const runner = moverLeads ? mover : mover ^ 1;
  if (wallsLeftOf(runner ^ 1) > 0 || !judgesRaces) return UNKNOWN;
  const end = ply + (moverLeads ? 2 * node.own.steps - 1 : 2 * node.other.steps);
  if (end >= pliesToDraw || !runsClear(runner, moverLeads ? node.own : node.other)) return UNKNOWN;
  return moverLeads ? WIN - end : end - WIN;
}

/** The static evaluation. A lead is scaled down near the ply limit, since walls can still delay the leader. */
// @inline
export function estimate(node: SearchNode, ply: i32): i32 {
  const score = evaluate(node);
  if (pliesToDraw === NO_LIMIT) return score;
  const plies = pliesToDraw - ply;
  const spare = score > 0 ? plies / 2 - node.own.steps : (plies - 1) / 2 - node.other.steps;
  const wanted = 2 + 2 * wallsLeftOf(score > 0 ? mover ^ 1 : mover);
  return (score * max(0, min(spare + 1, wanted))) / wanted;
}
