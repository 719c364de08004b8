import { fail, ok, type Result } from '../common/result.ts';
import type { GameId } from '../games/rules.ts';
import { findUnfinishedGame } from '../records/record-store.ts';
import { localGamePlan } from './local-game.ts';
import type { SeatSettings, SessionPlan } from './plan.ts';

/** Continues the latest unfinished local game of this kind. */
export function continueGamePlan(game: GameId, seat: SeatSettings): Result<SessionPlan> {
  const found = findUnfinishedGame(game);
  if (!found.ok) return found;
  const record = found.value;
  if (!record?.header.local) return fail(`there is no unfinished game of ${game}: leave --continue out`);
  const { local, variant, id } = record.header;
  return ok(localGamePlan({ ...local, game, variant, continues: id, opening: record.plies }, seat));
}
