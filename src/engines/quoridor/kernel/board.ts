// The position being searched. A square is row * 9 + file. A slot, the place of a wall, is row * 8 + file,
// which is its bit in a 64-bit set. A move is a horizontal slot, VERTICAL + a slot, or PAWN + the target
// square.
export const SIZE = 9;
export const SQUARES = 81;
export const VERTICAL = 64;
export const PAWN = 128;
/** The null move: not legal in the game, but the search passes the turn to test whether a lead is safe. */
export const PASS = PAWN + SQUARES;
export const MOVES = PASS + 1;
export const NO_MOVE = 255;
export const FILE_A: u64 = 0x0101010101010101;
export const FILE_H: u64 = 0x8080808080808080;

/** The placed walls, as sets of slots. */
export let horizontals: u64 = 0;
export let verticals: u64 = 0;
/** The player to move, 0 or 1. Player 0 heads for the top row. */
export let mover = 0;
export let key: u64 = 0;
const PAWNS = memory.data(2);
const WALLS_LEFT = memory.data(2);

// @inline
export function pawnOf(player: i32): i32 {
  return load<u8>(PAWNS + player);
}

// @inline
export function wallsLeftOf(player: i32): i32 {
  return load<u8>(WALLS_LEFT + player);
}

/** Divides by 9 with a multiplication and a shift, which is exact for the 81 squares. */
// @inline
export function rowOf(square: i32): i32 {
  return (square * 57) >> 9;
}

// @inline
export function fileOf(square: i32): i32 {
  return square - rowOf(square) * SIZE;
}

/**
 * The square from a player's point of view: the board is flipped for player 1, so that both head for the top
 * row.
 */
// @inline
export function seenBy(player: i32, square: i32): i32 {
  return player ? square + (SIZE - 1 - 2 * rowOf(square)) * SIZE : square;
}

// @inline
export function wallSeenBy(player: i32, wall: i32): i32 {
  return wall ^ (player * 56);
}

// @inline
export function isGoal(player: i32, square: i32): bool {
  return player ? square < SIZE : square >= SQUARES - SIZE;
}

// @inline
export function hasSlot(slots: u64, wall: i32): bool {
  return <bool>((slots >> wall) & 1);
}

/** The horizontal slots that these walls fill, overlap or cross. */
// @inline
export function horizontalClashes(horizontal: u64, vertical: u64): u64 {
  return horizontal | vertical | ((horizontal & ~FILE_H) << 1) | ((horizontal & ~FILE_A) >> 1);
}

// @inline
export function verticalClashes(horizontal: u64, vertical: u64): u64 {
  return horizontal | vertical | (vertical << 8) | (vertical >> 8);
}

// @inline
export function freeHorizontals(): u64 {
  return ~horizontalClashes(horizontals, verticals);
}

// @inline
export function freeVerticals(): u64 {
  return ~verticalClashes(horizontals, verticals);
}

// @inline
export function isFreeWall(wall: i32): bool {
  return hasSlot(wall < VERTICAL ? freeHorizontals() : freeVerticals(), wall);
}

/** The SplitMix64 finaliser. */
// @inline
export function hash64(seed: u64): u64 {
  let mixed = (seed + 1) * 0x9e3779b97f4a7c15;
  mixed = (mixed ^ (mixed >> 30)) * 0xbf58476d1ce4e5b9;
  mixed = (mixed ^ (mixed >> 27)) * 0x94d049bb133111eb;
  return mixed ^ (mixed >> 31);
}

// @inline
function updateKey(): void {
  const rest = ((<u64>load<u16>(PAWNS)) << 17) | ((<u64>load<u16>(WALLS_LEFT)) << 1) | mover;
  key = hash64(horizontals ^ hash64(verticals ^ hash64(rest)));
}

export function setWalls(horizontal: u64, vertical: u64): void {
  horizontals = horizontal;
  verticals = vertical;
}

export function setPlayers(turn: i32, pawn0: i32, pawn1: i32, wallsLeft0: i32, wallsLeft1: i32): void {
  mover = turn;
  store<u16>(PAWNS, pawn0 | (pawn1 << 8));
  store<u16>(WALLS_LEFT, wallsLeft0 | (wallsLeft1 << 8));
  updateKey();
}

// @inline
function toggleWall(wall: i32, spent: i32): void {
  const slot = (<u64>1) << wall;
  horizontals ^= select<u64>(slot, 0, wall < VERTICAL);
  verticals ^= select<u64>(0, slot, wall < VERTICAL);
  store<u8>(WALLS_LEFT + mover, wallsLeftOf(mover) - spent);
}

// @inline
export function passTurn(): void {
  mover ^= 1;
  updateKey();
}

// @inline
export function play(move: i32): void {
  if (move < PAWN) toggleWall(move, 1);
  else store<u8>(PAWNS + mover, move - PAWN);
  passTurn();
}

/** `from` and `oldKey` are the mover's square and the key before the move. */
// @inline
export function takeBack(move: i32, from: i32, oldKey: u64): void {
  mover ^= 1;
  if (move < PAWN) toggleWall(move, -1);
  else store<u8>(PAWNS + mover, from);
  key = oldKey;
}
