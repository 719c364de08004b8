import { ok, type Result } from '../../../common/result.ts';
import type { TimeControl } from '../../../match/clock.ts';
import { SeatController, type SeatOptions } from '../../../match/seat-controller.ts';
import type { Session } from '../../../session/session.ts';
import { BattleClient } from './battle-client.ts';
import type { BattleAddress } from './battle-stream.ts';
import type { QuietTimes } from './quiet-period.ts';

/** The stores that playing battles needs. */
export type BattleSession = Pick<Session, 'matches' | 'seats' | 'notices' | 'lifetime' | 'nextGameHold'>;

export interface BattleSeatOptions extends SeatOptions {
  /** The Arena's time control, where it is not the contest's. */
  readonly clock?: TimeControl | 'off';
  /** The match's label. Default: the Arena's address. */
  readonly label?: string;
  readonly quietTimes?: QuietTimes;
}

/** Plays one battle, and ends the session when it finishes. Resolves once the battle has started. */
export async function joinBattle(
  session: BattleSession,
  address: BattleAddress,
  options: BattleSeatOptions,
): Promise<Result<BattleClient>> {
  const client = new BattleClient(address, options);
  session.lifetime.onClose(() => client.close());
  session.matches.add(client.match);
  client.match.subscribe(({ type }) => {
    if (type !== 'result') return;
    client.close();
    session.lifetime.end(client.failure);
  });
  const opened = await client.open();
  if (!opened.ok) return opened;
  session.seats.add(SeatController.forPerson(client.match, opened.value.seat, client.sink, options));
  return ok(client);
}
