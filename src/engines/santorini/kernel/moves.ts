// Each ply has a list of ranked moves: a rank above a move's bits, so that the largest number is the one to try first.

import { atLeast, CAPPED_HEIGHT, exactly, heightAt, other, own, stepsFrom, WINNING_HEIGHT } from './board';
import { MAX_PLY } from './evaluate';
import { ALL, bit, has, lowest, neighbours, placeKind, spread } from './geometry';
import { buildCounter, killerAt, patternCounter, stepCounter } from './history';
import { MOVE_BITS, MOVE_MASK, moveOf, NO_FIELD } from './move';

/** Two workers, eight steps and eight builds, and room to clear a last vector. */
const LIST_BYTES = (2 * 8 * 8 + 4) * 4;
const LISTS = memory.data(MAX_PLY * LIST_BYTES, 16);

const SUICIDE_RANK = 1;
const MIDDLE_RANK = 4096;
const KILLER_RANK = 8189;
const HINT_RANK = 8190;
const WINNING_RANK = 8191;
const CLIMB_BONUS = 3000;
/** Brings three history counters and a climb within the ranks. */
const RANK_SHIFT = 3;

/** Comes before every ranked move. */
export const LIST_START = i32.MAX_VALUE;

// @inline
export function listAt(ply: i32): usize {
  return LISTS + ply * LIST_BYTES;
}

// @inline
function add(end: usize, move: i32, rank: i32): usize {
  store<i32>(end, (rank << MOVE_BITS) | move);
  return end + 4;
}

// @inline
function close(end: usize): usize {
  v128.store(end, i32x4.splat(0));
  return end;
}

/** Each of these gives the end of the list that it wrote. */
export function listPlacements(ply: i32, hint: i32): usize {
  let end = listAt(ply);
  for (let fields = ALL & ~(own | other); fields; fields &= fields - 1) {
    const move = moveOf(lowest(fields), NO_FIELD, NO_FIELD);
    end = add(end, move, move === hint ? HINT_RANK : MIDDLE_RANK + placeKind(lowest(fields)));
  }
  return close(end);
}

/** The winning steps, and the turns that build on one of `targets`; with `onlyThreats`, those that threaten to win. */
export function listTurns(ply: i32, hint: i32, targets: u64, onlyThreats: bool): usize {
  const killer = killerAt(ply);
  const seconds = exactly(WINNING_HEIGHT - 1);
  const gifts = spread(other & seconds) & seconds;
  let end = listAt(ply);
  for (let workers = own; workers; workers &= workers - 1) {
    const from = lowest(workers);
    const friend = own ^ bit(from);
    const sites = targets & ~(friend | other | atLeast(CAPPED_HEIGHT));
    for (let steps = stepsFrom(from); steps; steps &= steps - 1) {
      const to = lowest(steps);
      if (heightAt(to) === WINNING_HEIGHT) {
        end = add(end, moveOf(from, to, NO_FIELD), WINNING_RANK);
        continue;
      }
      let builds = neighbours(to) & sites;
      if (onlyThreats) builds &= threateningBuilds(friend | bit(to)) & ~gifts;
      const stepWorth = (heightAt(to) - heightAt(from)) * CLIMB_BONUS + load<i16>(stepCounter(from, to));
      for (; builds; builds &= builds - 1) {
        const build = lowest(builds);
        const move = moveOf(from, to, build);
        const worth = stepWorth + load<i16>(buildCounter(build)) + load<i16>(patternCounter(from, to, build));
        let rank = move === killer ? KILLER_RANK : MIDDLE_RANK + (worth >> RANK_SHIFT);
        if (has(gifts, build)) rank = SUICIDE_RANK;
        end = add(end, move, move === hint ? HINT_RANK : rank);
      }
    }
  }
  return close(end);
}

/** The builds after which workers on these fields could step up to win. */
// @inline
function threateningBuilds(workers: u64): u64 {
  const around = spread(workers & atLeast(WINNING_HEIGHT - 1));
  const ready = around & exactly(WINNING_HEIGHT);
  if (ready === 0) return around & exactly(WINNING_HEIGHT - 1);
  return ready & (ready - 1) ? ALL : ~ready;
}

/** The ranked move that follows `previous`, or 0. Most nodes try only a few, so the list is never sorted. */
// @inline
export function nextRanked(ply: i32, end: usize, previous: i32): i32 {
  const limit = i32x4.splat(previous);
  let best = i32x4.splat(0);
  for (let at = listAt(ply); at < end; at += 16) {
    const four = v128.load(at);
    best = i32x4.max_s(best, v128.and(four, i32x4.lt_s(four, limit)));
  }
  best = i32x4.max_s(best, i32x4.shuffle(best, best, 2, 3, 0, 1));
  return max(i32x4.extract_lane(best, 0), i32x4.extract_lane(best, 1));
}

// @inline
export function unranked(ranked: i32): i32 {
  return ranked & MOVE_MASK;
}
