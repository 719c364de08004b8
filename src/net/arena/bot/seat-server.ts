import { RESPONSE_ALREADY_SENT } from '@hono/node-server/utils/response';
import type { Result } from '../../../common/result.ts';
import { NOT_HTTP, refusalOf } from '../conduct.ts';
import {
  ALREADY_ENDED,
  httpError,
  newApp,
  openEventStream,
  type RouteContext,
  type RunningServer,
  readRawBody,
  refuseHead,
  serveApp,
  valueOrHttpError,
} from '../http-server.ts';
import type { ArenaGame } from '../names.ts';
import { moveReceipt } from '../protocol.ts';
import { readTeamPost } from '../team-post.ts';
import { LOOPBACK_HOSTS } from './ports.ts';
import type { SeatBattle } from './seat-battle.ts';

/**
 * Serves the Arena that one bot of a match sees. `battles` has its latest games, and the last is the current one.
 * A bot that asks again for the stream of an earlier game gets a silent one, as from the original server.
 */
export function serveSeat(
  game: ArenaGame,
  moveMs: number,
  battles: readonly SeatBattle[],
): Promise<Result<RunningServer>> {
  const app = newApp();
  const battleOf = (context: RouteContext) => {
    const battle = battles.find(({ id }) => id === context.req.param('id'));
    if (!battle) throw httpError(404, 'battle not found');
    return battle;
  };
  app.use(async (context, next) => {
    await next();
    const { error, res } = context;
    if (error && res.status !== ALREADY_ENDED.status)
      battles.at(-1)?.conduct.onRefused(refusalOf(context, res.status, error.message));
  });
  app.get(`/${game}/hi`, (context) => context.json({ hi: 'hi' }));
  app.get(`/${game}/start/:id`, (context) => {
    refuseHead(context);
    battleOf(context).addStream(openEventStream(context));
    return RESPONSE_ALREADY_SENT;
  });
  app.post(`/${game}/play/:id`, async (context) => {
    const body = await readRawBody(context);
    const battle = battleOf(context);
    if (battle.isOver) throw httpError(ALREADY_ENDED.status, ALREADY_ENDED.reason);
    battle.onPost(valueOrHttpError(readTeamPost(game, body, 'standard')), body.bytes.toString());
    return context.json(moveReceipt(moveMs));
  });
  return serveApp(app, LOOPBACK_HOSTS[0], 0, (reason) =>
    battles.at(-1)?.conduct.onRefused({ ...NOT_HTTP, reason }),
  );
}
