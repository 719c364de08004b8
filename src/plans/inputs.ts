import { ok, type Result, usageFailure } from '../common/result.ts';
import type { TimeControl } from '../match/clock.ts';
import type { HostAddress } from '../santorini/client/host-client.ts';
import { DEFAULT_PORT } from '../santorini/settings.ts';
import { RUNNER_LIMITS } from '../tournament/settings.ts';
import type { SprtHypotheses } from '../tournament/statistics.ts';

// Parsers for what a person types, as a flag or into a form of the home screen.

export type Parser<T> = (text: string) => Result<T>;

export const DEFAULT_HOST = '127.0.0.1';
/** Asks the system for a free port. */
export const ANY_PORT = 0;
const MAX_PORT = 65_535;

export const parseWholeNumber =
  (min: number, max: number): Parser<number> =>
  (text) =>
    /^\d+$/.test(text) && Number(text) >= min && Number(text) <= max
      ? ok(Number(text))
      : usageFailure(`Give a whole number from ${min} to ${max}.`);

export const parsePort = parseWholeNumber(0, MAX_PORT);

/** Gives the address without a closing slash. A bare host and port are taken for HTTP. */
function parseHttpUrl(text: string): Result<string> {
  const url = /^[\w.[\]:-]+:\d+(\/|$)/.test(text) ? `http://${text}` : text;
  if (/^https?:\/\//i.test(url) && URL.canParse(url)) return ok(url.replace(/\/+$/, ''));
  return usageFailure('Give a full address: http://host:port.');
}

/** Also takes the `tcp://` address that a Santorini host prints. */
export const parseWatchUrl: Parser<string> = (text) =>
  parseInvite(text).ok
    ? usageFailure('That is an invite: take its seat with the command join, or leave out its /j/… to watch.')
    : parseHttpUrl(text.replace(/^tcp:\/\//i, 'http://'));

/** Leaves out what a chat program may have added to the link. */
export function parseInvite(text: string): Result<string> {
  const url = parseHttpUrl(text.trim().replace(/[?#].*/, ''));
  if (url.ok && /\/j\/[^/]+$/.test(url.value)) return url;
  return usageFailure(
    'Give the whole link that your friend sent: http://host:port/j/… A watch address takes no seat.',
  );
}

/** An address that routes are added to, so it can carry no query. */
export const parseBaseUrl: Parser<string> = (text) =>
  /[?#]/.test(text) ? usageFailure('Give the address without "?" or "#".') : parseHttpUrl(text);

/** Reads `host:port`, a host or a port alone, and the `tcp://` address that a host prints. */
export function parseHostAddress(text: string): Result<HostAddress> {
  const address = text
    .trim()
    .replace(/^tcp:\/\//i, '')
    .replace(/\/$/, '')
    .replace(/^\d+$/, ':$&');
  const parts =
    /^(?:\[(.+)\]|([^\s:/]*))(?::(\d+))?$/.exec(address) ?? /^([\da-f]*:[\da-f]*:[\da-f:.]*)$/i.exec(address);
  const [, ipv6, plain, digits = DEFAULT_PORT] = parts ?? [];
  const port = Number(digits);
  if (address && parts && port >= 1 && port <= MAX_PORT)
    return ok({ host: ipv6 || plain || DEFAULT_HOST, port });
  return usageFailure(`Give a host, a port or both, such as 192.168.1.5:${DEFAULT_PORT}.`);
}

/** A host ignores an empty line, so an empty name would get no answer at all. */
export const parsePlayerName: Parser<string> = (text) =>
  text.trim() ? ok(text.trim()) : usageFailure('Give a name that is not empty.');

/** Reads seconds and the seconds added with each move, as in `18+2`. */
export function parseTimeControl(text: string): Result<TimeControl | 'off'> {
  if (text === 'off') return ok(text);
  const [, start, increment = 0] = /^(\d{1,5}(?:\.\d+)?)(?:\+(\d{1,3}(?:\.\d+)?))?$/.exec(text) ?? [];
  const [startMs = 0, incrementMs = 0] = [start, increment].map((seconds) =>
    Math.round(Number(seconds) * 1000),
  );
  if (startMs > 0) return ok({ startMs, incrementMs });
  return usageFailure('Give seconds and the seconds added a move, such as 18+2, or off.');
}

/** Reads the two leads of a sequential test, as in `0,20`. */
export function parseSprt(text: string): Result<SprtHypotheses> {
  const numbers = text
    .split(',')
    .map((word) => (/^\s*[+-]?\d+(\.\d+)?\s*$/.test(word) ? Number(word) : Number.NaN));
  const [elo0 = 0, elo1 = 0] = numbers;
  if (numbers.length === 2 && -RUNNER_LIMITS.elo <= elo0 && elo0 < elo1 && elo1 <= RUNNER_LIMITS.elo)
    return ok({ elo0, elo1 });
  return usageFailure(
    `Give two Elo differences within ±${RUNNER_LIMITS.elo}, the smaller first, such as 0,20.`,
  );
}
