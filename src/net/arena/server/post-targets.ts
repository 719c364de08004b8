import { lookup } from 'node:dns/promises';
import { ok, type Result } from '../../../common/result.ts';
import { hostnameOf, isLoopback, unmapIPv4 } from '../../addresses.ts';
import { type HttpFailure, httpFailure } from '../http-server.ts';

/** A URL that the Arena may post to, and the IP address that its host is pinned to, if any. */
export interface PostTarget {
  readonly url: string;
  readonly address?: string;
}

const ANY_HOST = '*';

/** The hosts that an Arena listening on `host` may post to without `--allow-host`, besides the caller. */
export const defaultAllowedHosts = (host: string): string[] => (isLoopback(host) ? [ANY_HOST] : []);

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
