import { connect, createServer } from 'node:net';
import type { ProcessExit, ProcessSession } from '../../../bots/bot-process.ts';
import { nameOfCommand } from '../../../bots/command.ts';
import {
  type BotStartFailure,
  type StartStep,
  Supervisor,
  type SupervisorOptions,
} from '../../../bots/supervisor.ts';
import { sleepUnlessAborted } from '../../../common/abort.ts';
import { fail, OK, ok, type Result } from '../../../common/result.ts';
import { hostnameOf, httpAddress, listenOn, portOf } from '../../addresses.ts';
import { notifyOnce } from '../conduct.ts';
import { DEFAULT_BOT_START_MS } from '../names.ts';

/** A bot that binds `localhost` may get either address. */
export const LOOPBACK_HOSTS = ['127.0.0.1', '::1'] as const;
const CONNECT_TIMEOUT_MS = 1000;
const POLL_MS = 40;
/** A bot that crashes as soon as it listens must not keep a core busy. A post that needs it starts it at once. */
const RESTART_DELAY_MS = 1000;

/** Its `onExit` is called only for a process that had begun to listen. */
interface ArenaBotOptions
  extends Pick<SupervisorOptions, 'name' | 'command' | 'program' | 'startMs' | 'onExit'> {
  readonly arenaUrl: string;
  /** For a bot whose address is fixed. By default it is given a free port on loopback. */
  readonly url?: string;
}

/** An Arena bot that we start ourselves, with `PORT` and `ARENA_URL` in its environment. */
export class ArenaBotProcess {
  readonly supervisor: Supervisor;
  /** Where it listens. Without a fixed address, that is certain only after `ensureListening`. */
  url: string;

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
    const { arenaUrl, url, onExit } = options;
    this.url = url ?? httpAddress(LOOPBACK_HOSTS[0], port);
    this.supervisor = new Supervisor(session, {
      ...options,
      placeholders: { port, arena: arenaUrl },
      env: { PORT: String(port), ARENA_URL: arenaUrl },
      onExit: (exit, during) => during !== 'starting' && onExit(exit, during),
    });
  }

  /** Starts the bot unless it is running, and waits until it listens and has taken any further steps. */
  ensureListening(...furtherSteps: StartStep[]): Promise<Result<void, BotStartFailure>> {
    const { url, startMs } = this.options;
    const advice = url ? '' : ': it must take its port from the variable PORT';
    let polling: AbortController | undefined;
    const listening: StartStep = {
      run: () => {
        polling = new AbortController();
        return this.findAddress(polling.signal);
      },
      cancel: () => polling?.abort(),
      describeTimeout: () => `did not listen on port ${this.port} within ${startMs / 1000} s${advice}`,
      describeExit: (summary) => `${summary} before it listened`,
    };
    return this.supervisor.getReady(listening, ...furtherSteps);
  }

  /** For a bot that is stuck. The next `ensureListening` starts it again. */
  kill(): void {
    this.supervisor.stop(0);
  }

  private async findAddress(signal: AbortSignal): Promise<Result> {
    const { url } = this.options;
    do {
      for (const host of url ? [hostnameOf(url)] : LOOPBACK_HOSTS) {
        if (!(await isListening(host, this.port))) continue;
        this.url = url ?? httpAddress(host, this.port);
        return OK;
      }
    } while (await sleepUnlessAborted(POLL_MS, signal));
    return fail('did not listen');
  }
}

export interface RunOptions {
  /** A shell command that starts the bot. */
  readonly run?: string;
  /** How long that bot may take until it listens. */
  readonly startMs?: number;
}

export interface SupervisedBotOptions
  extends RunOptions,
    Partial<Pick<SupervisorOptions, 'name' | 'program'>> {
  readonly run: string;
  readonly arenaUrl: string;
  readonly url?: string;
  onExit?(exit: ProcessExit): void;
}

/** Starts the bot of `--run`, and waits until it listens. It is started again whenever it ends, until the session does. */
export async function startSupervisedBot(
  session: ProcessSession,
  {
    run: command,
    name = nameOfCommand(command),
    program,
    startMs = DEFAULT_BOT_START_MS,
    arenaUrl,
    url,
    onExit,
  }: SupervisedBotOptions,
): Promise<Result<ArenaBotProcess>> {
  let timer: NodeJS.Timeout | undefined;
  const restart = async () => {
    const listening = bot.ok ? await bot.value.ensureListening() : OK;
    if (!listening.ok && listening.kind !== 'cancelled') notifyOnce(session, listening.reason);
  };
  const bot = await ArenaBotProcess.create(session, {
    name,
    program,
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
  session.lifetime.onStop(() => clearTimeout(timer));
  const listening = await bot.value.ensureListening();
  return listening.ok ? bot : listening;
}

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
