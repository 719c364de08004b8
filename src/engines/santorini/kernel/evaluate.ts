import { atLeast, heightAt, key, other, own, stepsFrom } from './board';
import { ALL, count, lowest, placeKind } from './geometry';
import { netScore } from './net';

export const MAX_PLY = 96;
/** A win scores this less the plies it takes. */
export const WIN = 30000;
/** Scores this far from 0 are proven results, never estimates. */
export const PROVEN = WIN - 2 * MAX_PLY;
const MAX_ESTIMATE = 5000;

let usesNet = false;

/** Without the net, the simple evaluation plays: the start of training, and its yardstick. */
export function useNet(): void {
  usesNet = true;
}

/** The net's latest scores, each in the low bits of its position's key; small enough to stay near the processor. */
const CACHE_ENTRIES = 1 << 14;
const CACHE = memory.data(CACHE_ENTRIES * 8, 8);
const SCORE_BITS = 16;

/** The worth of the position to the side to move, once all workers are placed. */
// @inline
export function evaluate(): i32 {
  if (!usesNet) return simpleScore();
  const slot = (i32(key) & (CACHE_ENTRIES - 1)) << 3;
  if ((load<u64>(slot, CACHE) ^ key) >> SCORE_BITS === 0) return load<i16>(slot, CACHE);
  const score = max(-MAX_ESTIMATE, min(MAX_ESTIMATE, netScore()));
  store<u64>(slot, key, CACHE);
  store<i16>(slot, score, CACHE);
  return score;
}

const HEIGHT_SQUARED_WORTH = 100;
const CENTRALITY_WORTH = 12;
const LEVEL_STEP_WORTH = 6;
const STEP_UP_WORTH = 30;

/** Height, centrality and free neighbours at the same or the next level. It also serves while workers are placed. */
export function simpleScore(): i32 {
  return simpleWorth(own) - simpleWorth(other);
}

// @inline
function simpleWorth(workers: u64): i32 {
  let worth = 0;
  for (let rest = workers; rest; rest &= rest - 1) {
    const field = lowest(rest);
    const height = heightAt(field);
    const steps = stepsFrom(field) & (height ? atLeast(height) : ALL);
    const stepsUp = steps & atLeast(height + 1);
    worth += height * height * HEIGHT_SQUARED_WORTH + placeKind(field) * CENTRALITY_WORTH;
    worth += count(steps ^ stepsUp) * LEVEL_STEP_WORTH + count(stepsUp) * STEP_UP_WORTH;
  }
  return worth;
}
