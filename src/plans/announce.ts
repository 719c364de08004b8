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
): Promise<void> {
  const server = feedServer(session);
  const port = await (watchPort === undefined
    ? listenOn(server, host, address.port + 1).catch(() => listenOn(server, host, ANY_PORT))
    : listenOn(server, host, watchPort));
  session.status.update({
    address: { ...address, watch: `http://${new URL(address.url).hostname}:${port}` },
  });
}
