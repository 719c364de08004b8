import {
  appendFileSync,
  existsSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { uptime } from 'node:os';
import { tryFileSystem } from '../common/errors.ts';
import { type Failure, fail, type Result } from '../common/result.ts';

/** A file beside a journal that holds the id of the process that is writing it, to keep a second one out. */
export class JournalLock {
  readonly path: string;

  constructor(journalPath: string) {
    this.path = `${journalPath}.pid`;
  }

  /**
   * Takes the lock, or gives the id of the process that has it. It fails if the disk does. Each process that wants the
   * lock appends its id, and the first that is still running wins. So even a lock that a crash left goes to only one.
   */
  acquire(): Result<number | undefined> {
    return tryFileSystem(() => {
      const own = `${process.pid}\n`;
      for (;;) {
        const before = this.read();
        const holder = this.holderIn(before);
        if (holder !== undefined) return holder;
        appendFileSync(this.path, before === '' || before.endsWith('\n') ? own : `\n${own}`);
        const after = this.read();
        const claims = idsIn(after.startsWith(before) ? after.slice(before.length) : after);
        const winner = claims.find((id) => id === process.pid || isRunning(id));
        // With no winner, another process has taken and released the lock meanwhile.
        if (winner === undefined) continue;
        if (winner !== process.pid) return winner;
        if (after !== own) this.replaceWith(own);
        return undefined;
      }
    });
  }

  release(): Result {
    return tryFileSystem(() => rmSync(this.path, { force: true }));
  }

  /** The id of another running process that holds the lock. A lock that a crash left behind has no holder. */
  findHolder(): number | undefined {
    const holder = tryFileSystem(() => this.holderIn(this.read()));
    return holder.ok ? holder.value : undefined;
  }

  refusal(holder: number): Failure {
    return fail(
      `process ${holder} is still hosting this tournament: stop it first or, if it is no host, delete ${this.path}`,
    );
  }

  private read(): string {
    return existsSync(this.path) ? readFileSync(this.path, 'utf8') : '';
  }

  private holderIn(text: string): number | undefined {
    const writtenAt = statSync(this.path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
    if (writtenAt < Date.now() - uptime() * 1000) return undefined;
    return idsIn(text).find((id) => id !== process.pid && isRunning(id));
  }

  private replaceWith(text: string): void {
    writeFileSync(`${this.path}.new`, text);
    renameSync(`${this.path}.new`, this.path);
  }
}

const idsIn = (text: string): number[] =>
  text
    .split('\n')
    .map(Number)
    .filter((id) => id > 0);

function isRunning(pid: number): boolean {
  try {
    // Signal 0 sends nothing, and throws if there is no such process.
    process.kill(pid, 0);
    // On Linux a killed process keeps its id, but not its command line, until its parent has noticed.
    const commandLine = `/proc/${pid}/cmdline`;
    return !existsSync(commandLine) || readFileSync(commandLine).length > 0;
  } catch {
    return false;
  }
}
