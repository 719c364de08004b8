import { OK, ok, type Result, usageFailure } from '../common/result.ts';
import { joinBattle } from '../net/arena/client/battle-client.ts';
import type { BattleAddress } from '../net/arena/client/battle-stream.ts';
import { type BattleChoice, playBattle, timeControlOf } from '../net/arena/play.ts';
import { GAME_PROTOCOLS, isValidId, START_DEADLINE_MS, VALID_ID_TEXT } from '../net/arena/protocol.ts';
import { briefingFor, clockExplained, FLIP_EXPLAINED, type SeatSettings, type SessionPlan } from './plan.ts';

/** One battle on any Arena. */
export function arenaJoinPlan(address: BattleAddress, seat: SeatSettings): Result<SessionPlan> {
  if (!isValidId(address.id)) return usageFailure(`a battle id must be ${VALID_ID_TEXT}`);
  return ok({
    title: 'Arena battle',
    layout: 'single',
    briefing: briefingFor(address.game, seat, [
      FLIP_EXPLAINED,
      clockExplained(GAME_PROTOCOLS[address.game].clock),
      `The Arena drops a battle that has no move after ${START_DEADLINE_MS / 60_000} minutes.`,
    ]),
    async open(session) {
      const joined = await joinBattle(session, address, { ...seat, pool: session.pool });
      return joined.ok ? OK : joined;
    },
  });
}

/** One battle on the embedded Arena. */
export function arenaPlayPlan(battle: BattleChoice, seat: SeatSettings): SessionPlan {
  return {
    title: 'Arena battle',
    layout: 'single',
    briefing: briefingFor(battle.game, seat, [FLIP_EXPLAINED, clockExplained(timeControlOf(battle))]),
    // A named case has its own seats.
    rematch: ({ arenaSeat }) => arenaPlayPlan(battle.case ? battle : { ...battle, seat: arenaSeat }, seat),
    open: (session) => playBattle(session, battle, { ...seat, pool: session.pool }),
  };
}
