// The search stack: one node for each ply from the root, and making and unmaking moves.
import { MAX_PLY } from '../../kernel/proof';
import {
  hasSlot,
  isFreeWall,
  isGoal,
  key,
  mover,
  PASS,
  PAWN,
  passTurn,
  pawnOf,
  play,
  takeBack,
  VERTICAL,
  wallsLeftOf,
} from './board';
import { firstTarget, pawnTargets, reachesPastPawns } from './pawns';
import { findRoute, meets, Route, single } from './route';

@unmanaged
export class SearchNode {
  key: u64;
  /**
   * The routes of the player to move and of the other. A route that a move does not affect is shared with the
   * parent.
   */
  own: Route;
  other: Route;
  /** The move that led here. */
  move: i32;
  pawn: i32;
  estimate: i32;
  /** The wall that last caused a cut-off at this ply (the killer heuristic). */
  killer: i32;
}

const NODES = memory.data((MAX_PLY + 1) * offsetof<SearchNode>(), 16);
const ROUTE_BYTES = 48;
const ROUTES = memory.data((MAX_PLY + 1) * 2 * ROUTE_BYTES, 16);

let arenaWalls = false;

export function useArenaWalls(on: bool): void {
  arenaWalls = on;
}

// @inline
export function nodeAt(ply: i32): SearchNode {
  return changetype<SearchNode>(NODES + ply * offsetof<SearchNode>());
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
function cuts(route: Route, wall: i32): bool {
  return hasSlot(select<u64>(route.horizontalCuts, route.verticalCuts, wall < VERTICAL), wall);
}

// @inline
function passesArenaTest(player: i32, route: Route): bool {
  const obstacle = pawnOf(player ^ 1);
  const inTheWay = isGoal(player, obstacle) || meets(route.squares, single(player, obstacle));
  return !inTheWay || reachesPastPawns(player);
}

/**
 * Whether a move from elsewhere, such as the table, is pseudo-legal here and so may be given to `makeMove`.
 */
// @inline
export function isPlayable(node: SearchNode, move: i32): bool {
  if (move < PAWN) return wallsLeftOf(mover) > 0 && isFreeWall(move);
  for (let targets = pawnTargets(node.pawn, pawnOf(mover ^ 1), node.pawn); targets; targets >>= 8) {
    if (firstTarget(targets) === move - PAWN) return true;
  }
  return false;
}

/** The node after a move that has just been played, with its parent's routes. */
// @inline
function childOf(ply: i32, move: i32): SearchNode {
  const parent = nodeAt(ply);
  const child = nodeAt(ply + 1);
  child.key = key;
  child.move = move;
  child.pawn = pawnOf(mover);
  child.own = parent.other;
  child.other = parent.own;
  return child;
}

export function makeNullMove(ply: i32): void {
  passTurn();
  childOf(ply, PASS);
}

/**
 * Plays a move that does not reach the goal. Returns false and plays nothing for a wall that seals a pawn in.
 */
export function makeMove(ply: i32, move: i32): bool {
  play(move);
  const child = childOf(ply, move);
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
  if (!legal) unmakeMove(ply, move);
  return legal;
}

// @inline
export function unmakeMove(ply: i32, move: i32): void {
  const parent = nodeAt(ply);
  takeBack(move, parent.pawn, parent.key);
}
