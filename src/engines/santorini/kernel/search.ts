// Principal-variation search. Nothing is pruned until some move is known not to lose, and no proven score is
// taken from a pass: so a win or a loss that it reports is a proof, though a quicker one may exist.

import { isPlacing, key, pass, play, undo } from './board';
import { evaluate, PROVEN, simpleScore, WIN } from './evaluate';
import { readForcing, settledScore, threatenedFields, UNSETTLED } from './forcing';
import { ALL } from './geometry';
import { credit, setKiller } from './history';
import { countNode, stopped } from './limits';
import { clearLine, extendLine, isExcluded } from './lines';
import { buildOf, isWinningStep, NO_FIELD, NO_MOVE } from './move';
import { LIST_START, listAt, listPlacements, listTurns, nextRanked, unranked } from './moves';
import { EXACT, LOWER_BOUND, probe, remember, shiftProven, UPPER_BOUND } from './table';

const THREATS_PAST_DEPTH = 2;
const BLOCK_EXTENSION = 1;
const MARGIN_PER_PLY = 120;
const MAX_MARGIN_DEPTH = 6;
const MIN_PASS_DEPTH = 2;
const PASS_REDUCTION = 3;
const MIN_UNHINTED_DEPTH = 99;
const FEWEST_TRIED = 6;
const TRIED_PER_DEPTH_SQUARED = 3;
const REDUCTION_RATE = 45;
const MIN_REDUCED_DEPTH = 1;
const MAX_CREDIT = 1200;
const CREDIT_PER_DEPTH = 120;

/** The score of the best root move that is not excluded, trying `hint` first. If stopped, the best one so far. */
export function searchRoot(depth: i32, hint: i32): i32 {
  clearLine(0);
  const end = isPlacing() ? listPlacements(0, hint) : listTurns(0, hint, ALL, false);
  return searchMoves(0, end, depth, -WIN, WIN, false);
}

function search(ply: i32, depth: i32, alpha: i32, beta: i32, mayPass: bool): i32 {
  clearLine(ply);
  const placing = isPlacing();
  if (depth <= 0) return placing ? simpleScore() : readForcing(ply, alpha, beta, THREATS_PAST_DEPTH);
  countNode();
  const isMainLine = beta - alpha > 1;
  if (!placing) {
    const settled = settledScore(ply);
    if (settled === WIN - ply - 1 && isMainLine) showWinningStep(ply);
    if (settled !== UNSETTLED) return settled;
  }
  // Nothing here ends the game sooner than a move that leaves the other side stuck.
  if (alpha >= WIN - ply - 1) return alpha;

  const entry = probe();
  let hint = NO_MOVE;
  if (entry.key === key) {
    hint = entry.move;
    const score = shiftProven(entry.score, -ply);
    const bound = score >= beta ? LOWER_BOUND : UPPER_BOUND;
    const isProof = bound === LOWER_BOUND ? score >= PROVEN : score <= -PROVEN;
    if (!isMainLine && entry.tag & bound && (i32(entry.depth) >= depth || isProof)) return score;
  }
  if (placing) return searchMoves(ply, listPlacements(ply, hint), depth, alpha, beta, false);

  const threats = threatenedFields(ply);
  if (threats) {
    let end = listTurns(ply, hint, threats, false);
    if (end === listAt(ply)) {
      if (!isMainLine) return ply + 2 - WIN;
      // Lost, but the line should go on to the end.
      end = listTurns(ply, hint, ALL, false);
    }
    return searchMoves(ply, end, depth + BLOCK_EXTENSION, alpha, beta, false);
  }

  if (!isMainLine && abs(beta) < PROVEN) {
    const estimate = evaluate();
    if (depth <= MAX_MARGIN_DEPTH && estimate - MARGIN_PER_PLY * depth >= beta) return estimate;
    if (mayPass && depth >= MIN_PASS_DEPTH && estimate >= beta) {
      pass();
      const score = -search(ply + 1, depth - PASS_REDUCTION - (depth >> 2), -beta, 1 - beta, false);
      pass();
      if (score >= beta) return score >= PROVEN ? beta : score;
    }
  }
  if (hint === NO_MOVE && depth >= MIN_UNHINTED_DEPTH) depth--;
  return searchMoves(ply, listTurns(ply, hint, ALL, false), depth, alpha, beta, !isMainLine);
}

function searchMoves(ply: i32, end: usize, depth: i32, floor: i32, beta: i32, mayPrune: bool): i32 {
  const mostTried = mayPrune ? FEWEST_TRIED + TRIED_PER_DEPTH_SQUARED * depth * depth : i32.MAX_VALUE;
  let alpha = floor;
  let best = -WIN;
  let bestRanked = 0;
  let tried = 0;
  for (let ranked = nextRanked(ply, end, LIST_START); ranked; ranked = nextRanked(ply, end, ranked)) {
    const move = unranked(ranked);
    if (ply === 0 && isExcluded(move)) continue;
    if (tried >= mostTried && best > -PROVEN) break;
    const score = scoreMove(ply, move, depth, alpha, beta, tried++);
    if (stopped) return best;
    if (score <= best) continue;
    best = score;
    bestRanked = ranked;
    if (score <= alpha) continue;
    if (beta - floor > 1) extendLine(ply, move);
    if (score >= beta) {
      learnFrom(ply, end, ranked, depth);
      break;
    }
    alpha = score;
  }
  const bound = best >= beta ? LOWER_BOUND : best > floor ? EXACT : UPPER_BOUND;
  if (ply > 0)
    remember(bound === UPPER_BOUND ? NO_MOVE : unranked(bestRanked), shiftProven(best, ply), depth, bound);
  return best;
}

// @inline
function scoreMove(ply: i32, move: i32, depth: i32, alpha: i32, beta: i32, tried: i32): i32 {
  if (isWinningStep(move)) {
    clearLine(ply + 1);
    return WIN - ply - 1;
  }
  play(move);
  let score = alpha + 1;
  if (tried > 0) {
    const reduced = threatenedFields(ply + 1) ? 0 : reduction(depth, tried);
    if (reduced > 0)
      score = -search(ply + 1, max(depth - 1 - reduced, MIN_REDUCED_DEPTH), -alpha - 1, -alpha, true);
    if (score > alpha) score = -search(ply + 1, depth - 1, -alpha - 1, -alpha, true);
  }
  if (tried === 0 || (score > alpha && score < beta))
    score = -search(ply + 1, depth - 1, -beta, -alpha, true);
  undo(move);
  return score;
}

/** Plies to take off a late move: more, the deeper the search and the later the move. */
// @inline
function reduction(depth: i32, tried: i32): i32 {
  return depth < MIN_REDUCED_DEPTH + 2
    ? 0
    : ((31 - clz(depth * depth)) * (31 - clz(tried * tried)) * REDUCTION_RATE) >> 10;
}

/** Credits the turn that refuted the other side's last, and blames those tried before it. */
function learnFrom(ply: i32, end: usize, refutation: i32, depth: i32): void {
  const move = unranked(refutation);
  if (buildOf(move) === NO_FIELD) return;
  const change = min(depth * CREDIT_PER_DEPTH, MAX_CREDIT);
  for (let at = listAt(ply); at < end; at += 4) {
    if (load<i32>(at) > refutation) credit(unranked(load<i32>(at)), -change >> 1);
  }
  credit(move, change);
  setKiller(ply, move);
}

function showWinningStep(ply: i32): void {
  clearLine(ply + 1);
  extendLine(ply, unranked(nextRanked(ply, listTurns(ply, NO_MOVE, 0, false), LIST_START)));
}
