import { connect, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { BotProcess, type ProcessExit, type ProcessSession } from '../../../bots/bot-process.ts';
import { nameOfCommand } from '../../../bots/command.ts';
import { Deadline } from '../../../common/deadline.ts';
import { fail, OK, ok, type Result } from '../../../common/result.ts';
import { hostnameOf, httpAddress, listenOn, portOf } from '../../addresses.ts';
import { notifyOnce } from '../conduct.ts';

/** A bot that binds `localhost` may get either address. */
export const LOOPBACK_HOSTS = ['127.0.0.1', '::1'] as const;
const CONNECT_TIMEOUT_MS = 1000;

/** A port that is free just now. */
async function findFreePort(): Promise<Result<number>> {
  const server = createServer();
  const port = await listenOn(server, LOOPBACK_HOSTS[0], 0);
  if (port.ok) await new Promise((resolve) => server.close(resolve));
  return port;
}

/** It sends nothing, because some bots crash on a request that is not a battle. */
export function isListening(host: string, port: number): Promise<boolean> {
  const socket = connect({ host, port, timeout: CONNECT_TIMEOUT_MS });
  return new Promise<boolean>((resolve) => {
    // A connection to a free local port can by chance be given that same port, and reach itself.
    socket.on('connect', () => resolve(socket.localPort !== port));
    socket.on('error', () => resolve(false)).on('timeout', () => resolve(false));
  }).finally(() => socket.destroy());
}

/** Long enough for a command that compiles first. */
const DEFAULT_START_MS = 30_000;
/** A bot that crashes as soon as it listens must not keep a core busy. A post that needs it starts it at once. */
const RESTART_DELAY_MS = 1000;

export interface RunOptions {
  /** A shell command that starts the bot. */
  readonly run?: string;
  /** How long that bot may take until it listens. */
  readonly startMs?: number;
}

export interface SupervisedBotOptions extends RunOptions {
  readonly run: string;
  readonly arenaUrl: string;
  readonly url?: string;
  onExit?(exit: ProcessExit): void;
}

/** Starts the bot of `--run`, and waits until it listens. It is started again whenever it ends, until the session does. */
export async function startSupervisedBot(
  session: ProcessSession,
  { run: command, startMs = DEFAULT_START_MS, arenaUrl, url, onExit }: SupervisedBotOptions,
): Promise<Result<ArenaBotProcess>> {
  let timer: NodeJS.Timeout | undefined;
  let isStopped = false;
  const restart = async () => {
    const listening = bot.ok ? await bot.value.ensureListening() : bot;
    if (!listening.ok && !isStopped) notifyOnce(session, listening.reason);
  };
  const bot = await ArenaBotProcess.create(session, {
    name: nameOfCommand(command),
    command,
    arenaUrl,
    url,
    startMs,
    onExit(exit) {
      notifyOnce(session, exit.message);
      onExit?.(exit);
      clearTimeout(timer);
      timer = setTimeout(restart, RESTART_DELAY_MS);
    },
  });
  if (!bot.ok) return bot;
  session.lifetime.onStop(() => {
    isStopped = true;
    clearTimeout(timer);
  });
  const listening = await bot.value.ensureListening();
  return listening.ok ? ok(bot.value) : listening;
}

const POLL_MS = 40;

export interface ArenaBotOptions {
  readonly name: string;
  readonly command: string;
  readonly arenaUrl: string;
  /** For a bot whose address is fixed. By default it is given a free port on loopback. */
  readonly url?: string;
  /** How long it may take until it listens. */
  readonly startMs: number;
  /** It has ended by itself, after it had begun to listen. */
  onExit(exit: ProcessExit): void;
}

/** An Arena bot that we start ourselves, with `PORT` and `ARENA_URL` in its environment. */
export class ArenaBotProcess {
  readonly process: BotProcess;
  /** Where it listens. Without a fixed address, that is certain only after `ensureListening`. */
  url: string;
  private starting: Promise<Result> | undefined;
  private exit: ProcessExit | undefined;
  private hasListened = false;
  private isClosed = false;

  static async create(session: ProcessSession, options: ArenaBotOptions): Promise<Result<ArenaBotProcess>> {
    const { url } = options;
    const port = url ? ok(portOf(url)) : await findFreePort();
    if (!port.ok) return port;
    if (url && (await isListening(hostnameOf(url), port.value)))
      return fail(`something already listens at ${url}: stop it, or leave --run out`);
    return ok(new ArenaBotProcess(session, options, port.value));
  }

  private constructor(
    session: ProcessSession,
    private readonly options: ArenaBotOptions,
    private readonly port: number,
  ) {
    const { name, command, arenaUrl } = options;
    this.url = options.url ?? httpAddress(LOOPBACK_HOSTS[0], port);
    this.process = new BotProcess(session, {
      name,
      command,
      placeholders: { port, arena: arenaUrl },
      env: { PORT: String(port), ARENA_URL: arenaUrl },
      onExit: (exit) => {
        this.exit = exit;
        if (this.hasListened) options.onExit(exit);
      },
    });
    session.lifetime.onStop(() => {
      this.isClosed = true;
    });
  }

  /** Starts the bot unless it is running, and waits until it listens. */
  ensureListening(): Promise<Result> {
    this.starting ??= this.waitUntilListening().finally(() => {
      this.starting = undefined;
    });
    return this.starting;
  }

  /** For a bot that is stuck. The next `ensureListening` starts it again. */
  kill(): void {
    void this.process.stop(0);
  }

  private async waitUntilListening(): Promise<Result> {
    let isOverdue = false;
    let hasStarted = false;
    const deadline = new Deadline(() => {
      isOverdue = true;
    });
    deadline.start(this.options.startMs);
    try {
      while (!isOverdue && !this.isClosed) {
        if (this.process.isRunning) {
          if (await this.findAddress()) return OK;
          await sleep(POLL_MS);
        } else if (hasStarted && this.exit) return fail(this.describeEarlyExit(this.exit));
        else {
          hasStarted = true;
          this.hasListened = false;
          this.exit = undefined;
          await this.process.restart();
          await sleep(POLL_MS);
        }
      }
    } finally {
      deadline.stop();
    }
    const advice = this.options.url ? '' : ': it must take its port from the variable PORT';
    const what = `did not listen on port ${this.port} within ${this.options.startMs / 1000} s${advice}`;
    const failure = fail(this.process.describe(what));
    this.kill();
    return failure;
  }

  private describeEarlyExit({ kind, summary }: ProcessExit): string {
    return this.process.describe(kind === 'cannot-start' ? summary : `${summary} before it listened`);
  }

  private async findAddress(): Promise<boolean> {
    const { url } = this.options;
    for (const host of url ? [hostnameOf(url)] : LOOPBACK_HOSTS) {
      if (!(await isListening(host, this.port))) continue;
      this.url = url ?? httpAddress(host, this.port);
      this.hasListened = true;
      return true;
    }
    return false;
  }
}
