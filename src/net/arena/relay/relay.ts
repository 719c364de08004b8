import { lookup } from 'node:dns/promises';
import { STATUS_CODES } from 'node:http';
import { networkInterfaces } from 'node:os';
import { fail, ok, type Result, usageFailure } from '../../../common/result.ts';
import { hostnameOf, isLoopback, portOf } from '../../addresses.ts';
import { type HttpBody, jsonOf } from '../../http-client.ts';
import { type RunOptions, startSupervisedBot } from '../bot/arena-bot-process.ts';
import {
  type HttpApp,
  httpError,
  type RouteContext,
  readRawBody,
  refusalOf,
  refuseForeignPages,
  refuseHead,
  valueOrHttpError,
} from '../http-server.ts';
import { ARENA_GAMES } from '../names.ts';
import { isValidId, routeUrl, VALID_ID_TEXT } from '../protocol.ts';
import {
  offerEvaluations,
  readPostedBattle,
  resolveArena,
  startTeamServer,
  type TeamServer,
  type TeamServerOptions,
  type TeamSession,
  warnIfBotStartsNoBattle,
} from '../team/team-server.ts';
import { readTeamPost } from '../team-post.ts';
import { copyResponse, Forwarder, type RelayedResponse, StreamCopier } from './forwarder.ts';
import { RelayRegistry } from './relay-registry.ts';
import type { RelayOptions } from './relayed-battle.ts';

/** The routes that a bot needs. They make the Arena post to nobody. */
const BOT_PATH = new RegExp(`^/(${ARENA_GAMES.join('|')})/(hi|start|play)(/[^/]*)?/?$`, 'i');

interface RunningBot {
  readonly url: string;
  ensureListening?(): Promise<Result>;
}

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
  const { host, bot: botUrl, run, startMs } = serverOptions;
  if (!botUrl && !run) return usageFailure("give the bot's address with --bot, or its command with --run");
  let bot: RunningBot | undefined = botUrl ? { url: botUrl } : undefined;
  const resolved = await resolveArena(session, serverOptions);
  if (!resolved.ok) return resolved;
  const arena = resolved.value;
  const registry = new RelayRegistry(session, arena, options);
  const server = await startTeamServer(
    session,
    serverOptions,
    (app) => addRelayRoutes(app, registry, new Forwarder(session), host, () => bot),
    (refusal) => registry.onRefused(refusal),
  );
  if (!server.ok) return server;
  const { port, url, ownUrl } = server.value;
  for (const target of botUrl ? [arena, botUrl] : [arena])
    if (await isOwnAddress(target, host, port))
      return fail(`${target} is the relay itself: give the relay another --port`);
  if (run) {
    const started = await startSupervisedBot(session, { run, startMs, url: botUrl, arenaUrl: url });
    if (!started.ok) return started;
    bot = started.value;
  }
  warnIfBotStartsNoBattle(session, url);
  session.status.update({ text: `The bot at ${bot?.url} must use ${url} as its Arena` });
  const findSeen = registry.findSeen.bind(registry);
  return ok(await offerEvaluations(session, { ...server.value, arena, teamUrl: ownUrl, findSeen }));
}

/** The Arena posts a battle, and the bot starts and plays it. Whatever else comes is for the Arena to judge. */
function addRelayRoutes(
  app: HttpApp,
  registry: RelayRegistry,
  forwarder: Forwarder,
  host: string,
  /** It is asked for each post, because a bot that the relay starts has no address until then. */
  findBot: () => RunningBot | undefined,
): void {
  const requestOf = (context: RouteContext) => forwarder.requestTo(registry.arena, context);
  const respond = (context: RouteContext, response: RelayedResponse) => {
    if (response.ok && response.value !== 'stream' && response.value.status >= 400) {
      const error = jsonOf(response.value)?.error;
      const { status } = response.value;
      registry.onRefused(
        refusalOf(context, status, typeof error === 'string' ? error : (STATUS_CODES[status] ?? 'no reason')),
      );
    }
    return copyResponse(context, response);
  };
  const toArena = async (context: RouteContext, body?: HttpBody, copier?: StreamCopier) =>
    respond(context, await forwarder.forward('the Arena', { ...requestOf(context), body }, { copier }));

  app.use((context, next) => {
    forwarder.refuseLoop(context);
    return next();
  });

  for (const game of ARENA_GAMES) {
    app.post(`/${game}`, async (context) => {
      const { id, body } = await readPostedBattle(context);
      const battle = valueOrHttpError(await registry.findOrCreate(game, id));
      if (battle) registry.confirm(battle);
      const bot = findBot();
      if (!bot) throw httpError(503, 'the bot is still starting');
      const request = { ...forwarder.requestTo(bot.url, context), url: routeUrl(bot.url, game), body };
      const revive = bot.ensureListening?.bind(bot);
      return copyResponse(context, await forwarder.forward('the bot', request, { revive }));
    });

    app.get(`/${game}/start/:id`, async (context) => {
      refuseHead(context);
      const battle = valueOrHttpError(await registry.findOrCreate(game, idParam(context)));
      if (battle && !battle.isStarted)
        return respond(context, await registry.start(battle, context, requestOf(context)));
      // On the Arena this could forfeit the game of whoever has taken over.
      if (battle?.isTakenOver) throw httpError(409, 'game already started');
      const copier = battle?.onSecondStart(context) ?? new StreamCopier(context);
      return toArena(context, undefined, copier);
    });

    app.post(`/${game}/play/:id`, async (context) => {
      const id = idParam(context);
      const body = await readRawBody(context);
      const battle = registry.find(game, id);
      const post = battle && readTeamPost(game, body, battle.dialect);
      if (!battle || !post?.ok) return toArena(context, body);
      return respond(context, await battle.play(post.value, body, requestOf(context)));
    });
  }

  app.all('*', async (context) => {
    if (!BOT_PATH.test(new URL(context.req.url).pathname)) {
      // If other machines reach the relay, the Arena would take their requests for the relay's own, and post
      // wherever they asked.
      if (!isLoopback(host)) {
        registry.onRefused(refusalOf(context, 404, 'no such route'));
        throw httpError(404, 'no such route');
      }
      refuseForeignPages(context);
      // What is left is the relay's own origin, which the Arena would take for a foreign one.
      delete context.env.incoming.headers.origin;
    }
    const body = await readRawBody(context);
    return toArena(context, body.bytes.length > 0 ? body : undefined);
  });
}

function idParam(context: RouteContext): string {
  const id = context.req.param('id') ?? '';
  if (!isValidId(id)) throw httpError(400, `an id must be ${VALID_ID_TEXT}`);
  return id;
}

const WILDCARDS = ['0.0.0.0', '::'];

const addressesOf = async (host: string): Promise<string[]> =>
  (await lookup(host, { all: true }).catch(() => [])).map(({ address }) => address);

/** Whether the URL leads to a server of ours that listens on this host and port, under whatever name. */
async function isOwnAddress(url: string, host: string, port: number): Promise<boolean> {
  if (portOf(url) !== port) return false;
  const [targets, own] = await Promise.all([addressesOf(hostnameOf(url)), addressesOf(host)]);
  if (!WILDCARDS.includes(host))
    return targets.some((target) => own.includes(target) || (WILDCARDS.includes(target) && isLoopback(host)));
  const local = Object.values(networkInterfaces()).flatMap((each = []) => each.map(({ address }) => address));
  return targets.some((target) => isLoopback(target) || WILDCARDS.includes(target) || local.includes(target));
}
