// A bot's side of the protocols on a socket. It takes the engine's place in the clients that our own commands use.

import { fail, OK, type Result } from '../common/result.ts';
import { moveBudget } from '../engines/engines.ts';
import { timeLeft } from '../match/clock.ts';
import type { Player } from '../match/player.ts';
import type { SeatOptions } from '../match/seat-controller.ts';
import { ARENA_GAMES } from '../net/arena/names.ts';
import type { HostAddress } from '../santorini/client/host-client.ts';
import { Session } from '../session/session.ts';
import { askForMove, SAFE_MOVE_MS, type ServedBot } from './bot.ts';

/** Plays every game that a Santorini host gives the bot, until its tournament is over. */
export async function serveTcp(bot: ServedBot, address: HostAddress): Promise<Result> {
  const { joinHost } = await import('../santorini/client/host-client.ts');
  return runSession(bot, (session, seat) => joinHost(session, address, { ...seat, name: bot.name }));
}

/** Listens for an Arena's battles, and plays them. The seat flips the table at a cheat, without asking the bot. */
export async function serveArena(
  bot: ServedBot,
  { host, port }: HostAddress,
  arena: string,
): Promise<Result> {
  const { startTeamEndpoint } = await import('../net/arena/team/listen.ts');
  const games = ARENA_GAMES.filter((game) => bot.games.includes(game));
  return runSession(bot, async (session, seat) => {
    const endpoint = await startTeamEndpoint(session, { host, port, arena }, seat, games);
    if (endpoint.ok) console.error(`Listening on ${endpoint.value.url} for the Arena at ${arena}`);
    return endpoint;
  });
}

/** Whatever the bot throws is thrown from here, once the sockets are closed. */
async function runSession(
  bot: ServedBot,
  open: (session: Session, seat: SeatOptions) => Promise<Result<unknown>>,
): Promise<Result> {
  const session = new Session({ title: bot.name, layout: 'many' });
  const { lifetime, notices, pool } = session;
  notices.subscribe((text) => console.error(text));
  let crash: { readonly error: unknown } | undefined;
  const player: Player = {
    mover: 'bot',
    async chooseMove({ match, seat, signal }) {
      // One message may bring several moves, and only the position after the last needs an answer.
      await Promise.resolve();
      if (signal.aborted) return fail('the position has changed');
      const clock = match.clocks[seat];
      const timeMs =
        clock && moveBudget(match.game, { ...clock, leftMs: timeLeft(clock) }, SAFE_MOVE_MS).timeMs;
      const request = { position: match.position, history: match.history(), timeMs };
      const move = await askForMove(bot, request).catch((error: unknown) => {
        crash ??= { error };
        return fail('the bot threw');
      });
      if (!move.ok) lifetime.end(move);
      return move;
    },
  };
  const opened = await open(session, { mode: 'auto', pool, player });
  if (!opened.ok) lifetime.end(opened);
  await lifetime.over;
  await session.close();
  if (crash) throw crash.error;
  return lifetime.failure ?? OK;
}
