import { once } from 'node:events';
import { connect } from 'node:net';
import { CommandError, errorCode, errorMessage } from '../../common/errors.ts';
import { hostAndPort } from '../../net/listen.ts';
import type { Session } from '../../session/session.ts';
import { Guest, type GuestOptions } from './guest.ts';

const CONNECT_MS = 10_000;

const CAUSES: Readonly<Record<string, string>> = {
  ECONNREFUSED: 'nothing listens there. For other machines, a host must be started with --host 0.0.0.0',
  ENOTFOUND: 'no machine has that name',
  ABORT_ERR: `nothing answered within ${CONNECT_MS / 1000} s`,
};

export interface HostAddress {
  readonly host: string;
  readonly port: number;
}

/** Takes a seat at a host and plays every game that it gives us. Resolves once connected. */
export async function joinHost(
  session: Session,
  { host, port }: HostAddress,
  options: GuestOptions,
): Promise<void> {
  const address = hostAndPort(host, port);
  const socket = connect({ host, port, noDelay: true, keepAlive: true, keepAliveInitialDelay: CONNECT_MS });
  try {
    await once(socket, 'connect', { signal: AbortSignal.timeout(CONNECT_MS) });
  } catch (error) {
    socket.destroy();
    throw new CommandError(
      `cannot reach ${address}: ${CAUSES[errorCode(error) ?? ''] ?? errorMessage(error)}`,
    );
  }
  new Guest(session, socket, address, options);
}
