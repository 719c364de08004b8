import { OK } from '../common/result.ts';
import { playBattle, type Wish } from '../net/arena/play.ts';
import type { SeatSettings, SessionPlan } from './plan.ts';

/** One battle on the embedded Arena. */
export function arenaPlayPlan(battle: Wish, seat: SeatSettings): SessionPlan {
  return {
    title: 'Arena battle',
    layout: 'single',
    canRepeat: true,
    async open(session) {
      await playBattle(session, battle, { ...seat, pool: session.pool });
      return OK;
    },
  };
}
