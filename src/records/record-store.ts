import { readdirSync } from 'node:fs';
import { sep } from 'node:path';
import { errorCode, errorMessage } from '../common/errors.ts';
import { fail, ok, type Result } from '../common/result.ts';
import type { GameId } from '../games/rules.ts';
import { gamesFolder, tournamentsFolder } from './folders.ts';
import { type GameRecord, parseRecord } from './format.ts';
import { readTextFile } from './text-file.ts';

const RECORD_NAME = /^\d{8}T.*\.jsonl$/;
/** How far back to look for a game to continue. */
const RECENT_RECORDS = 50;

function namesIn(folder: string): Result<string[]> {
  try {
    return ok(readdirSync(folder));
  } catch (error) {
    if (errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR') return ok([]);
    return fail(`cannot list the records in ${folder}: ${errorMessage(error)}`);
  }
}

/** Names sort by time, so no file is opened. */
function newestFirst(folders: readonly string[]): Result<string[]> {
  const files: { name: string; folder: string }[] = [];
  for (const folder of folders) {
    const names = namesIn(folder);
    if (!names.ok) return names;
    for (const name of names.value) if (RECORD_NAME.test(name)) files.push({ name, folder });
  }
  return ok(files.sort((a, b) => (a.name < b.name ? 1 : -1)).map(({ name, folder }) => folder + sep + name));
}

/** The paths of all records, the newest first. */
export function listRecords(): Result<string[]> {
  const folder = tournamentsFolder();
  const tournaments = namesIn(folder);
  if (!tournaments.ok) return tournaments;
  return newestFirst([gamesFolder(), ...tournaments.value.map((name) => folder + sep + name)]);
}

export function readRecord(path: string): Result<GameRecord> {
  const text = readTextFile(path);
  return text.ok ? parseRecord(text.value) : text;
}

/** The latest local game that was left in play and has not been continued since, if there is one. */
export function findUnfinishedGame(game?: GameId): Result<GameRecord | undefined> {
  const paths = newestFirst([gamesFolder()]);
  if (!paths.ok) return paths;
  const local = paths.value
    .slice(0, RECENT_RECORDS)
    .map(readRecord)
    .flatMap((record) => (record.ok && record.value.header.local ? [record.value] : []));
  const continued = new Set(local.map(({ header }) => header.local?.continues));
  return ok(
    local.find(
      ({ header, result, plies }) =>
        !result && plies.length > 0 && !continued.has(header.id) && header.game === (game ?? header.game),
    ),
  );
}
