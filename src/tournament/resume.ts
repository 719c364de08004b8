import { fail, type Result } from '../common/result.ts';
import { findJournal } from './find-journal.ts';
import type { Entrant, JournalSchema, TournamentRules } from './journal-format.ts';
import { JournalLock } from './journal-lock.ts';
import { readJournal, type SavedTournament } from './journal-reader.ts';

/** Reads the tournament that `--resume` names, unless another process is still running it. */
export function loadTournament<E extends Entrant, R extends TournamentRules>(
  wanted: string,
  schema: JournalSchema<E, R>,
): Result<SavedTournament<E, R>> {
  const path = findJournal(wanted, schema.kind);
  if (!path.ok) return path;
  const lock = new JournalLock(path.value);
  const pid = lock.findHolder();
  if (pid === undefined) return readJournal(path.value, schema);
  return fail(
    `process ${pid} is still hosting this tournament: stop it first or, if it is no host, delete ${lock.path}`,
  );
}
