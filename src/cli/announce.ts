import { feedServer } from '../net/feed/server.ts';
import { listenOn } from '../net/listen.ts';
import type { Address, Session } from '../session/session.ts';
import type { ServerFlags } from './flags.ts';

const ANY_PORT = 0;

/** Opens the room's spectator feed beside a server that is listening, and tells the room both addresses. */
export async function announce(
  room: Session,
  { host, watchPort }: ServerFlags,
  address: Omit<Address, 'watch'>,
): Promise<void> {
  const server = feedServer(room);
  const port = await (watchPort === undefined
    ? listenOn(server, host, address.port + 1).catch(() => listenOn(server, host, ANY_PORT))
    : listenOn(server, host, watchPort));
  room.listening({ ...address, watch: `http://${new URL(address.url).hostname}:${port}` });
}
