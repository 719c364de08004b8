import { setMaxListeners } from 'node:events';
import { request as httpRequest, type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { errorCode, errorMessage } from '../../common/errors.ts';
import type { ArenaGame } from './names.ts';
import { parseFields, routeUrl } from './protocol.ts';

export const MAX_BODY_BYTES = 64 * 1024;
const DEFAULT_TIMEOUT_MS = 10_000;

export interface Payload {
  readonly type: string | undefined;
  readonly bytes: Buffer;
}

export interface Answer extends Payload {
  readonly status: number;
  readonly headers: IncomingHttpHeaders;
}

interface RequestOptions {
  /** With a payload the request is a POST. */
  readonly payload?: Payload;
  readonly headers?: Readonly<Record<string, string>>;
  readonly signal?: AbortSignal;
  readonly timeoutMs?: number;
  /** Connects here, whatever the host's name resolves to by now. */
  readonly address?: string;
}

export const jsonPayload = (value: object): Payload => ({
  type: 'application/json',
  bytes: Buffer.from(JSON.stringify(value)),
});

/** Ends everything that one owner has under way, however many requests and waits that is. */
export function newStopper(): AbortController {
  const stopper = new AbortController();
  setMaxListeners(0, stopper.signal);
  return stopper;
}

/** Undefined as soon as the body is past the limit. */
export function readLimited(message: IncomingMessage): Promise<Buffer | undefined> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    message.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size > MAX_BODY_BYTES) resolve(undefined);
      else chunks.push(chunk);
    });
    message.on('end', () => resolve(Buffer.concat(chunks)));
    message.on('error', reject);
  });
}

/**
 * One request on a connection of its own, since a move lost on a stale one could not safely be sent again.
 * Unlike `fetch`, it follows no redirect and bars no port. The timeout covers `read`.
 */
export function exchange<T>(
  url: string,
  { payload, headers, signal, timeoutMs = DEFAULT_TIMEOUT_MS, address }: RequestOptions,
  read: (response: IncomingMessage) => Promise<T>,
): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  return new Promise<T>((resolve, reject) => {
    const target = new URL(url);
    const request = (target.protocol === 'https:' ? httpsRequest : httpRequest)(target, {
      method: payload ? 'POST' : 'GET',
      headers: { host: target.host, ...headers, ...(payload?.type && { 'content-type': payload.type }) },
      agent: false,
      signal,
      ...(address && { hostname: address }),
    });
    timer = setTimeout(() => request.destroy(new NoAnswer(timeoutMs)), timeoutMs);
    request.on('error', reject);
    request.on('response', (response) => read(response).then(resolve, reject));
    request.end(payload?.bytes);
  }).finally(() => clearTimeout(timer));
}

export class NoAnswer extends Error {
  constructor(waitedMs: number) {
    super(`no answer within ${waitedMs / 1000} s`);
  }
}

/** A body past the limit is left unread, and counts as empty. */
export async function readAnswer(response: IncomingMessage): Promise<Answer> {
  const bytes = (await readLimited(response)) ?? Buffer.alloc(0);
  response.destroy();
  const { statusCode = 0, headers } = response;
  return { status: statusCode, headers, type: headers['content-type'], bytes };
}

export const ask = (url: string, options: RequestOptions = {}): Promise<Answer> =>
  exchange(url, options, readAnswer);

/** A request that changes nothing. Any answer, a 404 too, shows that the Arena is awake. */
export const probe = (arena: string, game: ArenaGame, options?: RequestOptions): Promise<Answer> =>
  ask(routeUrl(arena, game, 'hi'), options);

export const isSuccess = ({ status }: Answer): boolean => status >= 200 && status < 300;

const MAX_REASON_LENGTH = 300;

/** "404 (battle not found)". */
export function statusText({ status, bytes }: Answer): string {
  const error = parseFields(bytes.toString())?.error;
  return typeof error === 'string' ? `${status} (${error.slice(0, MAX_REASON_LENGTH)})` : `${status}`;
}

const NETWORK_FAULTS: Readonly<Record<string, string>> = {
  ECONNREFUSED: 'the connection was refused',
  ECONNRESET: 'the connection was cut',
  ENOTFOUND: 'no such host is known',
  EAI_AGAIN: 'its name cannot be looked up',
  EPROTO: 'it does not speak https',
  HPE_INVALID_CONSTANT: 'it does not speak HTTP',
};

export const networkFault = (error: unknown): string =>
  NETWORK_FAULTS[errorCode(error) ?? ''] ??
  (errorMessage(error) || (errorCode(error) ?? 'the connection failed'));

export const unreachable = (arena: string, error: unknown): string =>
  `cannot reach the Arena at ${arena}: ${networkFault(error)}. Check --arena, or start one with \`tableflip arena serve\``;
