import type { GameId } from '../games/rules.ts';
import { ENGINES } from './engines.ts';

/** Never spent: a loaded Arena takes seconds to reply, and its sweep counts its own thinking against us. */
const RESERVE_MS = 4000;
const SHARE_OF_CLOCK = 1 / 3;

export interface Budget {
  /** How long to think. */
  readonly timeMs: number;
  /** When a move must go out, ready or not. */
  readonly limitMs?: number;
}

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
