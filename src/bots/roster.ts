import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { CsvError, parse } from 'csv-parse/sync';
import { tryFileSystem } from '../common/errors.ts';
import { fail, ok, type Result, usageFailure, withContext } from '../common/result.ts';
import { readTextFile } from '../records/files.ts';
import { MAX_BOT_NAME_LENGTH, type NamedCommand } from './command.ts';
import { Program } from './identity.ts';

// A roster is a CSV file with a row for each bot, as a spreadsheet saves it.

/** One row of a roster. */
export interface RosterBot extends NamedCommand {
  readonly name: string;
  /** Where the command runs. */
  readonly folder: string;
  readonly version?: string;
}

const COLUMNS = ['name', 'command', 'folder', 'version'] as const;
type Cells = Record<(typeof COLUMNS)[number], string>;

const SEPARATORS = [',', ';', '\t', '|'];
const MAX_BOTS = 256;
const MAX_LISTED_FAULTS = 10;

/**
 * Reads a roster, and has `toPlayer` make what the command needs of each bot. A failure names every faulty row, by
 * the number that it has in a spreadsheet.
 */
export function readRoster<T>(path: string, toPlayer: (bot: RosterBot) => Result<T>): Result<T[]> {
  const text = readTextFile(path);
  const sheet = text.ok ? parseSheet(text.value) : text;
  const players = sheet.ok ? readBots(sheet.value, dirname(resolve(path)), toPlayer) : sheet;
  return withContext(`cannot use the roster ${path}`, players);
}

/** For a command that runs one kind of bot. The kind may stand before the command, so one roster also serves `match`. */
export const withoutKind = (bot: RosterBot, kind: string): RosterBot => ({
  ...bot,
  command: bot.command.replace(new RegExp(`^${kind}:\\s*`, 'i'), ''),
});

interface Sheet {
  readonly rows: readonly (readonly string[])[];
  /** The index of the row with the headings. Those above it are a title. */
  readonly top: number;
}

/** Spreadsheets and web pages leave spaces that do not break, and marks that cannot be seen. */
const cleanCell = (cell: string): string =>
  cell
    .replaceAll(/[\u200b\ufeff]/g, '')
    .replaceAll(/\p{Zs}/gu, ' ')
    .trim();

const headingsOf = (row: readonly string[] = []): string[] => row.map((cell) => cell.toLowerCase());
const isHeadingRow = (row: readonly string[]): boolean =>
  ['name', 'command'].every((heading) => headingsOf(row).includes(heading));

/** The separator is the one that splits some row into the headings. */
function parseSheet(text: string): Result<Sheet> {
  if (text.length > 2 ** 20) return usageFailure('it is over the limit of 1 MB');
  for (const delimiter of SEPARATORS) {
    const rows: string[][] = [];
    const isWhole = parseRows(text, delimiter, (row) => rows.push(row.map(cleanCell)));
    const top = rows.findIndex(isHeadingRow);
    if (top < 0) continue;
    return isWhole
      ? ok({ rows, top })
      : usageFailure(`row ${rows.length + 1} has a quote that is not closed`);
  }
  return usageFailure('it has no row with the headings name and command');
}

function parseRows(text: string, delimiter: string, onRow: (row: string[]) => void): boolean {
  try {
    parse(text, {
      delimiter,
      record_delimiter: ['\r\n', '\n', '\r'],
      ltrim: true,
      relax_quotes: true,
      relax_column_count: true,
      on_record: (row: string[]) => void onRow(row),
    });
    return true;
  } catch (error) {
    if (error instanceof CsvError) return false;
    throw error;
  }
}

function readBots<T>(
  { rows, top }: Sheet,
  rosterFolder: string,
  toPlayer: (bot: RosterBot) => Result<T>,
): Result<T[]> {
  const headings = headingsOf(rows[top]);
  const repeated = COLUMNS.find((column) => headings.indexOf(column) !== headings.lastIndexOf(column));
  if (repeated) return usageFailure(`row ${top + 1} has the heading ${repeated} twice`);
  const players: T[] = [];
  const faults: string[] = [];
  const rowsByName = new Map<string, number>();
  for (const [index, row] of rows.entries()) {
    const [name = '', command = '', folder = '', version = ''] = COLUMNS.map(
      (column) => row[headings.indexOf(column)],
    );
    const isComment = row[0]?.startsWith('#') && !command;
    if (index <= top || !row.some(Boolean) || isComment || isHeadingRow(row)) continue;
    if (players.length + faults.length >= MAX_BOTS) return usageFailure(`it has more than ${MAX_BOTS} bots`);
    const cells = { name: name.normalize().replaceAll(/\s+/g, ' '), command, folder, version };
    const earlier = rowsByName.get(cells.name);
    if (name && !earlier) rowsByName.set(cells.name, index + 1);
    const bot = earlier
      ? fail(`the name ${cells.name} is also in row ${earlier}`)
      : row.slice(headings.length).some(Boolean)
        ? fail('it has more cells than there are headings: put a cell that holds the separator in quotes')
        : readBot(cells, rosterFolder);
    const player = bot.ok ? toPlayer(bot.value) : bot;
    if (player.ok) players.push(player.value);
    else faults.push(`row ${index + 1}: ${player.reason.replace(/\.$/, '')}`);
  }
  const more = faults.length > MAX_LISTED_FAULTS ? `; and ${faults.length - MAX_LISTED_FAULTS} more` : '';
  if (faults.length > 0) return usageFailure(faults.slice(0, MAX_LISTED_FAULTS).join('; ') + more);
  return players.length > 0 ? ok(players) : usageFailure('it has no bot below its headings');
}

function readBot({ name, command, folder, version }: Cells, rosterFolder: string): Result<RosterBot> {
  if (!name) return fail('it has no name');
  if (name.length > MAX_BOT_NAME_LENGTH) return fail(`its name has over ${MAX_BOT_NAME_LENGTH} characters`);
  if (!command) return fail(`${name} has no command`);
  const found = folder ? findFolder(folder, rosterFolder) : defaultFolder(command, rosterFolder);
  if (!found) return fail(`there is no folder ${resolve(rosterFolder, folder)} for ${name}`);
  return ok({ name, command, folder: found, version: version || undefined });
}

/** The roster may have been written on Windows. */
const findFolder = (folder: string, rosterFolder: string): string | undefined =>
  [folder, folder.replaceAll('\\', '/')].map((each) => resolve(rosterFolder, each)).find(isFolder);

function isFolder(path: string): boolean {
  const stats = tryFileSystem(() => statSync(path));
  return stats.ok && stats.value.isDirectory();
}

/** Beside the roster, unless the command's code is only in the current folder. */
function defaultFolder(command: string, rosterFolder: string): string {
  const hasCode = (folder: string) => !new Program(command.replace(/^\w{2,}:/, ''), { folder }).missingCode;
  return [rosterFolder, resolve('.')].find(hasCode) ?? rosterFolder;
}
