// Which moves have refuted others so far: by their step, by their build, and by their pattern of heights.

import { atLeast, CAPPED_HEIGHT, heightAt, other, own, side, WINNING_HEIGHT } from './board';
import { MAX_PLY } from './evaluate';
import { bit, FIELDS, neighbours } from './geometry';
import { buildOf, fromOf, toOf } from './move';

/** Counters stay within this of 0. */
export const HISTORY_LIMIT = 4096;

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

// @inline
export function patternCounter(from: i32, to: i32, build: i32): usize {
  const around = neighbours(build);
  const step = heightAt(from) * WINNING_HEIGHT + heightAt(to);
  const floor = heightAt(build) * COMPANY_KINDS + company(around & other);
  return PATTERNS + (step * BUILD_KINDS + floor * COMPANY_KINDS + company(around & own & ~bit(from))) * 2;
}

// @inline
function nudge(counter: usize, change: i32): void {
  const value = i32(load<i16>(counter));
  store<i16>(counter, value + change - (value * abs(change)) / HISTORY_LIMIT);
}

/** Takes a whole turn that is legal on the board. */
export function credit(move: i32, change: i32): void {
  nudge(stepCounter(fromOf(move), toOf(move)), change);
  nudge(buildCounter(buildOf(move)), change);
  nudge(patternCounter(fromOf(move), toOf(move), buildOf(move)), change / 2);
}

// @inline
export function setKiller(ply: i32, move: i32): void {
  store<i32>(ply << 2, move, KILLERS);
}
