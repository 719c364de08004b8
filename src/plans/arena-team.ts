import type { Result } from '../common/result.ts';
import type { ArenaGame } from '../net/arena/names.ts';
import { relay } from '../net/arena/relay/relay.ts';
import { listen } from '../net/arena/team/listen.ts';
import type { OpenStation, Station } from '../net/arena/team/station.ts';
import type { Session } from '../session/session.ts';
import { announce } from './announce.ts';
import type { SeatSettings, ServerSettings, SessionPlan } from './plan.ts';

export interface TeamSettings extends Station, ServerSettings {
  /** A game to ask the Arena for battles of at once. */
  readonly ask?: ArenaGame;
}

/** Be the team: play the battles that an Arena posts. */
export function arenaListenPlan(team: TeamSettings, seat: SeatSettings): SessionPlan {
  return {
    title: 'Team endpoint',
    layout: 'many',
    open: async (session) =>
      begin(session, team, await listen(session, team, { ...seat, pool: session.pool })),
  };
}

/** Sit between an Arena and someone's bot. */
export function arenaRelayPlan(
  team: TeamSettings & { readonly bot: string },
  seat: SeatSettings,
): SessionPlan {
  return {
    title: 'Relay',
    layout: 'many',
    open: async (session) =>
      begin(session, team, await relay(session, team, { ...seat, pool: session.pool })),
  };
}

async function begin(
  session: Session,
  team: TeamSettings,
  { request, ...address }: OpenStation,
): Promise<Result> {
  const announced = await announce(session, team, address);
  if (announced.ok && team.ask) request(team.ask);
  return announced;
}
