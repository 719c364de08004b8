import { lookup } from 'node:dns/promises';
import { isIPv4 } from 'node:net';
import { ok, type Result } from '../../../common/result.ts';
import { type HttpFailure, hostnameOf, httpFailure } from '../http-server.ts';

/** A URL that the Arena may post to, and the IP address that its host is pinned to, if any. */
export interface PostTarget {
  readonly url: string;
  readonly address?: string;
}

const ANY_HOST = '*';

export const isLoopback = (host: string): boolean =>
  host === 'localhost' || host === '::1' || (isIPv4(host) && host.startsWith('127.'));

/** The hosts that an Arena listening on `host` may post to without `--allow-host`, besides the caller. */
export const defaultAllowedHosts = (host: string): string[] => (isLoopback(host) ? [ANY_HOST] : []);

/** A dual-stack socket reports an IPv4 caller as `::ffff:1.2.3.4`. */
export const unmapIPv4 = (address: string): string => address.replace(/^::ffff:(?=\d+\.)/, '');

/**
 * Checks a URL that a caller asks the Arena to post to. Other machines must not be able to use the Arena to reach
 * this machine or its network, so only the caller's own address and the allowed hosts or exact URLs pass. A host
 * name is pinned to the address that was checked, in case its DNS record changes.
 */
export async function allowedTarget(
  url: string,
  caller: string,
  allowed: readonly string[],
): Promise<Result<PostTarget, HttpFailure>> {
  const host = hostnameOf(url);
  if (allowed.some((name) => name === ANY_HOST || name === url || name.toLowerCase() === host))
    return ok({ url });
  const address = unmapIPv4(caller);
  const found = await lookup(host, { all: true }).catch(() => []);
  if (found.some((entry) => entry.address === address)) return ok({ url, address });
  return httpFailure(
    403,
    `this Arena posts only to your own address, ${address}: its host can allow ${host} with --allow-host`,
  );
}
