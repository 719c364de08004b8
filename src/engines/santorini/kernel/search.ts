// Principal variation search. No move is pruned until one is known not to lose, and a null move never yields a
// proven score. So a win or a loss that it reports is a proof, although a quicker one may exist.

import { clearLine, excluded, extendLine, isExcluded } from '../../kernel/lines';
import { EXACT, isProof, LOWER, PROVEN, shiftProven, UPPER, WIN } from '../../kernel/proof';
import { blockableFields, isPlacing, key, pass, play, undo } from './board';
import { evaluate, simpleScore } from './evaluate';
import { immediateScore, NEEDS_SEARCH, quiescence, threatenedFields } from './forcing';
import { ALL } from './geometry';
import { killerAt, noteLastBuild, noteTried, recordCutoff } from './history';
import { countNode, stopped } from './limits';
import { buildOf, hasBuild, isWinningStep, NO_FIELD, NO_MOVE } from './move';
import { isLegalTurn, LIST_START, listPlacements, listTurns, nextRanked, promiseOf, unranked } from './moves';
import { probe, provenScore, storeEntry } from './table';

const THREATS_PAST_DEPTH = 2;
const BLOCK_EXTENSION = 1;
/** Reverse futility pruning: a position this far above beta, and more for each ply of depth, is not searched. */
const MIN_MARGIN = 70;
const MARGIN_PER_PLY = 105;
const MAX_MARGIN_DEPTH = 6;
const MIN_NULL_MOVE_DEPTH = 2;
const NULL_MOVE_REDUCTION = 4;
/** A null move is reduced by a further quarter of a ply for each of these that the position is above beta. */
const NULL_MOVE_SURPLUS = 40;
const MAX_NULL_MOVE_QUARTERS = 8;
/** Late move pruning: outside PV nodes, only this many moves are tried, plus more at greater depths. */
const MIN_TRIED = 8;
const EVERY_MOVE = i32.MAX_VALUE;
/** In a position this far below alpha for each ply of depth, only half as many are tried. */
const HOPELESS_PER_PLY = 200;
/** These two are in 1024ths of a ply. */
const REDUCTION_RATE = 60;
const REDUCTION_OUTSIDE_PV = 750;
const MIN_REDUCED_DEPTH = 1;

/** The score of the best root move that is not excluded, trying `hint` first. If stopped, the best one so far. */
export function searchRoot(depth: i32, hint: i32): i32 {
  clearLine(0);
  noteLastBuild(0, NO_FIELD);
  const first = provenScore(0) > 0 && !isExcluded(probe().move) ? probe().move : hint;
  return searchMoves(0, depth, -WIN, WIN, first, ALL, EVERY_MOVE);
}

/** Stores an earlier search's proof for the root. A win needs the move that reaches it. */
export function setRootProof(score: i32, move: i32): void {
  storeEntry(move, score, 0, score > 0 ? LOWER : UPPER);
}

function search(ply: i32, depth: i32, alpha: i32, beta: i32, mayPass: bool): i32 {
  clearLine(ply);
  const placing = isPlacing();
  if (depth <= 0) return placing ? simpleScore() : quiescence(ply, alpha, beta, THREATS_PAST_DEPTH);
  countNode();
  const isPvNode = beta - alpha > 1;
  if (!placing) {
    const immediate = immediateScore(ply);
    if (immediate === WIN - ply - 1 && isPvNode) showWinningStep(ply);
    if (immediate !== NEEDS_SEARCH) return immediate;
  }
  // Mate distance pruning: no win is quicker than a move that leaves the other side stuck.
  if (alpha >= WIN - ply - 1) return alpha;

  const threats = placing ? 0 : threatenedFields(ply);
  const mayPrune = !isPvNode && !placing && !threats;
  const estimate = mayPrune && abs(beta) < PROVEN ? evaluate() : -WIN;
  if (depth <= MAX_MARGIN_DEPTH && estimate - MIN_MARGIN - MARGIN_PER_PLY * depth >= beta) return estimate;

  const entry = probe();
  let hint = NO_MOVE;
  if (entry.key === key) {
    hint = entry.move;
    const score = shiftProven(entry.score, -ply);
    const bound = score >= beta ? LOWER : UPPER;
    const isDecided = bound === LOWER ? score >= PROVEN : score <= -PROVEN;
    if (!isPvNode && entry.tag & bound && (i32(entry.depth) >= depth || isDecided)) return score;
  }

  if (threats) {
    const canBlock = (blockableFields() & threats) !== 0;
    if (!canBlock && !isPvNode) return ply + 2 - WIN;
    // If no block exists the game is lost, but the principal variation should still reach its end.
    return searchMoves(ply, depth + BLOCK_EXTENSION, alpha, beta, hint, canBlock ? threats : ALL, EVERY_MOVE);
  }
  if (mayPass && depth >= MIN_NULL_MOVE_DEPTH && estimate >= beta) {
    const quarters = depth + min((estimate - beta) / NULL_MOVE_SURPLUS, MAX_NULL_MOVE_QUARTERS);
    pass();
    noteLastBuild(ply + 1, NO_FIELD);
    const score = -search(ply + 1, depth - NULL_MOVE_REDUCTION - (quarters >> 2), -beta, 1 - beta, false);
    pass();
    if (score >= beta) return score >= PROVEN ? beta : score;
  }
  const isHopeless = estimate > -WIN && estimate + HOPELESS_PER_PLY * depth < alpha;
  const maxTried = mayPrune ? (MIN_TRIED + (6 * depth * depth) / 5) >> i32(isHopeless) : EVERY_MOVE;
  return searchMoves(ply, depth, alpha, beta, hint, ALL, maxTried);
}

/**
 * Searches the moves that build on `targets`. The hint or the killer often causes a cut-off, so they are tried
 * before the rest are generated.
 */
function searchMoves(
  ply: i32,
  depth: i32,
  originalAlpha: i32,
  beta: i32,
  hint: i32,
  targets: u64,
  maxTried: i32,
): i32 {
  const killer = ply > 0 && !isPlacing() && isLegalTurn(killerAt(ply), targets) ? killerAt(ply) : NO_MOVE;
  // The search may improve on a proof in the table, but never loses it. Elsewhere, a proof has caused a cut-off.
  const proven = beta - originalAlpha > 1 || abs(beta) >= PROVEN ? provenScore(ply) : 0;
  const winningMove = proven > 0 ? probe().move : NO_MOVE;
  let alpha = originalAlpha;
  let best = -WIN;
  let bestMove = NO_MOVE;
  let end: usize = 0;
  let ranked = LIST_START;
  let tried = 0;
  for (let turn = 0; tried < maxTried || best <= -PROVEN; turn++) {
    let move = turn === 0 ? hint : killer;
    if (turn >= 2) {
      if (!end) end = isPlacing() ? listPlacements(ply) : listTurns(ply, targets, false);
      ranked = nextRanked(ply, end, ranked);
      if (!ranked) break;
      move = unranked(ranked);
    }
    const isRepeat = (turn > 0 && move === hint) || (turn > 1 && move === killer);
    if (move === NO_MOVE || isRepeat || (ply === 0 && isExcluded(move))) continue;

    let score = scoreMove(ply, move, depth, alpha, beta, tried, turn >= 2 ? promiseOf(ranked) : 0);
    if (stopped) return best;
    if (move === winningMove ? score < proven : proven < 0 && score > proven) {
      score = proven;
      clearLine(ply + 1);
    }
    noteTried(ply, tried++, move);
    best = max(best, score);
    if (score <= alpha) continue;
    alpha = score;
    bestMove = move;
    if (beta - originalAlpha > 1) extendLine(ply, move);
    if (score < beta) continue;
    if (hasBuild(move)) recordCutoff(ply, tried - 1, depth);
    break;
  }
  const bound = best >= beta ? LOWER : best > originalAlpha ? EXACT : UPPER;
  if (ply > 0 || (excluded === 0 && isProof(best, bound)))
    storeEntry(bestMove === NO_MOVE ? hint : bestMove, shiftProven(best, ply), depth, bound);
  return best;
}

// @inline
function scoreMove(ply: i32, move: i32, depth: i32, alpha: i32, beta: i32, tried: i32, promise: i32): i32 {
  if (isWinningStep(move)) {
    clearLine(ply + 1);
    return WIN - ply - 1;
  }
  play(move);
  noteLastBuild(ply + 1, buildOf(move));
  let score = alpha + 1;
  if (tried > 0) {
    const reduced = threatenedFields(ply + 1) ? 0 : reduction(depth, tried, promise, beta - alpha > 1);
    if (reduced > 0)
      score = -search(ply + 1, max(depth - 1 - reduced, MIN_REDUCED_DEPTH), -alpha - 1, -alpha, true);
    if (score > alpha) score = -search(ply + 1, depth - 1, -alpha - 1, -alpha, true);
  }
  if (tried === 0 || (score > alpha && score < beta))
    score = -search(ply + 1, depth - 1, -beta, -alpha, true);
  undo(move);
  return score;
}

/** Late move reduction, in plies. It grows with the depth and the moves already tried, and shrinks with promise. */
// @inline
function reduction(depth: i32, tried: i32, promise: i32, isPvNode: bool): i32 {
  if (depth < MIN_REDUCED_DEPTH + 2) return 0;
  const lateness = (31 - clz(depth * depth)) * (31 - clz(tried * tried));
  return (lateness * REDUCTION_RATE - promise + (isPvNode ? 0 : REDUCTION_OUTSIDE_PV)) >> 10;
}

/** Ends the principal variation with the step that wins. */
function showWinningStep(ply: i32): void {
  clearLine(ply + 1);
  extendLine(ply, unranked(nextRanked(ply, listTurns(ply, 0, false), LIST_START)));
}
