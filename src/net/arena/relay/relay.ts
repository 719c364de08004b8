import { fail, ok, type Result } from '../../../common/result.ts';
import { newApp, serveApp } from '../http-server.ts';
import { isLoopback } from '../server/post-targets.ts';
import { Grader } from '../team/grader.ts';
import {
  addEvaluationActions,
  resolveArena,
  type TeamServer,
  type TeamServerOptions,
  type TeamSession,
  warnIfBotStartsNoBattle,
  warnIfUnreachable,
} from '../team/team-server.ts';
import { RelayRegistry } from './relay-registry.ts';
import { addBattleRoutes, addEvaluationRoutes } from './relay-routes.ts';
import type { RelayOptions } from './relayed-battle.ts';

/** Starts a server between an Arena and a bot. The Arena sees it as the team, and the bot sees it as the Arena. */
export async function startRelay(
  session: TeamSession,
  serverOptions: TeamServerOptions & { readonly bot: string },
  options: RelayOptions,
): Promise<Result<TeamServer>> {
  const { host, bot, publicUrl } = serverOptions;
  const resolved = await resolveArena(session, serverOptions);
  if (!resolved.ok) return resolved;
  const arena = resolved.value;
  const registry = new RelayRegistry(session, arena, options);
  const app = newApp();
  const grader = new Grader(session, app);
  addBattleRoutes(app, registry, bot);
  // The Arena would take a request from another machine for the relay's own, and post wherever that machine asked.
  if (isLoopback(host)) addEvaluationRoutes(app, registry);
  const server = await serveApp(app, host, serverOptions.port);
  if (!server.ok) return server;
  const { port, url, close } = server.value;
  session.lifetime.onClose(close);
  if ([arena, bot].includes(url)) return fail(`${url} is the relay itself: give the relay another --port`);
  await warnIfUnreachable(session, arena);
  warnIfBotStartsNoBattle(session, url);
  session.status.update({ text: `The bot at ${bot} must use ${url} as its Arena` });
  const ownUrl = publicUrl ?? url;
  const requestEvaluation = addEvaluationActions(session, grader, {
    arena,
    ownUrl,
    teamUrl: ownUrl,
    matchOf: (game, id) => registry.matchOf(game, id),
  });
  return ok({ port, url, arena, requestEvaluation });
}
