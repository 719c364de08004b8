import { CommandError } from '../../common/errors.ts';
import { findJournal } from '../../tournament/find-journal.ts';
import { claimant, claimPath } from '../../tournament/journal-lock.ts';
import { readJournal, type SavedTournament } from './journal-reader.ts';

/** Reads the tournament that `--resume` names, unless another host is still running it. */
export function loadTournament(wanted: string): SavedTournament {
  const path = findJournal(wanted);
  const pid = claimant(path);
  if (pid === undefined) return readJournal(path);
  throw new CommandError(
    `process ${pid} is still hosting this tournament: stop it first or, if it is no host, delete ${claimPath(path)}`,
  );
}
