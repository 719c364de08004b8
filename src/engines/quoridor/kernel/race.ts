// Races: positions in which walls no longer decide anything, so the result can be found without the search.
import { horizontals, isGoal, mover, pawnOf, SQUARES, verticals } from './board';
import { firstTarget, pawnTargets } from './pawns';
import { flipRows, meets, openAhead, openRight, Route, single, spread } from './route';

/**
 * Converts squares from one player's view to the other's. The home row is dropped: it is the other's goal row.
 */
// @inline
function turnAround(squares: v128): v128 {
  return v128.shuffle<u16>(i16x8.splat(0), flipRows(squares), 7, 8, 9, 10, 11, 12, 13, 14);
}

/** Whether the runner has a shortest path on which the other pawn can neither block nor jump it. */
export function runsClear(runner: i32, route: Route): bool {
  const chaser = runner ^ 1;
  const ahead = openAhead(runner);
  const right = openRight(runner);
  const chaserAhead = openAhead(chaser);
  const chaserRight = openRight(chaser);
  let passed = single(runner, pawnOf(runner));
  let safe = passed;
  let danger = single(chaser, pawnOf(chaser));
  if (mover === chaser) danger = spread(danger, chaserAhead, chaserRight);
  if (meets(safe, turnAround(danger))) return false;
  for (let step = 1; step < route.steps; step++) {
    const next = v128.andnot(v128.and(spread(passed, ahead, right), route.squares), passed);
    passed = v128.or(passed, next);
    danger = spread(danger, chaserAhead, chaserRight);
    safe = v128.andnot(v128.and(spread(safe, ahead, right), next), turnAround(danger));
    if (!v128.any_true(safe)) return false;
  }
  const exits = v128.shuffle<u16>(safe, i16x8.splat(0), 7, 8, 8, 8, 8, 8, 8, 8);
  return v128.any_true(v128.andnot(exits, danger));
}

const STATES = 2 * SQUARES * SQUARES;
/** Plies to the end with best play: odd where the player to move wins, 0 where neither can. */
const PLIES = memory.data(STATES * 2, 2);
const TARGETS = memory.data(STATES * 8, 8);
const UNSOLVED = memory.data(STATES * 4, 4);
let solved = false;
let solvedHorizontals: u64 = 0;
let solvedVerticals: u64 = 0;

// @inline
function stateOf(player: i32, own: i32, other: i32): i32 {
  return (player * SQUARES + own) * SQUARES + other;
}

/** Whether the race from this state ends in exactly `plies`, given all the shorter ones. */
// @inline
function endsIn(plies: i32, player: i32, own: i32, other: i32): bool {
  const winning = <bool>(plies & 1);
  for (let targets = load<u64>(TARGETS + stateOf(player, own, other) * 8); targets; targets >>= 8) {
    const target = firstTarget(targets);
    if (isGoal(player, target)) return true;
    const reply = <i32>load<u16>(PLIES + stateOf(player ^ 1, other, target) * 2);
    if (winning && reply !== 0 && reply === plies - 1) return true;
    if (!winning && !(reply & 1)) return false;
  }
  return !winning;
}

/**
 * Solves every placement of the pawns among the current walls by retrograde analysis, shortest races first.
 */
function solveRaces(): void {
  memory.fill(PLIES, 0, STATES * 2);
  let count = 0;
  for (let state = 0; state < STATES; state++) {
    const player = state / (SQUARES * SQUARES);
    const own = (state / SQUARES) % SQUARES;
    const other = state % SQUARES;
    if (own === other || isGoal(player, own) || isGoal(player ^ 1, other)) continue;
    store<u64>(TARGETS + state * 8, pawnTargets(own, other, own));
    store<i32>(UNSOLVED + count++ * 4, (player << 16) | (own << 8) | other);
  }
  for (let plies = 1, before = -1; count !== before; plies++) {
    before = count;
    count = 0;
    for (let i = 0; i < before; i++) {
      const packed = load<i32>(UNSOLVED + i * 4);
      const player = packed >> 16;
      const own = (packed >> 8) & 0xff;
      const other = packed & 0xff;
      if (endsIn(plies, player, own, other)) store<u16>(PLIES + stateOf(player, own, other) * 2, plies);
      else store<i32>(UNSOLVED + count++ * 4, packed);
    }
  }
}

/**
 * The exact length of a race among the current walls, encoded as in PLIES. Results are kept until the walls
 * change.
 */
export function racePlies(player: i32, own: i32, other: i32): i32 {
  if (!solved || solvedHorizontals !== horizontals || solvedVerticals !== verticals) solveRaces();
  solved = true;
  solvedHorizontals = horizontals;
  solvedVerticals = verticals;
  return load<u16>(PLIES + stateOf(player, own, other) * 2);
}
