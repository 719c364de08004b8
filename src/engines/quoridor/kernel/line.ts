// The line of play from the root to the node being searched.
import { hasSlot, isGoal, key, mover, PAWN, pawnOf, play, takeBack, VERTICAL } from './board';
import { reachesPastPawns } from './pawns';
import { findRoute, meets, Route, single } from './route';

export const MAX_PLY = 96;

@unmanaged
export class Node {
  key: u64;
  /** The routes of the player to move and of the other. One that a move leaves alone is shared with the parent. */
  own: Route;
  other: Route;
  /** The move that led here. */
  move: i32;
  pawn: i32;
  estimate: i32;
  killer: i32;
}

const NODES = memory.data((MAX_PLY + 1) * offsetof<Node>(), 16);
const ROUTE_BYTES = 48;
const ROUTES = memory.data((MAX_PLY + 1) * 2 * ROUTE_BYTES, 16);

let arenaWalls = false;

export function useArenaWalls(on: bool): void {
  arenaWalls = on;
}

// @inline
export function nodeAt(ply: i32): Node {
  return changetype<Node>(NODES + ply * offsetof<Node>());
}

// @inline
function routeAt(ply: i32, player: i32): Route {
  return changetype<Route>(ROUTES + (ply * 2 + player) * ROUTE_BYTES);
}

/** Makes the board's position the root. */
export function startLine(): void {
  const root = nodeAt(0);
  root.key = key;
  root.pawn = pawnOf(mover);
  root.move = PAWN + pawnOf(mover ^ 1);
  root.own = routeAt(0, mover);
  root.other = routeAt(0, mover ^ 1);
  findRoute(mover, root.own);
  findRoute(mover ^ 1, root.other);
}

// @inline
export function cuts(route: Route, wall: i32): bool {
  return hasSlot(select<u64>(route.horizontalCuts, route.verticalCuts, wall < VERTICAL), wall);
}

// @inline
function passesArenaTest(player: i32, route: Route): bool {
  const obstacle = pawnOf(player ^ 1);
  const inTheWay = isGoal(player, obstacle) || meets(route.squares, single(player, obstacle));
  return !inTheWay || reachesPastPawns(player);
}

/** Plays a move that does not reach the goal. False, with nothing played, for a wall that seals a pawn in. */
export function enter(ply: i32, move: i32): bool {
  const parent = nodeAt(ply);
  const child = nodeAt(ply + 1);
  play(move);
  child.key = key;
  child.move = move;
  child.pawn = pawnOf(mover);
  child.own = parent.other;
  child.other = parent.own;
  let legal = true;
  if (move < PAWN && cuts(child.own, move)) {
    child.own = routeAt(ply + 1, mover);
    legal = findRoute(mover, child.own);
  }
  if (legal && (move >= PAWN || cuts(child.other, move))) {
    child.other = routeAt(ply + 1, mover ^ 1);
    legal = findRoute(mover ^ 1, child.other);
  }
  if (arenaWalls && legal && move < PAWN) {
    legal = passesArenaTest(mover, child.own) && passesArenaTest(mover ^ 1, child.other);
  }
  if (!legal) leave(ply, move);
  return legal;
}

// @inline
export function leave(ply: i32, move: i32): void {
  const parent = nodeAt(ply);
  takeBack(move, parent.pawn, parent.key);
}

const MAX_EARLIER = 32;
const EARLIER = memory.data(MAX_EARLIER * 8, 8);
let earlierCount = 0;

export function forgetEarlier(): void {
  earlierCount = 0;
}

/** Notes the board's position as one that the game has passed through. The latest ones are kept. */
export function noteEarlier(): void {
  store<u64>(EARLIER + (earlierCount++ % MAX_EARLIER) * 8, key);
}

// @inline
export function isRepetition(ply: i32): bool {
  let back = ply;
  while (back > 0 && nodeAt(back).move >= PAWN) {
    if (nodeAt(--back).key === key) return true;
  }
  if (back > 0) return false;
  for (let i = min(earlierCount, MAX_EARLIER) - 1; i >= 0; i--) {
    if (load<u64>(EARLIER + i * 8) === key) return true;
  }
  return false;
}
