import { type BattleChoice, playBattle } from '../net/arena/play.ts';
import type { SeatSettings, SessionPlan } from './plan.ts';

/** One battle on the embedded Arena. */
export function arenaPlayPlan(battle: BattleChoice, seat: SeatSettings): SessionPlan {
  return {
    title: 'Arena battle',
    layout: 'single',
    canRepeat: true,
    open: (session) => playBattle(session, battle, { ...seat, pool: session.pool }),
  };
}
