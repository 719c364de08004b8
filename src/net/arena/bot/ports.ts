import { connect, createServer } from 'node:net';
import type { Result } from '../../../common/result.ts';
import { listenOn } from '../../addresses.ts';

/** A bot that binds `localhost` may get either address. */
export const LOOPBACK_HOSTS = ['127.0.0.1', '::1'] as const;
const CONNECT_TIMEOUT_MS = 1000;

/** A port that is free just now. */
export async function findFreePort(): Promise<Result<number>> {
  const server = createServer();
  const port = await listenOn(server, LOOPBACK_HOSTS[0], 0);
  if (port.ok) await new Promise((resolve) => server.close(resolve));
  return port;
}

/** It sends nothing, because some bots crash on a request that is not a battle. */
export function isListening(host: string, port: number): Promise<boolean> {
  const socket = connect({ host, port, timeout: CONNECT_TIMEOUT_MS });
  return new Promise<boolean>((resolve) => {
    // A connection to a free local port can by chance be given that same port, and reach itself.
    socket.on('connect', () => resolve(socket.localPort !== port));
    socket.on('error', () => resolve(false)).on('timeout', () => resolve(false));
  }).finally(() => socket.destroy());
}
