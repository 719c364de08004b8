import { STATUS_CODES } from 'node:http';
import type { Result } from '../../../common/result.ts';
import { refusalOf } from '../conduct.ts';
import { type HttpBody, jsonOf } from '../http-client.ts';
import {
  type HttpApp,
  httpError,
  type RouteContext,
  readRawBody,
  refuseForeignPages,
  refuseHead,
  valueOrHttpError,
} from '../http-server.ts';
import { ARENA_GAMES } from '../names.ts';
import { isValidId, routeUrl, VALID_ID_TEXT } from '../protocol.ts';
import { addTeamRoutes } from '../team/team-routes.ts';
import { readTeamPost } from '../team-post.ts';
import { copyResponse, type Forwarder, type RelayedResponse } from './forwarder.ts';
import type { RelayRegistry } from './relay-registry.ts';
import { StreamCopier } from './stream-copier.ts';

/** The routes that a bot needs. They make the Arena post to nobody. */
const BOT_PATH = new RegExp(`^/(${ARENA_GAMES.join('|')})/(hi|start|play)(/[^/]*)?/?$`, 'i');

export interface RelayRoutesOptions {
  /** It is asked for each post, because a bot that the relay starts has no address until then. */
  findBot(): { readonly url: string; ensureListening?(): Promise<Result> } | undefined;
  /**
   * Whether every route of the Arena is passed on. That is unsafe if other machines reach the relay: the Arena would
   * take their requests for the relay's own, and post wherever they asked.
   */
  readonly forwardsAll: boolean;
}

/** The Arena posts a battle, and the bot starts and plays it. Whatever else comes is for the Arena to judge. */
export function addRelayRoutes(
  app: HttpApp,
  registry: RelayRegistry,
  forwarder: Forwarder,
  { findBot, forwardsAll }: RelayRoutesOptions,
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
  const toArena = async (context: RouteContext, body?: HttpBody, copier?: StreamCopier) => {
    const request = { ...requestOf(context), method: context.req.method, body };
    return respond(context, await forwarder.forward('the Arena', request, copier));
  };

  addTeamRoutes(app, async ({ game, id, body }, context) => {
    valueOrHttpError(await registry.findOrCreate(game, id));
    const bot = findBot();
    if (!bot) throw httpError(503, 'the bot is still starting');
    const request = {
      ...forwarder.requestTo(bot.url, context),
      url: routeUrl(bot.url, game),
      method: 'POST',
      body,
      revive: bot.ensureListening?.bind(bot),
    };
    return copyResponse(context, await forwarder.forward('the bot', request));
  });

  for (const game of ARENA_GAMES) {
    app.get(`/${game}/start/:id`, async (context) => {
      refuseHead(context);
      const battle = valueOrHttpError(await registry.findOrCreate(game, idParam(context)));
      if (battle && !battle.isStarted)
        return respond(context, await battle.start(context, requestOf(context)));
      // On the Arena this could forfeit the game of whoever has taken over.
      if (battle?.isTakenOver) throw httpError(409, 'game already started');
      return toArena(
        context,
        undefined,
        battle?.onSecondStart(context) ?? new StreamCopier(context, () => {}),
      );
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
      if (!forwardsAll) {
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
