// The position being searched, as bitboards, with moves made and unmade in place.
import { bit, count, FIELDS, highest, lowest, neighbours, spread } from './geometry';
import { buildOf, fromOf, hasBuild, NO_FIELD, toOf } from './move';

export const WINNING_HEIGHT = 3;
export const CAPPED_HEIGHT = 4;
export const WORKERS = 4;

/** The workers of the side to move, and those of the side that waits. */
export let own: u64 = 0;
export let other: u64 = 0;
/** 0 or 1: the seat to move. */
export let side = 0;
export let key: u64 = 0;
/** Plies until the game is called a draw. */
export let pliesLeft = 0;

const HEIGHTS = memory.data(FIELDS);
const FLOORS = memory.data((CAPPED_HEIGHT + 1) * 8, 8);

// @inline
export function heightAt(field: i32): i32 {
  return load<u8>(field, HEIGHTS);
}

/** The fields that are at least this high, for a height from 1 to 4. */
// @inline
export function atLeast(height: i32): u64 {
  return load<u64>(height << 3, FLOORS);
}

// @inline
export function exactly(height: i32): u64 {
  return atLeast(height) ^ atLeast(height + 1);
}

// @inline
export function isPlacing(): bool {
  return count(own | other) < WORKERS;
}

// @inline
export function stepsFrom(field: i32): u64 {
  return neighbours(field) & ~(own | other | atLeast(heightAt(field) + 2));
}

// @inline
export function isStuck(): bool {
  return (stepsFrom(lowest(own)) | stepsFrom(highest(own))) === 0;
}

/**
 * The fields that the side to move could build on after a step. It is exact only for towers too high to step
 * on.
 */
// @inline
export function blockableFields(): u64 {
  return spread(stepsFrom(lowest(own)) | stepsFrom(highest(own)));
}

/** The fields on which these workers could win with their next step. */
// @inline
export function winningFields(workers: u64): u64 {
  return spread(workers & atLeast(WINNING_HEIGHT - 1)) & exactly(WINNING_HEIGHT);
}

/**
 * Zobrist keys: a random number for each field and each thing on it (floors 1 to 4, then a worker of either
 * seat).
 */
const KEYS = memory.data(FIELDS * 8 * 8, 8);
const WORKER_SLOT = CAPPED_HEIGHT + 1;
const SIDE_KEY: u64 = 0x9e3779b97f4a7c15;

for (let index = 0; index < FIELDS * 8; index++) {
  // SplitMix64.
  let mixed = u64(index + 1) * SIDE_KEY;
  mixed = (mixed ^ (mixed >> 30)) * 0xbf58476d1ce4e5b9;
  mixed = (mixed ^ (mixed >> 27)) * 0x94d049bb133111eb;
  store<u64>(index << 3, mixed ^ (mixed >> 31), KEYS);
}

// @inline
function keyOf(field: i32, slot: i32): u64 {
  return load<u64>(((field << 3) + slot) << 3, KEYS);
}

// @inline
function toggleWorker(field: i32): void {
  own ^= bit(field);
  key ^= keyOf(field, WORKER_SLOT + side);
}

// @inline
function toggleFloor(field: i32, floor: i32): void {
  store<u64>(floor << 3, atLeast(floor) ^ bit(field), FLOORS);
  key ^= keyOf(field, floor);
}

/** Changes the side to move. Calling it again undoes that. */
// @inline
export function pass(): void {
  const mover = own;
  own = other;
  other = mover;
  side ^= 1;
  key ^= SIDE_KEY;
}

/** Plays a move, which must not be a winning step. */
// @inline
export function play(move: i32): void {
  const build = buildOf(move);
  toggleWorker(fromOf(move));
  if (build !== NO_FIELD) toggleWorker(toOf(move));
  if (hasBuild(move)) {
    const floor = heightAt(build) + 1;
    store<u8>(build, floor, HEIGHTS);
    toggleFloor(build, floor);
  }
  pliesLeft--;
  pass();
}

// @inline
export function undo(move: i32): void {
  const build = buildOf(move);
  pass();
  pliesLeft++;
  toggleWorker(fromOf(move));
  if (build !== NO_FIELD) toggleWorker(toOf(move));
  if (hasBuild(move)) {
    const floor = heightAt(build);
    store<u8>(build, floor - 1, HEIGHTS);
    toggleFloor(build, floor);
  }
}

/** An empty board, with `seat` to move. */
export function clearBoard(seat: i32, pliesToDraw: i32): void {
  memory.fill(HEIGHTS, 0, FIELDS);
  memory.fill(FLOORS, 0, (CAPPED_HEIGHT + 1) * 8);
  own = 0;
  other = 0;
  side = seat;
  key = seat ? SIDE_KEY : 0;
  pliesLeft = pliesToDraw;
}

export function addTower(field: i32, height: i32): void {
  store<u8>(field, height, HEIGHTS);
  for (let floor = 1; floor <= height; floor++) toggleFloor(field, floor);
}

export function addWorker(field: i32, seat: i32): void {
  const waits = seat !== side;
  if (waits) pass();
  toggleWorker(field);
  if (waits) pass();
}
