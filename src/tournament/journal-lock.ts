import { existsSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { uptime } from 'node:os';
import { tryFileSystem } from '../common/file-system.ts';
import type { Result } from '../common/result.ts';

/** A file beside a journal that holds the id of the process that is writing it, to keep a second one out. */
export class JournalLock {
  readonly path: string;

  constructor(journalPath: string) {
    this.path = `${journalPath}.pid`;
  }

  acquire(): Result {
    return tryFileSystem(() => writeFileSync(this.path, `${process.pid}\n`));
  }

  release(): Result {
    return tryFileSystem(() => rmSync(this.path, { force: true }));
  }

  /** The id of another running process that holds the lock. A lock that a crash left behind has no holder. */
  findHolder(): number | undefined {
    try {
      const pid = Number(readFileSync(this.path, 'utf8'));
      const isSinceBoot = statSync(this.path).mtimeMs > Date.now() - uptime() * 1000;
      if (!isSinceBoot || !(pid > 0) || pid === process.pid) return undefined;
      // Signal 0 sends nothing, and throws if there is no such process.
      process.kill(pid, 0);
      // On Linux a killed process keeps its id, but not its command line, until its parent has noticed.
      const commandLine = `/proc/${pid}/cmdline`;
      return existsSync(commandLine) && readFileSync(commandLine).length === 0 ? undefined : pid;
    } catch {
      return undefined;
    }
  }
}
