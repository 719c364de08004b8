import { type HostAddress, joinHost } from '../santorini/client/join.ts';
import { DEFAULT_MOVE_MS } from '../santorini/settings.ts';
import type { SeatSettings, SessionPlan } from './plan.ts';

export interface JoinSettings {
  readonly address: HostAddress;
  readonly name?: string;
  /** The host's time for a move, which the protocol does not tell. */
  readonly moveTime?: number;
}

/** Take a seat at any Santorini host. */
export function santoriniJoinPlan(
  { address, name, moveTime }: JoinSettings,
  seat: SeatSettings,
): SessionPlan {
  const moveMs = moveTime ?? (seat.rescue ? DEFAULT_MOVE_MS : undefined);
  return {
    title: 'Santorini guest',
    layout: 'single',
    open: (session) => joinHost(session, address, { ...seat, name, moveMs, pool: session.pool }),
  };
}
