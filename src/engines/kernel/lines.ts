// The principal variation from each ply, and the root moves that are skipped to find further lines (multi-PV).

import { MAX_PLY } from './proof';

/** A line is stored as its length and then its moves. */
const LINE_BYTES = (MAX_PLY + 1) * 4;
const LINES = memory.data((MAX_PLY + 1) * LINE_BYTES, 4);

/** More than any position has. */
const MAX_MOVES = 320;
const EXCLUDED = memory.data(MAX_MOVES * 4, 4);
export let excluded = 0;

// @inline
export function clearLine(ply: i32): void {
  store<i32>(LINES + ply * LINE_BYTES, 0);
}

/** The line of `ply` becomes the move and then the line of the next ply. */
export function extendLine(ply: i32, move: i32): void {
  const line = LINES + ply * LINE_BYTES;
  const rest = load<i32>(line + LINE_BYTES);
  store<i32>(line, rest + 1);
  store<i32>(line + 4, move);
  memory.copy(line + 8, line + LINE_BYTES + 4, rest * 4);
}

export function lineLength(): i32 {
  return load<i32>(LINES);
}

export function lineMove(index: i32): i32 {
  return load<i32>(LINES + 4 + index * 4);
}

export function includeAll(): void {
  excluded = 0;
}

export function exclude(move: i32): void {
  store<i32>(EXCLUDED + excluded * 4, move);
  excluded++;
}

export function isExcluded(move: i32): bool {
  for (let index = 0; index < excluded; index++) if (load<i32>(EXCLUDED + index * 4) === move) return true;
  return false;
}
