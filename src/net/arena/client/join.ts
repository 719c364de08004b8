import { SeatController, type SeatControllerOptions } from '../../../match/seat-controller.ts';
import type { Session } from '../../../session/session.ts';
import { type BattleAddress, BattleClient } from './battle-client.ts';
import type { SettleTimes } from './settler.ts';

export interface PlayerOptions
  extends Pick<SeatControllerOptions, 'pool' | 'mode' | 'seed' | 'rescue' | 'thinkMs'> {
  readonly settle?: SettleTimes;
}

/** Plays one battle, and ends the room with it. Throws a `CommandError` where the battle does not start. */
export async function joinBattle(
  room: Session,
  address: BattleAddress,
  options: PlayerOptions,
): Promise<BattleClient> {
  const client = new BattleClient(address, options);
  room.onClose(() => client.close());
  room.add(client.match);
  client.match.subscribe(({ type }) => {
    if (type !== 'result') return;
    client.close();
    room.end(client.failure);
  });
  const { seat } = await client.open();
  room.seat(new SeatController(client.match, seat, client.link, options));
  return client;
}
