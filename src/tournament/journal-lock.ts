import { existsSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { uptime } from 'node:os';

/** Beside a journal, this file holds the id of the process that is writing it. */
export const claimPath = (journal: string): string => `${journal}.pid`;

export const claim = (journal: string): void => writeFileSync(claimPath(journal), `${process.pid}\n`);

export const release = (journal: string): void => rmSync(claimPath(journal), { force: true });

/** The other running process that has claimed the journal. A crash leaves a claim behind, which counts for nothing. */
export function claimant(journal: string): number | undefined {
  try {
    const path = claimPath(journal);
    const pid = Number(readFileSync(path, 'utf8'));
    const isSinceBoot = statSync(path).mtimeMs > Date.now() - uptime() * 1000;
    if (!isSinceBoot || !(pid > 0) || pid === process.pid) return undefined;
    // Signal 0 sends nothing, and throws where there is no such process.
    process.kill(pid, 0);
    // On Linux a killed process keeps its id, but not its command line, until its parent has noticed.
    const commandLine = `/proc/${pid}/cmdline`;
    return existsSync(commandLine) && readFileSync(commandLine).length === 0 ? undefined : pid;
  } catch {
    return undefined;
  }
}
