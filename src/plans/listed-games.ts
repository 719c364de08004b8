import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { tryFileSystem } from '../common/errors.ts';
import { fail, ok, type Result, usageFailure } from '../common/result.ts';
import { tournamentsFolder } from '../records/files.ts';
import { GameFinder, type ListedGames } from '../records/record-filter.ts';
import { listRecords, listTournamentRecords } from '../records/record-store.ts';
import { leagueFolder } from '../tournament/find-journal.ts';
import type { REPLAY } from './commands/games.ts';
import type { ValuesOf } from './declaration.ts';

/** The records of a tournament or a league, by its path or its name. A file of that name comes first. */
function recordsOf(wanted: string): Result<string[]> | undefined {
  const own = listTournamentRecords(wanted);
  // A club may well keep its bots in a folder that has the league's name.
  const stats = tryFileSystem(() => statSync(wanted));
  if (own || (stats.ok && !stats.value.isDirectory())) return own;
  return (
    listTournamentRecords(leagueFolder(wanted)) ?? listTournamentRecords(join(tournamentsFolder(), wanted))
  );
}

/** The games that `replay` is to list, if it is given a tournament, a league or a filter. */
export function gamesToList(values: ValuesOf<typeof REPLAY>): Result<ListedGames | undefined> {
  const { file, moves, from, player, result } = values;
  const event = file === undefined ? undefined : recordsOf(file);
  if (!event && player === undefined && !result) return ok(undefined);
  if (!event && file !== undefined && !existsSync(file))
    return fail(`there is no tournament or league "${file}": give its name, its folder or its journal`);
  if (!event && (file ?? moves ?? from) !== undefined)
    return usageFailure(
      '--player and --result choose among the games of a tournament, a league or all past games',
    );
  const paths = event ?? listRecords();
  if (!paths.ok) return paths;
  const finder = new GameFinder(paths.value);
  const filter = finder.check({ player, result });
  return filter.ok ? ok({ finder, filter: filter.value }) : filter;
}
