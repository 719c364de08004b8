import type { Standing, TournamentView } from '../session/summaries.ts';
import {
  conductTable,
  duelLine,
  helpNotes,
  type ResultTable,
  signedElo,
} from '../tournament/result-tables.ts';
import { printJson, printLine } from './output.ts';

export function printStandingsJson({ standings, duel, conclusion, repeatedGames }: TournamentView): void {
  const rows = standings.map(({ connected, against, ...row }) => row);
  printJson({ type: 'standings', standings: rows, conclusion, repeatedGames });
  if (duel) printJson({ type: 'duel', ...duel, llr: duel.llr ?? null });
}

/** The ranking, then each player's conduct and rating where they are known, and last what it all shows. */
export function printStandings(view: TournamentView): void {
  const { standings, duel, conclusion } = view;
  for (const [index, { name, score }] of standings.entries())
    printLine(`${String(index + 1).padStart(3)}. ${String(score).padStart(5)}  ${name}`);
  if (conclusion === undefined) return;
  // A duel's line has the difference itself, which says more than two ratings of half its size.
  if (!duel) printTable(ratingsTable(standings));
  printTable(conductTable(view));
  printLine('');
  for (const note of helpNotes(view)) printLine(note);
  if (duel) printLine(duelLine(duel));
  printLine(conclusion);
}

const ratingsTable = (standings: readonly Standing[]): Omit<ResultTable, 'title'> => ({
  header: ['Player', 'Wins', 'Draws', 'Losses', 'Elo', '95% interval'],
  rows: standings.map(({ name, wins, draws, losses, elo, eloLow = 0, eloHigh = 0 }) => [
    name,
    wins,
    draws,
    losses,
    ...(elo === undefined ? [] : [signedElo(elo), `${signedElo(eloLow)} to ${signedElo(eloHigh)}`]),
  ]),
});

/** The names go last, where their widths shift no column. Later columns that are all zeros are left out. */
function printTable({ header, rows }: Omit<ResultTable, 'title'>): void {
  const [names = [], ...figures] = header.map((title, column) => [
    title,
    ...rows.map((row) => row[column] ?? ''),
  ]);
  const columns = figures
    .filter((cells, column) => column === 0 || cells.slice(1).some((cell) => cell !== '' && cell !== 0))
    .map((cells) => cells.map(String))
    .map((cells) => cells.map((cell) => cell.padStart(Math.max(...cells.map(({ length }) => length)))));
  printLine('');
  for (const [row, name] of names.entries())
    printLine([...columns.map((cells) => cells[row]), name].join('  '));
}
