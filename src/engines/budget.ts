import type { GameId } from '../games/rules.ts';

/** Longer thought adds little in a live game. Connect 4 stops as soon as it has solved the position. */
const DEFAULT_MS: Readonly<Record<GameId, number>> = {
  'tic-tac-toe': 200,
  connect4: 5000,
  quoridor: 800,
  santorini: 800,
};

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
  mostMs = DEFAULT_MS[game],
): Budget {
  if (!clock) return { timeMs: mostMs };
  const reserve = Math.min(RESERVE_MS, clock.fullMs / 4, clock.leftMs / 2);
  const usable = Math.max(0, clock.leftMs - reserve);
  return { timeMs: Math.min(mostMs, usable * SHARE_OF_CLOCK), limitMs: usable };
}
