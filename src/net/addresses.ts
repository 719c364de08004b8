import { isIPv4 } from 'node:net';

/** `127.0.0.1:4000`, or `[::1]:4000`. */
export const hostAndPort = (host: string, port: number): string =>
  `${host.includes(':') ? `[${host}]` : host}:${port}`;

/** The address at which this machine reaches a server bound to `host`, which may be a wildcard. */
export const httpAddress = (host: string, port: number): string =>
  `http://${hostAndPort(host === '0.0.0.0' || host === '::' ? '127.0.0.1' : host, port)}`;

/** A URL's host without the port, or the brackets of IPv6. */
export const hostnameOf = (url: string): string => new URL(url).hostname.replace(/^\[|\]$/g, '');

export const portOf = (url: string): number => Number(new URL(url).port || (/^https:/i.test(url) ? 443 : 80));

export const isLoopback = (host: string): boolean =>
  host === 'localhost' || host === '::1' || (isIPv4(host) && host.startsWith('127.'));

/** A dual-stack socket reports an IPv4 caller as `::ffff:1.2.3.4`. */
export const unmapIPv4 = (address: string): string => address.replace(/^::ffff:(?=\d+\.)/, '');
