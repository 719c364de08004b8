import { shouldStop } from '../../kernel/clock';
import { clearLine, excluded, extendLine, isExcluded } from '../../kernel/lines';
import { EXACT, isProof, LOWER, MAX_PLY, PROVEN, shiftProven, UPPER, WIN } from '../../kernel/proof';
import { isGoal, mover, NO_MOVE, PASS, PAWN, passTurn, wallsLeftOf } from './board';
import { isPlayable, makeMove, makeNullMove, nodeAt, startLine, unmakeMove } from './line';
import { clearValueCache, STEP } from './net';
import { clearHistory, fadeHistory, listMoves, nextItem, rewardCutoff } from './order';
import { isSafeLead, nullMoveDepth, reductionFor, shouldPruneLateMove } from './prune';
import { arrivalScore, certainScore, configureScoring, estimate, tableKeyAt, UNKNOWN } from './score';
import { ageTable, clearTable, entryFor, matchesKey, save } from './table';

const POLL_MASK = 511;
/** Up to this depth, reverse futility pruning comes before the table look-up, which is a slow memory read. */
const SHALLOW = 2;
const MIN_NULL_MOVE_DEPTH = 3;

export let nodes: f64 = 0;
export let stopped = false;
/** The score of the best root move that the latest search has finished. */
export let rootScore = 0;
let polls = 0;

/** Clears everything by which one search can affect the next. */
export function forgetSearches(): void {
  clearTable();
  clearHistory();
  clearValueCache();
  polls = 0;
}

export function startSearch(pliesToDraw: i32, judgeRaces: bool, tableSalt: i32): void {
  configureScoring(pliesToDraw, judgeRaces, tableSalt);
  nodes = 0;
  stopped = false;
  startLine();
  ageTable();
  fadeHistory();
}

/** Stores an earlier search's proof for the root. A win needs the move that reaches it. */
export function setRootProof(score: i32, move: i32): void {
  const tableKey = tableKeyAt(0);
  save(entryFor(tableKey), tableKey, move, score, 0, score > 0 ? LOWER : UPPER);
}

/** Fail-soft principal variation search. A PV node is one whose window is wider than a null window. */
export function search(ply: i32, depth: i32, originalAlpha: i32, beta: i32): i32 {
  const node = nodeAt(ply);
  const isPvNode = beta - originalAlpha > 1;
  clearLine(ply);
  nodes++;
  if ((++polls & POLL_MASK) === 0 && shouldStop()) stopped = true;
  if (ply > 0) {
    const certain = certainScore(node, ply);
    if (certain !== UNKNOWN) return certain;
    if (depth <= 0 || ply >= MAX_PLY - 2) return estimate(node, ply);
    if (originalAlpha >= WIN - ply - 1) return WIN - ply - 1;
  }

  const staticScore = estimate(node, ply);
  const mayPrune = !isPvNode && ply > 0 && abs(beta) < PROVEN;
  const isSafe = mayPrune && isSafeLead(staticScore - beta, depth);
  if (isSafe && depth <= SHALLOW) return (staticScore + beta) / 2;

  const tableKey = tableKeyAt(ply);
  const entry = entryFor(tableKey);
  let first = NO_MOVE;
  // The score of a win or a loss that the table proves, or 0. The search may improve on it, but never loses it.
  let proven = 0;
  if (matchesKey(entry, tableKey)) {
    const known = shiftProven(entry.score, -ply);
    const boundCutsOff = entry.quality & (known >= beta ? LOWER : UPPER);
    if (isProof(known, entry.quality)) proven = known;
    const isDecided = known >= beta ? proven > 0 : proven < 0;
    if (!isPvNode && ply > 0 && boundCutsOff && (<i32>entry.quality >> 2 >= depth || isDecided)) return known;
    if (entry.move !== NO_MOVE && isPlayable(node, entry.move)) first = entry.move;
  }
  if (isSafe) return (staticScore + beta) / 2;

  // Null-move pruning needs a wall in hand. Without one there may be zugzwang: the pawn must step and be
  // jumped.
  const mayPass = wallsLeftOf(mover) > 0 && node.move !== PASS && node.other.steps > 1;
  if (mayPrune && mayPass && depth >= MIN_NULL_MOVE_DEPTH && staticScore > beta) {
    makeNullMove(ply);
    const score = -search(ply + 1, nullMoveDepth(depth), -beta, 1 - beta);
    passTurn();
    if (stopped) return 0;
    if (score >= beta) return score > PROVEN ? beta : score;
  }

  const onlyCuts = ply > 0 && depth === 1 && wallsLeftOf(mover) > 0;
  let alpha = originalAlpha;
  let best = -UNKNOWN;
  let bestMove = first;
  let searched = 0;
  let count = 1;
  let item = i32.MAX_VALUE;
  let topRating = 0;
  // The table's move is tried first, at index -1. It often causes a cut-off before the others are generated.
  for (let index = first === NO_MOVE ? 0 : -1; index < count; index++) {
    let move = first;
    let ratingGap = 0;
    if (index === 0) count = listMoves(node, ply, onlyCuts);
    if (index >= 0) {
      item = nextItem(ply, count, item);
      move = item & 0xff;
      if (index === 0) topRating = item >> 8;
      if (move === first) continue;
      ratingGap = topRating - (item >> 8);
    }
    if (ply === 0 && isExcluded(move)) continue;
    if (best > -PROVEN && index > 0 && shouldPruneLateMove(depth, searched, ratingGap, isPvNode)) {
      if (!isPvNode) break;
      if (move < PAWN) continue;
    }

    let score = arrivalScore(ply + 1);
    if (move >= PAWN && isGoal(mover, move - PAWN)) clearLine(ply + 1);
    else {
      if (!makeMove(ply, move)) continue;
      if (searched > 0) {
        const reduction = reductionFor(depth, searched, ratingGap, isPvNode);
        score = -search(ply + 1, depth - 1 - reduction, -alpha - 1, -alpha);
        if (score > alpha && reduction > 0) score = -search(ply + 1, depth - 1, -alpha - 1, -alpha);
      }
      if (searched === 0 || (score > alpha && isPvNode)) score = -search(ply + 1, depth - 1, -beta, -alpha);
      unmakeMove(ply, move);
      if (stopped) return 0;
    }
    if (proven > 0 ? move === first && score < proven : proven < 0 && score > proven) {
      score = proven;
      clearLine(ply + 1);
    }
    searched++;
    best = max(best, score);
    if (score <= alpha) continue;
    alpha = score;
    bestMove = move;
    if (isPvNode) extendLine(ply, move);
    if (ply === 0) rootScore = score;
    if (score < beta) continue;
    rewardCutoff(node, ply, move, depth, count, item);
    break;
  }
  // Some walls were not tried, so this loss is not proven: return the table's proof or an estimate instead.
  if (onlyCuts && best < -PROVEN && proven < 0) best = proven;
  else if (onlyCuts && best < -PROVEN)
    best = min(staticScore, abs(originalAlpha) < PROVEN - STEP ? originalAlpha : staticScore) - STEP;

  const bound = best >= beta ? LOWER : best > originalAlpha ? EXACT : UPPER;
  if (ply > 0 || excluded === 0) save(entry, tableKey, bestMove, shiftProven(best, ply), depth, bound);
  return best;
}
