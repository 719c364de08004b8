import * as z from 'zod/mini';
import { type App, type Body, type Call, checked, idSchema, readBody, refuseForeignPages } from '../http.ts';
import { ARENA_GAMES, type ArenaGame } from '../names.ts';

const postSchema = z.object({ battleId: idSchema });

interface Posting {
  readonly game: ArenaGame;
  readonly id: string;
  readonly body: Body;
}

/** The routes to which an Arena posts a team's battles. */
export function addTeamRoutes(
  app: App,
  receive: (posting: Posting, call: Call) => Response | Promise<Response>,
): void {
  for (const game of ARENA_GAMES) {
    app.post(`/${game}`, async (call) => {
      refuseForeignPages(call);
      const body = await readBody(call);
      return receive({ game, id: checked(postSchema, body.fields).battleId, body }, call);
    });
  }
}
