import { once } from 'node:events';
import { isIPv4, type Server } from 'node:net';
import { networkInterfaces } from 'node:os';
import { errorCode, errorMessage } from '../common/errors.ts';
import { fail, ok, type Result } from '../common/result.ts';

/** `127.0.0.1:4000`, or `[::1]:4000`. */
export const hostAndPort = (host: string, port: number): string =>
  `${host.includes(':') ? `[${host}]` : host}:${port}`;

/** The address at which this machine reaches a server bound to `host`, which may be a wildcard. */
export const httpAddress = (host: string, port: number): string =>
  `http://${hostAndPort(host === '0.0.0.0' || host === '::' ? '127.0.0.1' : host, port)}`;

/** Interfaces of containers and virtual machines, which no other machine can reach. */
const VIRTUAL_INTERFACE = /^(docker|br-|veth|virbr|vmnet|vbox)/i;

/** The address at which others reach a server bound to `host`. For a wildcard it is this machine's, on its network. */
export function sharedAddress(host: string, port: number): string {
  if (host !== '0.0.0.0' && host !== '::') return httpAddress(host, port);
  const own = Object.entries(networkInterfaces())
    .flatMap(([name, addresses = []]) => (VIRTUAL_INTERFACE.test(name) ? [] : addresses))
    .find(
      ({ family, internal, address }) => family === 'IPv4' && !internal && !address.startsWith('169.254.'),
    );
  return httpAddress(own?.address ?? host, port);
}

/** A URL's host without the port, or the brackets of IPv6. */
export const hostnameOf = (url: string): string => new URL(url).hostname.replace(/^\[|\]$/g, '');

export const portOf = (url: string): number => Number(new URL(url).port || (/^https:/i.test(url) ? 443 : 80));

export const isLoopback = (host: string): boolean =>
  host === 'localhost' || host === '::1' || (isIPv4(host) && host.startsWith('127.'));

/** A dual-stack socket reports an IPv4 caller as `::ffff:1.2.3.4`. */
export const unmapIPv4 = (address: string): string => address.replace(/^::ffff:(?=\d+\.)/, '');

/** Large enough for a burst of connections, such as a whole tournament joining at once. */
const BACKLOG = 2048;

/** Starts the server, and gives its port. With port 0, the system chooses a free one. */
export async function listenOn(server: Server, host: string, port: number): Promise<Result<number>> {
  // Node would read an empty host as every interface.
  if (host === '') return fail(`cannot listen on ${hostAndPort(host, port)}: the address is empty`);
  try {
    await once(server.listen({ host, port, backlog: BACKLOG }), 'listening');
  } catch (error) {
    return fail(describeListenError(error, host, port));
  }
  const address = server.address();
  return ok(typeof address === 'object' && address ? address.port : port);
}

function describeListenError(error: unknown, host: string, port: number): string {
  switch (errorCode(error)) {
    case 'EADDRINUSE':
      return `port ${port} is already in use on ${host}: choose another, or 0 for any free one`;
    case 'EACCES':
      return `this user may not listen on port ${port}: choose one above 1023`;
    case 'EADDRNOTAVAIL':
    case 'ENOTFOUND':
    case 'EAI_AGAIN':
    case 'EINVAL':
      return `${host} is not an address of this machine: give --host 127.0.0.1, or 0.0.0.0 for all`;
    default:
      return `cannot listen on ${hostAndPort(host, port)}: ${errorMessage(error)}`;
  }
}
