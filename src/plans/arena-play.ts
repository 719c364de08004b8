import { type BattleChoice, playBattle, timeControlOf } from '../net/arena/play.ts';
import { briefingFor, clockExplained, FLIP_EXPLAINED } from './briefing.ts';
import type { SeatSettings, SessionPlan } from './plan.ts';

/** One battle on the embedded Arena. */
export function arenaPlayPlan(battle: BattleChoice, seat: SeatSettings): SessionPlan {
  return {
    title: 'Arena battle',
    layout: 'single',
    briefing: briefingFor(battle.game, seat, [FLIP_EXPLAINED, clockExplained(timeControlOf(battle))]),
    rematch({ players }) {
      // A named case has its own seats.
      if (battle.case) return arenaPlayPlan(battle, seat);
      return arenaPlayPlan({ ...battle, seat: players.first === 'Arena' ? 'first' : 'second' }, seat);
    },
    open: (session) => playBattle(session, battle, { ...seat, pool: session.pool }),
  };
}
