import { SeatController, type SeatOptions } from '../../../match/seat-controller.ts';
import type { Session } from '../../../session/session.ts';
import { type BattleAddress, BattleClient } from './battle-client.ts';
import type { SettleTimes } from './settler.ts';

export interface PlayerOptions extends SeatOptions {
  readonly settle?: SettleTimes;
}

/** Plays one battle, and ends the session with it. Throws a `CommandError` where the battle does not start. */
export async function joinBattle(
  session: Session,
  address: BattleAddress,
  options: PlayerOptions,
): Promise<BattleClient> {
  const client = new BattleClient(address, options);
  session.lifetime.onClose(() => client.close());
  session.matches.add(client.match);
  client.match.subscribe(({ type }) => {
    if (type !== 'result') return;
    client.close();
    session.lifetime.end(client.failure);
  });
  const { seat } = await client.open();
  session.seats.add(SeatController.forPerson(client.match, seat, client.link, options));
  return client;
}
