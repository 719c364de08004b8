import { RESPONSE_ALREADY_SENT } from '@hono/node-server/utils/response';
import { ok, type Result } from '../../../common/result.ts';
import type { HttpResponse } from '../http-client.ts';
import {
  ALREADY_ENDED,
  type HttpApp,
  type HttpFailure,
  httpError,
  openEventStream,
  type RouteContext,
  readBody,
  refuseForeignPages,
  refuseHead,
  valueOrHttpError,
} from '../http-server.ts';
import { ARENA_GAMES } from '../names.ts';
import { isValidId, routeUrl, VALID_ID_TEXT } from '../protocol.ts';
import { addTeamRoutes } from '../team/team-routes.ts';
import type { RelayRegistry } from './relay-registry.ts';

/** The routes on which the Arena posts a battle, and the bot starts and plays it. */
export function addBattleRoutes(app: HttpApp, registry: RelayRegistry, botUrl: string): void {
  addTeamRoutes(app, async ({ game, id, body }) => {
    valueOrHttpError(await registry.findOrCreate(game, id));
    return copyResponse(await registry.forward('the bot', routeUrl(botUrl, game), body));
  });

  for (const game of ARENA_GAMES) {
    app.get(`/${game}/start/:id`, async (context) => {
      refuseHead(context);
      const battle = valueOrHttpError(await registry.findOrCreate(game, idParam(context)));
      if (!battle) return copyResponse(ALREADY_ENDED);
      const started = await battle.start(() => openEventStream(context));
      if (started.ok) return RESPONSE_ALREADY_SENT;
      return copyResponse(started.response ? ok(started.response) : started);
    });

    app.post(`/${game}/play/:id`, async (context) => {
      const id = idParam(context);
      const body = await readBody(context);
      const battle = registry.find(game, id);
      const url = routeUrl(registry.arena, game, 'play', id);
      return copyResponse(await (battle ? battle.play(body) : registry.forward('the Arena', url, body)));
    });
  }
}

/** The routes that ask for an evaluation and its result. They are only forwarded to the Arena. */
export function addEvaluationRoutes(app: HttpApp, registry: RelayRegistry): void {
  for (const game of ARENA_GAMES) {
    for (const route of ['evaluate', 'tryout']) {
      app.post(`/${game}/${route}`, async (context) => {
        refuseForeignPages(context);
        const url = routeUrl(registry.arena, game, route);
        return copyResponse(await registry.forward('the Arena', url, await readBody(context)));
      });
    }
    app.get(`/${game}/result/:id`, async (context) => {
      const url = routeUrl(registry.arena, game, 'result', idParam(context));
      return copyResponse(await registry.forward('the Arena', url));
    });
  }
}

function idParam(context: RouteContext): string {
  const id = context.req.param('id') ?? '';
  if (!isValidId(id)) throw httpError(400, `an id must be ${VALID_ID_TEXT}`);
  return id;
}

/** Responds with the other side's status, content type and body, unchanged. */
function copyResponse(response: Result<Omit<HttpResponse, 'headers'>, HttpFailure>): Response {
  const { status, type, bytes } = valueOrHttpError(response);
  return new Response(bytes.length > 0 ? new Uint8Array(bytes) : null, {
    status,
    headers: type ? { 'content-type': type } : {},
  });
}
