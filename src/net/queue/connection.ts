import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { isIP } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { RedisOptions } from 'ioredis';
import type * as z from 'zod/mini';
import { within } from '../../common/deadline.ts';
import { errorCode, errorMessage } from '../../common/errors.ts';
import { parseJsonObject } from '../../common/json.ts';
import { fail, ok, type Result, usageFailure } from '../../common/result.ts';
import { packagePath } from '../../engines/assets.ts';
import type * as Packages from './packages.ts';

const PASSWORD_VARIABLE = 'TABLEFLIP_REDIS_PASSWORD';
const DEFAULT_PORT = 6379;
const CONNECT_MS = 5000;
const SILENCE_MS = 15_000;
const CLOSE_MS = 1500;
/** How often each side says that it is there and looks for the other, and how often a lost Redis is tried. */
const POLL_MS = 200;
/** A match or a worker that has been silent for this long has gone. */
const PRESENCE_MS = 5000;

const MATCHES_KEY = 'tableflip:matches';
/** Every key of a match starts with this. */
const prefixOf = (match: string): string => `tableflip:${match}`;
const workersKey = (match: string): string => `${prefixOf(match)}:workers`;
const setupKey = (match: string): string => `${prefixOf(match)}:setup`;

/** One step, so that a match that comes back at this moment never finds half of a queue. */
const REMOVE_GONE_MATCH = `
  if redis.call('exists', KEYS[1] .. ':' .. ARGV[1]) == 1 then return end
  redis.call('srem', KEYS[1], ARGV[1])
  for _, key in ipairs(redis.call('keys', ARGV[2] .. ':*')) do redis.call('unlink', key) end`;
const MATCH_ID = /^[\da-f-]+$/;

export const ownRelease = (): string => JSON.parse(readFileSync(packagePath('package.json'), 'utf8')).version;

/** Where a Redis is, and how to get in. Only its `label` may be shown. */
interface RedisAddress {
  readonly label: string;
  readonly options: Pick<RedisOptions, 'host' | 'port' | 'db' | 'username' | 'password' | 'tls'>;
}

/** A failure never repeats the text, which may hold a password. */
export function parseRedisUrl(text: string): Result<RedisAddress> {
  const refusal = usageFailure(
    'the address of Redis is invalid. Give redis://HOST:PORT, with any password before the host as in docs/authors/workers.md, and its / ? # or % written as %2F, %3F, %23 or %25.',
  );
  if (!/^rediss?:\/\//i.test(text) || !URL.canParse(text)) return refusal;
  const url = new URL(text);
  if (!url.hostname || url.port === '0' || url.search || url.hash || !/^(\/\d*)?$/.test(url.pathname))
    return refusal;
  // As for redis-cli, a word before the @ with no colon is the password.
  const login = /^[^@]*:\/\/[^@]*:/.test(text) ? [url.username, url.password] : ['', url.username];
  try {
    const [username, password] = login.map((part) => decodeURIComponent(part) || undefined);
    const host = url.hostname.replace(/^\[|\]$/g, '');
    const [port, db] = [Number(url.port || DEFAULT_PORT), Number(url.pathname.slice(1))];
    // A proxy in front of a hosted Redis finds it by this name, which Node does not send by itself.
    const tls = url.protocol === 'rediss:' ? { servername: isIP(host) ? undefined : host } : undefined;
    const label = `${url.protocol}//${username ? `${url.username}:@` : ''}${url.host}${url.pathname}`;
    return ok({ label, options: { host, port, db, username, password, tls } });
  } catch {
    return refusal;
  }
}

const CLOSED = 'it closed the connection: one with TLS takes rediss://, and one without redis://';
const UNTRUSTED = 'its certificate is not trusted: to trust it, name its file in NODE_EXTRA_CA_CERTS';

const CONNECTION_FAULTS: Readonly<Record<string, string>> = {
  ECONNREFUSED: 'nothing is listening there',
  ENOTFOUND: 'there is no host of that name',
  ETIMEDOUT: 'it does not answer',
  ECONNRESET: CLOSED,
  EPIPE: CLOSED,
  DEPTH_ZERO_SELF_SIGNED_CERT: UNTRUSTED,
  SELF_SIGNED_CERT_IN_CHAIN: UNTRUSTED,
  UNABLE_TO_VERIFY_LEAF_SIGNATURE: UNTRUSTED,
};

/** Redis begins an error with its code. What another kind of server says is not shown: it may echo the password. */
function connectionFault(error: unknown): string {
  const message = errorMessage(error);
  if (message.startsWith('NOAUTH'))
    return `it asks for a password: put that in the address or in ${PASSWORD_VARIABLE}`;
  if (message.startsWith('WRONGPASS')) return 'it refused the password';
  if (message.startsWith('Protocol error')) return 'what answers there is not Redis';
  return CONNECTION_FAULTS[errorCode(error) ?? ''] ?? message;
}

/**
 * The way to Redis, for a match or a worker. Once it is open, it outlasts any loss of Redis: commands wait until it is
 * back. Nothing there needs to survive, since each side keeps repeating what the other must know.
 */
export class QueueConnection {
  readonly label: string;
  private readonly packages: typeof Packages = createRequire(import.meta.url)(
    packagePath('dist', 'queue.cjs'),
  );
  private readonly redis: Packages.Redis;
  private readonly password: string | undefined;
  private state: 'opening' | 'open' | 'lost' | 'closed' = 'opening';
  private closing: Promise<void> | undefined;
  private lastFault: string | undefined;

  constructor(
    { label, options }: RedisAddress,
    private readonly notify: (text: string) => void,
  ) {
    this.label = label;
    this.password = options.password ?? (process.env[PASSWORD_VARIABLE] || undefined);
    // Other people's programs inherit the environment.
    delete process.env[PASSWORD_VARIABLE];
    this.redis = new this.packages.Redis({
      ...options,
      password: this.password,
      lazyConnect: true,
      maxRetriesPerRequest: null,
      socketTimeout: SILENCE_MS,
      disconnectTimeout: 0,
      retryStrategy: () => (this.state === 'open' || this.state === 'lost' ? POLL_MS : null),
    });
  }

  async open(): Promise<Result> {
    const { redis } = this;
    let firstError: unknown;
    const keepError = (error: unknown) => {
      firstError ??= error;
    };
    redis.on('error', keepError);
    const answered = redis.connect().then(() => redis.exists(MATCHES_KEY));
    const isInTime = await within(CONNECT_MS, answered.catch(keepError));
    if (firstError || !isInTime) {
      redis.disconnect();
      const fault = isInTime ? connectionFault(firstError) : CONNECTION_FAULTS.ETIMEDOUT;
      return fail(`cannot use Redis at ${this.label}: ${this.withoutOwnPassword(fault ?? '')}`);
    }
    this.state = 'open';
    redis.on('error', this.onError);
    redis.on('close', () => this.change('open', 'lost', `Redis at ${this.label} is lost: waiting for it`));
    redis.on('ready', () => this.change('lost', 'open', 'Redis is back'));
    return ok(undefined);
  }

  /** Gives the last commands a moment to get through. Only the first call counts. */
  close(lastCommands = async (): Promise<unknown> => undefined): Promise<void> {
    this.state = 'closed';
    this.closing ??= within(CLOSE_MS, lastCommands().catch(this.onError)).then(() => this.redis.disconnect());
    return this.closing;
  }

  /** Tells of a command that Redis refused, as when it is full. A lost connection has been told of already. */
  readonly onError = (error: unknown): void => {
    if (this.state === 'closed' || !(error instanceof Error) || error.name !== 'ReplyError') return;
    const [code] = error.message.split(' ');
    if (code !== this.lastFault) this.notify(`Redis refuses: ${this.withoutOwnPassword(error.message)}`);
    this.lastFault = code;
  };

  /** Does a step again and again until the connection is closed. */
  async poll(step: () => Promise<void>): Promise<void> {
    while (this.state !== 'closed') {
      await step().catch((error) => {
        const isFromRedis = this.state !== 'open' || (error instanceof Error && error.name === 'ReplyError');
        if (!isFromRedis) throw error;
        this.onError(error);
      });
      await sleep(POLL_MS, undefined, { ref: false });
    }
  }

  /** One of a match's queues, to add jobs to. */
  queue(match: string, name: string): Packages.Queue {
    const defaultJobOptions = { removeOnComplete: true, removeOnFail: true };
    const options = { ...this.optionsFor(match), defaultJobOptions, skipMetasUpdate: true };
    return new this.packages.Queue(name, options).on('error', this.onError);
  }

  /** Works on the jobs of one of a match's queues. Gives the function that stops it, once the jobs in hand are over. */
  consume(match: string, name: string, concurrency: number, work: (data: unknown) => Promise<void>) {
    const worker = new this.packages.Worker(name, ({ data }) => work(data), {
      ...this.optionsFor(match),
      concurrency,
      // The job of a worker that has gone goes back to the front, however often that happens.
      lockDuration: PRESENCE_MS,
      lockRenewTime: PRESENCE_MS / 4,
      stalledInterval: PRESENCE_MS / 5,
      maxStalledCount: Number.MAX_SAFE_INTEGER,
      drainDelay: 1,
      runRetryDelay: POLL_MS,
    }).on('error', this.onError);
    return () => within(CLOSE_MS, worker.close(this.redis.status !== 'ready'));
  }

  /** The setup may be large, so it is sent only when Redis lacks it. */
  async announceMatch(match: string, notice: object, setup: object): Promise<void> {
    const [, hasSetup] = await Promise.all([
      this.announce(MATCHES_KEY, match, notice),
      this.redis.exists(setupKey(match)),
    ]);
    if (!hasSetup) await this.redis.set(setupKey(match), JSON.stringify(setup));
  }

  /** The matches that are running, by their ids. What the others have left in Redis is removed. */
  async matches<T>(schema: z.ZodMiniType<T>): Promise<Map<string, T>> {
    return this.present(MATCHES_KEY, schema, (match) => this.removeIfGone(match));
  }

  async setupOf(match: string): Promise<object | undefined> {
    return parseJsonObject((await this.redis.get(setupKey(match))) ?? '');
  }

  async withdrawMatch(match: string): Promise<void> {
    await this.redis.del(`${MATCHES_KEY}:${match}`);
    await this.removeIfGone(match);
  }

  async removeIfGone(match: string): Promise<void> {
    if (MATCH_ID.test(match))
      await this.redis.eval(REMOVE_GONE_MATCH, 1, MATCHES_KEY, match, prefixOf(match));
  }

  async announceWorker(match: string, worker: string, offer: object): Promise<void> {
    await this.announce(workersKey(match), worker, offer);
  }

  async withdrawWorker(match: string, worker: string): Promise<void> {
    await this.redis.del(`${workersKey(match)}:${worker}`);
  }

  workers<T>(match: string, schema: z.ZodMiniType<T>): Promise<Map<string, T>> {
    return this.present(workersKey(match), schema, (worker) => this.redis.srem(workersKey(match), worker));
  }

  /** A member of a set cannot expire, so each has a key of its own that does. */
  private announce(list: string, id: string, value: object): Promise<unknown> {
    const { redis } = this;
    return Promise.all([
      redis.set(`${list}:${id}`, JSON.stringify(value), 'PX', PRESENCE_MS),
      redis.sadd(list, id),
    ]);
  }

  private async present<T>(list: string, schema: z.ZodMiniType<T>, remove: (id: string) => Promise<unknown>) {
    const ids = await this.redis.smembers(list);
    const texts = ids.length > 0 ? await this.redis.mget(ids.map((id) => `${list}:${id}`)) : [];
    const present = new Map<string, T>();
    for (const [index, id] of ids.entries()) {
      const text = texts[index];
      const parsed = text ? schema.safeParse(parseJsonObject(text)) : undefined;
      if (parsed?.success) present.set(id, parsed.data);
      if (!text) await remove(id);
    }
    return present;
  }

  /** BullMQ's check of the version would write its warnings over the screen. */
  private optionsFor(match: string) {
    return { connection: this.redis, prefix: prefixOf(match), skipVersionCheck: true };
  }

  private change(from: typeof this.state, to: typeof this.state, news: string): void {
    if (this.state !== from) return;
    this.state = to;
    this.notify(news);
  }

  private withoutOwnPassword(text: string): string {
    return this.password ? text.replaceAll(this.password, '…') : text;
  }
}
