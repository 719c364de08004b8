import { OK, type Result } from '../common/result.ts';
import type { ArenaGame } from '../net/arena/names.ts';
import { type RelayedBot, startRelay } from '../net/arena/relay/relay.ts';
import { type GradingOptions, prepareGrading } from '../net/arena/team/grade.ts';
import { listenAsTeam } from '../net/arena/team/listen.ts';
import type { TeamServer, TeamServerOptions } from '../net/arena/team/team-server.ts';
import type { Session } from '../session/session.ts';
import { announce } from './announce.ts';
import { DEFAULT_ARENA_PORT } from './commands/arena.ts';
import { ANY_PORT } from './inputs.ts';
import type { SeatSettings, ServerSettings, SessionPlan } from './plan.ts';

interface TeamSettings extends TeamServerOptions, ServerSettings {
  /** If set, an evaluation of this game is requested as soon as the server listens. */
  readonly ask?: ArenaGame;
}

/** Be the team: play the battles that an Arena posts. */
export function arenaListenPlan(team: TeamSettings, seat: SeatSettings): SessionPlan {
  return {
    title: 'Team endpoint',
    layout: 'many',
    awaitsPerson: seat.mode !== 'auto',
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
  session: Session,
  team: TeamSettings,
  server: Result<TeamServer>,
): Promise<Result> {
  if (!server.ok) return server;
  const { requestEvaluation, ...address } = server.value;
  const announced = await announce(session, team, address);
  if (announced.ok && team.ask) requestEvaluation(team.ask);
  return announced;
}

interface GradeSettings extends Omit<GradingOptions & ServerSettings, 'port'> {
  /** By default it is the Arena's usual port where a bot must find our Arena, and otherwise any free one. */
  readonly port?: number;
  readonly memory?: number;
}

/** A full evaluation, of our engine or of someone's bot. */
export function arenaGradePlan(settings: GradeSettings, seat: SeatSettings): SessionPlan {
  const isArenaForBot = (settings.team ?? settings.run) !== undefined && settings.arena === undefined;
  // A bot that we start is told the Arena's address.
  const isUsualPort = isArenaForBot && settings.run === undefined;
  const grading = { ...settings, port: settings.port ?? (isUsualPort ? DEFAULT_ARENA_PORT : ANY_PORT) };
  return {
    title: 'Grading',
    layout: 'many',
    async open(session) {
      session.memoryLimitMb = settings.memory;
      const prepared = await prepareGrading(session, grading, { ...seat, pool: session.pool });
      if (!prepared.ok) return prepared;
      const { address, start } = prepared.value;
      const hasFeed = isArenaForBot || grading.watchPort !== undefined;
      const announced = hasFeed ? await announce(session, grading, address) : OK;
      if (announced.ok) start();
      return announced;
    },
  };
}
