import { OK, ok, type Result, usageFailure } from '../common/result.ts';
import type { BattleAddress } from '../net/arena/client/battle-client.ts';
import { joinBattle } from '../net/arena/client/join.ts';
import { AN_ID, isId } from '../net/arena/protocol.ts';
import type { SeatSettings, SessionPlan } from './plan.ts';

/** One battle on any Arena. */
export function arenaJoinPlan(address: BattleAddress, seat: SeatSettings): Result<SessionPlan> {
  if (!isId(address.id)) return usageFailure(`a battle id must be ${AN_ID}`);
  return ok({
    title: 'Arena battle',
    layout: 'single',
    async open(session) {
      await joinBattle(session, address, { ...seat, pool: session.pool });
      return OK;
    },
  });
}
