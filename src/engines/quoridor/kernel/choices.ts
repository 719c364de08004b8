// The principal variation of a search, and the root moves that it must skip to find further lines (multi-PV).
import { MOVES, NO_MOVE } from './board';
import { MAX_PLY } from './line';

/** The best line from each ply, ended by NO_MOVE. */
export const BEST_LINES = memory.data((MAX_PLY + 1) * MAX_PLY);
const EXCLUDED = memory.data(MOVES);
export let excludedCount = 0;

// @inline
export function clearLine(ply: i32): void {
  store<u8>(BEST_LINES + ply * MAX_PLY, NO_MOVE);
}

/** Sets the line at `ply` to this move, followed by the line of the next ply. */
export function recordLine(ply: i32, move: i32): void {
  const line = BEST_LINES + ply * MAX_PLY;
  store<u8>(line, move);
  memory.copy(line + 1, line + MAX_PLY, MAX_PLY - 1);
}

/** Makes the root skip a move, so that the next best is found. */
export function excludeMove(move: i32): void {
  store<bool>(EXCLUDED + move, true);
  excludedCount++;
}

export function clearExclusions(): void {
  memory.fill(EXCLUDED, 0, MOVES);
  excludedCount = 0;
}

// @inline
export function isExcluded(move: i32): bool {
  return load<bool>(EXCLUDED + move);
}
