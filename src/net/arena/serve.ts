import type { Session } from '../../session/session.ts';
import { type ArenaOptions, type EmbeddedArena, startArena } from './server/arena.ts';

/** Runs the embedded Arena for as long as the room lasts, with its battles on show. */
export async function serveArena(room: Session, options: ArenaOptions): Promise<EmbeddedArena> {
  const arena = await startArena({
    onBattle: (match) => room.add(match),
    onTrouble: (text) => room.notify(text),
    ...options,
  });
  room.onClose(() => arena.close());
  return arena;
}
