// What the net is told of a position, from the side of the player to move.
import {
  fileOf,
  freeHorizontals,
  freeVerticals,
  horizontals,
  mover,
  pawnOf,
  rowOf,
  SIZE,
  SQUARES,
  seenBy,
  stockOf,
  VERTICAL,
  verticals,
  wallSeenBy,
} from './board';
import { SearchNode } from './line';
import { Route } from './route';

const SLOTS = 128;
const STOCKS = 11;
const MAX_STEPS = 31;
const MAX_THREATS = 23;
const MAX_LEAD = 10;
/** Stocks of 0, 1, 2 and more walls. */
const STOCK_KINDS = 4;

// Inputs that each player has.
const PAWN_AT = 0;
const STEPS = PAWN_AT + SQUARES;
const STOCK = STEPS + (MAX_STEPS + 1) * STOCK_KINDS;
const THREAT_COUNT = STOCK + STOCKS;
const THREAT_AT = THREAT_COUNT + (MAX_THREATS + 1) * STOCK_KINDS;
const PER_PLAYER = THREAT_AT + SLOTS;
// Inputs of the position as a whole.
const WALL_AT = 2 * PER_PLAYER;
const BOTH_STOCKS = WALL_AT + SLOTS;
const PAWNS_APART = BOTH_STOCKS + STOCKS * STOCKS;
const LEAD = PAWNS_APART + (2 * SIZE - 1) * SIZE;
export const INPUTS = LEAD + (2 * MAX_LEAD + 1) * STOCK_KINDS * STOCK_KINDS;

/** The inputs that are on, 16 bits each. */
export const ACTIVE = memory.data(INPUTS * 2, 2);

// @inline
function add(end: usize, input: i32): usize {
  store<u16>(end, input);
  return end + 2;
}

// @inline
function addSlots(start: usize, first: i32, slots: u64, viewer: i32): usize {
  let end = start;
  for (let rest = slots; rest; rest &= rest - 1) end = add(end, first + wallSeenBy(viewer, <i32>ctz(rest)));
  return end;
}

// @inline
function stockKind(player: i32): i32 {
  return min(stockOf(player), STOCK_KINDS - 1);
}

/** A threat is a free slot across the player's route, while the opponent has a wall for it. */
// @inline
function addPlayer(start: usize, first: i32, player: i32, route: Route): usize {
  const armed = select<u64>(-1, 0, stockOf(player ^ 1) > 0);
  const across = route.horizontalCuts & freeHorizontals() & armed;
  const along = route.verticalCuts & freeVerticals() & armed;
  const threats = min(<i32>(popcnt(across) + popcnt(along)), MAX_THREATS);
  let end = add(start, first + PAWN_AT + seenBy(player, pawnOf(player)));
  end = add(end, first + STEPS + min(route.steps, MAX_STEPS) * STOCK_KINDS + stockKind(player ^ 1));
  end = add(end, first + STOCK + stockOf(player));
  end = add(end, first + THREAT_COUNT + threats * STOCK_KINDS + stockKind(player ^ 1));
  end = addSlots(end, first + THREAT_AT, across, player);
  return addSlots(end, first + THREAT_AT + VERTICAL, along, player);
}

/** Decides who gets to jump whom. */
// @inline
function pawnsApart(): i32 {
  const own = seenBy(mover, pawnOf(mover));
  const other = seenBy(mover, pawnOf(mover ^ 1));
  return (rowOf(other) - rowOf(own) + SIZE - 1) * SIZE + abs(fileOf(other) - fileOf(own));
}

/** Fills ACTIVE, and returns the address at which the list ends. */
export function listInputs(node: SearchNode): usize {
  const lead = max(-MAX_LEAD, min(MAX_LEAD, node.other.steps - node.own.steps)) + MAX_LEAD;
  let end = add(ACTIVE, BOTH_STOCKS + stockOf(mover) * STOCKS + stockOf(mover ^ 1));
  end = add(end, LEAD + (lead * STOCK_KINDS + stockKind(mover)) * STOCK_KINDS + stockKind(mover ^ 1));
  end = add(end, PAWNS_APART + pawnsApart());
  end = addPlayer(end, 0, mover, node.own);
  end = addPlayer(end, PER_PLAYER, mover ^ 1, node.other);
  end = addSlots(end, WALL_AT, horizontals, mover);
  return addSlots(end, WALL_AT + VERTICAL, verticals, mover);
}
