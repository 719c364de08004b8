import type { Session } from '../../session/session.ts';
import { type ArenaOptions, type EmbeddedArena, startArena } from './server/arena.ts';

/** Runs the embedded Arena for as long as the session lasts, with its battles on show. */
export async function serveArena(session: Session, options: ArenaOptions): Promise<EmbeddedArena> {
  const arena = await startArena({
    onBattle: (match) => session.matches.add(match),
    onTrouble: (text) => session.notices.add(text),
    ...options,
  });
  session.lifetime.onClose(() => arena.close());
  return arena;
}
