import { isGoal, mover, NO_MOVE, PASS, PAWN, passTurn, stockOf } from './board';
import { bans, clearLine, isBanned, recordLine } from './choices';
import { shouldStop } from './host';
import { enter, enterPass, isPlayable, leave, MAX_PLY, nodeAt, startLine } from './line';
import { STEP } from './net';
import { fadeHistory, listMoves, nextItem, rewardCutoff } from './order';
import { depthAfterPass, isSafeLead, isTooLate, reductionFor } from './prune';
import { isRepetition } from './repetition';
import {
  arrivalScore,
  certainScore,
  estimate,
  PROVEN,
  setTerms,
  shifted,
  tableKeyAt,
  UNKNOWN,
  WIN,
} from './score';
import { ageTable, EXACT, entryFor, holds, LOWER, save, UPPER } from './table';

const POLL_MASK = 511;
/** This near the leaves, a safe lead is taken without reading the table, which is slow to reach. */
const SHALLOW = 2;
const MIN_PASS_DEPTH = 3;

export let nodes: f64 = 0;
export let stopped = false;
/** The score of the best root move that the latest search has finished. */
export let rootScore = 0;
let polls = 0;

export function startSearch(pliesToDraw: i32, judgeRaces: bool, setting: i32): void {
  setTerms(pliesToDraw, judgeRaces, setting);
  nodes = 0;
  stopped = false;
  startLine();
  ageTable();
  fadeHistory();
}

/** Principal-variation search, failing soft. */
export function search(ply: i32, depth: i32, floor: i32, beta: i32): i32 {
  const node = nodeAt(ply);
  const isPrincipal = beta - floor > 1;
  clearLine(ply);
  nodes++;
  if ((++polls & POLL_MASK) === 0 && shouldStop()) stopped = true;
  if (ply > 0) {
    const certain = certainScore(node, ply);
    if (certain !== UNKNOWN) return certain;
    if (isRepetition(ply)) return 0;
    if (depth <= 0 || ply >= MAX_PLY - 2) return estimate(node, ply);
    if (floor >= WIN - ply - 1) return WIN - ply - 1;
  }

  const standing = estimate(node, ply);
  const mayPrune = !isPrincipal && ply > 0 && abs(beta) < PROVEN;
  const isSafe = mayPrune && isSafeLead(standing - beta, depth);
  if (isSafe && depth <= SHALLOW) return (standing + beta) / 2;

  const tableKey = tableKeyAt(ply);
  const entry = entryFor(tableKey);
  let first = NO_MOVE;
  if (holds(entry, tableKey)) {
    const known = shifted(entry.score, -ply);
    const settles = entry.quality & (known >= beta ? LOWER : UPPER);
    const isProof = known >= beta ? known > PROVEN : known < -PROVEN;
    if (!isPrincipal && ply > 0 && settles && (<i32>entry.quality >> 2 >= depth || isProof)) return known;
    if (entry.move !== NO_MOVE && isPlayable(node, entry.move)) first = entry.move;
  }
  if (isSafe) return (standing + beta) / 2;

  // Only a player with a wall to spend can wait: a pawn may be forced to step where it gets jumped.
  const mayPass = stockOf(mover) > 0 && node.move !== PASS && node.other.steps > 1;
  if (mayPrune && mayPass && depth >= MIN_PASS_DEPTH && standing > beta) {
    enterPass(ply);
    const score = -search(ply + 1, depthAfterPass(depth), -beta, 1 - beta);
    passTurn();
    if (stopped) return 0;
    if (score >= beta) return score > PROVEN ? beta : score;
  }

  const onlyCuts = ply > 0 && depth === 1 && stockOf(mover) > 0;
  let alpha = floor;
  let best = -UNKNOWN;
  let bestMove = first;
  let searched = 0;
  let count = 1;
  let item = i32.MAX_VALUE;
  let topRating = 0;
  // The table's move, at index -1, often makes listing the others needless.
  for (let index = first === NO_MOVE ? 0 : -1; index < count; index++) {
    let move = first;
    let doubt = 0;
    if (index === 0) count = listMoves(node, ply, onlyCuts);
    if (index >= 0) {
      item = nextItem(ply, count, item);
      move = item & 0xff;
      if (index === 0) topRating = item >> 8;
      if (move === first) continue;
      doubt = topRating - (item >> 8);
    }
    if (ply === 0 && isBanned(move)) continue;
    if (best > -PROVEN && index > 0 && isTooLate(depth, searched, doubt, isPrincipal)) {
      if (!isPrincipal) break;
      if (move < PAWN) continue;
    }

    let score = arrivalScore(ply + 1);
    if (move >= PAWN && isGoal(mover, move - PAWN)) clearLine(ply + 1);
    else {
      if (!enter(ply, move)) continue;
      if (searched > 0) {
        const reduction = reductionFor(depth, searched, doubt, isPrincipal);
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
  if (onlyCuts && best < -PROVEN) best = min(standing, abs(floor) < PROVEN - STEP ? floor : standing) - STEP;

  const bound = best >= beta ? LOWER : best > floor ? EXACT : UPPER;
  if (ply > 0 || bans === 0) save(entry, tableKey, bestMove, shifted(best, ply), depth, bound);
  return best;
}
