import { ok, type Result } from '../../../common/result.ts';
import type { SessionAction } from '../../../session/stores.ts';
import { valueOrHttpError } from '../http-server.ts';
import { ARENA_GAMES, type ArenaGame } from '../names.ts';
import { BattleScheduler, type SchedulerOptions } from './battle-scheduler.ts';
import {
  offerEvaluations,
  readPostedBattle,
  resolveArena,
  startTeamServer,
  type TeamEndpoint,
  type TeamServer,
  type TeamServerOptions,
  type TeamSession,
} from './team-server.ts';

/** Starts a server that responds to each posted battle at once, and passes the battle to a scheduler. */
export async function startTeamEndpoint(
  session: TeamSession,
  serverOptions: TeamServerOptions,
  options: SchedulerOptions,
  games: readonly ArenaGame[] = ARENA_GAMES,
): Promise<Result<TeamEndpoint & { readonly scheduler: BattleScheduler }>> {
  const arena = await resolveArena(session, serverOptions);
  if (!arena.ok) return arena;
  const scheduler = new BattleScheduler(session, arena.value, options);
  const server = await startTeamServer(session, serverOptions, (app) => {
    for (const game of games)
      app.post(`/${game}`, async (context) => {
        valueOrHttpError(scheduler.add(game, (await readPostedBattle(context)).id));
        return context.text('OK');
      });
  });
  if (!server.ok) return server;
  const findSeen = (game: ArenaGame, id: string) => {
    const match = scheduler.matchOf(game, id);
    return match && { match };
  };
  return ok({ ...server.value, arena: arena.value, teamUrl: server.value.ownUrl, findSeen, scheduler });
}

/** Starts a team endpoint, with the actions that let a person ask for battles and choose who plays them. */
export async function listenAsTeam(
  session: TeamSession,
  serverOptions: TeamServerOptions,
  options: SchedulerOptions,
): Promise<Result<TeamServer>> {
  const endpoint = await startTeamEndpoint(session, serverOptions, options);
  if (!endpoint.ok) return endpoint;
  const { arena, teamUrl, scheduler } = endpoint.value;
  session.status.update({ text: `Team URL ${teamUrl}, Arena ${arena}` });
  const actions: SessionAction[] = [
    { name: 'play-next', label: 'play next', run: (match) => match && scheduler.playNext(match) },
    { name: 'hand-to-engine', label: 'to engine', run: (match) => match && scheduler.handToEngine(match) },
    { name: 'hand-all-to-engine', label: 'all to engine', run: () => scheduler.handToEngine() },
  ];
  const matchActions = actions.map((action) => ({ ...action, needsMatch: true }));
  return ok(await offerEvaluations(session, endpoint.value, matchActions));
}
