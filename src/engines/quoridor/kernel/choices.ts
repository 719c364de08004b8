// What a search hands back, and which moves it may choose from.
import { MOVES, NO_MOVE } from './board';
import { MAX_PLY } from './line';

/** The best line from each ply, ended by NO_MOVE. */
export const BEST_LINES = memory.data((MAX_PLY + 1) * MAX_PLY);
const BANNED = memory.data(MOVES);
export let bans = 0;

// @inline
export function clearLine(ply: i32): void {
  store<u8>(BEST_LINES + ply * MAX_PLY, NO_MOVE);
}

export function recordLine(ply: i32, move: i32): void {
  const line = BEST_LINES + ply * MAX_PLY;
  store<u8>(line, move);
  memory.copy(line + 1, line + MAX_PLY, MAX_PLY - 1);
}

/** Makes the root skip a move, so that the next best is found. */
export function ban(move: i32): void {
  store<bool>(BANNED + move, true);
  bans++;
}

export function liftBans(): void {
  memory.fill(BANNED, 0, MOVES);
  bans = 0;
}

// @inline
export function isBanned(move: i32): bool {
  return load<bool>(BANNED + move);
}
