import { type HostAddress, joinHost } from '../santorini/client/host-client.ts';
import { DEFAULT_PORT } from '../santorini/settings.ts';
import { DEFAULT_HOST } from './defaults.ts';
import type { SeatSettings, SessionPlan } from './plan.ts';

export interface JoinSettings {
  /** By default, a host on this machine. */
  readonly address?: HostAddress;
  readonly name?: string;
  /** The host's time for a move, for a host that does not tell it. */
  readonly moveTime?: number;
}

/** Take a seat at any Santorini host. */
export function santoriniJoinPlan(
  { address = { host: DEFAULT_HOST, port: DEFAULT_PORT }, name, moveTime: moveMs }: JoinSettings,
  seat: SeatSettings,
): SessionPlan {
  return {
    title: 'Santorini guest',
    layout: 'single',
    open: (session) => joinHost(session, address, { ...seat, name, moveMs, pool: session.pool }),
  };
}
