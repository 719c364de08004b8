import { fail, ok, type Result, usageFailure } from '../../../common/result.ts';
import { isLoopback } from '../../addresses.ts';
import { type RunOptions, startSupervisedBot } from '../bot/supervised-bot.ts';
import { NOT_HTTP } from '../conduct.ts';
import { addWatchHint, newApp, serveApp } from '../http-server.ts';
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
import { Forwarder } from './forwarder.ts';
import { isOwnAddress } from './own-address.ts';
import { RelayRegistry } from './relay-registry.ts';
import { addRelayRoutes, type RelayRoutesOptions } from './relay-routes.ts';
import type { RelayOptions } from './relayed-battle.ts';

/** The bot behind a relay: its address, a command that starts it, or both. */
export interface RelayedBot extends RunOptions {
  readonly bot?: string;
}

/** Starts a server between an Arena and a bot. The Arena sees it as the team, and the bot sees it as the Arena. */
export async function startRelay(
  session: TeamSession,
  serverOptions: TeamServerOptions & RelayedBot,
  options: RelayOptions,
): Promise<Result<TeamServer>> {
  const { host, bot: botUrl, run, startMs, publicUrl } = serverOptions;
  if (!botUrl && !run) return usageFailure("give the bot's address with --bot, or its command with --run");
  let bot: ReturnType<RelayRoutesOptions['findBot']> = botUrl ? { url: botUrl } : undefined;
  const resolved = await resolveArena(session, serverOptions);
  if (!resolved.ok) return resolved;
  const arena = resolved.value;
  const registry = new RelayRegistry(session, arena, options);
  const forwarder = new Forwarder(session);
  const app = newApp();
  app.use((context, next) => {
    forwarder.refuseLoop(context);
    return next();
  });
  const grader = new Grader(session, app);
  addWatchHint(app, session.status);
  addRelayRoutes(app, registry, forwarder, { findBot: () => bot, forwardsAll: isLoopback(host) });
  const server = await serveApp(app, host, serverOptions.port, (reason) =>
    registry.onRefused({ ...NOT_HTTP, reason }),
  );
  if (!server.ok) return server;
  const { port, url, close } = server.value;
  session.lifetime.onClose(close);
  for (const target of botUrl ? [arena, botUrl] : [arena])
    if (await isOwnAddress(target, host, port))
      return fail(`${target} is the relay itself: give the relay another --port`);
  if (run) {
    const started = await startSupervisedBot(session, { run, startMs, url: botUrl, arenaUrl: url });
    if (!started.ok) return started;
    bot = started.value;
  }
  await warnIfUnreachable(session, arena);
  warnIfBotStartsNoBattle(session, url);
  session.status.update({ text: `The bot at ${bot?.url} must use ${url} as its Arena` });
  const ownUrl = publicUrl ?? url;
  const requestEvaluation = addEvaluationActions(session, grader, {
    arena,
    ownUrl,
    teamUrl: ownUrl,
    findSeen: (game, id) => registry.findSeen(game, id),
  });
  return ok({ port, url, arena, requestEvaluation });
}
