import { BoundedMap } from '../../common/bounded-map.ts';
import { Observable } from '../../common/observable.ts';
import type { Match } from '../../match/match.ts';
import type { Session } from '../../session/session.ts';
import type { TournamentView } from '../../session/summaries.ts';
import { clamp } from '../utils/geometry.ts';
import { cycled } from '../utils/lists.ts';
import { isPlayedByPerson, ownSeats } from './session-queries.ts';
import { Timeline } from './timeline.ts';

/** How long a finished match stays on screen before the next one replaces it. */
const LINGER_MS = 1500;
const FOLLOW_DELAY_MS = 40;
/** How many places of a past round's standings are kept. The side panel never shows more. */
const KEPT_PLACES = 32;
/** Each game of a duel is a round of its own. */
const MAX_KEPT_STANDINGS = 512;

/**
 * Decides which match of a session is on screen. Bots finish a tournament game in milliseconds, so those games
 * are played back round by round. The tournament itself never waits for the playback.
 */
export class MatchSelector extends Observable {
  match: Match | undefined;
  readonly timeline = new Timeline(() => this.match?.plies.length ?? 0);
  /** Whether it moves on to other matches by itself. That stops when the person selects one. */
  isFollowing = true;
  /** The session is over, and its last match has been shown. */
  hasShownAll = false;
  private lingerEndsAt: number | undefined;
  private followTimer: NodeJS.Timeout | undefined;
  /** The standings at the start of each round, by the round's label. */
  private readonly pastStandings = new BoundedMap<string, TournamentView>(MAX_KEPT_STANDINGS);

  constructor(private readonly session: Session) {
    super();
    this.timeline.subscribe((event) => {
      if (event === 'advanced') this.lingerEndsAt = undefined;
      if (event === 'exhausted') this.onPlaybackExhausted();
      this.emit();
    });
  }

  /** Whether the match is played back at a speed that can be watched, instead of being shown live. */
  get isPlayedBack(): boolean {
    const { match, session } = this;
    return (
      session.layout === 'many' && !!match?.traits.isPartOfRound && ownSeats(session, match).length === 0
    );
  }

  /** During a playback, these are the standings at the start of its round, so that no result is given away. */
  get standings(): TournamentView | undefined {
    const isInPast = this.isPlayedBack && this.timeline.ply !== undefined;
    return (isInPast && this.pastStandings.get(this.match?.label ?? '')) || this.session.tournament.view;
  }

  /** The other matches of the same round, or else the other live ones. */
  get relatedMatches(): Match[] {
    const { match } = this;
    const isRelated = (other: Match) =>
      match?.traits.isPartOfRound ? other.label === match.label : other.status === 'live';
    return [...this.session.matches].filter((other) => other !== match && isRelated(other));
  }

  /** Shows the match that the person chose, and stays on it. */
  select(match = this.match): void {
    this.isFollowing = false;
    this.show(match);
    this.emit();
  }

  /** Selects a neighbour in the session's list. At either end it wraps around or stops. */
  selectNext(steps: number, atEnd: 'wrap' | 'stop'): void {
    const matches = [...this.session.matches];
    if (!this.match || matches.length === 0) return;
    if (atEnd === 'wrap') this.select(cycled(matches, this.match, steps));
    else this.select(matches[clamp(matches.indexOf(this.match) + steps, 0, matches.length - 1)]);
  }

  /** Shows a match at its present, and follows the session from there. */
  goLive(match = this.mostRelevant()): void {
    this.isFollowing = true;
    this.hasShownAll = this.session.lifetime.isOver;
    this.show(match);
    this.timeline.goToPresent();
  }

  /** Call it when a match is added to the session, or gets a seat. */
  onMatchAdded(match: Match): void {
    this.keepStandings(match);
    if (this.session.layout === 'single' || !this.match) this.show(match);
  }

  /** Call it after any change. Soon afterwards it moves on, if the match on screen has nothing more to show. */
  scheduleFollow(): void {
    if (!this.canMoveOn) return;
    this.followTimer ??= setTimeout(() => {
      this.followTimer = undefined;
      this.follow();
    }, FOLLOW_DELAY_MS);
  }

  close(): void {
    this.isFollowing = false;
    clearTimeout(this.followTimer);
    this.timeline.pause();
  }

  private get canMoveOn(): boolean {
    return (
      this.isFollowing && this.timeline.ply === undefined && !!this.match && this.match.status !== 'live'
    );
  }

  private follow(): void {
    if (!this.canMoveOn) return;
    if (this.match?.result && !this.hasLingered()) {
      this.scheduleFollow();
      return;
    }
    const next = this.mostRelevant();
    const { isOver } = this.session.lifetime;
    if (next === this.match && this.hasShownAll === isOver) return;
    this.hasShownAll = isOver;
    this.show(next);
    this.timeline.goToPresent();
  }

  /** The person's live match, or else the newest live one, or else a finished one. */
  private mostRelevant(): Match | undefined {
    const { match, session } = this;
    const matches = [...session.matches];
    const live = matches.filter(({ status }) => status === 'live');
    const staysOnResult = match?.result && !match.traits.isPartOfRound;
    const finished = staysOnResult ? match : matches.findLast(({ result }) => result);
    return live.find((each) => isPlayedByPerson(session, each)) ?? live.at(-1) ?? finished ?? match;
  }

  private show(match: Match | undefined): void {
    const { match: previous, timeline } = this;
    if (!match || match === previous) return;
    this.match = match;
    this.lingerEndsAt = undefined;
    const keepsPly =
      previous?.label === match.label && timeline.shownOf(match.plies.length) < match.plies.length;
    if (!this.isPlayedBack) timeline.goToPresent();
    else if (!keepsPly) timeline.play(0);
    this.emit();
  }

  /** The first call starts the wait. */
  private hasLingered(): boolean {
    this.lingerEndsAt ??= performance.now() + LINGER_MS;
    return performance.now() >= this.lingerEndsAt;
  }

  private onPlaybackExhausted(): void {
    const { match, session, timeline } = this;
    if (!this.isPlayedBack) timeline.pause();
    else if (match?.result && this.hasLingered()) {
      const next = this.firstOfNextRound(match);
      this.hasShownAll = !next && session.lifetime.isOver;
      this.show(next);
      if (this.hasShownAll) timeline.goToPresent();
    }
  }

  /** A match so old that the session has dropped it is followed by the newest one. */
  private firstOfNextRound(match: Match): Match | undefined {
    const matches = [...this.session.matches];
    const index = matches.indexOf(match);
    return index < 0 ? matches.at(-1) : matches.slice(index).find(({ label }) => label !== match.label);
  }

  private keepStandings({ traits, label }: Match): void {
    if (!traits.isPartOfRound || this.pastStandings.has(label)) return;
    const { view } = this.session.tournament;
    if (view?.phase !== 'playing') return;
    const standings = view.standings.slice(0, KEPT_PLACES).map((standing) => ({ ...standing, against: [] }));
    this.pastStandings.set(label, { ...view, standings });
  }
}
