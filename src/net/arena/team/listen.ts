import { ok, type Result } from '../../../common/result.ts';
import type { SessionAction } from '../../../session/stores.ts';
import { addWatchHint, newApp, serveApp, valueOrHttpError } from '../http-server.ts';
import { BattleScheduler, type SchedulerOptions } from './battle-scheduler.ts';
import { type EvaluationSetup, Grader } from './grader.ts';
import {
  addEvaluationActions,
  addTeamRoutes,
  resolveArena,
  type TeamServer,
  type TeamServerOptions,
  type TeamSession,
  warnIfUnreachable,
} from './team-server.ts';

interface TeamEndpoint {
  readonly port: number;
  readonly url: string;
  readonly scheduler: BattleScheduler;
  readonly grader: Grader;
  readonly setup: EvaluationSetup;
}

/** Starts a server that responds to each posted battle at once, and passes the battle to a scheduler. */
export async function startTeamEndpoint(
  session: TeamSession,
  serverOptions: TeamServerOptions,
  options: SchedulerOptions,
): Promise<Result<TeamEndpoint>> {
  const arena = await resolveArena(session, serverOptions);
  if (!arena.ok) return arena;
  const app = newApp();
  const scheduler = new BattleScheduler(session, arena.value, options);
  const grader = new Grader(session, app);
  addWatchHint(app, session.status);
  addTeamRoutes(app, ({ game, id }, context) => {
    valueOrHttpError(scheduler.add(game, id));
    return context.text('OK');
  });
  const server = await serveApp(app, serverOptions.host, serverOptions.port);
  if (!server.ok) return server;
  const { port, url, close } = server.value;
  session.lifetime.onClose(close);
  const ownUrl = serverOptions.publicUrl ?? url;
  const setup: EvaluationSetup = {
    arena: arena.value,
    ownUrl,
    teamUrl: ownUrl,
    findSeen: (game, id) => {
      const match = scheduler.matchOf(game, id);
      return match && { match };
    },
  };
  return ok({ port, url, scheduler, grader, setup });
}

/** Starts a team endpoint, with the actions that let a person ask for battles and choose who plays them. */
export async function listenAsTeam(
  session: TeamSession,
  serverOptions: TeamServerOptions,
  options: SchedulerOptions,
): Promise<Result<TeamServer>> {
  const endpoint = await startTeamEndpoint(session, serverOptions, options);
  if (!endpoint.ok) return endpoint;
  const { port, url, scheduler, grader, setup } = endpoint.value;
  const { arena, teamUrl } = setup;
  await warnIfUnreachable(session, arena);
  session.status.update({ text: `Team URL ${teamUrl}, Arena ${arena}` });
  const requestEvaluation = addEvaluationActions(session, grader, setup, schedulerActions(scheduler));
  return ok({ port, url, arena, requestEvaluation });
}

const schedulerActions = (scheduler: BattleScheduler): SessionAction[] => [
  {
    name: 'play-next',
    label: 'play next',
    needsMatch: true,
    run: (match) => match && scheduler.playNext(match),
  },
  {
    name: 'hand-to-engine',
    label: 'to engine',
    needsMatch: true,
    run: (match) => match && scheduler.handToEngine(match),
  },
  {
    name: 'hand-all-to-engine',
    label: 'all to engine',
    needsMatch: true,
    run: () => scheduler.handToEngine(),
  },
];
