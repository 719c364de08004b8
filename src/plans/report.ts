import { accessSync, constants, existsSync, statSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { tryFileSystem } from '../common/errors.ts';
import { fail, ok, type Result, usageFailure, withContext } from '../common/result.ts';
import { startEventPage } from '../net/page/files.ts';
import type { Session } from '../session/session.ts';
import type { TournamentView } from '../session/summaries.ts';
import { csvReport, csvText, gradebookTable, markdownReport, markdownTable } from '../tournament/report.ts';

// The files that `--report` and `--html` name. A path is checked before any work, so that a mistyped one costs nothing.

const HTML_FILE = /\.html?$/i;

const cannotWrite = (path: string): string => `cannot write the report to ${path}`;

function checkWritable(path: string): Result {
  const folder = dirname(resolve(path));
  if (!existsSync(folder)) return fail(`there is no folder ${folder}`);
  const exists = existsSync(path);
  if (exists && statSync(path).isDirectory()) return fail('it is a folder');
  return tryFileSystem(() => accessSync(exists ? path : `${folder}/`, constants.W_OK));
}

export const checkReportPath = (path: string): Result =>
  withContext(
    cannotWrite(path),
    HTML_FILE.test(path) || /\.(md|markdown|csv)$/i.test(path)
      ? checkWritable(path)
      : usageFailure('give a file whose name ends in .html, .md or .csv'),
  );

/** Asking for the ending keeps a slip of the hand from replacing the game's own file. */
export const checkPagePath = (path: string): Result =>
  withContext(
    `cannot write the page to ${path}`,
    HTML_FILE.test(path) ? checkWritable(path) : usageFailure('give a file whose name ends in .html'),
  );

export const checkGradebookPath = (path: string): Result =>
  /\.(md|markdown|csv)$/i.test(path)
    ? checkReportPath(path)
    : usageFailure(`${cannotWrite(path)}: give a file whose name ends in .csv or .md`);

export function writeGradebookAtEnd({ botReports, lifetime }: Session, path: string): void {
  botReports.subscribe((report) => {
    if (report.type !== 'gradebook') return;
    const table = gradebookTable(report);
    const text = /\.csv$/i.test(path) ? csvText([table.header, ...table.rows]) : `${markdownTable(table)}\n`;
    const written = withContext(
      cannotWrite(path),
      tryFileSystem(() => writeFileSync(path, text)),
    );
    if (!written.ok) lifetime.end(written);
  });
}

/** Writes the report when the tournament finishes or, if it is stopped before that, when the session closes. */
export function writeReportAtEnd(session: Session, path: string): void {
  const { tournament, lifetime, status, notices } = session;
  const textOf = HTML_FILE.test(path)
    ? startEventPage(session)
    : (view: TournamentView) =>
        ok(/\.csv$/i.test(path) ? csvReport(view) : markdownReport(status.title, view));
  let isWritten = false;
  const write = (view: TournamentView) => {
    isWritten = true;
    const text = textOf(view);
    const written = text.ok ? tryFileSystem(() => writeFileSync(path, text.value)) : text;
    if (written.ok) return;
    const failure = fail(`${cannotWrite(path)}: ${written.reason}`);
    if (view.phase === 'finished') lifetime.end(failure);
    else notices.add(failure.reason);
  };
  tournament.onFinal(write);
  lifetime.onClose(() => !isWritten && tournament.view?.phase === 'playing' && write(tournament.view));
}
