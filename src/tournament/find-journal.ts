import { closeSync, existsSync, fstatSync, openSync, readdirSync, readSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { CommandError } from '../common/errors.ts';
import { tournamentsFolder } from '../records/folders.ts';
import { claimant } from './journal-lock.ts';

const TAIL_BYTES = 64;

export const journalIn = (folder: string): string => join(folder, 'tournament.jsonl');

export interface UnfinishedTournament {
  /** What `--resume` takes. */
  readonly name: string;
  readonly lastPlayed: Date;
}

/** The newest that no host is running. It reads a few bytes of each journal, and never throws. */
export function newestUnfinishedTournament(): UnfinishedTournament | undefined {
  for (const name of tournamentNames().sort().reverse()) {
    const journal = journalIn(join(tournamentsFolder(), name));
    const lastPlayed = lastPlayedIfUnfinished(journal);
    if (lastPlayed && !claimant(journal)) return { name, lastPlayed };
  }
  return undefined;
}

/** Takes a tournament's name, the path of its folder or journal, or `last`. */
export function findJournal(wanted: string): string {
  const folder = tournamentsFolder();
  const name = wanted === 'last' ? newestUnfinishedTournament()?.name : wanted;
  if (name === undefined) throw new CommandError(`no unfinished tournament is waiting in ${folder}`);
  const path = [resolve(folder, name), resolve(name)].find(existsSync);
  if (path && name) return statSync(path).isDirectory() ? journalIn(path) : path;
  throw new CommandError(`there is no tournament "${name}" in ${folder}: give its name or path, or last`);
}

function tournamentNames(): string[] {
  try {
    return readdirSync(tournamentsFolder());
  } catch {
    return [];
  }
}

function lastPlayedIfUnfinished(journal: string): Date | undefined {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(journal, 'r');
    const { size, mtime } = fstatSync(descriptor);
    const tail = Buffer.alloc(TAIL_BYTES);
    readSync(descriptor, tail, { position: Math.max(0, size - TAIL_BYTES) });
    return size === 0 || tail.includes('{"type":"end"}') ? undefined : mtime;
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
