// Move generation and ordering. A ranked move has its rank in the bits above the move, so the largest is tried
// first.

import { MAX_PLY } from '../../kernel/proof';
import { atLeast, CAPPED_HEIGHT, exactly, heightAt, other, own, stepsFrom, WINNING_HEIGHT } from './board';
import { ALL, bit, boardSize, FIELDS, has, lowest, neighbours, placeKind, spread } from './geometry';
import {
  buildCounter,
  buildPattern,
  buildReplyCounter,
  stepCounter,
  stepPattern,
  stepReplyCounter,
} from './history';
import { buildOf, fromOf, MAX_MOVES, MOVE_BITS, MOVE_MASK, moveOf, NO_FIELD, PLACES_TWO, toOf } from './move';

/** Four spare items let `close` pad the list to a whole SIMD vector. */
const LIST_BYTES = (MAX_MOVES + 4) * 4;
const LISTS = memory.data(MAX_PLY * LIST_BYTES, 16);

const MIDDLE_RANK = 4096;
const WINNING_RANK = 8190;
const CLIMB_BONUS = 2550;
/** For a build that hands the other side its winning step. */
const LOSING_BUILD_PENALTY = 12000;
/** Scales the sum of five history counters, the climb bonus and the penalty to fit the range of ranks. */
const RANK_SHIFT = 3;

/** Pass this to `nextRanked` as `previous` to get the first move. */
export const LIST_START = i32.MAX_VALUE;

// @inline
function listAt(ply: i32): usize {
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

/** Lists the placements, and returns the address at which the list ends. */
export function listPlacements(ply: i32): usize {
  let end = listAt(ply);
  for (let fields = ALL & ~(own | other | atLeast(WINNING_HEIGHT)); fields; fields &= fields - 1) {
    const field = lowest(fields);
    const rank = MIDDLE_RANK + placeKind(field);
    if (boardSize !== 5) end = add(end, moveOf(field, NO_FIELD, NO_FIELD), rank);
    else
      for (let later = fields ^ bit(field); later; later &= later - 1)
        end = add(end, moveOf(field, lowest(later), PLACES_TWO), rank + placeKind(lowest(later)));
  }
  return close(end);
}

/** Whether a move from another position, such as a killer, is legal here. No winning step may be available. */
// @inline
export function isLegalTurn(move: i32, targets: u64): bool {
  const from = fromOf(move);
  const builds = neighbours(toOf(move)) & buildSites(from, targets);
  return (has(own, from) & has(builds, buildOf(move))) !== 0 && has(stepsFrom(from), toOf(move)) !== 0;
}

// @inline
function buildSites(from: i32, targets: u64): u64 {
  return targets & ~((own ^ bit(from)) | other | atLeast(CAPPED_HEIGHT));
}

/** Two i32 for each field: the rank of a build there by the worker being listed, and its `buildPattern`. */
const SITES = memory.data(FIELDS * 8, 8);

/**
 * Lists the winning steps, and the turns that build on one of `targets`; with `onlyThreats`, only turns that
 * threaten to win. Returns the address at which the list ends.
 */
export function listTurns(ply: i32, targets: u64, onlyThreats: bool): usize {
  const seconds = exactly(WINNING_HEIGHT - 1);
  const losingBuilds = spread(other & seconds) & seconds;
  let end = listAt(ply);
  for (let workers = own; workers; workers &= workers - 1) {
    const from = lowest(workers);
    const partner = own ^ bit(from);
    const sites = buildSites(from, targets) & spread(stepsFrom(from));
    for (let rest = sites; rest; rest &= rest - 1) {
      const site = lowest(rest);
      const history = i32(load<i16>(buildCounter(site))) + load<i16>(buildReplyCounter(ply, site));
      store<i32>(site << 3, history - has(losingBuilds, site) * LOSING_BUILD_PENALTY, SITES);
      store<i32>(site << 3, buildPattern(from, site), SITES + 4);
    }
    for (let steps = stepsFrom(from); steps; steps &= steps - 1) {
      const to = lowest(steps);
      let builds = neighbours(to) & sites;
      if (onlyThreats) builds &= threateningBuilds(partner | bit(to)) & ~losingBuilds;
      if (heightAt(to) === WINNING_HEIGHT) end = add(end, moveOf(from, to, NO_FIELD), WINNING_RANK);
      else end = addBuilds(ply, end, from, to, builds);
    }
  }
  return close(end);
}

// @inline
function addBuilds(ply: i32, start: usize, from: i32, to: i32, builds: u64): usize {
  const patterns = stepPattern(from, to);
  const history = i32(load<i16>(stepCounter(from, to))) + load<i16>(stepReplyCounter(ply, to));
  const stepScore = (heightAt(to) - heightAt(from)) * CLIMB_BONUS + history;
  let end = start;
  for (let rest = builds; rest; rest &= rest - 1) {
    const build = lowest(rest);
    const score =
      stepScore + load<i32>(build << 3, SITES) + load<i16>(patterns + load<i32>(build << 3, SITES + 4));
    end = add(end, moveOf(from, to, build), max(1, MIDDLE_RANK + (score >> RANK_SHIFT)));
  }
  return end;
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

/** How far a move's rank is above that of a move about which nothing is known. */
// @inline
export function promiseOf(ranked: i32): i32 {
  return (ranked >> MOVE_BITS) - MIDDLE_RANK;
}

// @inline
export function unranked(ranked: i32): i32 {
  return ranked & MOVE_MASK;
}
