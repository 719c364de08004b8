import {
  closeSync,
  existsSync,
  fstatSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { uptime } from 'node:os';
import { join, resolve } from 'node:path';
import { tryFileSystem } from '../common/errors.ts';
import { fail, ok, type Result } from '../common/result.ts';
import { tournamentsFolder } from '../records/files.ts';
import type { JournalKind } from './journal-format.ts';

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

/** How much is read from each end of a journal, to learn its kind and whether it has ended. */
const PEEK_BYTES = 64;

export const journalIn = (folder: string): string => join(folder, 'tournament.jsonl');

export interface UnfinishedTournament {
  /** What `--resume` takes. */
  readonly name: string;
  readonly lastPlayed: Date;
}

/** The unfinished tournaments that no process is running, newest first. It reads only a few bytes of each journal. */
export function* unfinishedTournaments(kind: JournalKind): Generator<UnfinishedTournament, undefined> {
  for (const name of tournamentNames().sort().reverse()) {
    const journal = journalIn(join(tournamentsFolder(), name));
    const lastPlayed = lastPlayedIfUnfinished(journal, kind);
    if (lastPlayed && new JournalLock(journal).findHolder() === undefined) yield { name, lastPlayed };
  }
}

export const newestUnfinishedTournament = (kind: JournalKind = 'host'): UnfinishedTournament | undefined =>
  unfinishedTournaments(kind).next().value;

/** Gives a journal's path, from a tournament's name, the path of its folder or journal, or `last`. */
export function findJournal(wanted: string, kind?: JournalKind): Result<string> {
  const folder = tournamentsFolder();
  const name = wanted === 'last' ? newestUnfinishedTournament(kind)?.name : wanted;
  if (name === undefined)
    return fail(`no unfinished ${kind === 'match' ? 'match' : 'tournament'} is waiting in ${folder}`);
  const path = [resolve(folder, name), resolve(name)].find(existsSync);
  const stats = path && name ? tryFileSystem(() => statSync(path)) : undefined;
  if (path && stats?.ok) return ok(stats.value.isDirectory() ? journalIn(path) : path);
  return fail(`there is no tournament "${name}" in ${folder}: give its name or path, or last`);
}

function tournamentNames(): string[] {
  const names = tryFileSystem(() => readdirSync(tournamentsFolder()));
  return names.ok ? names.value : [];
}

function lastPlayedIfUnfinished(journal: string, kind: JournalKind): Date | undefined {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(journal, 'r');
    const { size, mtime } = fstatSync(descriptor);
    const [head, tail] = [Buffer.alloc(PEEK_BYTES), Buffer.alloc(PEEK_BYTES)];
    readSync(descriptor, head, { position: 0 });
    readSync(descriptor, tail, { position: Math.max(0, size - PEEK_BYTES) });
    if (head.includes('"kind":"match"') !== (kind === 'match')) return undefined;
    return size === 0 || tail.includes('{"type":"end"}') ? undefined : mtime;
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
