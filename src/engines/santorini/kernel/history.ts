// Which moves have refuted others so far: by their step, by their build, and by their pattern of heights.

import { atLeast, CAPPED_HEIGHT, heightAt, other, own, side, WINNING_HEIGHT } from './board';
import { MAX_PLY } from './evaluate';
import { bit, FIELDS, neighbours } from './geometry';
import { buildOf, fromOf, MOST_MOVES, toOf } from './move';

/** Counters stay within this of 0. */
const HISTORY_LIMIT = 4096;
const CREDIT_PER_DEPTH = 120;
const MAX_CREDIT = 1200;

/** No worker is near, or the highest one stands at 0, 1 or 2. */
const COMPANY_KINDS = 4;
const BUILD_KINDS = CAPPED_HEIGHT * COMPANY_KINDS * COMPANY_KINDS;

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
function company(workers: u64): i32 {
  return i32(workers !== 0) + i32((workers & atLeast(1)) !== 0) + i32((workers & atLeast(2)) !== 0);
}

/** A pattern's counter lies at the sum of its step's part and its build's. */
// @inline
export function stepPattern(from: i32, to: i32): usize {
  return PATTERNS + (heightAt(from) * WINNING_HEIGHT + heightAt(to)) * BUILD_KINDS * 2;
}

// @inline
export function buildPattern(from: i32, build: i32): i32 {
  const around = neighbours(build);
  const floor = heightAt(build) * COMPANY_KINDS + company(around & other);
  return (floor * COMPANY_KINDS + company(around & own & ~bit(from))) * 2;
}

// @inline
function nudge(counter: usize, change: i32): void {
  const value = i32(load<i16>(counter));
  store<i16>(counter, value + change - (value * abs(change)) / HISTORY_LIMIT);
}

function credit(move: i32, change: i32): void {
  const from = fromOf(move);
  nudge(stepCounter(from, toOf(move)), change);
  nudge(buildCounter(buildOf(move)), change);
  nudge(stepPattern(from, toOf(move)) + buildPattern(from, buildOf(move)), change / 2);
}

const TRIED = memory.data(MAX_PLY * MOST_MOVES * 4, 4);

// @inline
export function noteTried(ply: i32, index: i32, move: i32): void {
  store<i32>((ply * MOST_MOVES + index) << 2, move, TRIED);
}

/** Credits the turn that was tried as number `index` at this ply, and blames those tried before it. */
export function learnFromRefutation(ply: i32, index: i32, depth: i32): void {
  const change = min(depth * CREDIT_PER_DEPTH, MAX_CREDIT);
  const tried = TRIED + ((ply * MOST_MOVES) << 2);
  for (let earlier = 0; earlier < index; earlier++) credit(load<i32>(tried + (earlier << 2)), -change / 2);
  const refutation = load<i32>(tried + (index << 2));
  credit(refutation, change);
  store<i32>(ply << 2, refutation, KILLERS);
}
