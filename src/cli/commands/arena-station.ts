import type { EnginePool } from '../../engines/pool.ts';
import type { ArenaGame } from '../../net/arena/names.ts';
import type { OpenStation } from '../../net/arena/team/station.ts';
import type { Session } from '../../session/session.ts';
import { announce } from '../announce.ts';
import { runSession } from '../run-session.ts';
import type { StationFlags } from './arena-flags.ts';

/** Runs `listen` or `relay` until the person leaves. */
export function runStation(
  title: string,
  flags: StationFlags & { readonly ask?: ArenaGame },
  openStation: (room: Session, pool: EnginePool) => Promise<OpenStation>,
): Promise<void> {
  return runSession({
    title,
    layout: 'many',
    flags,
    async open(room, pool) {
      const { request, ...address } = await openStation(room, pool);
      await announce(room, flags, address);
      if (flags.ask) request(flags.ask);
    },
  });
}
