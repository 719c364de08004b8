// The net's inputs for a position, from the point of view of the player to move. Each input is on or off.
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
  VERTICAL,
  verticals,
  wallSeenBy,
  wallsLeftOf,
} from './board';
import { SearchNode } from './line';
import { Route } from './route';

const SLOTS = 128;
const WALLS_LEFT_VALUES = 11;
const MAX_STEPS = 31;
const MAX_THREATS = 23;
const MAX_LEAD = 10;
/** Walls left are grouped as 0, 1, 2, and 3 or more. */
const WALLS_LEFT_BUCKETS = 4;

// The first index of each group of inputs that each player has.
const PAWN_AT = 0;
const STEPS = PAWN_AT + SQUARES;
const WALLS_LEFT_INPUT = STEPS + (MAX_STEPS + 1) * WALLS_LEFT_BUCKETS;
const THREAT_COUNT = WALLS_LEFT_INPUT + WALLS_LEFT_VALUES;
const THREAT_AT = THREAT_COUNT + (MAX_THREATS + 1) * WALLS_LEFT_BUCKETS;
const PER_PLAYER = THREAT_AT + SLOTS;
// The first index of each group of inputs for the position as a whole.
const WALL_AT = 2 * PER_PLAYER;
const BOTH_WALLS_LEFT = WALL_AT + SLOTS;
const PAWNS_APART = BOTH_WALLS_LEFT + WALLS_LEFT_VALUES * WALLS_LEFT_VALUES;
const LEAD = PAWNS_APART + (2 * SIZE - 1) * SIZE;
export const INPUTS = LEAD + (2 * MAX_LEAD + 1) * WALLS_LEFT_BUCKETS * WALLS_LEFT_BUCKETS;

/** The indexes of the inputs that are on, 16 bits each. */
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
function wallsLeftBucket(player: i32): i32 {
  return min(wallsLeftOf(player), WALLS_LEFT_BUCKETS - 1);
}

/**
 * Adds one player's inputs. A threat is a free slot across its shortest paths, if the opponent has a wall
 * left.
 */
// @inline
function addPlayer(start: usize, first: i32, player: i32, route: Route): usize {
  const opponentHasWalls = select<u64>(-1, 0, wallsLeftOf(player ^ 1) > 0);
  const horizontal = route.horizontalCuts & freeHorizontals() & opponentHasWalls;
  const vertical = route.verticalCuts & freeVerticals() & opponentHasWalls;
  const threats = min(<i32>(popcnt(horizontal) + popcnt(vertical)), MAX_THREATS);
  let end = add(start, first + PAWN_AT + seenBy(player, pawnOf(player)));
  end = add(
    end,
    first + STEPS + min(route.steps, MAX_STEPS) * WALLS_LEFT_BUCKETS + wallsLeftBucket(player ^ 1),
  );
  end = add(end, first + WALLS_LEFT_INPUT + wallsLeftOf(player));
  end = add(end, first + THREAT_COUNT + threats * WALLS_LEFT_BUCKETS + wallsLeftBucket(player ^ 1));
  end = addSlots(end, first + THREAT_AT, horizontal, player);
  return addSlots(end, first + THREAT_AT + VERTICAL, vertical, player);
}

/** The offset between the pawns, which decides who can jump over whom. */
// @inline
function pawnsApart(): i32 {
  const own = seenBy(mover, pawnOf(mover));
  const other = seenBy(mover, pawnOf(mover ^ 1));
  return (rowOf(other) - rowOf(own) + SIZE - 1) * SIZE + abs(fileOf(other) - fileOf(own));
}

/** Fills ACTIVE, and returns the address at which the list ends. */
export function listInputs(node: SearchNode): usize {
  const lead = max(-MAX_LEAD, min(MAX_LEAD, node.other.steps - node.own.steps)) + MAX_LEAD;
  let end = add(ACTIVE, BOTH_WALLS_LEFT + wallsLeftOf(mover) * WALLS_LEFT_VALUES + wallsLeftOf(mover ^ 1));
  end = add(
    end,
    LEAD +
      (lead * WALLS_LEFT_BUCKETS + wallsLeftBucket(mover)) * WALLS_LEFT_BUCKETS +
      wallsLeftBucket(mover ^ 1),
  );
  end = add(end, PAWNS_APART + pawnsApart());
  end = addPlayer(end, 0, mover, node.own);
  end = addPlayer(end, PER_PLAYER, mover ^ 1, node.other);
  end = addSlots(end, WALL_AT, horizontals, mover);
  return addSlots(end, WALL_AT + VERTICAL, verticals, mover);
}
