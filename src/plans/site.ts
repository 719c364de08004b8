import { join, resolve } from 'node:path';
import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import { type NamedCommand, nameOfCommand } from '../bots/command.ts';
import { readRoster } from '../bots/roster.ts';
import { OK, ok, type Result, usageFailure, withContext } from '../common/result.ts';
import { leagueEvent, type SiteEvent, tournamentEvent } from '../net/site/event.ts';
import { INDEX_PAGE, SiteFolder } from '../net/site/folder.ts';
import { gradingEvent } from '../net/site/grading.ts';
import { writeSite } from '../net/site/pages.ts';
import { Privacy } from '../net/site/privacy.ts';
import { reviewGames } from '../net/site/worst-moves.ts';
import { fromMatch, type SavedGame } from '../records/saved-game.ts';
import type { Review } from '../review/review.ts';
import type { Session } from '../session/session.ts';
import type { Scorecard } from '../session/summaries.ts';
import type { SiteFlags } from './commands/shared-flags.ts';
import type { SessionPlan } from './plan.ts';

/** The flags of `match`, `santorini host` and `arena grade` that concern a site. */
interface SiteSettings extends SiteFlags {
  readonly record?: boolean;
  readonly roster?: string;
  /** A host's is only a number. */
  readonly players?: readonly string[] | number;
  readonly bot?: readonly NamedCommand[];
  readonly run?: string;
  readonly team?: string;
}

/** Without records, a site has the first so many games. */
const MAX_KEPT_GAMES = 20_000;

const cannotWrite = (path: string): string => `cannot write the site to ${path}`;

/** Has a plan write a site at its end. The folder is tried before any play. */
export function withSite(plan: SessionPlan, settings: SiteSettings): Result<SessionPlan> {
  const { site: path, siteOutput, record } = settings;
  if (!path)
    return usageFailure(
      path === undefined ? '--site-output needs --site' : '--site needs the name of a folder',
    );
  if (siteOutput && record === false)
    return usageFailure('--site-output needs the records, which hold the output: leave --no-record out');
  return ok({
    ...plan,
    open(session) {
      const folder = withContext(cannotWrite(path), SiteFolder.open(path));
      if (!folder.ok) return folder;
      writeSiteAtEnd(session, path, settings);
      return plan.open(session);
    },
  });
}

/** Every command that was given, without its name and kind. */
function commandsIn({ roster, players, bot = [], run }: SiteSettings): NamedCommand[] {
  const listed = roster === undefined ? undefined : readRoster(roster, ok);
  const texts = [...(typeof players === 'object' ? players : []), ...(run ? [run] : [])];
  return [...(listed?.ok ? listed.value : []), ...bot, ...texts.map((command) => ({ command }))].map(
    (each) => ({
      ...each,
      command: each.command.replace(/^(?:[^\s:=]*=)?[a-z]{2,}:\s*/i, ''),
    }),
  );
}

/** Keeps what the session would forget. The function that it returns gives nothing until something has been played. */
function collectEvent(
  session: Session,
  { run, team }: SiteSettings,
): () => Promise<Result<SiteEvent | undefined>> {
  const { matches, recorder, tournament } = session;
  const games: SavedGame[] = [];
  const scorecards: Scorecard[] = [];
  session.scorecards.subscribe((scorecard) => scorecards.push(scorecard));
  matches.onAdded((match) => {
    if (recorder && !match.traits.isBattle) return;
    match.subscribe(
      ({ type }) => type === 'result' && games.length < MAX_KEPT_GAMES && games.push(fromMatch(match)),
    );
  });
  return async () => {
    const { view } = tournament;
    if (scorecards.length > 0)
      return ok(gradingEvent(scorecards, games, run ? nameOfCommand(run) : team ? 'Team' : 'Engine'));
    if (!view || view.phase === 'lobby') return ok(undefined);
    if (view.league !== undefined) return leagueEvent(view, view.league);
    return ok(await tournamentEvent(view, recorder?.folder ?? games));
  };
}

/** If the session is closed first, the site is written at once, with the games and the reviews that there are. */
function writeSiteAtEnd(session: Session, path: string, settings: SiteSettings): void {
  const { lifetime, status, notices, pool } = session;
  const privacy = new Privacy(commandsIn(settings), Boolean(settings.siteOutput));
  const readEvent = collectEvent(session, settings);
  const stop = new AbortController();
  const write = async (): Promise<Result> => {
    // The last game's output is saved in this turn.
    await yieldToEventLoop();
    const event = await readEvent();
    if (!event.ok || !event.value) return event.ok ? OK : event;
    const reviews = new Map<SavedGame, Review>();
    const reviewed = await reviewGames(event.value.bots, reviews, {
      pool,
      signal: stop.signal,
      onProgress: (done, total) =>
        status.update({ site: { text: `Reviewing game ${done + 1} of ${total} for the site` } }),
    });
    if (!reviewed.ok) notices.add(`the site lacks some reviews: ${reviewed.reason}`);
    const written = writeSite(path, { ...event.value, title: status.title, reviews, privacy });
    const page = join(path, INDEX_PAGE);
    status.update({
      site: written.ok
        ? { text: `The site is in ${page}`, path: resolve(page) }
        : { text: 'The site was not written' },
    });
    return written;
  };
  let writing: Promise<Result> | undefined;
  const writeOnce = () => {
    writing ??= write().then((result) => withContext(cannotWrite(path), result));
    return writing;
  };
  lifetime.afterEnd(writeOnce);
  lifetime.onStop(() => stop.abort());
  lifetime.onClose(async () => {
    const written = await writeOnce();
    if (!written.ok && !lifetime.isOver) notices.add(written.reason);
  });
}
