import type { Result } from '../../common/result.ts';
import type { Session } from '../../session/session.ts';
import { type ArenaOptions, type EmbeddedArena, startArena } from './server/arena.ts';

/** Starts an embedded Arena that closes with the session. */
export async function startSessionArena(
  session: Pick<Session, 'lifetime'>,
  options: ArenaOptions,
): Promise<Result<EmbeddedArena>> {
  const arena = await startArena(options);
  if (arena.ok) session.lifetime.onClose(arena.value.close);
  return arena;
}

/** Like `startSessionArena`, and also shows the Arena's battles and failed posts in the session. */
export function serveArena(
  session: Pick<Session, 'matches' | 'notices' | 'lifetime'>,
  options: ArenaOptions,
): Promise<Result<EmbeddedArena>> {
  return startSessionArena(session, {
    onBattle: (match) => session.matches.add(match),
    onPostFailed: (reason) => session.notices.add(reason),
    ...options,
  });
}
