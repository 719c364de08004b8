import { RESPONSE_ALREADY_SENT } from '@hono/node-server/utils/response';
import { CommandError } from '../../../common/errors.ts';
import type { Session } from '../../../session/session.ts';
import { StartRefused } from '../client/battle-client.ts';
import {
  type App,
  alreadyEnded,
  type Call,
  newApp,
  openEventStream,
  readBody,
  refusal,
  refuseForeignPages,
  refuseHead,
  serveApp,
} from '../http.ts';
import { ARENA_GAMES, type ArenaGame } from '../names.ts';
import { AN_ID, isId, routeUrl } from '../protocol.ts';
import type { Answer } from '../requests.ts';
import { isLoopback } from '../server/targets.ts';
import { addTeamRoutes } from '../team/endpoint.ts';
import { Grader, type Parties } from '../team/grader.ts';
import {
  findArena,
  type OpenStation,
  offerBattles,
  type Station,
  warnIfBotStartsNone,
  warnIfUnreachable,
} from '../team/station.ts';
import type { RelayOptions } from './relayed-battle.ts';
import { Switchboard } from './switchboard.ts';

/** Is the Arena's team and the bot's Arena at once. */
export async function relay(
  session: Session,
  station: Station & { readonly bot: string },
  options: RelayOptions,
): Promise<OpenStation> {
  const arena = await findArena(session, station);
  const board = new Switchboard(session, arena, options);
  const app = newApp();
  const grader = new Grader(session, app);
  addTeamRoutes(app, async ({ game, id, body }) => {
    await board.battle(game, id);
    return asItCame(await board.passOn('the bot', routeUrl(station.bot, game), body));
  });
  for (const game of ARENA_GAMES) {
    addBattleRoutes(app, game, board);
    // The Arena would take other machines' requests for the relay's own, and post wherever they asked.
    if (isLoopback(station.host)) addRunRoutes(app, game, board);
  }
  const { port, url, close } = await serveApp(app, station.host, station.port);
  session.lifetime.onClose(close);
  if ([arena, station.bot].includes(url))
    throw new CommandError(`${url} is the relay itself: give the relay another --port`);
  const ownUrl = station.publicUrl ?? url;
  const parties: Parties = { arena, ownUrl, teamUrl: ownUrl, matchOf: (game, id) => board.matchOf(game, id) };
  await warnIfUnreachable(session, arena);
  warnIfBotStartsNone(session, url);
  session.status.update({ text: `The bot at ${station.bot} must use ${url} as its Arena` });
  return { port, url, arena, request: offerBattles(session, grader, parties) };
}

function addBattleRoutes(app: App, game: ArenaGame, board: Switchboard): void {
  app.get(`/${game}/start/:id`, async (call) => {
    refuseHead(call);
    const battle = await board.battle(game, idIn(call));
    if (!battle) throw alreadyEnded();
    try {
      await battle.start(() => openEventStream(call));
      return RESPONSE_ALREADY_SENT;
    } catch (error) {
      if (error instanceof StartRefused) return asItCame(error.answer);
      throw error instanceof CommandError ? refusal(502, error.message) : error;
    }
  });

  app.post(`/${game}/play/:id`, async (call) => {
    const id = idIn(call);
    const body = await readBody(call);
    const battle = board.find(game, id);
    return asItCame(
      await (battle?.play(body) ?? board.passOn('the Arena', routeUrl(board.arena, game, 'play', id), body)),
    );
  });
}

function addRunRoutes(app: App, game: ArenaGame, board: Switchboard): void {
  for (const route of ['evaluate', 'tryout']) {
    app.post(`/${game}/${route}`, async (call) => {
      refuseForeignPages(call);
      return asItCame(
        await board.passOn('the Arena', routeUrl(board.arena, game, route), await readBody(call)),
      );
    });
  }
  app.get(`/${game}/result/:id`, async (call) =>
    asItCame(await board.passOn('the Arena', routeUrl(board.arena, game, 'result', idIn(call)))),
  );
}

function idIn(call: Call): string {
  const id = call.req.param('id') ?? '';
  if (!isId(id)) throw refusal(400, `an id must be ${AN_ID}`);
  return id;
}

const asItCame = ({ status, type, bytes }: Omit<Answer, 'headers'>): Response =>
  new Response(bytes.length > 0 ? new Uint8Array(bytes) : null, {
    status,
    headers: type ? { 'content-type': type } : {},
  });
