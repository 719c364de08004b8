import { basename, join } from 'node:path';
import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import { ok, type Result } from '../../common/result.ts';
import { SEATS, type Seat } from '../../games/rules.ts';
import { hasForfeited, type MatchResult } from '../../match/causes.ts';
import type { MatchSetup, PlayerNames } from '../../match/match.ts';
import { listTournamentRecords, readRecord } from '../../records/record-store.ts';
import { fromRecord, type SavedGame } from '../../records/saved-game.ts';
import type { FailedStart, Standing, TournamentView } from '../../session/summaries.ts';
import { CrossTable, fingerprintOf } from '../../tournament/cross-table.ts';
import { openLeague, type SavedLeague, versionNumber } from '../../tournament/league-file.ts';
import { signedElo } from '../../tournament/result-tables.ts';
import { rateField } from '../../tournament/statistics.ts';
import type { PageData, PageRatings, PageTable } from '../feed/page-format.ts';
import { pageStandings } from '../page/data.ts';

// What a site is made from: a tournament, a league or a grading, each brought into one shape.

/** A page has its bot's latest games, and the latest forfeits besides. */
export const MAX_GAMES_A_PAGE = 250;
const MAX_OLDER_FORFEITS = 50;
const MAX_RATING_STEPS = 12;
/** Rating takes time with the cube of the field's size, so a field gets no more steps than this divided by its size. */
const MAX_RATINGS = 1024;
const RECORDS_BETWEEN_PAUSES = 50;

/** One game, from the side of one bot. */
export interface SiteGame {
  readonly saved: SavedGame;
  readonly seat: Seat;
  /** Why it lost points in an evaluation. */
  readonly fault?: string;
}

export interface SiteBot {
  readonly name: string;
  /** How it did, in a few words. */
  readonly summary: string;
  /** Oldest first. */
  readonly games: readonly SiteGame[];
  /** How many it has played, which may be more than a page holds. */
  readonly gameCount: number;
  /** What went wrong outside its games. */
  readonly troubles: readonly (FailedStart | string)[];
  readonly tables: readonly PageTable[];
}

export interface SiteEvent {
  /** The first page. Each row of its standings and tables is a bot's. */
  readonly overview: Omit<PageData, 'title' | 'games'>;
  readonly bots: readonly SiteBot[];
}

/** A finished game, which is read in full only if a page will have it. */
interface SiteEntry extends Pick<MatchResult, 'winner' | 'forfeit'> {
  /** A seat has no name if it was that of an older version. */
  readonly players: Partial<PlayerNames>;
  read(): SavedGame | undefined;
}

function readGame(path: string): SavedGame | undefined {
  const record = readRecord(path);
  const saved = record.ok ? fromRecord(record.value, path) : record;
  return saved.ok ? saved.value : undefined;
}

function summaryOf(
  { score, wins, draws, losses, elo, version }: Standing,
  { standings }: TournamentView,
): string {
  const place = standings.findIndex((other) => other.score === score) + 1;
  return [
    `Place ${place} of ${standings.length}`,
    `${wins} won, ${draws} drawn, ${losses} lost`,
    elo !== undefined && `Elo ${signedElo(elo)}`,
    version && version > 1 && `version ${version}`,
  ]
    .filter(Boolean)
    .join(' · ');
}

async function eventOf(
  view: TournamentView,
  entries: readonly SiteEntry[],
  ratings?: PageRatings,
): Promise<SiteEvent> {
  const own = new Map(view.standings.map(({ name }) => [name, [] as { entry: SiteEntry; seat: Seat }[]]));
  for (const entry of entries)
    for (const seat of SEATS) own.get(entry.players[seat] ?? '')?.push({ entry, seat });
  const read = new Map<SiteEntry, SavedGame | undefined>();
  const bots: SiteBot[] = [];
  for (const standing of view.standings) {
    await yieldToEventLoop();
    const { name, absence, failedStart, wins, draws, losses } = standing;
    const all = own.get(name) ?? [];
    const forfeits = all
      .slice(0, -MAX_GAMES_A_PAGE)
      .filter(({ entry, seat }) => hasForfeited(entry.forfeit, seat));
    const games = [...forfeits.slice(-MAX_OLDER_FORFEITS), ...all.slice(-MAX_GAMES_A_PAGE)].flatMap(
      ({ entry, seat }) => {
        const saved = read.get(entry) ?? entry.read();
        read.set(entry, saved);
        return saved ? { saved, seat } : [];
      },
    );
    const gameCount = Math.max(all.length, wins + draws + losses);
    bots.push({
      name,
      summary: summaryOf(standing, view),
      games,
      gameCount,
      troubles: absence ? [failedStart ?? absence] : [],
      tables: [],
    });
  }
  const status = view.phase === 'finished' ? 'Finished' : 'Stopped';
  const progress = { done: view.gamesDone, total: view.games };
  return { overview: { status, progress, ...pageStandings(view, true), ratings }, bots };
}

type RatedEntry = SiteEntry & { readonly fingerprint?: number };

/** The ratings as they stood after equal shares of the games. The last are those of the standings. */
function ratingsByGames({ standings, rounds }: TournamentView, entries: readonly RatedEntry[]): PageRatings {
  const most = Math.min(MAX_RATING_STEPS, Math.floor(MAX_RATINGS / standings.length), entries.length);
  const count = rounds > 2 ? Math.min(rounds, most) : most;
  const ends = Array.from({ length: count }, (_, step) => Math.round(((step + 1) * entries.length) / count));
  const ids = new Map(standings.map(({ name }, id) => [name, id]));
  const table = new CrossTable(standings.length);
  const earlier = ends.slice(0, -1).map((end, step) => {
    for (const { players, winner, forfeit, fingerprint } of entries.slice(ends[step - 1] ?? 0, end)) {
      const [first, second] = SEATS.map((seat) => ids.get(players[seat] ?? ''));
      if (first === undefined || second === undefined) continue;
      const game = table.gamesBetween([first, second]) + 1;
      table.addResult({ first, second, game, winner, reason: '', forfeit, fingerprint });
    }
    return rateField(table.evidence());
  });
  return {
    unit: 'Games played',
    steps: ends.map(String),
    note: 'Each rating is against the mean of the field.',
    players: standings.map(({ name, elo, eloLow = 0, eloHigh = 0 }, id) => ({
      name,
      ratings: [
        ...earlier.map((ratings) => ratings[id] ?? null),
        elo === undefined ? null : { elo, eloLow, eloHigh },
      ],
    })),
  };
}

/** Takes the games from the records in a tournament's folder, or else from those that were kept as they were played. */
export async function tournamentEvent(
  view: TournamentView,
  source: string | readonly SavedGame[],
): Promise<SiteEvent> {
  const entries: RatedEntry[] = [];
  const add = (
    { players, game, from }: Pick<MatchSetup, 'players' | 'game' | 'from'>,
    { plies, result }: Pick<SavedGame, 'plies' | 'result'>,
    read: SiteEntry['read'],
  ) => {
    if (!players || !result || result.cause === 'abandoned') return;
    if (SEATS.some((seat) => view.withdrawn?.includes(players[seat]))) return;
    const moves = plies.map(({ move }) => move);
    const fingerprint = fingerprintOf([players.first, players.second], { game, from, moves });
    entries.push({ players, winner: result.winner, forfeit: result.forfeit, fingerprint, read });
  };
  if (typeof source !== 'string') for (const saved of source) add(saved.setup, saved, () => saved);
  const paths = typeof source === 'string' ? listTournamentRecords(source) : undefined;
  for (const [index, path] of (paths?.ok ? paths.value : []).toReversed().entries()) {
    if (index % RECORDS_BETWEEN_PAUSES === 0) await yieldToEventLoop();
    const record = readRecord(path);
    if (record.ok) add(record.value.header, record.value, () => readGame(path));
  }
  return eventOf(view, entries, entries.length > 1 ? ratingsByGames(view, entries) : undefined);
}

function ratingsByEvening(league: SavedLeague, { standings }: TournamentView): PageRatings {
  const byName = league.ratings.map(
    ({ players }) =>
      new Map(
        players.map(({ id, ...rating }) => [
          league.versions[id]?.name,
          { ...rating, version: versionNumber(league, id) },
        ]),
      ),
  );
  return {
    unit: 'Evening',
    steps: league.ratings.map(({ at }, index) => `${index + 1} (${dayOf(at)})`),
    note: 'Each rating is against baseline, so it compares from one evening to the next.',
    players: standings.map(({ name }) => ({
      name,
      ratings: byName.map((ratings) => ratings.get(name) ?? null),
    })),
  };
}

const dayOf = (time: string): string =>
  new Date(time).toLocaleDateString('en-GB', { day: 'numeric', month: 'short' });

/** A bot's games are those of the version that is in the table. */
export async function leagueEvent(view: TournamentView, name: string): Promise<Result<SiteEvent>> {
  const opened = openLeague(name);
  if (!opened.ok) return opened;
  const league = opened.value;
  const names = new Map(league.fields.at(-1)?.players.map((id) => [id, league.versions[id]?.name]));
  const entries: SiteEntry[] = [];
  const listed = league.forEachResult(({ first, second, winner, forfeit, record }) => {
    const number = entries.length + 1;
    const read = () => {
      const saved = record === undefined ? undefined : readGame(join(league.folder, basename(record)));
      const evening =
        league.ratings.findIndex(({ results }) => results >= number) + 1 || league.ratings.length + 1;
      return saved && { ...saved, setup: { ...saved.setup, label: `evening ${evening}` } };
    };
    entries.push({ players: { first: names.get(first), second: names.get(second) }, winner, forfeit, read });
  });
  if (!listed.ok) return listed;
  return ok(
    await eventOf(view, entries, league.ratings.length > 0 ? ratingsByEvening(league, view) : undefined),
  );
}
