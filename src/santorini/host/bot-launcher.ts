import type { ProcessExit } from '../../bots/bot-process.ts';
import { BotProcess, type ProcessSession } from '../../bots/bot-process.ts';
import { Wait } from '../../common/deadline.ts';
import { fail, OK, type Result } from '../../common/result.ts';
import { type PlayerFailure, playerFailure } from '../../match/causes.ts';
import { listenOn } from '../../net/addresses.ts';
import type { BotConnection } from './bot-connection.ts';
import { ConnectionAcceptor } from './connection-acceptor.ts';
import { type BotSupervisor, DISCONNECTED, type Participant } from './participant.ts';

const LOOPBACK = '127.0.0.1';
/** A bot that is still thinking this long after its game has ended is started again. */
const LATE_ANSWER_MS = 1000;
/** A crash closes the socket first. The process's status and last output follow within this time. */
const EXIT_MS = 1000;
/** A bot that was started this often without reaching a game is given up. */
const MAX_STARTS_IN_A_ROW = 3;

export interface LauncherOptions {
  readonly command: string;
  /** How long the bot has to connect and send its name. */
  readonly startMs: number;
  readonly paceMs?: number;
  notify(text: string): void;
  /** The bot has connected, has gone, or was given up. */
  onChange?(): void;
}

/**
 * Runs one bot's command, and starts it again whenever a game needs it. The bot connects to a port of its own, which
 * tells it from other bots whatever name it sends.
 */
export class BotLauncher implements BotSupervisor {
  readonly lateAnswerMs = LATE_ANSWER_MS;
  /** Present once the bot is given up. It is a whole message for the user. */
  absence: string | undefined;
  /** Present from a start of the process until it has connected or failed. */
  private starting: Wait | undefined;
  private startsInARow = 0;
  private acceptedAtStart = 0;
  private countedConnection: BotConnection | undefined;
  private exit: ProcessExit | undefined;
  private exited: Wait | undefined;
  private isClosed = false;
  private readonly address = { host: LOOPBACK, port: 0 };
  private readonly process: BotProcess;
  private readonly acceptor: ConnectionAcceptor;

  constructor(
    session: ProcessSession,
    readonly bot: Participant,
    private readonly options: LauncherOptions,
  ) {
    const { command, startMs, paceMs } = options;
    const onExit = (exit: ProcessExit) => this.onExit(exit);
    this.process = new BotProcess(session, { name: bot.name, command, placeholders: this.address, onExit });
    this.acceptor = new ConnectionAcceptor(session, {
      nameMs: startMs,
      paceMs,
      admit: (each) => this.admit(each),
    });
    bot.supervisor = this;
    bot.isLaunched = true;
  }

  /** A command that cannot be told a port connects to the one that is written into the bot. */
  get takesPort(): boolean {
    return this.options.command.includes('{port}');
  }

  get isStarting(): boolean {
    return this.starting !== undefined;
  }

  get lastOutput(): readonly string[] | undefined {
    const { lastLines } = this.process.output;
    return lastLines.length > 0 ? lastLines : undefined;
  }

  async listen(): Promise<Result> {
    const port = await listenOn(this.acceptor.server, LOOPBACK, 0);
    if (!port.ok) return port;
    this.address.port = port.value;
    return OK;
  }

  /** Starts the bot if it is not there, or if it still owes an answer and so has hung. */
  getReady(): Promise<unknown> | undefined {
    const { connection } = this.bot;
    const isReady = connection && connection.lateAnswers.count === 0;
    if (!isReady && !this.starting && !this.absence && !this.isClosed) this.start();
    return this.starting?.over;
  }

  async judgeDrop(): Promise<PlayerFailure> {
    this.exited = new Wait(this.exit ? 0 : EXIT_MS);
    await this.exited.over;
    return this.exit?.kind === 'crashed'
      ? playerFailure('crashed', `the opponent ${this.exit.summary}`)
      : DISCONNECTED;
  }

  admit(connection: BotConnection): Result {
    if (!this.starting) return fail('this port is for one bot, which the host starts itself');
    this.bot.connect(connection, () => this.options.onChange?.());
    this.endStart();
    return OK;
  }

  /** Closes the bot's connection. Its process is stopped with the session. */
  close(reason: string): Promise<void> {
    this.isClosed = true;
    this.starting?.end();
    this.starting = undefined;
    this.exited?.end();
    return this.acceptor.close(reason);
  }

  private start(): void {
    const { bot } = this;
    if (bot.connection) {
      bot.connection.onDisconnect = () => {};
      bot.connection.closeWithReason('no answer came, so the bot is started again');
      bot.connection = undefined;
    }
    const { sentSinceAnswer = 0, answers = 0 } = bot.lastConnection?.traffic ?? {};
    const hasPlayed = bot.lastConnection !== this.countedConnection && sentSinceAnswer + answers > 0;
    this.countedConnection = bot.lastConnection;
    if (hasPlayed) this.startsInARow = 0;
    if (++this.startsInARow > MAX_STARTS_IN_A_ROW) {
      this.giveUp(
        this.process.describe(`was started ${MAX_STARTS_IN_A_ROW} times, and never stayed for a game`),
      );
      return;
    }
    const { startMs } = this.options;
    const starting = new Wait(startMs);
    this.starting = starting;
    this.exit = undefined;
    this.acceptedAtStart = this.acceptor.acceptedCount;
    void starting.over.then((isInTime) => {
      if (isInTime) return;
      const late = this.hasOpenedConnection
        ? `connected, but gave no name within ${startMs / 1000} s: it must send its name first, and flush it`
        : `did not connect within ${startMs / 1000} s${this.portHint}`;
      this.giveUp(this.process.describe(late));
    });
    void this.process.restart();
  }

  private get hasOpenedConnection(): boolean {
    return this.acceptor.acceptedCount > this.acceptedAtStart;
  }

  private get portHint(): string {
    return this.takesPort ? '' : ' (its command has no {port})';
  }

  private onExit(exit: ProcessExit): void {
    this.exit = exit;
    this.exited?.end();
    if (this.isClosed) return;
    if (this.starting && (exit.kind === 'cannot-start' || !this.bot.lastConnection)) {
      const step = this.hasOpenedConnection ? 'its name was accepted' : `it connected${this.portHint}`;
      const early = this.process.describe(`${exit.summary} before ${step}`);
      this.giveUp(exit.kind === 'cannot-start' ? exit.message : early);
      return;
    }
    if (exit.kind !== 'quit') this.options.notify(exit.message);
    if (this.starting) this.endStart();
  }

  private giveUp(message: string): void {
    this.absence = message;
    void this.process.stop();
    this.endStart();
  }

  private endStart(): void {
    this.starting?.end();
    this.starting = undefined;
    this.options.onChange?.();
  }
}
