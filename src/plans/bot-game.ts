import { randomUUID } from 'node:crypto';
import { OK, ok, type Result } from '../common/result.ts';
import { nextSeed, seededRandom } from '../engines/random.ts';
import { otherSeat } from '../games/rules.ts';
import { Match } from '../match/match.ts';
import { Referee, type SeatOccupant } from '../match/referee.ts';
import type { LocalGame } from '../session/local-game.ts';
import type { PlayerSpec } from '../tournament/competitor.ts';
import { checkTakesPosition, SinglePlayer } from '../tournament/single-player.ts';
import { briefingFor, clockExplained, type SeatSettings, type SessionPlan } from './plan.ts';

type GameAgainstBot = Pick<LocalGame, 'game' | 'from' | 'seat' | 'clock'>;

/**
 * A game against someone's program. Its record has only the program's name, so it cannot be continued. No protocol
 * can take a move back.
 */
export function botGamePlan(
  bot: PlayerSpec,
  game: GameAgainstBot,
  settings: SeatSettings,
  notices: readonly string[] = [],
): Result<SessionPlan> {
  const canStart = game.from === undefined ? OK : checkTakesPosition(bot);
  if (!canStart.ok) return canStart;
  const planWith = ({ seat, clock, ...setup }: GameAgainstBot): SessionPlan => ({
    title: 'Local game',
    layout: 'single',
    briefing: clock && briefingFor(setup.game, settings, [clockExplained(clock)]),
    rematch: () => planWith({ ...game, seat: otherSeat(seat) }),
    async open(session) {
      for (const notice of notices) session.notices.add(notice);
      const players = { first: bot.name, second: bot.name, [seat]: 'You' };
      const variant = bot.kind.variant?.(setup.game);
      const match = new Match({ ...setup, variant, id: randomUUID(), source: 'local', players });
      const program = new SinglePlayer(session, bot, setup.game, { moveMs: settings.thinkMs, clock });
      const seated = await program.takeSeat(match, [], nextSeed(seededRandom(settings.seed)));
      if (!seated.ok || session.lifetime.isClosed) return seated.ok ? OK : seated;
      const person: SeatOccupant = { kind: 'person', options: { ...settings, pool: session.pool } };
      const occupants = { first: seated.value, second: seated.value, [seat]: person };
      const referee = new Referee(session, { match, occupants, clock });
      session.lifetime.onStop(() => referee.stop());
      void referee.play().then(() => session.lifetime.end());
      return OK;
    },
  });
  return ok(planWith(game));
}
