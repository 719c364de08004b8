import { OK } from '../common/result.ts';
import { otherSeat } from '../games/rules.ts';
import { type LocalGame, startLocalGame } from '../session/local-game.ts';
import type { PLAY } from './commands/games.ts';
import type { ValuesOf } from './declaration.ts';
import type { SeatSettings, SessionPlan } from './plan.ts';
import { briefingFor, clockExplained } from './plan.ts';

/** The game that the flags of `play` ask for. */
export function newGamePlan(values: ValuesOf<typeof PLAY>, settings: SeatSettings): SessionPlan {
  const { game, seat, level, clock, vs = level ? 'engine' : 'advanced' } = values;
  return localGamePlan({ game, vs, seat, level, clock: clock === 'off' ? undefined : clock }, settings);
}

/** A game on this machine. */
export function localGamePlan(game: LocalGame, seat: SeatSettings): SessionPlan {
  return {
    title: 'Local game',
    layout: 'single',
    briefing: game.clock && briefingFor(game.game, seat, [clockExplained(game.clock)]),
    rematch: ({ players }) =>
      localGamePlan(
        {
          ...game,
          seat: otherSeat(game.seat),
          players: { first: players.second, second: players.first },
          opening: [],
          continues: undefined,
        },
        seat,
      ),
    open(session) {
      const match = startLocalGame(session, game, { ...seat, pool: session.pool });
      if (match.result) session.lifetime.end();
      match.subscribe(({ type }) => type === 'result' && session.lifetime.end());
      return OK;
    },
  };
}
