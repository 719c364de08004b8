import { OK } from '../common/result.ts';
import { type LocalGame, startLocalGame } from '../session/local-game.ts';
import type { SeatSettings, SessionPlan } from './plan.ts';

/** A game on this machine. */
export function localGamePlan(game: LocalGame, seat: SeatSettings): SessionPlan {
  return {
    title: 'Local game',
    layout: 'single',
    canRepeat: game.continues === undefined,
    open(session) {
      const match = startLocalGame(session, game, { ...seat, pool: session.pool });
      if (match.result) session.lifetime.end();
      match.subscribe(({ type }) => type === 'result' && session.lifetime.end());
      return OK;
    },
  };
}
