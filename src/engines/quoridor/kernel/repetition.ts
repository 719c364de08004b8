import { key, PAWN } from './board';
import { nodeAt } from './line';

const MAX_EARLIER = 32;
const EARLIER = memory.data(MAX_EARLIER * 8, 8);
let earlierCount = 0;

export function clearGameHistory(): void {
  earlierCount = 0;
}

/** Records the current position as one that occurred in the game. Only the latest MAX_EARLIER are kept. */
export function addToGameHistory(): void {
  store<u64>(EARLIER + (earlierCount++ % MAX_EARLIER) * 8, key);
}

/**
 * Whether the position occurred before, in the search or the game. Positions before the last wall cannot
 * recur.
 */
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
