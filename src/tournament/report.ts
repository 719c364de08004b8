import { printable } from '../common/text.ts';
import { type Gradebook, publishedCause, type Standing, type TournamentView } from '../session/summaries.ts';
import {
  conductTable,
  crossTable,
  duelLine,
  helpedGamesText,
  helpNotes,
  joinTables,
  markedCrossTable,
  memoryTable,
  playTable,
  type ResultTable,
  standingsTable,
  type TableCell,
} from './result-tables.ts';

/** Escapes whatever Markdown could take for a table's edge, a link, HTML, a formula or emphasis. */
const markdownText = (text: string): string =>
  printable(text).replaceAll(/[\\`*_[\]<>|~&$@]|:(?=\S)|(?<=www)\.|^[#+-]|(?<=^\d+)[.)]/gi, '\\$&');

export function markdownTable({ title, header, rows }: ResultTable): string {
  const line = (cells: readonly TableCell[]) =>
    `| ${cells.map((cell) => (typeof cell === 'string' ? markdownText(cell) : (cell ?? ''))).join(' | ')} |`;
  const rule = `| ${header.map((_, column) => (column === 0 ? '---' : '---:')).join(' | ')} |`;
  return [`## ${title}`, '', line(header), rule, ...rows.map(line)].join('\n');
}

const whyAbsent = ({ absence, failedStart }: Standing) =>
  failedStart ? publishedCause(failedStart) : absence;

export function markdownReport(title: string, view: TournamentView): string {
  const { phase, gamesDone, games, duel, conclusion } = view;
  const sentences = [
    phase !== 'finished' && `Stopped after ${gamesDone} of ${games} games.`,
    conclusion,
    ...view.standings.map(whyAbsent),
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

function absenceColumn({ standings }: TournamentView): Omit<ResultTable, 'title'>[] {
  if (!standings.some(({ absence }) => absence)) return [];
  return [{ header: ['Player', 'Why absent'], rows: standings.map((row) => [row.name, whyAbsent(row)]) }];
}

/** One table, with a row for each player, since that is what programs expect of a CSV file. */
export function csvReport(view: TournamentView): string {
  const more = [playTable(view), ...helpColumn(view), ...absenceColumn(view), crossTable(view)];
  // Memory comes last, so that it shifts no column for a program that counts them.
  const { header, rows } = joinTables(standingsTable(view), ...more, memoryTable(view));
  return csvText([header, ...rows]);
}

export const csvText = (lines: readonly (readonly TableCell[])[]): string =>
  lines.map((cells) => `${cells.map(csvCell).join(',')}\n`).join('');

export function gradebookTable({ bots }: Gradebook): ResultTable {
  const columns = [...new Set(bots.flatMap(({ cases }) => Object.keys(cases)))];
  return {
    title: 'Gradebook',
    header: ['Bot', 'Score', 'Max', ...columns, 'First cause'],
    rows: bots.map(({ name, score, max, cases, cause }) => [
      name,
      score,
      max,
      ...columns.map((column) => cases[column] ?? 0),
      cause,
    ]),
  };
}
