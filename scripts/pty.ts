import { type IPty, spawn } from '@lydell/node-pty';
import xterm from '@xterm/headless';
import { packagePath } from '../src/engines/assets.ts';

export const APP = packagePath('dist', 'tableflip.cjs');

const TIMEOUT_MS = 45_000;

export interface PtyOptions {
  readonly columns?: number;
  readonly rows?: number;
  readonly env?: NodeJS.ProcessEnv;
  readonly cwd?: string;
  /** What is run with the arguments. Default: the built app. */
  readonly program?: readonly [string, ...string[]];
}

/** A program on a real pty, and the screen that a terminal would show for it. Tests, benchmarks and pictures use it. */
export class PtyApp {
  readonly terminal: xterm.Terminal;
  readonly pty: IPty;
  readonly exited: Promise<{ exitCode: number; signal?: number }>;
  /** Everything that the program has written. */
  output = '';
  private hasExited = false;
  private readonly waiters = new Set<() => void>();

  constructor(
    args: readonly string[],
    { columns = 80, rows = 24, env, cwd, program = [process.execPath, APP] }: PtyOptions = {},
  ) {
    const [file, ...programArgs] = program;
    const { NO_COLOR, FORCE_COLOR, COLORFGBG, TMUX, LC_ALL, LC_CTYPE, ...inherited } = process.env;
    const fullEnv = { ...inherited, LANG: 'C.UTF-8', TERM: 'xterm-256color', COLORTERM: 'truecolor', ...env };
    this.terminal = new xterm.Terminal({ cols: columns, rows, allowProposedApi: true });
    this.pty = spawn(file, [...programArgs, ...args], {
      name: fullEnv.TERM,
      cols: columns,
      rows,
      cwd,
      env: fullEnv,
    });
    const notifyWaiters = () => {
      for (const waiter of [...this.waiters]) waiter();
    };
    this.pty.onData((data) => {
      this.output += data;
      this.terminal.write(data, notifyWaiters);
    });
    this.exited = new Promise((resolve) => {
      this.pty.onExit((exit) =>
        this.terminal.write('', () => {
          this.hasExited = true;
          notifyWaiters();
          resolve(exit);
        }),
      );
    });
  }

  get lines(): string[] {
    const { active } = this.terminal.buffer;
    return Array.from(
      { length: this.terminal.rows },
      (_, row) => active.getLine(active.baseY + row)?.translateToString(true) ?? '',
    );
  }

  get text(): string {
    return this.lines.join('\n');
  }

  send(keys: string): void {
    this.pty.write(keys);
  }

  resize(columns: number, rows: number): void {
    this.terminal.resize(columns, rows);
    this.pty.resize(columns, rows);
  }

  /** Resolves with the screen once a whole frame shows what is wanted. */
  see(wanted: string | RegExp | ((text: string) => boolean), timeoutMs = TIMEOUT_MS): Promise<string> {
    const matches = (text: string) =>
      typeof wanted === 'function'
        ? wanted(text)
        : typeof wanted === 'string'
          ? text.includes(wanted)
          : wanted.test(text);
    return new Promise((resolve, reject) => {
      const check = (hasTimedOut = false) => {
        const { text } = this;
        const isSeen = !this.terminal.modes.synchronizedOutputMode && matches(text);
        if (!isSeen && !hasTimedOut && !this.hasExited) return;
        clearTimeout(timer);
        this.waiters.delete(check);
        if (isSeen) resolve(text);
        else reject(new Error(`never saw ${wanted}; the screen shows:\n${text}`));
      };
      const timer = setTimeout(() => check(true), timeoutMs);
      this.waiters.add(check);
      check();
    });
  }

  async stop(): Promise<void> {
    if (!this.hasExited) this.pty.kill('SIGKILL');
    await this.exited;
  }
}
