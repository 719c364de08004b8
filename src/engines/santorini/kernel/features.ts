// The net's inputs. Each worker is described relative to its own field, as a list of indexes of weight rows. A
// description is the same under all eight rotations and reflections of the board, so one game trains them all.

import {
  atLeast,
  CAPPED_HEIGHT,
  exactly,
  heightAt,
  other,
  own,
  stepsFrom,
  WINNING_HEIGHT,
  WORKERS,
} from './board';
import {
  count,
  GAP_KINDS,
  gapKind,
  has,
  highest,
  lowest,
  neighbours,
  PLACE_KINDS,
  placeKind,
  spread,
  withinTwo,
} from './geometry';

/** A worker stands at height 0, 1 or 2, and a tower that is still open has height 1, 2 or 3. */
const HEIGHT_KINDS = 3;
/** A field is out of a worker's reach, or the worker can build on it after a step, or it is one step away. */
const REACH_KINDS = 3;
/** How high a worker can stand beside a tower after one step, in three grades. */
const APPROACH_KINDS = 3;
const STEP_COUNTS = 9;
/** An area has up to 25 fields, and its size is halved to give one of these buckets. */
const AREA_SIZES = 13;

// The first row of each kind of feature.
const OUTPUT = 0;
const PLACE = OUTPUT + 1;
const STEPS = PLACE + PLACE_KINDS;
const ROOM = STEPS + STEP_COUNTS;
const PRIVATE_ROOM = ROOM + AREA_SIZES;
const CAPS = PRIVATE_ROOM + AREA_SIZES;
const PARTNER = CAPS + AREA_SIZES;
const OPPONENT = PARTNER + HEIGHT_KINDS * GAP_KINDS;
const TOWER = OPPONENT + HEIGHT_KINDS * GAP_KINDS;
const CONTEST = TOWER + HEIGHT_KINDS * REACH_KINDS * REACH_KINDS * REACH_KINDS * 2;
const ROWS_PER_SET = CONTEST + HEIGHT_KINDS * 2 * APPROACH_KINDS * APPROACH_KINDS * 2;

/** A worker has its own set of rows for each height, and for whether its side is to move. */
export const ROWS = ROWS_PER_SET * HEIGHT_KINDS * 2;

/** For each worker, as u16: how many rows follow, the row of its output weights, then its features. */
export const DESCRIPTIONS = memory.data(WORKERS * 64 * 2, 2);

// @inline
function put(at: usize, row: i32): usize {
  store<u16>(at, row);
  return at + 2;
}

// @inline
function relation(field: i32, worker: i32): i32 {
  return heightAt(worker) * GAP_KINDS + gapKind(field, worker);
}

/**
 * Towers that are part of a way up: level 1 or 3 next to a free level 2, and a free level 2 next to a level 3.
 */
// @inline
function stairs(): u64 {
  const seconds = exactly(2) & ~(own | other);
  const thirds = exactly(WINNING_HEIGHT);
  return (spread(seconds) & (exactly(1) | thirds)) | (spread(thirds) & seconds);
}

/** The steps that lose no height. */
// @inline
function holding(steps: u64, from: i32): u64 {
  return heightAt(from) ? steps & atLeast(heightAt(from)) : steps;
}

// @inline
function describeWorker(
  start: usize,
  waits: i32,
  field: i32,
  steps: u64,
  partner: i32,
  partnerSteps: u64,
  opponents: u64,
  opponentSteps: u64,
  opponentHolds: u64,
  onStairs: u64,
): usize {
  const height = heightAt(field);
  const set = (waits * HEIGHT_KINDS + height) * ROWS_PER_SET;
  const free = ~(own | other | atLeast(CAPPED_HEIGHT));
  const beside = neighbours(field);
  const reach = spread(steps) | beside;
  const partnerReach = spread(partnerSteps);
  const opponentReach = spread(opponentSteps);
  const besideAfterHolding = spread(holding(steps, field));
  const besideAfterClimbing = spread(steps & atLeast(height + 1));
  const opponentOnFirst = spread(opponentSteps & atLeast(1));
  const opponentOnSecond = spread(opponentSteps & atLeast(2));
  const room = reach & free & ~atLeast(height + 2);

  let at = put(start + 2, set + OUTPUT);
  at = put(at, set + PLACE + placeKind(field));
  at = put(at, set + STEPS + count(steps));
  at = put(at, set + ROOM + (count(room) >> 1));
  at = put(at, set + PRIVATE_ROOM + (count(reach & free & ~opponentReach) >> 1));
  at = put(at, set + CAPS + (count(withinTwo(field) & atLeast(CAPPED_HEIGHT)) >> 1));
  at = put(at, set + PARTNER + relation(field, partner));
  at = put(at, set + OPPONENT + relation(field, lowest(opponents)));
  at = put(at, set + OPPONENT + relation(field, highest(opponents)));
  for (let towers = withinTwo(field) & free & atLeast(1); towers; towers &= towers - 1) {
    const tower = lowest(towers);
    let kind = heightAt(tower) - 1;
    kind = kind * REACH_KINDS + has(reach, tower) + has(beside, tower);
    kind = kind * REACH_KINDS + has(partnerReach, tower) + has(partnerSteps, tower);
    kind = kind * REACH_KINDS + has(opponentReach, tower) + has(opponentSteps, tower);
    at = put(at, set + TOWER + kind * 2 + has(onStairs, tower));
    let contest = (heightAt(tower) - 1) * 2 + has(beside, tower);
    contest = contest * APPROACH_KINDS + has(besideAfterHolding, tower) + has(besideAfterClimbing, tower);
    contest = contest * APPROACH_KINDS + has(opponentOnFirst, tower) + has(opponentOnSecond, tower);
    at = put(at, set + CONTEST + contest * 2 + has(opponentHolds, tower));
  }
  put(start, (i32(at - start) >> 1) - 1);
  return at;
}

/** Fills DESCRIPTIONS, and gives the address at which they end. */
export function describe(): usize {
  const a = lowest(own);
  const b = highest(own);
  const c = lowest(other);
  const d = highest(other);
  const aSteps = stepsFrom(a);
  const bSteps = stepsFrom(b);
  const cSteps = stepsFrom(c);
  const dSteps = stepsFrom(d);
  const onStairs = stairs();
  // The fields that each side can build on without stepping down.
  const ownHolds = spread(holding(aSteps, a) | holding(bSteps, b));
  const otherHolds = spread(holding(cSteps, c) | holding(dSteps, d));
  let at = describeWorker(
    DESCRIPTIONS,
    0,
    a,
    aSteps,
    b,
    bSteps,
    other,
    cSteps | dSteps,
    otherHolds,
    onStairs,
  );
  at = describeWorker(at, 0, b, bSteps, a, aSteps, other, cSteps | dSteps, otherHolds, onStairs);
  at = describeWorker(at, 1, c, cSteps, d, dSteps, own, aSteps | bSteps, ownHolds, onStairs);
  return describeWorker(at, 1, d, dSteps, c, cSteps, own, aSteps | bSteps, ownHolds, onStairs);
}
