import { atLeast, heightAt, key, other, own, stepsFrom } from './board';
import { ALL, count, lowest, placeKind } from './geometry';
import { netScore } from './net';

const MAX_ESTIMATE = 5000;

let usesNet = false;

/**
 * Until this is called, the simple evaluation is used. Training starts from that, and is measured against it.
 */
export function useNet(): void {
  usesNet = true;
}

/** The evaluation cache: each score replaces the low bits of its position's key. It fits the CPU cache. */
const CACHE_ENTRIES = 1 << 14;
const CACHE = memory.data(CACHE_ENTRIES * 8, 8);
const SCORE_BITS = 16;

/** The static evaluation for the side to move. All workers must have been placed. */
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

const HEIGHT_SQUARED_SCORE = 100;
const CENTRALITY_SCORE = 12;
const LEVEL_STEP_SCORE = 6;
const STEP_UP_SCORE = 30;

/**
 * Scores height, centrality and free neighbours at the same or the next level. It is also used during
 * placement.
 */
export function simpleScore(): i32 {
  return workersScore(own) - workersScore(other);
}

// @inline
function workersScore(workers: u64): i32 {
  let score = 0;
  for (let rest = workers; rest; rest &= rest - 1) {
    const field = lowest(rest);
    const height = heightAt(field);
    const steps = stepsFrom(field) & (height ? atLeast(height) : ALL);
    const stepsUp = steps & atLeast(height + 1);
    score += height * height * HEIGHT_SQUARED_SCORE + placeKind(field) * CENTRALITY_SCORE;
    score += count(steps ^ stepsUp) * LEVEL_STEP_SCORE + count(stepsUp) * STEP_UP_SCORE;
  }
  return score;
}
