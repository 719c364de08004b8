import { OK, type Result } from '../common/result.ts';
import { listenOn } from '../net/addresses.ts';
import { feedServer } from '../net/feed/server.ts';
import type { Session } from '../session/session.ts';
import type { ServerAddress } from '../session/stores.ts';
import { ANY_PORT } from './inputs.ts';
import type { ServerSettings } from './plan.ts';

/**
 * Starts the spectator feed for a server that is already listening, and puts both addresses in the session's
 * status.
 */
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
