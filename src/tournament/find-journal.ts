import { createHash } from 'node:crypto';
import { closeSync, existsSync, fstatSync, openSync, readdirSync, readSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { tryFileSystem } from '../common/errors.ts';
import { fail, ok, type Result } from '../common/result.ts';
import { dataFolder, JOURNAL_NAME, tournamentsFolder } from '../records/files.ts';
import type { JournalKind } from './journal-format.ts';
import { JournalLock } from './journal-lock.ts';

/** How much is read from each end of a journal, to learn its kind and whether it has ended. */
const PEEK_BYTES = 64;

export const journalIn = (folder: string): string => join(folder, JOURNAL_NAME);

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

const PLAIN_NAME = /^(?!(?:con|prn|aux|nul|com\d|lpt\d)$)[a-z\d][\w-]{0,39}$/;

/** A name that is not plain on every system gets a hash in place of its other characters. Letter case does not count. */
export function leagueFolder(name: string): string {
  const key = name.normalize().toLowerCase();
  const hash = createHash('sha256').update(key).digest('hex').slice(0, 12);
  const folder = PLAIN_NAME.test(key) ? key : `${key.replaceAll(/[^a-z\d]+/g, '_').slice(0, 40)}_.${hash}`;
  return join(dataFolder(), 'leagues', folder);
}
