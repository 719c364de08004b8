import { OK, type Result } from '../common/result.ts';
import { feedServer } from '../net/feed/server.ts';
import { listenOn } from '../net/listen.ts';
import type { Session } from '../session/session.ts';
import type { ServerAddress } from '../session/status.ts';
import { ANY_PORT } from './defaults.ts';
import type { ServerSettings } from './plan.ts';

/** Opens the session's spectator feed beside a server that is listening, and tells the session both addresses. */
export async function announce(
  session: Session,
  { host, watchPort }: ServerSettings,
  address: Omit<ServerAddress, 'watch'>,
): Promise<Result> {
  const server = feedServer(session);
  let port = await listenOn(server, host, watchPort ?? address.port + 1);
  if (!port.ok && watchPort === undefined) port = await listenOn(server, host, ANY_PORT);
  if (!port.ok) return port;
  const watch = `http://${new URL(address.url).hostname}:${port.value}`;
  session.status.update({ address: { ...address, watch } });
  return OK;
}
