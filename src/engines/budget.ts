import type { GameId } from '../games/rules.ts';
import { ENGINES } from './engines.ts';

/**
 * Time that is kept on the clock. A busy Arena can take seconds to reply, and the original server charges its
 * own thinking time to our clock.
 */
const RESERVE_MS = 4000;
const SHARE_OF_CLOCK = 1 / 3;

export interface Budget {
  /** How long to think. */
  readonly timeMs: number;
  /** When the best move so far must be played, even if the search has not stopped. */
  readonly limitMs?: number;
}

/** The time for one move: `maxMs`, or less if the clock is running low. */
export function moveBudget(
  game: GameId,
  clock?: { leftMs: number; fullMs: number },
  maxMs = ENGINES[game].moveMs,
): Budget {
  if (!clock) return { timeMs: maxMs };
  const reserve = Math.min(RESERVE_MS, clock.fullMs / 4, clock.leftMs / 2);
  const usable = Math.max(0, clock.leftMs - reserve);
  return { timeMs: Math.min(maxMs, usable * SHARE_OF_CLOCK), limitMs: usable };
}
