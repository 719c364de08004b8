import * as z from 'zod/mini';
import {
  type HttpApp,
  idSchema,
  type RequestBody,
  type RouteContext,
  readBody,
  refuseForeignPages,
  validateFields,
} from '../http-server.ts';
import { ARENA_GAMES, type ArenaGame } from '../names.ts';

const postSchema = z.object({ battleId: idSchema });

interface PostedBattle {
  readonly game: ArenaGame;
  readonly id: string;
  readonly body: RequestBody;
}

/** The routes to which an Arena posts a team's battles. */
export function addTeamRoutes(
  app: HttpApp,
  onBattle: (battle: PostedBattle, context: RouteContext) => Response | Promise<Response>,
): void {
  for (const game of ARENA_GAMES) {
    app.post(`/${game}`, async (context) => {
      refuseForeignPages(context);
      const body = await readBody(context);
      return onBattle({ game, id: validateFields(postSchema, body.fields).battleId, body }, context);
    });
  }
}
