import { readdirSync } from 'node:fs';
import { sep } from 'node:path';
import { CommandError, errorCode, errorMessage } from '../common/errors.ts';
import type { GameId } from '../games/rules.ts';
import { gamesFolder, tournamentsFolder } from './folders.ts';
import { type GameRecord, parseRecord } from './format.ts';
import { readTextFile } from './text-file.ts';

const RECORD_NAME = /^\d{8}T.*\.jsonl$/;
/** How far back the home screen looks for a game to continue. */
const RECENT_RECORDS = 50;

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch (error) {
    if (errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR') return [];
    throw new CommandError(`cannot list the records in ${folder}: ${errorMessage(error)}`);
  }
}

/** Names sort by time, so no file is opened. */
function newestFirst(folders: readonly string[]): string[] {
  return folders
    .flatMap((folder) =>
      namesIn(folder)
        .filter((name) => RECORD_NAME.test(name))
        .map((name) => ({ name, folder })),
    )
    .sort((a, b) => (a.name < b.name ? 1 : -1))
    .map(({ name, folder }) => folder + sep + name);
}

/** The paths of all records, the newest first. */
export function listRecords(): string[] {
  const tournaments = tournamentsFolder();
  return newestFirst([gamesFolder(), ...namesIn(tournaments).map((name) => tournaments + sep + name)]);
}

/** One bad file must not hide the rest of a list, so its problem is returned. */
export function peekRecord(path: string): GameRecord | CommandError {
  try {
    return parseRecord(readTextFile(path));
  } catch (error) {
    if (error instanceof CommandError) return error;
    throw error;
  }
}

/** The latest local game that was left in play and has not been taken up again. */
export function unfinishedGame(game?: GameId): GameRecord | undefined {
  const local = newestFirst([gamesFolder()])
    .slice(0, RECENT_RECORDS)
    .map(peekRecord)
    .filter(
      (record): record is GameRecord =>
        !(record instanceof CommandError) && record.header.local !== undefined,
    );
  const continued = new Set(local.map(({ header }) => header.local?.continues));
  return local.find(
    ({ header, result, plies }) =>
      !result && plies.length > 0 && !continued.has(header.id) && header.game === (game ?? header.game),
  );
}
