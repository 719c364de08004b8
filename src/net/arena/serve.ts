import type { Result } from '../../common/result.ts';
import type { Session } from '../../session/session.ts';
import { notifyOnce, reportStall } from './notices.ts';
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

/** Like `startSessionArena`, and also shows the Arena's battles, and what goes wrong, in the session. */
export function serveArena(
  session: Pick<Session, 'matches' | 'notices' | 'status' | 'lifetime'>,
  options: ArenaOptions,
): Promise<Result<EmbeddedArena>> {
  return startSessionArena(session, {
    status: session.status,
    onBattle: (match) => session.matches.add(match),
    onPostFailed: (reason) => session.notices.add(reason),
    onRefused: (text) => notifyOnce(session, text),
    onStall: (report) => reportStall(session, report),
    ...options,
  });
}
