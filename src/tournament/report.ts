import { accessSync, constants, existsSync, statSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { tryFileSystem } from '../common/errors.ts';
import { fail, type Result, usageFailure, withContext } from '../common/result.ts';
import { printable } from '../common/text.ts';
import type { Session } from '../session/session.ts';
import type { TournamentView } from '../session/summaries.ts';
import {
  conductTable,
  crossTable,
  duelLine,
  helpedGamesText,
  helpNotes,
  markedCrossTable,
  type ResultTable,
  standingsTable,
  type TableCell,
} from './result-tables.ts';

/** Escapes whatever Markdown could take for a table's edge, a link, HTML, a formula or emphasis. */
const markdownText = (text: string): string =>
  printable(text).replaceAll(/[\\`*_[\]<>|~&$@]|:(?=\S)|(?<=www)\.|^[#+-]|(?<=^\d+)[.)]/gi, '\\$&');

function markdownTable({ title, header, rows }: ResultTable): string {
  const line = (cells: readonly TableCell[]) =>
    `| ${cells.map((cell) => (typeof cell === 'string' ? markdownText(cell) : (cell ?? ''))).join(' | ')} |`;
  const rule = `| ${header.map((_, column) => (column === 0 ? '---' : '---:')).join(' | ')} |`;
  return [`## ${title}`, '', line(header), rule, ...rows.map(line)].join('\n');
}

export function markdownReport(title: string, view: TournamentView): string {
  const { phase, gamesDone, games, duel, conclusion } = view;
  const sentences = [
    phase !== 'finished' && `Stopped after ${gamesDone} of ${games} games.`,
    conclusion,
    ...view.standings.map(({ absence }) => absence),
    duel && gamesDone > 0 && duelLine(duel),
  ];
  const parts = [
    `# ${markdownText(title)}`,
    ...sentences.flatMap((text) => (text ? markdownText(text) : [])),
    ...[standingsTable, markedCrossTable].map((table) => markdownTable(table(view))),
    ...helpNotes(view).map(markdownText),
    markdownTable(conductTable(view)),
  ];
  return `${parts.join('\n\n')}\n`;
}

/** A spreadsheet would run text that starts like a formula. An apostrophe before it keeps it text. */
function csvCell(cell: TableCell): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  const text = printable(cell).replace(/(?<=^|;)(?=\s*[=+@-])/g, "'");
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** A spreadsheet needs the points as numbers, so the games that had help get a column instead of a mark. */
function helpColumn({ standings }: TournamentView): Omit<ResultTable, 'title'>[] {
  if (!standings.some(({ helpedGames }) => helpedGames)) return [];
  return [
    { header: ['Player', 'Helped games'], rows: standings.map((row) => [row.name, helpedGamesText(row)]) },
  ];
}

/** One table, with a row for each player, since that is what programs expect of a CSV file. */
export function csvReport(view: TournamentView): string {
  const { header, rows } = standingsTable(view);
  const more = [conductTable(view), ...helpColumn(view), crossTable(view)];
  const lines = [
    [...header, ...more.flatMap((table) => table.header.slice(1))],
    ...rows.map((row, index) => [...row, ...more.flatMap((table) => table.rows[index]?.slice(1) ?? [])]),
  ];
  return lines.map((cells) => `${cells.map(csvCell).join(',')}\n`).join('');
}

const cannotWrite = (path: string): string => `cannot write the report to ${path}`;

/** Call it before any game is played, so that a mistyped path costs nothing. */
export function checkReportPath(path: string): Result {
  if (!/\.(md|markdown|csv)$/i.test(path))
    return usageFailure(`${cannotWrite(path)}: give a file whose name ends in .md or .csv`);
  const folder = dirname(resolve(path));
  if (!existsSync(folder)) return fail(`${cannotWrite(path)}: there is no folder ${folder}`);
  const exists = existsSync(path);
  if (exists && statSync(path).isDirectory()) return fail(`${cannotWrite(path)}: it is a folder`);
  const access = tryFileSystem(() => accessSync(exists ? path : `${folder}/`, constants.W_OK));
  return withContext(cannotWrite(path), access);
}

/** Writes the report when the tournament finishes or, if it is stopped before that, when the session closes. */
export function writeReportAtEnd(
  { tournament, lifetime, status, notices }: Pick<Session, 'tournament' | 'lifetime' | 'status' | 'notices'>,
  path: string,
): void {
  let isWritten = false;
  const write = (view: TournamentView) => {
    isWritten = true;
    const text = /\.csv$/i.test(path) ? csvReport(view) : markdownReport(status.title, view);
    const written = tryFileSystem(() => writeFileSync(path, text));
    if (written.ok) return;
    const failure = fail(`${cannotWrite(path)}: ${written.reason}`);
    if (view.phase === 'finished') lifetime.end(failure);
    else notices.add(failure.reason);
  };
  tournament.onFinal(write);
  lifetime.onClose(() => !isWritten && tournament.view?.phase === 'playing' && write(tournament.view));
}
