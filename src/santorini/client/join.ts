import { once } from 'node:events';
import { connect } from 'node:net';
import { errorCode, errorMessage } from '../../common/errors.ts';
import { fail, OK, type Result } from '../../common/result.ts';
import { hostAndPort } from '../../net/addresses.ts';
import { HostClient, type HostClientOptions, type HostClientSession } from './host-client.ts';

const CONNECT_MS = 10_000;

const CONNECT_FAILURES: Readonly<Record<string, string>> = {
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
  session: HostClientSession,
  { host, port }: HostAddress,
  options: HostClientOptions,
): Promise<Result> {
  const address = hostAndPort(host, port);
  const socket = connect({ host, port, noDelay: true, keepAlive: true, keepAliveInitialDelay: CONNECT_MS });
  try {
    await once(socket, 'connect', { signal: AbortSignal.timeout(CONNECT_MS) });
  } catch (error) {
    socket.destroy();
    return fail(
      `cannot reach ${address}: ${CONNECT_FAILURES[errorCode(error) ?? ''] ?? errorMessage(error)}`,
    );
  }
  new HostClient(session, socket, address, options);
  return OK;
}
