import { nameOfCommand } from '../bots/command.ts';
import { readRoster, withoutKind } from '../bots/roster.ts';
import { OK, ok, type Result, usageFailure } from '../common/result.ts';
import { ARENA_BOT_KIND } from '../net/arena/bot/arena-player.ts';
import { type ArenaGame, DEFAULT_BOT_START_MS } from '../net/arena/names.ts';
import { type RelayedBot, startRelay } from '../net/arena/relay/relay.ts';
import { type GradingOptions, gamesToGrade, prepareGrading } from '../net/arena/team/grade.ts';
import { listenAsTeam } from '../net/arena/team/listen.ts';
import type { TeamServer, TeamServerOptions } from '../net/arena/team/team-server.ts';
import type { Session } from '../session/session.ts';
import { announce } from './announce.ts';
import { checkPlan, playerOfKind } from './check-bots.ts';
import { DEFAULT_ARENA_PORT } from './commands/arena.ts';
import { ANY_PORT } from './inputs.ts';
import type { SeatSettings, ServerSettings, SessionPlan } from './plan.ts';
import { checkGradebookPath, writeGradebookAtEnd } from './report.ts';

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
  readonly report?: string;
}

interface GradeFlags extends GradeSettings {
  readonly roster?: string;
  readonly check?: boolean;
  readonly startTime?: number;
}

/** What `arena grade` does: it grades one bot or a roster, or only checks them. */
export function arenaGradeCommandPlan(flags: GradeFlags, seat: SeatSettings): Result<SessionPlan> {
  const { roster, run, report, startTime: startMs = DEFAULT_BOT_START_MS } = flags;
  const listed =
    roster === undefined ? ok(undefined) : readRoster(roster, (bot) => ok(withoutKind(bot, 'arena')));
  if (!listed.ok) return listed;
  const bots = listed.value;
  if (report !== undefined) {
    const checked = bots
      ? checkGradebookPath(report)
      : usageFailure('--report writes a gradebook, which needs a --roster');
    if (!checked.ok) return checked;
  }
  if (!flags.check) return ok(arenaGradePlan({ ...flags, bots, startMs }, seat));
  const games = gamesToGrade(flags);
  if (!games.ok) return games;
  const [game = 'tic-tac-toe'] = games.value;
  const given = bots ?? (run ? [{ name: nameOfCommand(run), command: run }] : []);
  return checkPlan(
    given.map((bot) => playerOfKind('arena', ARENA_BOT_KIND, bot)),
    { setup: { game }, startMs, memory: flags.memory },
  );
}

/** A full evaluation, of our engine or of someone's bot. */
function arenaGradePlan(settings: GradeSettings, seat: SeatSettings): SessionPlan {
  const isArenaForBot =
    (settings.team ?? settings.run ?? settings.bots) !== undefined && settings.arena === undefined;
  // A bot that we start is told the Arena's address.
  const isUsualPort = isArenaForBot && (settings.run ?? settings.bots) === undefined;
  const grading = { ...settings, port: settings.port ?? (isUsualPort ? DEFAULT_ARENA_PORT : ANY_PORT) };
  return {
    title: 'Grading',
    layout: 'many',
    async open(session) {
      session.memoryLimitMb = settings.memory;
      if (settings.report !== undefined) writeGradebookAtEnd(session, settings.report);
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
