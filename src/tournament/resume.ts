import { basename, dirname } from 'node:path';
import type { Program, ProgramChange } from '../bots/identity.ts';
import { type Failure, fail, ok, type Result, usageFailure } from '../common/result.ts';
import { unfinishedTournaments } from './find-journal.ts';
import type { SavedTournament } from './journal.ts';
import type { JournalKind } from './journal-format.ts';

/** A journal that fits a command's players and rules, and the programs that the command gives for them. */
interface Resumable {
  readonly saved: SavedTournament;
  readonly players: readonly { readonly name: string; readonly program?: Program }[];
}

/**
 * Chooses the journal that `--resume` goes on with. `last` is the newest unfinished one of these same programs. One
 * that is named goes on although a program has changed. `load` fails if a journal does not fit the command.
 */
export function chooseJournal<T extends Resumable>(
  wanted: string,
  kind: JournalKind,
  load: (name: string) => Result<T>,
): Result<T> {
  let nearest: T | undefined;
  let newestFailure: Failure | undefined;
  for (const { name } of wanted === 'last' ? unfinishedTournaments(kind) : []) {
    const loaded = load(name);
    if (!loaded.ok) newestFailure ??= loaded;
    else if (isSame(loaded.value)) return loaded;
    else nearest ??= loaded.value;
  }
  const chosen = nearest ? ok(nearest) : (newestFailure ?? load(wanted));
  if (!chosen.ok) return chosen;
  return missingPrograms(chosen.value) ?? (nearest && otherPrograms(nearest)) ?? chosen;
}

interface PlayerChange extends ProgramChange {
  readonly name: string;
  readonly games: number;
}

function changesIn({ saved: { entrants, table }, players }: Resumable): PlayerChange[] {
  return entrants.flatMap(({ name }, id) => {
    const earlier = table.programs.fingerprints[id];
    const change = earlier && players.find((each) => each.name === name)?.program?.changeSince(earlier);
    return change ? { ...change, name, games: table.gamesOf(id) } : [];
  });
}

/** An older journal knows no programs, so it is taken only if no other is known to fit. */
const isSame = (resumable: Resumable): boolean =>
  changesIn(resumable).length === 0 &&
  (resumable.saved.table.programs.fingerprints.some(Boolean) ||
    !resumable.players.some(({ program }) => program));

/** Where the code of every program is missing, the command is most likely run from the wrong folder. */
function missingPrograms(resumable: Resumable): Failure | undefined {
  const missing = changesIn(resumable).filter(({ kind }) => kind === 'missing');
  const [first] = missing;
  const programs = resumable.players.filter(({ program }) => program);
  if (!first || missing.length < programs.length || resumable.saved.hasEnded) return undefined;
  return fail(`${first.name} cannot start, since ${first.text}: go on from the folder where play began`);
}

/** A program that is missing can play no game, and one that has been mended before its first game has spoilt none. */
function otherPrograms(resumable: Resumable): Failure | undefined {
  const { table, path } = resumable.saved;
  const others = changesIn(resumable).filter(
    ({ kind, games }) => kind !== 'missing' && (games > 0 || (kind === 'command' && table.gamesDone === 0)),
  );
  if (others.length === 0) return undefined;
  const differences = others.map(({ name, text }) => `for ${name}, ${text}`).join('; ');
  return usageFailure(
    `nothing unfinished is between these programs (${differences}): leave --resume out, or go on with no verdict by --resume ${basename(dirname(path))}`,
  );
}
