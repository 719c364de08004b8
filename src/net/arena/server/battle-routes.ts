import { RESPONSE_ALREADY_SENT } from '@hono/node-server/utils/response';
import { cors } from 'hono/cors';
import { type HttpApp, openEventStream, readRawBody, refuseHead, valueOrHttpError } from '../http-server.ts';
import type { ArenaGame } from '../names.ts';
import { moveReceipt } from '../protocol.ts';
import { readTeamPost } from '../team-post.ts';
import type { BattleRegistry } from './battle-registry.ts';
import { writeEvent } from './battle-streams.ts';
import { HABIT_WARNINGS } from './habits.ts';

/** The routes on which a team starts and plays its battles. */
export function addPlayRoutes(app: HttpApp, game: ArenaGame, battles: BattleRegistry): void {
  const { dialect } = battles;
  // A web page may play a battle whose id it knows. It may not ask for battles: see `refuseForeignPages`.
  if (dialect === 'original') {
    app.options(`/${game}/start/:id`, cors());
    app.use(`/${game}/play/:id`, cors());
  }

  app.get(`/${game}/start/:id`, (context) => {
    refuseHead(context);
    const id = context.req.param('id');
    const ended = dialect === 'original' && battles.findEnded(game, id);
    if (ended) {
      // The original server greets the team again, and then stays silent.
      const stream = openEventStream(context);
      writeEvent(stream, ended.greeting);
      stream.setTimeout(battles.closeDelayMs, () => stream.end());
    } else valueOrHttpError(battles.find(game, id, 'battle not found')).start(openEventStream(context));
    return RESPONSE_ALREADY_SENT;
  });

  app.post(`/${game}/play/:id`, async (context) => {
    const id = context.req.param('id');
    const { fields, action, warning } = valueOrHttpError(
      readTeamPost(game, await readRawBody(context), dialect),
    );
    const ended = battles.findEnded(game, id);
    if (ended?.wasFlippedByTeam) ended.conduct.warn(HABIT_WARNINGS.postAfterFlip);
    const battle = valueOrHttpError(battles.find(game, id, 'Battle not found'));
    if (warning) battle.conduct.warn(warning);
    return context.json(moveReceipt(battle.play(fields, action)));
  });
}
