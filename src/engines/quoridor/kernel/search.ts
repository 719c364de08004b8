import { isGoal, key, MOVES, mover, NO_MOVE, PAWN, pawnOf, scramble, stockOf } from './board';
import { shouldStop } from './host';
import { enter, isRepetition, leave, MAX_PLY, Node, nodeAt, startLine } from './line';
import { evaluate, ONE, perceive, STEP } from './net';
import { fadeHistory, listMoves, nextItem, rewardCutoff } from './order';
import { firstTarget, pawnTargets } from './pawns';
import { runsClear } from './race';
import { ageTable, EXACT, entryFor, holds, LOWER, save, UPPER } from './table';
import { isFreeWall } from './traits';

/** A win n plies from the root scores WIN - n. Nothing is pruned on the way to a score past PROVEN. */
export const WIN = 30000;
export const PROVEN = WIN - 1000;
export const NO_LIMIT = 1000;
const UNKNOWN = WIN + 1;
const POLL_MASK = 511;

export const TUNE = memory.data<i32>([60, 50, 6, 3, 2, 3000, 1000, 35, 20, 1, 100, 60, 0, 0, 0, 0]);
// @inline
function T(i: i32): i32 {
  return load<i32>(TUNE + i * 4);
}

export let nodes: f64 = 0;
export let stopped = false;
/** The score of the best root move that the latest search has finished. */
export let rootScore = 0;
let polls = 0;
let pliesToDraw = NO_LIMIT;
let solving = true;
let salt: u64 = 0;

/** One byte a move: set for those that the root must skip. */
export const BANNED = memory.data(MOVES);
/** The best line from each ply, ended by NO_MOVE. */
export const BEST_LINES = memory.data((MAX_PLY + 1) * MAX_PLY);
const LOGS = memory.data(MOVES * 4, 4);
for (let n = 1; n < MOVES; n++) store<f32>(LOGS + n * 4, Mathf.log(<f32>n));

/** Searches share table entries only within one `setting`, and with the same plies left. */
export function startSearch(drawIn: i32, solve: bool, setting: i32): void {
  pliesToDraw = drawIn;
  solving = solve;
  salt = scramble(setting);
  nodes = 0;
  stopped = false;
  memory.fill(BANNED, 0, MOVES);
  startLine();
  ageTable();
  fadeHistory();
}

// @inline
function lineAt(ply: i32): usize {
  return BEST_LINES + ply * MAX_PLY;
}

function recordLine(ply: i32, move: i32): void {
  store<u8>(lineAt(ply), move);
  memory.copy(lineAt(ply) + 1, lineAt(ply + 1), MAX_PLY - 1);
}

/** The score where a player leads the race and the other has no wall left to stop it. */
// @inline
function runawayScore(node: Node, ply: i32): i32 {
  const moverLeads = node.own.steps <= node.other.steps;
  const runner = moverLeads ? mover : mover ^ 1;
  if (stockOf(runner ^ 1) > 0) return UNKNOWN;
  const end = ply + (moverLeads ? 2 * node.own.steps - 1 : 2 * node.other.steps);
  if (end >= pliesToDraw || !runsClear(runner, moverLeads ? node.own : node.other)) return UNKNOWN;
  return moverLeads ? WIN - end : end - WIN;
}

/** A lead fades as the draw comes near: the leader needs spare moves for the walls still to be met. */
// @inline
function estimate(node: Node, ply: i32): i32 {
  const score = evaluate(node);
  if (pliesToDraw === NO_LIMIT) return score;
  const plies = pliesToDraw - ply;
  const spare = score > 0 ? plies / 2 - node.own.steps : (plies - 1) / 2 - node.other.steps;
  const wanted = 2 + 2 * stockOf(score > 0 ? mover ^ 1 : mover);
  return (score * max(0, min(spare + 1, wanted))) / wanted;
}

/** Guards against a table entry that belongs to another position. */
// @inline
function isPlayable(node: Node, move: i32): bool {
  if (move < PAWN) return stockOf(mover) > 0 && isFreeWall(move);
  for (let targets = pawnTargets(node.pawn, pawnOf(mover ^ 1), node.pawn); targets; targets >>= 8) {
    if (firstTarget(targets) === move - PAWN) return true;
  }
  return false;
}

/** Moves a proven score's count of plies from one starting point to another. */
// @inline
function shifted(score: i32, plies: i32): i32 {
  return score > PROVEN ? score + plies : score < -PROVEN ? score - plies : score;
}

/** Principal-variation search, failing soft. */
export function search(ply: i32, depth: i32, floor: i32, beta: i32): i32 {
  const node = nodeAt(ply);
  const isPrincipal = beta - floor > 1;
  store<u8>(lineAt(ply), NO_MOVE);
  nodes++;
  if ((++polls & POLL_MASK) === 0 && shouldStop()) stopped = true;
  if (ply > 0) {
    if (ply + 1 >= pliesToDraw) return 0;
    const runaway = solving ? runawayScore(node, ply) : UNKNOWN;
    if (runaway !== UNKNOWN) return runaway;
    if (isRepetition(ply)) return 0;
    if (depth <= 0 || ply >= MAX_PLY - 2) return estimate(node, ply);
    if (floor >= WIN - ply - 1) return WIN - ply - 1;
  }

  const tableKey = key ^ salt ^ (pliesToDraw === NO_LIMIT ? 0 : scramble(ply - pliesToDraw));
  const entry = entryFor(tableKey);
  let first = NO_MOVE;
  if (holds(entry, tableKey)) {
    const known = shifted(entry.score, -ply);
    const settles = entry.quality & (known >= beta ? LOWER : UPPER);
    const isProof = known >= beta ? known > PROVEN : known < -PROVEN;
    if (!isPrincipal && ply > 0 && settles && (<i32>entry.quality >> 2 >= depth || isProof)) return known;
    if (entry.move !== NO_MOVE && isPlayable(node, entry.move)) first = entry.move;
  }

  const standing = estimate(node, ply);
  const mayPrune = !isPrincipal && ply > 0 && abs(beta) < PROVEN;
  if (mayPrune && depth <= T(2) && standing - T(0) - T(1) * (depth - 1) >= beta) return (standing + beta) / 2;
  if (mayPrune && depth <= 3 && standing + T(10) * depth + T(11) < floor && node.own.steps > 2 && T(12))
    return standing;

  let alpha = floor;
  let best = -UNKNOWN;
  let bestMove = NO_MOVE;
  let searched = 0;
  let count = 1;
  let item = i32.MAX_VALUE;
  let topRating = 0;
  let skippedWalls = false;
  for (let index = first === NO_MOVE ? 0 : -1; index < count; index++) {
    let move = first;
    if (index === 0) {
      if (searched > 0) perceive(node);
      skippedWalls = ply > 0 && depth <= T(9) && stockOf(mover) > 0;
      count = listMoves(node, ply, skippedWalls);
    }
    if (index >= 0) {
      item = nextItem(ply, count, item);
      move = item & 0xff;
      if (index === 0) topRating = item >> 8;
      if (move === first) continue;
    }
    if (ply === 0 && load<bool>(BANNED + move)) continue;
    const doubt = index < 0 ? 0 : topRating - (item >> 8);
    if (best > -PROVEN && index > 0 && !(isPrincipal && move >= PAWN)) {
      const late = searched >= T(3) + (T(4) * depth * depth) / 2 || doubt > T(5) + T(6) * depth;
      if (late && !isPrincipal) break;
      if (late && ply > 0 && searched >= 2 * (T(3) + depth * depth)) continue;
    }

    let score: i32;
    if (move >= PAWN && isGoal(mover, move - PAWN)) {
      store<u8>(lineAt(ply + 1), NO_MOVE);
      score = ply + 1 < pliesToDraw ? WIN - ply - 1 : 0;
    } else {
      if (!enter(ply, move)) continue;
      score = alpha + 1;
      if (searched > 0) {
        const lateness = <f32>T(7) * load<f32>(LOGS + (searched + 1) * 4) + <f32>(T(8) * doubt) / <f32>ONE;
        const cut =
          <i32>(load<f32>(LOGS + depth * 4) * lateness * 0.01 + <f32>T(13) * 0.01) - <i32>isPrincipal;
        const reduction = max(0, min(cut, depth - 1));
        score = -search(ply + 1, depth - 1 - reduction, -alpha - 1, -alpha);
        if (score > alpha && reduction > 0) score = -search(ply + 1, depth - 1, -alpha - 1, -alpha);
      }
      if (searched === 0 || (score > alpha && isPrincipal))
        score = -search(ply + 1, depth - 1, -beta, -alpha);
      leave(ply, move);
      if (stopped) return 0;
    }
    searched++;
    best = max(best, score);
    if (score <= alpha) continue;
    alpha = score;
    bestMove = move;
    if (isPrincipal) recordLine(ply, move);
    if (ply === 0) rootScore = score;
    if (score < beta) continue;
    rewardCutoff(node, ply, move, depth, count, item);
    break;
  }
  // A wall that was never tried might have saved the game.
  if (skippedWalls && best < -PROVEN)
    best = min(standing, floor) - STEP < -PROVEN ? standing : min(standing, floor) - STEP;

  const bound = best >= beta ? LOWER : best > floor ? EXACT : UPPER;
  if (ply > 0 || !hasBans)
    save(entry, tableKey, bestMove === NO_MOVE ? first : bestMove, shifted(best, ply), depth, bound);
  return best;
}

let hasBans = false;
export function ban(move: i32, banned: bool): void {
  store<bool>(BANNED + move, banned);
  hasBans = false;
  for (let other = 0; other < MOVES; other++) if (load<bool>(BANNED + other)) hasBans = true;
}
