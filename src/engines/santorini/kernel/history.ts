// The killer and history heuristics. Cut-offs are counted by a move's step, its build, and its pattern of
// heights.

import { MAX_PLY } from '../../kernel/proof';
import { atLeast, CAPPED_HEIGHT, heightAt, other, own, side, WINNING_HEIGHT } from './board';
import { bit, FIELDS, neighbours } from './geometry';
import { buildOf, fromOf, MAX_MOVES, toOf } from './move';

/** Counters stay between minus and plus this. */
const HISTORY_LIMIT = 4096;
const BONUS_PER_DEPTH = 120;
const MAX_BONUS = 1200;

/** No worker is near, or the highest one stands at 0, 1 or 2. */
const NEARBY_WORKER_KINDS = 4;
const BUILD_KINDS = CAPPED_HEIGHT * NEARBY_WORKER_KINDS * NEARBY_WORKER_KINDS;

const STEP_BYTES = 2 * FIELDS * FIELDS * 2;
const BUILD_BYTES = 2 * FIELDS * CAPPED_HEIGHT * 2;
const PATTERN_BYTES = WINNING_HEIGHT * WINNING_HEIGHT * BUILD_KINDS * 2;
const HISTORY_BYTES = MAX_PLY * 4 + STEP_BYTES + BUILD_BYTES + PATTERN_BYTES;

const KILLERS = memory.data(HISTORY_BYTES, 4);
const STEPS = KILLERS + MAX_PLY * 4;
const BUILDS = STEPS + STEP_BYTES;
const PATTERNS = BUILDS + BUILD_BYTES;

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

// @inline
function adjustCounter(counter: usize, change: i32): void {
  const value = i32(load<i16>(counter));
  store<i16>(counter, value + change - (value * abs(change)) / HISTORY_LIMIT);
}

function updateHistory(move: i32, change: i32): void {
  const from = fromOf(move);
  adjustCounter(stepCounter(from, toOf(move)), change);
  adjustCounter(buildCounter(buildOf(move)), change);
  adjustCounter(stepPattern(from, toOf(move)) + buildPattern(from, buildOf(move)), change / 2);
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
    updateHistory(load<i32>(tried + (earlier << 2)), -change / 2);
  const cutoffMove = load<i32>(tried + (index << 2));
  updateHistory(cutoffMove, change);
  store<i32>(ply << 2, cutoffMove, KILLERS);
}
