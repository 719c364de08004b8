import { roundTo, sum } from '../common/numbers.ts';
import { ok, type Result } from '../common/result.ts';
import { SEATS } from '../games/rules.ts';
import type { TournamentView } from '../session/summaries.ts';
import { CrossTable } from './cross-table.ts';
import type { JournalWriter } from './journal.ts';
import {
  type JournalResult,
  journalVersion,
  type RunnerEntrant,
  type RunnerRules,
} from './journal-format.ts';
import {
  addToHistory,
  type LeagueHistory,
  type LeagueLine,
  type SavedLeague,
  versionNumber,
} from './league-file.ts';
import { roundCount } from './schedule.ts';
import { type Rating, rateField } from './statistics.ts';
import { type LeagueSource, MAX_LIVE_RATED_PLAYERS, tournamentView } from './view.ts';

/** The table's players are rated together with the versions that left it last, up to this many in all. */
const MAX_RATED_VERSIONS = 128;
/** Where most ratings are less certain than this, the anchor's games say little about the level of the field. */
const LOOSE_MARGIN_ELO = 250;

type Ratings = readonly (Rating | undefined)[];

/** A cross table of some of a league's versions. It takes results by id, and passes over those of other versions. */
class VersionTable {
  readonly table: CrossTable;
  private readonly places: Map<number, number>;

  constructor(
    readonly ids: readonly number[],
    private readonly maxGames = Infinity,
  ) {
    this.table = new CrossTable(ids.length);
    this.places = new Map(ids.map((id, place) => [id, place]));
  }

  add(result: JournalResult): void {
    const [first, second] = [this.places.get(result.first), this.places.get(result.second)];
    if (first === undefined || second === undefined || result.game > this.maxGames) return;
    if (!this.table.isDone([first, second], result.game)) this.table.addResult({ ...result, first, second });
  }
}

/**
 * One run of a league. To the round robin it is a table that already holds some games, and a journal. The first
 * entrant is the anchor.
 */
export class League implements LeagueSource {
  readonly name: string;
  readonly table: CrossTable;
  /** Each entrant's id. */
  readonly ids: number[];
  private readonly history: LeagueHistory;
  private readonly rated: VersionTable;
  private resultCount = 0;
  private fitted: Ratings | undefined;
  private journal: Pick<JournalWriter, 'write'> | undefined;
  /** The lines that wait for the journal to be opened. */
  private readonly unwritten: LeagueLine[] = [];
  private readonly shown: VersionTable;

  /** Counts the league's results for these entrants. It writes nothing before `begin`. */
  static open(saved: SavedLeague, entrants: readonly RunnerEntrant[], games: number): Result<League> {
    const league = new League(saved, entrants, games);
    const read = saved.forEachResult((result) => {
      league.resultCount++;
      league.shown.add(result);
      league.rated.add(result);
    });
    return read.ok ? ok(league) : read;
  }

  private constructor(
    readonly saved: SavedLeague,
    private readonly entrants: readonly RunnerEntrant[],
    private readonly games: number,
  ) {
    const { name, versions, fields, ratings } = saved;
    this.name = name;
    this.history = { versions: [...versions], fields: [...fields], ratings: [...ratings] };
    this.ids = entrants.map((entrant) => this.idOf(entrant));
    this.noteField();
    this.shown = new VersionTable(this.ids, games);
    this.table = this.shown.table;
    this.table.programs.fingerprints.push(...entrants.map(({ fingerprint }) => fingerprint));
    const latest = new Set([...this.ids, ...fields.toReversed().flatMap(({ players }) => players)]);
    this.rated = new VersionTable([...latest].slice(0, MAX_RATED_VERSIONS));
  }

  /** Writes the header of a new league, and who has come and gone. */
  begin(journal: Pick<JournalWriter, 'write'> | undefined, terms: RunnerRules): void {
    const { name } = this;
    const version = journalVersion('league', terms);
    if (!this.saved.rules)
      journal?.write({ type: 'tournament', version, kind: 'league', name, started: now(), terms });
    for (const line of this.unwritten.splice(0)) journal?.write(line);
    this.journal = journal;
  }

  /** Takes a result with its players as places among the entrants. A program that has just changed is a new version. */
  add({ programs, ...result }: JournalResult): void {
    for (const seat of SEATS) {
      const [entrant, fingerprint] = [this.entrants[result[seat]], programs?.[seat]];
      if (!entrant || !fingerprint) continue;
      this.ids[result[seat]] = this.idOf({ ...entrant, fingerprint });
      this.noteField();
    }
    const [first = 0, second = 0] = SEATS.map((seat) => this.ids[result[seat]]);
    this.write({ type: 'result', ...result, first, second });
    this.resultCount++;
    // The entrants come first among the rated, in their own order.
    this.rated.table.addResult(result);
    this.fitted = undefined;
  }

  /** Keeps the ratings, unless they are those of the last run. */
  end(): void {
    const players = this.ratings(true).flatMap((rating, place) =>
      rating ? { id: this.ids[place] ?? 0, ...rating } : [],
    );
    const last = this.history.ratings.at(-1);
    const isSame =
      last?.results === this.resultCount && haveSameIds(last.players.map(idIn), players.map(idIn));
    if (!isSame && players.length > 0)
      this.write({ type: 'ratings', at: now(), results: this.resultCount, players });
  }

  versionOf(place: number): number {
    return versionNumber(this.history, this.ids[place] ?? 0);
  }

  /** By entrant. While play goes on, a large league keeps those of its last run. */
  ratings(isFinal: boolean): Ratings {
    const last = this.history.ratings.at(-1);
    const earlier = this.ids.map((id) => last?.players.find((each) => each.id === id));
    const isUnchanged = last?.results === this.resultCount && earlier.every(Boolean);
    if (isUnchanged || (!isFinal && this.rated.ids.length > MAX_LIVE_RATED_PLAYERS))
      return earlier.map((rating) => rating && rounded(rating));
    this.fitted ??= keepLevel(
      rateField(this.rated.table.evidence(), { anchor: 0 }).slice(0, this.ids.length),
      earlier,
    ).map((rating) => rating && rounded(rating));
    return this.fitted;
  }

  private idOf({ name, player, fingerprint }: RunnerEntrant): number {
    const { versions } = this.history;
    const id = versions.findIndex(
      (each) => each.name === name && each.player === player && each.fingerprint === fingerprint,
    );
    if (id >= 0) return id;
    this.write({ type: 'player', at: now(), name, player, fingerprint });
    return versions.length - 1;
  }

  private noteField(): void {
    const { ids, games } = this;
    const last = this.history.fields.at(-1);
    if (last?.games !== games || !haveSameIds(last.players, ids))
      this.write({ type: 'field', at: now(), players: [...ids], games });
  }

  private write(line: LeagueLine): void {
    addToHistory(this.history, line);
    if (this.journal) this.journal.write(line);
    else this.unwritten.push(line);
  }
}

const now = (): string => new Date().toISOString();
const idIn = ({ id }: { readonly id: number }): number => id;
const haveSameIds = (a: readonly number[], b: readonly number[]): boolean =>
  a.length === b.length && a.every((id) => b.includes(id));

const rounded = ({ elo, eloLow, eloHigh }: Rating): Rating => ({
  elo: roundTo(1, elo),
  eloLow: roundTo(1, eloLow),
  eloHigh: roundTo(1, eloHigh),
});

/**
 * Where nearly everyone beats the anchor, the fit would lift the whole field with each further win. So the players who
 * were there last time keep their mean rating, as far as the intervals allow. The intervals stay as the games give them.
 */
function keepLevel(ratings: Ratings, earlier: Ratings): Ratings {
  const stayed = ratings.flatMap((rating, place) => {
    const before = earlier[place];
    return place > 0 && rating && before
      ? { fall: before.elo - rating.elo, margin: rating.eloHigh - rating.elo }
      : [];
  });
  if (stayed.filter(({ margin }) => margin > LOOSE_MARGIN_ELO).length <= stayed.length / 2) return ratings;
  const shift = sum(stayed.map(({ fall }) => fall)) / stayed.length;
  return ratings.map((rating, place) =>
    rating && place > 0
      ? { ...rating, elo: Math.min(rating.eloHigh, Math.max(rating.eloLow, rating.elo + shift)) }
      : rating,
  );
}

/** The league's table as its last run left it. There is none before the first. */
export function leagueView(saved: SavedLeague): Result<TournamentView | undefined> {
  const field = saved.fields.at(-1);
  if (!field) return ok(undefined);
  const entrants = field.players.flatMap((id) => saved.versions[id] ?? []);
  const league = League.open(saved, entrants, field.games);
  if (!league.ok) return league;
  const source = {
    entrants: entrants.map(({ name }) => ({ name, isPresent: true })),
    gamesPerPairing: field.games,
    table: league.value.table,
    league: league.value,
  };
  return ok(tournamentView(source, roundCount(entrants.length), true));
}
