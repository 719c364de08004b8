import { faultOfExit, type ProcessExit, type ProcessSession } from '../../bots/bot-process.ts';
import type { Program } from '../../bots/identity.ts';
import { OVERTIME_MS, type PlayerContext, type PlayerCopy, type PlayerKind } from '../../bots/player-kind.ts';
import {
  type BotStartFailure,
  type BotState,
  NEVER_STAYED,
  type StartStep,
  Supervisor,
} from '../../bots/supervisor.ts';
import { Wait } from '../../common/deadline.ts';
import { fail, OK, ok, type Result } from '../../common/result.ts';
import type { PlayerFailure } from '../../match/causes.ts';
import type { PlayerSeat } from '../../match/player.ts';
import { listenOn } from '../../net/addresses.ts';
import { DEFAULT_MOVE_MS } from '../settings.ts';
import type { BotConnection } from './bot-connection.ts';
import { BotPlayer } from './bot-player.ts';
import { ConnectionAcceptor } from './connection-acceptor.ts';
import { DISCONNECTED, type DropoutHandler, Participant, WITHDRAWN } from './participant.ts';

const LOOPBACK = '127.0.0.1';
/** A bot that is still thinking this long after its game has ended is started again. */
const LATE_ANSWER_MS = 1000;
/** A crash closes the socket first. The process's status and last output follow within this time. */
const EXIT_MS = 1000;

interface LauncherOptions {
  readonly command: string;
  readonly program?: Program;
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
export class BotLauncher implements DropoutHandler {
  readonly lateAnswerMs = LATE_ANSWER_MS;
  /** Present while a new process has yet to connect. */
  private onConnected: (() => void) | undefined;
  private starting: Promise<unknown> | undefined;
  private exited: Wait | undefined;
  private isClosed = false;
  private readonly address = { host: LOOPBACK, port: 0 };
  private readonly supervisor: Supervisor;
  private readonly acceptor: ConnectionAcceptor;

  constructor(
    session: ProcessSession,
    readonly bot: Participant,
    private readonly options: LauncherOptions,
  ) {
    const { command, program, startMs, paceMs } = options;
    this.supervisor = new Supervisor(session, {
      name: bot.name,
      command,
      program,
      placeholders: this.address,
      startMs,
      onExit: (exit, during) => this.onExit(exit, during),
      hasPlayed() {
        const { sentSinceAnswer = 0, answers = 0 } = bot.lastConnection?.traffic ?? {};
        return sentSinceAnswer + answers > 0;
      },
    });
    this.acceptor = new ConnectionAcceptor(session, {
      nameMs: startMs,
      paceMs,
      admit: (each) => this.admit(each),
    });
    bot.dropoutHandler = this;
    bot.isLaunched = true;
    bot.program = program;
  }

  /** A command that cannot be told a port connects to the one that is written into the bot. */
  get takesPort(): boolean {
    return this.options.command.includes('{port}');
  }

  get isStarting(): boolean {
    return this.onConnected !== undefined;
  }

  /** Present once the bot is given up. */
  get startFailure(): BotStartFailure | undefined {
    const { state } = this.supervisor;
    return state.kind === 'failed' && state.failure.kind !== 'cancelled' ? state.failure : undefined;
  }

  get lastOutput(): readonly string[] | undefined {
    const { lastLines } = this.supervisor.process;
    return lastLines.length > 0 ? lastLines : undefined;
  }

  async listen(wantedPort = 0): Promise<Result> {
    const port = await listenOn(this.acceptor.server, LOOPBACK, wantedPort);
    if (!port.ok) return port;
    this.address.port = port.value;
    return OK;
  }

  /** Starts the bot if it is not there, or if it still owes an answer and so has hung. */
  getReady(): Promise<unknown> | undefined {
    const { connection } = this.bot;
    const isReady = connection && connection.lateAnswers.count === 0;
    if (!isReady && this.supervisor.state.kind !== 'failed' && !this.isClosed) this.starting ??= this.start();
    return this.starting;
  }

  onGameStart(seat: PlayerSeat): void {
    this.supervisor.process.output.follow(seat);
  }

  async judgeDrop(): Promise<PlayerFailure> {
    this.exited = new Wait(this.supervisor.state.kind === 'exited' ? 0 : EXIT_MS);
    await this.exited.over;
    const { state } = this.supervisor;
    return state.kind === 'exited' && (state.exit.kind === 'crashed' || state.exit.kind === 'memory')
      ? faultOfExit(state.exit)
      : DISCONNECTED;
  }

  admit(connection: BotConnection): Result {
    if (!this.onConnected) return fail('this port is for one bot, which the host starts itself');
    this.bot.connect(connection, () => this.options.onChange?.());
    this.onConnected();
    this.onConnected = undefined;
    return OK;
  }

  release(): void {
    void this.close(WITHDRAWN);
    this.supervisor.close();
  }

  /** Closes the bot's connection. Its process is stopped with the session. */
  close(reason: string): Promise<void> {
    this.isClosed = true;
    this.exited?.end();
    return this.acceptor.close(reason);
  }

  private async start(): Promise<void> {
    const { bot, supervisor } = this;
    if (bot.connection) {
      bot.connection.onDisconnect = () => {};
      bot.connection.closeWithReason('no answer came, so the bot is started again');
      bot.connection = undefined;
    }
    supervisor.stop();
    await supervisor.getReady(this.connectStep());
    this.starting = undefined;
    if (!this.isClosed) this.options.onChange?.();
  }

  private connectStep(): StartStep {
    const { supervisor, acceptor } = this;
    const time = `${this.options.startMs / 1000} s`;
    const portHint = this.takesPort ? '' : ' (its command has no {port})';
    let acceptedBefore = 0;
    const hasConnected = () => acceptor.acceptedCount > acceptedBefore;
    return {
      run: () =>
        new Promise((resolve) => {
          acceptedBefore = acceptor.acceptedCount;
          this.onConnected = () => resolve(OK);
        }),
      cancel: () => {
        this.onConnected = undefined;
      },
      describeTimeout: () =>
        hasConnected()
          ? `connected, but gave no name within ${time}: it must send its name first, and flush it`
          : `did not connect within ${time}${portHint}`,
      describeExit(summary) {
        if (supervisor.hasBeenReady) return NEVER_STAYED;
        return `${summary} before ${hasConnected() ? 'its name was accepted' : `it connected${portHint}`}`;
      },
      retries: (kind) => kind === 'ended' && supervisor.hasBeenReady,
    };
  }

  private onExit({ kind, message }: ProcessExit, during: BotState['kind']): void {
    this.exited?.end();
    // An exit for which the bot is given up is told of as its absence.
    const isGivenUp = during === 'starting' && (kind === 'cannot-start' || !this.supervisor.hasBeenReady);
    if (kind !== 'quit' && !isGivenUp && !this.isClosed) this.options.notify(message);
  }
}

/** The `tcp:COMMAND` player of `tableflip match`: a Santorini bot as it is, with a host of its own on this port. */
export const tcpBotKind = (port = 0): PlayerKind => ({
  argument: 'command',
  games: ['santorini'],
  openings: 'on-request',
  defaultMoveMs: DEFAULT_MOVE_MS,
  createCopy: (context) => createCopy(context, port),
});

function createCopy(
  { session, name, argument: command, program, startMs, notify }: PlayerContext,
  port: number,
): PlayerCopy {
  const bot = new Participant(session, { name });
  const launcher = new BotLauncher(session, bot, { command, program, startMs, notify });
  const listening = launcher.listen(port);
  session.lifetime.onClose(() => listening.then(() => launcher.close('the match is over')));
  return {
    async prepare() {
      const listened = await listening;
      if (!listened.ok) return listened;
      for (let wait = bot.getReady(); wait; wait = bot.getReady()) await wait;
      if (!bot.connection) return launcher.startFailure ?? fail(`${name} was stopped`);
      return ok({ kind: 'player', player: new BotPlayer(bot, bot.connection), overtimeMs: OVERTIME_MS });
    },
  };
}
