import { SEATS } from '../../games/rules.ts';
import type { Match } from '../../match/match.ts';
import { type Commentary, captionOf, type MatchPosition } from '../../review/commentary.ts';
import type { Session } from '../../session/session.ts';
import { SeatList } from '../../session/stores.ts';
import type { TournamentView } from '../../session/summaries.ts';
import { Playback, stageOf } from '../../tournament/playback.ts';
import type { PageData, PageGame } from '../feed/page-format.ts';
import type { SecretMask } from '../secrets.ts';
import { pageChances, pageClocks, pageGame, pageStandings, scorecardTable } from './data.ts';

/** How long a move of a playback is shown. */
export const STEP_MS = 500;
/** How many steps a finished game stays featured. */
const LINGER_STEPS = 6;
const MAX_OPEN_GAMES = 64;
const MAX_FINISHED_GAMES = 32;
const MAX_SCORECARDS = 6;
const SAMPLE_PLIES = 4;

/**
 * What the page shows of a session. A tournament is played back here, on the server, so that a room's screens all
 * show the same moment, and no result reaches a browser early. Whoever owns it calls `step` every `STEP_MS`.
 */
export class PageShow {
  private readonly playback: Playback;
  private readonly stopListening: () => void;
  /** One of the source's matches. */
  private featured: Match | undefined;
  /** How far the featured game's round is played back. Undefined at the present. */
  private ply: number | undefined;
  private lingered = 0;
  private lastKey = 0;
  /** By the shown match, so that a game that has not changed is the same object. */
  private readonly games = new WeakMap<Match, { key: number; version: string; game: PageGame }>();
  private standings: { view: TournamentView; fields: ReturnType<typeof pageStandings> } | undefined;

  /** Without `isPaced` it always shows the present. */
  constructor(
    private readonly session: Session,
    private readonly commentary: Commentary,
    private readonly mask: SecretMask,
    isPaced: boolean,
  ) {
    // A guest has none of the host's seats, so their games are played back like any other.
    this.playback = new Playback({ ...session, seats: new SeatList(), close: () => session.close() });
    const startAt = (match: Match | undefined) => {
      if (isPaced && !this.isPlayingBack && match?.traits.isPartOfRound)
        this.moveTo(match, match.plies.length);
    };
    const matches = [...session.matches];
    if (session.tournament.view?.phase !== 'finished')
      startAt(matches.find(({ result }) => !result) ?? matches.at(-1));
    this.stopListening = session.matches.onAdded(startAt);
  }

  get isPlayingBack(): boolean {
    return this.ply !== undefined;
  }

  /** Shows the round's next move, and goes on from a finished game. `isLast` says that no more will be played. */
  step(isLast = this.session.lifetime.isOver): void {
    const { featured, ply } = this;
    if (!featured) return;
    const round = this.roundOf(featured);
    if (ply !== undefined && round.some(({ plies }) => plies.length > ply)) this.moveTo(featured, ply + 1);
    const hasMore = (match: Match) => {
      const shown = this.shownOf(match);
      const mayGoOn = !isLast && this.session.matches.has(match);
      return (
        !shown.result && (mayGoOn || match.result !== undefined || match.plies.length > shown.plies.length)
      );
    };
    if (hasMore(featured) || ++this.lingered < LINGER_STEPS) return;
    const next =
      ply === undefined
        ? undefined
        : (this.leadersGame(round.filter(hasMore)) ?? this.leadersGame(this.roundAfter(featured, hasMore)));
    if (next) this.moveTo(next, this.shownOf(next).plies.length);
    else if (ply === undefined || isLast) this.skip();
  }

  /** Goes to the present. */
  skip(): void {
    if (this.featured) this.moveTo(this.newest() ?? this.featured, undefined);
  }

  data(): PageData {
    const { status, tournament, scorecards } = this.playback.shown;
    const { view } = tournament;
    if (!this.featured || this.session.layout === 'single') this.featured = this.newest();
    if (view !== this.standings?.view) this.standings = view && { view, fields: pageStandings(view) };
    const featured = view?.phase === 'finished' ? undefined : this.featured && this.shownOf(this.featured);
    const games = this.listed(featured).map((match) => this.entryOf(match));
    return {
      ...this.masked({
        title: status.title,
        status: view ? statusOf(view) : status.text,
        tables: scorecards.items.slice(-MAX_SCORECARDS).reverse().map(scorecardTable),
      }),
      progress: view?.phase === 'playing' ? { done: view.gamesDone, total: view.games } : status.progress,
      ...this.standings?.fields,
      games: Object.fromEntries(games.map(({ key, game }) => [key, game])),
      featured: featured && this.games.get(featured)?.key,
      isPlayedBack: this.isPlayingBack,
    };
  }

  /** The positions to evaluate, the most urgent first. None is ahead of what is shown. */
  *wantedPositions(): Generator<MatchPosition> {
    const { featured } = this;
    if (!featured) return;
    const latest = this.roundOf(featured)
      .filter((match) => this.mayEvaluate(match))
      .map((match) => ({ match, ply: this.shownOf(match).plies.length }));
    const own = latest.filter(({ match }) => match === featured);
    yield* own;
    // A coarse graph of each game comes first, and is then filled in.
    for (const stride of [SAMPLE_PLIES, 1])
      for (const { match, ply } of latest)
        for (let at = ply - (ply % stride); at >= 0; at -= stride) yield { match, ply: at };
  }

  close(): void {
    this.stopListening();
    this.playback.close();
  }

  private moveTo(match: Match, ply: number | undefined): void {
    if (match !== this.featured) this.lingered = 0;
    this.featured = match;
    this.ply = ply;
    this.playback.moveTo(ply === undefined ? undefined : { match, ply });
  }

  private shownOf(match: Match): Match {
    return this.playback.copyOf(match) ?? match;
  }

  /** The newest game that is being played, or else the newest. */
  private newest(): Match | undefined {
    const matches = [...this.session.matches];
    return matches.findLast(({ status }) => status === 'live') ?? matches.at(-1);
  }

  /** The game, and then the others of its round. Outside a playback, those are the ones that are being played. */
  private roundOf(match: Match): Match[] {
    const isBeside = (other: Match) =>
      this.isPlayingBack ? stageOf(other) === stageOf(match) : other.status === 'live';
    return [match, ...[...this.session.matches].filter((other) => other !== match && isBeside(other))];
  }

  /** The next round's games that have more to show. A game that the session has dropped is followed by the newest. */
  private roundAfter(match: Match, hasMore: (match: Match) => boolean): Match[] {
    const later = [...this.session.matches].filter(
      (other) => stageOf(other) > stageOf(match) && hasMore(other),
    );
    const next = (this.session.matches.has(match) ? Math.min : Math.max)(...later.map(stageOf));
    return later.filter((other) => stageOf(other) === next);
  }

  /** The game whose players have the most points so far. */
  private leadersGame(matches: readonly Match[]): Match | undefined {
    const standings = this.playback.shown.tournament.view?.standings;
    const scores = new Map(standings?.map(({ name, score }) => [name, score]));
    const points = ({ players }: Match) =>
      SEATS.reduce((sum, seat) => sum + (scores.get(players[seat]) ?? 0), 0);
    return matches.toSorted((a, b) => points(b) - points(a))[0];
  }

  /** The shown games that have begun, within the limits. The session may have dropped the featured one. */
  private listed(featured: Match | undefined): Match[] {
    const all = [...this.playback.shown.matches];
    const finished = all.filter(({ result }) => result).slice(-MAX_FINISHED_GAMES);
    const open = all.filter(({ status }) => status === 'live').slice(0, MAX_OPEN_GAMES);
    const listed = new Set([...finished, ...open, featured]);
    return [...new Set([...all, ...(featured ? [featured] : [])])].filter((match) => listed.has(match));
  }

  /** A person could open the page beside their own game, so it gets no chances until it is over. */
  private mayEvaluate(match: Match): boolean {
    const isByPerson =
      match.plies.some(({ by }) => by === 'person') ||
      this.session.seats.of(match).some((seat) => seat.isPlayedByPerson);
    return match.result !== undefined || !isByPerson;
  }

  /** A copy whose text has nothing that would let a spectator act. */
  private masked<T>(value: T): T {
    return JSON.parse(JSON.stringify(value), (_, field) =>
      typeof field === 'string' ? this.mask.hide(field) : field,
    );
  }

  private entryOf(shown: Match): { key: number; game: PageGame } {
    const { commentary } = this;
    const known = this.games.get(shown);
    const version = `${shown.version} ${commentary.version}`;
    if (known?.version === version) return known;
    const whole = this.playback.sourceOf(shown);
    const plies = shown.plies.length;
    const isEvaluated = this.mayEvaluate(whole);
    const caption = isEvaluated && !shown.result ? captionOf(commentary, whole, shown.position) : undefined;
    const plain = pageGame(shown);
    const { label, players, ending } = plain;
    const game: PageGame = {
      ...plain,
      ...(shown.traits.isBattle && {
        ...this.masked({ label, players }),
        ending: ending && { ...ending, text: this.mask.hide(ending.text) },
      }),
      clocks: pageClocks(whole, plies),
      ...(isEvaluated && {
        chances: pageChances(plies, (ply) => commentary.outlookAt(whole, ply)),
        caption: caption && this.mask.hide(caption.text),
      }),
    };
    const entry = { key: known?.key ?? ++this.lastKey, version, game };
    this.games.set(shown, entry);
    return entry;
  }
}

function statusOf({ phase, round, rounds, standings, expected }: TournamentView): string {
  if (phase === 'lobby')
    return `Waiting for players: ${standings.length}${expected ? ` of ${expected}` : ' so far'}`;
  if (phase === 'finished') return 'Finished';
  return rounds > 1 ? `Round ${round} of ${rounds}` : '';
}
