import { writeFileSync } from 'node:fs';
import { tryFileSystem } from '../../common/errors.ts';
import { ok, type Result, withContext } from '../../common/result.ts';
import { GAMES } from '../../games/games.ts';
import type { Review } from '../../review/review.ts';
import type { Session } from '../../session/session.ts';
import type { TournamentView } from '../../session/summaries.ts';
import type { PageData, PageGame } from '../feed/page-format.ts';
import { pageGame, pageStandings, reviewedGame } from './data.ts';
import { pageDocument } from './html.ts';

// The page as one file that opens offline.

/** A report holds the first so many games, which come to a few megabytes. */
export const MAX_REPORT_GAMES = 5000;

export function pageFile(data: PageData): Result<string> {
  const document = pageDocument({ data });
  return document.ok ? ok(document.value.html) : document;
}

/** Writes a game with its review. With the flag `wx`, it replaces no file. */
export function writeGamePage(path: string, review: Review, flag: 'w' | 'wx' = 'w'): Result {
  const { game, players } = review.match;
  const html = pageFile({
    title: `${players.first} against ${players.second}`,
    status: GAMES[game].title,
    games: { 1: reviewedGame(review) },
    featured: 1,
  });
  const written = html.ok ? tryFileSystem(() => writeFileSync(path, html.value, { flag })) : html;
  return withContext(`cannot write the page to ${path}`, written);
}

/** Keeps the games that finish from now on. The function that it returns makes the event's page. */
export function startEventPage({
  matches,
  status,
}: Pick<Session, 'matches' | 'status'>): (view: TournamentView) => Result<string> {
  const games: PageGame[] = [];
  matches.onAdded((match) =>
    match.subscribe((event) => {
      if (event.type !== 'result' || event.result.cause === 'abandoned') return;
      if (games.length < MAX_REPORT_GAMES) games.push(pageGame(match));
    }),
  );
  return (view) => {
    const { notes = [], ...standings } = pageStandings(view, true);
    const why = games.length < MAX_REPORT_GAMES ? 'those played since it was resumed' : 'which is its limit';
    const missing = `This page has ${games.length} of the ${view.gamesDone} games, ${why}.`;
    return pageFile({
      title: status.title,
      status: view.phase === 'finished' ? 'Finished' : 'Stopped',
      progress: { done: view.gamesDone, total: view.games },
      ...standings,
      notes: games.length < view.gamesDone ? [...notes, missing] : notes,
      games: { ...games },
    });
  };
}
