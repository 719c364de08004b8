// The killer and history heuristics. Cut-offs are counted by a move's step, its build, its pattern of heights,
// and the build that it replies to.

import { MAX_PLY } from '../../kernel/proof';
import { atLeast, CAPPED_HEIGHT, heightAt, other, own, side, WINNING_HEIGHT } from './board';
import { bit, FIELDS, neighbours } from './geometry';
import { buildOf, fromOf, MAX_MOVES, toOf } from './move';

/** Counters stay between minus and plus this. */
const HISTORY_LIMIT = 4096;
const BONUS_PER_DEPTH = 130;
const MAX_BONUS = 1200;

/** No worker is near, or the highest one stands at 0, 1 or 2. */
const NEARBY_WORKER_KINDS = 4;
const BUILD_KINDS = CAPPED_HEIGHT * NEARBY_WORKER_KINDS * NEARBY_WORKER_KINDS;

const STEP_BYTES = 2 * FIELDS * FIELDS * 2;
const BUILD_BYTES = 2 * FIELDS * CAPPED_HEIGHT * 2;
const PATTERN_BYTES = WINNING_HEIGHT * WINNING_HEIGHT * BUILD_KINDS * 2;
/** A row has two counters for each field: one for a step there, and one for a build. */
const REPLY_ROW_BYTES = FIELDS * 2 * 2;
/** Each side has a row for every field and height that was built on, and one for no build. */
const REPLY_ROWS = FIELDS * CAPPED_HEIGHT + 1;
const REPLY_BYTES = 2 * REPLY_ROWS * REPLY_ROW_BYTES;
const HISTORY_BYTES = MAX_PLY * 4 + STEP_BYTES + BUILD_BYTES + PATTERN_BYTES + REPLY_BYTES;

const KILLERS = memory.data(HISTORY_BYTES, 4);
const STEPS = KILLERS + MAX_PLY * 4;
const BUILDS = STEPS + STEP_BYTES;
const PATTERNS = BUILDS + BUILD_BYTES;
const REPLIES = PATTERNS + PATTERN_BYTES;
/** For each ply, the address of its row of REPLIES. */
const REPLY_ROW_AT = memory.data(MAX_PLY * 4, 4);

export function clearHistory(): void {
  memory.fill(KILLERS, 0, HISTORY_BYTES);
}

// @inline
export function killerAt(ply: i32): i32 {
  return load<i32>(ply << 2, KILLERS);
}

// @inline
export function stepCounter(from: i32, to: i32): usize {
  return STEPS + ((side * FIELDS + from) * FIELDS + to) * 2;
}

// @inline
export function buildCounter(build: i32): usize {
  return BUILDS + ((side * FIELDS + build) * CAPPED_HEIGHT + heightAt(build)) * 2;
}

// @inline
function nearbyWorkerKind(workers: u64): i32 {
  return i32(workers !== 0) + i32((workers & atLeast(1)) !== 0) + i32((workers & atLeast(2)) !== 0);
}

/** The address of a pattern's counter is `stepPattern` plus `buildPattern`. */
// @inline
export function stepPattern(from: i32, to: i32): usize {
  return PATTERNS + (heightAt(from) * WINNING_HEIGHT + heightAt(to)) * BUILD_KINDS * 2;
}

// @inline
export function buildPattern(from: i32, build: i32): i32 {
  const around = neighbours(build);
  const floor = heightAt(build) * NEARBY_WORKER_KINDS + nearbyWorkerKind(around & other);
  return (floor * NEARBY_WORKER_KINDS + nearbyWorkerKind(around & own & ~bit(from))) * 2;
}

/** Call this on reaching a ply, with the field that the move before it built on, if it did. */
// @inline
export function noteLastBuild(ply: i32, field: i32): void {
  const row = field < FIELDS ? field * CAPPED_HEIGHT + heightAt(field) : 0;
  store<usize>(ply << 2, REPLIES + (side * REPLY_ROWS + row) * REPLY_ROW_BYTES, REPLY_ROW_AT);
}

// @inline
export function stepReplyCounter(ply: i32, to: i32): usize {
  return load<usize>(ply << 2, REPLY_ROW_AT) + to * 4;
}

// @inline
export function buildReplyCounter(ply: i32, build: i32): usize {
  return stepReplyCounter(ply, build) + 2;
}

// @inline
function adjustCounter(counter: usize, change: i32): void {
  const value = i32(load<i16>(counter));
  store<i16>(counter, value + change - (value * abs(change)) / HISTORY_LIMIT);
}

function updateHistory(ply: i32, move: i32, change: i32): void {
  const from = fromOf(move);
  adjustCounter(stepCounter(from, toOf(move)), change);
  adjustCounter(buildCounter(buildOf(move)), change);
  adjustCounter(stepPattern(from, toOf(move)) + buildPattern(from, buildOf(move)), (change * 2) / 3);
  adjustCounter(stepReplyCounter(ply, toOf(move)), (change * 4) / 5);
  adjustCounter(buildReplyCounter(ply, buildOf(move)), (change * 4) / 5);
}

const TRIED = memory.data(MAX_PLY * MAX_MOVES * 4, 4);

// @inline
export function noteTried(ply: i32, index: i32, move: i32): void {
  store<i32>((ply * MAX_MOVES + index) << 2, move, TRIED);
}

/**
 * Raises the history of the move tried as number `index`, which caused a cut-off, and lowers that of the
 * earlier ones.
 */
export function recordCutoff(ply: i32, index: i32, depth: i32): void {
  const change = min(depth * BONUS_PER_DEPTH, MAX_BONUS);
  const tried = TRIED + ((ply * MAX_MOVES) << 2);
  for (let earlier = 0; earlier < index; earlier++)
    updateHistory(ply, load<i32>(tried + (earlier << 2)), -change);
  const cutoffMove = load<i32>(tried + (index << 2));
  updateHistory(ply, cutoffMove, change);
  store<i32>(ply << 2, cutoffMove, KILLERS);
}
