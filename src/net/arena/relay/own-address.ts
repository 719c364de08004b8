import { lookup } from 'node:dns/promises';
import { networkInterfaces } from 'node:os';
import { hostnameOf, isLoopback, portOf } from '../../addresses.ts';

const WILDCARDS = ['0.0.0.0', '::'];

const addressesOf = async (host: string): Promise<string[]> =>
  (await lookup(host, { all: true }).catch(() => [])).map(({ address }) => address);

/** Whether the URL leads to a server of ours that listens on this host and port, under whatever name. */
export async function isOwnAddress(url: string, host: string, port: number): Promise<boolean> {
  if (portOf(url) !== port) return false;
  const [targets, own] = await Promise.all([addressesOf(hostnameOf(url)), addressesOf(host)]);
  if (!WILDCARDS.includes(host))
    return targets.some((target) => own.includes(target) || (WILDCARDS.includes(target) && isLoopback(host)));
  const local = Object.values(networkInterfaces()).flatMap((each = []) => each.map(({ address }) => address));
  return targets.some((target) => isLoopback(target) || WILDCARDS.includes(target) || local.includes(target));
}
