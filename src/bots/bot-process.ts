import { type ChildProcess, spawn } from 'node:child_process';
import { constants } from 'node:os';
import { errorMessage } from '../common/errors.ts';
import { SYSTEM } from '../common/system.ts';
import { keepAsWritten } from '../common/text.ts';
import { type PlayerFailure, playerFault } from '../match/causes.ts';
import type { Session } from '../session/session.ts';
import { BotOutput } from './bot-output.ts';
import { fillPlaceholders, type Placeholders } from './command.ts';
import { MemoryMeter, MemoryWatch } from './memory.ts';
import { newTreeId, ProcessTree, TREE_VARIABLE } from './process-tree.ts';

/** How a bot's process ended by itself. */
export interface ProcessExit {
  /** `quit` is an exit with status 0. A command that `cannot-start` is not worth starting again. For `memory`, we ended it. */
  readonly kind: 'quit' | 'crashed' | 'cannot-start' | 'memory';
  /** What happened, to follow a name: "crashed with status 3". */
  readonly summary: string;
  /** A whole message for the user, with the bot's name, its last lines and the file that has its output. */
  readonly message: string;
}

/** How a player loses the game that its process has left. */
export const faultOfExit = ({ kind, summary }: ProcessExit): PlayerFailure =>
  playerFault(kind === 'memory' ? kind : 'crashed', summary);

type ExitCause = Omit<ProcessExit, 'message'>;

/** How long a process has between SIGTERM and SIGKILL. */
const STOP_GRACE_MS = 500;
/** How long the last output of an ended process is waited for. */
const LAST_OUTPUT_MS = 250;

export type ProcessSession = Pick<Session, 'recorder' | 'log' | 'notices' | 'lifetime' | 'memoryLimitMb'>;

export interface BotProcessOptions {
  /** For messages and the output file. It also replaces `{name}`. */
  readonly name: string;
  readonly command: string;
  /** Where the command runs. By default, in the current folder. */
  readonly folder?: string;
  /** Shared by the copies of a program. */
  readonly memory?: MemoryMeter;
  readonly placeholders?: Placeholders;
  /** Added to our own environment. */
  readonly env?: Readonly<Record<string, string>>;
  /** Takes the standard output, for a protocol. Without it, that output is kept as standard error is. */
  readonly stdout?: {
    read(chunk: Buffer): void;
    /** Adds whatever it has held back to the bot's output, which is about to be quoted. */
    flush(): void;
  };
  /** The process ended by itself, and its children are gone. It is not called after `stop`. */
  onExit?(exit: ProcessExit): void;
}

/** One run of the command. */
interface ProcessRun {
  readonly child: ChildProcess;
  readonly tree: ProcessTree | undefined;
  readonly ended: Promise<void>;
}

const botsBySession = new WeakMap<Session['lifetime'], BotProcess[]>();

/** Someone's bot, run through the shell. It can be started any number of times, and stops when the session closes. */
export class BotProcess {
  readonly output: BotOutput;
  readonly memory: MemoryMeter;
  /** The session's bots that are still open, this one included. */
  private readonly siblings: BotProcess[];
  private run: ProcessRun | undefined;
  private stopping: Promise<unknown> = Promise.resolve();
  private isClosed = false;

  constructor(
    private readonly session: ProcessSession,
    private readonly options: BotProcessOptions,
  ) {
    keepAsWritten(options.name);
    this.output = new BotOutput(session, options.name);
    this.memory = options.memory ?? new MemoryMeter();
    session.lifetime.onClose(() => this.close());
    // Cleanups run one after another, so all of a session's bots are stopped by whichever comes first.
    this.siblings = botsBySession.get(session.lifetime) ?? [];
    this.siblings.push(this);
    botsBySession.set(session.lifetime, this.siblings);
  }

  get isRunning(): boolean {
    return this.run !== undefined;
  }

  get lastLines(): string[] {
    this.options.stdout?.flush();
    return this.output.lastLines;
  }

  /** Does nothing if it is running. A command that cannot start is reported to `onExit`. */
  start(): void {
    if (this.run || this.isClosed) return;
    const { name, placeholders } = this.options;
    const { command, env } = fillPlaceholders(this.options.command, { name, ...placeholders });
    const treeId = newTreeId();
    this.output.beginRun();
    try {
      this.run = this.watch(
        spawn(command, {
          shell: true,
          cwd: this.options.folder,
          detached: SYSTEM.hasProcessGroups,
          // Python holds back what it prints to a pipe, which would lose its last lines in a crash.
          env: {
            PYTHONUNBUFFERED: '1',
            ...process.env,
            ...this.options.env,
            ...env,
            [TREE_VARIABLE]: treeId,
          },
        }),
        treeId,
      );
    } catch (error) {
      setImmediate(() => this.reportExit(cannotStart(errorMessage(error))));
    }
  }

  /** Writes to its standard input. */
  write(text: string): void {
    this.run?.child.stdin?.write(text);
  }

  /** Resolves when it and its children are gone. Those that ignore SIGTERM are killed after `graceMs`. */
  async stop(graceMs = STOP_GRACE_MS): Promise<void> {
    const { run } = this;
    this.run = undefined;
    if (run) {
      run.child.stdin?.end();
      run.tree?.terminate();
      const timer = setTimeout(() => run.tree?.kill(), graceMs);
      this.stopping = Promise.all([this.stopping, run.ended]).then(() => clearTimeout(timer));
    }
    await this.stopping;
  }

  /** A message about the bot, such as "did not connect", with its name, its last lines and where its output is. */
  describe(whatHappened: string): string {
    const { lastLines } = this;
    const { path } = this.output;
    const printed = lastLines.length > 0 ? `. It last printed: ${lastLines.join(' | ')}` : '';
    return `${this.options.name} ${whatHappened}${printed}${printed && path ? ` (see ${path})` : ''}`;
  }

  private close(): Promise<unknown> {
    const bots = this.siblings.splice(0);
    for (const bot of bots) bot.isClosed = true;
    return Promise.all(bots.map((bot) => bot.stop()));
  }

  private watch(child: ChildProcess, treeId: string): ProcessRun {
    const { stdout } = this.options;
    const tree = child.pid === undefined ? undefined : new ProcessTree(child.pid, treeId);
    const isCurrent = () => this.run?.child === child;
    child.stdin?.on('error', () => {});
    if (child.stdout)
      this.output.read(child.stdout, stdout && ((chunk) => isCurrent() && stdout.read(chunk)));
    if (child.stderr) this.output.read(child.stderr);

    let overLimit: ExitCause | undefined;
    const memoryWatch = this.watchMemory(tree, (cause) => {
      overLimit = cause;
      tree?.kill();
    });
    let timer: NodeJS.Timeout | undefined;
    child.on('exit', () => {
      memoryWatch?.stop();
      tree?.onLeaderExit();
      // After `stop`, the shell ends at once, and the bot within it keeps the rest of its time to clean up.
      if (isCurrent()) tree?.kill();
      // A process that has escaped may hold the pipes open for ever.
      const waitMs = LAST_OUTPUT_MS + (isCurrent() ? 0 : STOP_GRACE_MS);
      timer = setTimeout(() => {
        for (const stream of child.stdio) stream?.destroy();
      }, waitMs);
    });
    const ended = new Promise<ExitCause>((resolve) => {
      child.on('error', (error) => resolve(cannotStart(error.message)));
      child.on('close', (status, signal) => resolve(overLimit ?? exitCause(status, signal, this.lastLines)));
    }).then((cause) => {
      clearTimeout(timer);
      tree?.kill();
      stdout?.flush();
      this.output.endRun();
      if (!isCurrent()) return;
      this.run = undefined;
      this.reportExit(cause);
    });
    return { child, tree, ended };
  }

  private watchMemory(
    tree: ProcessTree | undefined,
    end: (cause: ExitCause) => void,
  ): MemoryWatch | undefined {
    if (!tree || !SYSTEM.measuresMemory) return undefined;
    const megabytes = this.session.memoryLimitMb;
    const onPassed = () => end({ kind: 'memory', summary: `used more than ${megabytes} MB of memory` });
    return new MemoryWatch(this.memory, tree, megabytes === undefined ? undefined : { megabytes, onPassed });
  }

  private reportExit(cause: ExitCause): void {
    this.options.onExit?.({ ...cause, message: this.describe(cause.summary) });
  }
}

const cannotStart = (why: string): ExitCause => ({
  kind: 'cannot-start',
  summary: `cannot start: ${why}`,
});

function exitCause(status: number | null, signal: string | null, lastLines: readonly string[]): ExitCause {
  if (status === 0) return { kind: 'quit', summary: 'quit' };
  const failure = SYSTEM.startFailure(status ?? 0, lastLines);
  if (failure) return cannotStart(failure);
  // A shell reports its child's death by a signal as 128 plus the signal's number.
  const killer = signal ?? Object.entries(constants.signals).find(([, n]) => n + 128 === status)?.[0];
  return { kind: 'crashed', summary: killer ? `crashed with ${killer}` : `crashed with status ${status}` };
}
