// What a position is worth without a search.
import { key, mover, scramble, stockOf } from './board';
import { SearchNode } from './line';
import { evaluate } from './net';
import { runsClear } from './race';

/** A win n plies from the root scores WIN - n. No defence is pruned on the way to a score past PROVEN. */
export const WIN = 30000;
export const PROVEN = WIN - 1000;
export const UNKNOWN = WIN + 1;
const NO_LIMIT = 1000;

let pliesToDraw = NO_LIMIT;
let judgesRaces = true;
let salt: u64 = 0;

export function setTerms(drawIn: i32, judgeRaces: bool, setting: i32): void {
  pliesToDraw = drawIn;
  judgesRaces = judgeRaces;
  salt = scramble(setting);
}

/** Searches share table entries only within one `setting`, and with the same plies left. */
// @inline
export function tableKeyAt(ply: i32): u64 {
  return key ^ salt ^ (pliesToDraw === NO_LIMIT ? 0 : scramble(ply - pliesToDraw));
}

/** The draw stands even where its own ply reaches the goal. */
// @inline
export function arrivalScore(ply: i32): i32 {
  return ply < pliesToDraw ? WIN - ply : 0;
}

/** Known where the draw is next, or a player leads the race and the other has no wall left to stop it. */
// @inline
export function certainScore(node: SearchNode, ply: i32): i32 {
  if (ply + 1 >= pliesToDraw) return 0;
  const moverLeads = node.own.steps <= node.other.steps;
  const runner = moverLeads ? mover : mover ^ 1;
  if (stockOf(runner ^ 1) > 0 || !judgesRaces) return UNKNOWN;
  const end = ply + (moverLeads ? 2 * node.own.steps - 1 : 2 * node.other.steps);
  if (end >= pliesToDraw || !runsClear(runner, moverLeads ? node.own : node.other)) return UNKNOWN;
  return moverLeads ? WIN - end : end - WIN;
}

/** A lead fades as the draw comes near: the leader needs spare moves for the walls still to be met. */
// @inline
export function estimate(node: SearchNode, ply: i32): i32 {
  const score = evaluate(node);
  if (pliesToDraw === NO_LIMIT) return score;
  const plies = pliesToDraw - ply;
  const spare = score > 0 ? plies / 2 - node.own.steps : (plies - 1) / 2 - node.other.steps;
  const wanted = 2 + 2 * stockOf(score > 0 ? mover ^ 1 : mover);
  return (score * max(0, min(spare + 1, wanted))) / wanted;
}

/** Moves a proven score's count of plies from one starting point to another. */
// @inline
export function shifted(score: i32, plies: i32): i32 {
  return score > PROVEN ? score + plies : score < -PROVEN ? score - plies : score;
}
