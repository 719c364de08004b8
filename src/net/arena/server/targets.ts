import { lookup } from 'node:dns/promises';
import { isIPv4 } from 'node:net';
import { bareHost, refusal } from '../http.ts';

/** A URL that the Arena may post to, and the address that it was allowed for. */
export interface Target {
  readonly url: string;
  readonly address?: string;
}

const ANY_HOST = '*';

export const isLoopback = (host: string): boolean =>
  host === 'localhost' || host === '::1' || (isIPv4(host) && host.startsWith('127.'));

/** What an Arena bound to this host may post to besides its caller, where nothing is named. */
export const usuallyAllowed = (host: string): string[] => (isLoopback(host) ? [ANY_HOST] : []);

/** A socket open to both families reports IPv4 callers in IPv6 dress. */
const plainAddress = (address: string): string => address.replace(/^::ffff:(?=\d+\.)/, '');

/**
 * An Arena that other machines reach must not be their way into this machine or its network. So it posts only
 * to the caller and the allowed hosts or exact URLs, and a name is tied to the address that was checked.
 */
export async function allowedTarget(
  url: string,
  caller: string,
  allowed: readonly string[],
): Promise<Target> {
  const host = bareHost(url);
  if (allowed.some((name) => name === ANY_HOST || name === url || name.toLowerCase() === host))
    return { url };
  const address = plainAddress(caller);
  const found = await lookup(host, { all: true }).catch(() => []);
  if (found.some((entry) => entry.address === address)) return { url, address };
  throw refusal(
    403,
    `this Arena posts only to your own address, ${address}: its host can allow ${host} with --allow-host`,
  );
}
