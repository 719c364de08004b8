import type { Result } from '../common/result.ts';
import type { ArenaGame } from '../net/arena/names.ts';
import { type RelayedBot, startRelay } from '../net/arena/relay/relay.ts';
import { listenAsTeam } from '../net/arena/team/listen.ts';
import type { TeamServer, TeamServerOptions } from '../net/arena/team/team-server.ts';
import type { FeedSession } from '../net/feed/format.ts';
import { announce } from './announce.ts';
import type { SeatSettings, ServerSettings, SessionPlan } from './plan.ts';

export interface TeamSettings extends TeamServerOptions, ServerSettings {
  /** If set, an evaluation of this game is requested as soon as the server listens. */
  readonly ask?: ArenaGame;
}

/** Be the team: play the battles that an Arena posts. */
export function arenaListenPlan(team: TeamSettings, seat: SeatSettings): SessionPlan {
  return {
    title: 'Team endpoint',
    layout: 'many',
    open: async (session) =>
      announceAndRequest(session, team, await listenAsTeam(session, team, { ...seat, pool: session.pool })),
  };
}

/** Sit between an Arena and someone's bot. */
export function arenaRelayPlan(team: TeamSettings & RelayedBot, seat: SeatSettings): SessionPlan {
  return {
    title: 'Relay',
    layout: 'many',
    open: async (session) =>
      announceAndRequest(session, team, await startRelay(session, team, { ...seat, pool: session.pool })),
  };
}

async function announceAndRequest(
  session: FeedSession,
  team: TeamSettings,
  server: Result<TeamServer>,
): Promise<Result> {
  if (!server.ok) return server;
  const { requestEvaluation, ...address } = server.value;
  const announced = await announce(session, team, address);
  if (announced.ok && team.ask) requestEvaluation(team.ask);
  return announced;
}
