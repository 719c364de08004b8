import { setTimeout as sleep } from 'node:timers/promises';
import { BotProcess, type ProcessSession } from '../../../bots/bot-process.ts';
import type { ProcessExit } from '../../../bots/process-exit.ts';
import { Deadline } from '../../../common/deadline.ts';
import { fail, OK, ok, type Result } from '../../../common/result.ts';
import { hostnameOf, httpAddress, portOf } from '../../addresses.ts';
import { findFreePort, isListening, LOOPBACK_HOSTS } from './ports.ts';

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
