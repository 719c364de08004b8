import { fail, ok, type Result, withContext } from '../common/result.ts';
import type { GameId } from '../games/rules.ts';
import { findUnfinishedInvite } from '../records/invite-file.ts';
import { canBeContinued, findUnfinishedGame, type StoredRecord } from '../records/record-store.ts';
import { fromRecord } from '../records/saved-game.ts';
import type { HostingSettings } from './friend-game.ts';
import { localGamePlan } from './local-game.ts';
import type { SeatSettings, SessionPlan } from './plan.ts';

/** Continues the latest unfinished game of this kind, on this machine or with a friend. */
export async function continueGamePlan(
  { game, ...hosting }: HostingSettings & { readonly game: GameId },
  seat: SeatSettings,
): Promise<Result<SessionPlan>> {
  const found = await findUnfinishedGame(game);
  const invite = findUnfinishedInvite(game, found.ok ? found.value?.header.startedAt : undefined);
  if (invite) return (await import('./friend-game.ts')).continueFriendPlan(invite, hosting, seat);
  if (!found.ok) return found;
  if (!found.value) return fail(`there is no unfinished game of ${game}: leave --continue out`);
  return continueRecordPlan(found.value, seat);
}

/** Continues the game of this record. One with an illegal move is refused. */
export function continueRecordPlan(record: StoredRecord, seat: SeatSettings): Result<SessionPlan> {
  const { local, game, variant, from, id, players, help } = record.header;
  if (!local || !canBeContinued(record))
    return fail('only an unfinished game on this machine can be continued');
  const saved = withContext(`cannot continue ${record.path}`, fromRecord(record, record.path));
  if (!saved.ok) return saved;
  const continued = { ...local, game, variant, from, players, help, continues: id, opening: record.plies };
  return ok(localGamePlan(continued, seat, saved.value.notices));
}
