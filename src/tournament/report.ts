import { accessSync, constants, existsSync, statSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { tryFileSystem } from '../common/file-system.ts';
import { fail, type Result, usageFailure, withContext } from '../common/result.ts';
import type { Session } from '../session/session.ts';
import type { TournamentView } from '../session/summaries.ts';
import { csvReport, markdownReport } from './report-formats.ts';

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
