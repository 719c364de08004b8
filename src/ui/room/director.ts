import type { Match } from '../../match/match.ts';
import type { Session } from '../../session/session.ts';
import type { TournamentView } from '../../session/summaries.ts';
import { isOnOffer, isPersons } from '../match/hand.ts';
import { Timeline } from '../match/timeline.ts';
import { cycled } from '../text.ts';
import { tournamentOf } from './room-state.ts';

/** How long a finished game stays on show before the next takes its place. */
const LINGER_MS = 1500;
/** As many as the side panel can show. */
const KEPT_PLACES = 32;

/**
 * Chooses the match on show. Bots finish a tournament game in milliseconds, so those are played back round by
 * round; the tournament itself never waits for that.
 */
export class Director {
  match: Match | undefined;
  readonly timeline = new Timeline(
    () => this.match?.plies.length ?? 0,
    (hasMoved) => this.onBeat(hasMoved),
  );
  /** Whether it moves on by itself, which a choice of the person's ends. */
  isFollowing = true;
  /** The playback has shown the last game of a session that is over. */
  hasShownAll = false;
  private seenEndedAt: number | undefined;
  private readonly standingsBefore = new Map<string, TournamentView>();
  private readonly greeted = new WeakSet<Match>();

  constructor(
    private readonly session: Session,
    private readonly onChange: () => void,
  ) {}

  get isPaced(): boolean {
    const { match, session } = this;
    return (
      session.layout === 'many' && match?.source === 'tournament' && !session.seats.of(match).some(isOnOffer)
    );
  }

  /** The standings as they were when the round on show began, so that the playback gives nothing away. */
  get standings(): TournamentView | undefined {
    const isInPast = this.isPaced && this.timeline.ply !== undefined;
    return (isInPast && this.standingsBefore.get(this.match?.label ?? '')) || tournamentOf(this.session);
  }

  /** The games that go with the one on show: those of its round, or else the live ones. */
  get others(): Match[] {
    const { match } = this;
    const belongs = (other: Match) =>
      match?.source === 'tournament' ? other.label === match.label : other.status === 'live';
    return [...this.session.matches].filter((other) => other !== match && belongs(other));
  }

  choose(match: Match): void {
    this.isFollowing = false;
    this.show(match);
  }

  step(steps: number): void {
    const { match } = this;
    const matches = [...this.session.matches];
    if (match && matches.length > 0) this.choose(cycled(matches, match, steps));
  }

  goLive(): void {
    this.attend(this.liveliest());
    this.hasShownAll = this.session.lifetime.isOver;
  }

  /** Takes a match as it begins or gets its pilot. Gives whether it is a person's, and new. */
  greet(match: Match): boolean {
    this.keepStandings(match);
    const seats = this.session.seats.of(match);
    // A tournament seats its players before the game begins, and has one seat on offer where the engine plays it too.
    const isForPerson =
      match.source === 'tournament' ? seats.some(isOnOffer) : !match.result && seats.some(isPersons);
    if (this.session.layout === 'single' || !this.match) this.show(match);
    if (!isForPerson || this.greeted.has(match)) return false;
    this.greeted.add(match);
    return true;
  }

  /** Shows a match at its present. */
  attend(match: Match | undefined): void {
    this.isFollowing = true;
    this.show(match);
    this.timeline.seek();
  }

  /** Moves on from a match that has nothing more to show. Gives the time until it next may. */
  follow(): number | undefined {
    const { match, timeline } = this;
    if (!match || !this.isFollowing || timeline.ply !== undefined || match.status === 'live')
      return undefined;
    const next = this.liveliest();
    const waitMs = match.result ? this.lingerLeftMs() : 0;
    if (waitMs > 0) return waitMs;
    if (next !== match) this.show(next, false);
    this.hasShownAll = this.session.lifetime.isOver;
    return undefined;
  }

  private keepStandings({ source, label }: Match): void {
    const view =
      source === 'tournament' && !this.standingsBefore.has(label) ? tournamentOf(this.session) : undefined;
    if (view?.phase !== 'playing') return;
    const standings = view.standings.slice(0, KEPT_PLACES).map((standing) => ({ ...standing, against: [] }));
    this.standingsBefore.set(label, { ...view, standings });
  }

  private liveliest(): Match | undefined {
    const matches = [...this.session.matches];
    const live = matches.filter(({ status }) => status === 'live');
    const own = live.find((match) => this.session.seats.of(match).some(isPersons));
    const isOwnOver = this.match?.result && this.match.source !== 'tournament';
    return (
      own ?? live.at(-1) ?? (isOwnOver ? this.match : matches.findLast(({ result }) => result)) ?? this.match
    );
  }

  private show(match: Match | undefined, mayPace = true): void {
    const { match: former, timeline } = this;
    if (!match || match === former) return;
    this.match = match;
    this.seenEndedAt = undefined;
    const keepsPlace =
      former?.label === match.label && timeline.shownOf(match.plies.length) < match.plies.length;
    if (!this.isPaced || !mayPace) timeline.seek();
    else if (!keepsPlace) timeline.play(0);
  }

  private lingerLeftMs(): number {
    this.seenEndedAt ??= performance.now();
    return this.seenEndedAt + LINGER_MS - performance.now();
  }

  private onBeat(hasMoved: boolean): void {
    const { match, session, timeline } = this;
    if (hasMoved) this.seenEndedAt = undefined;
    else if (!this.isPaced) timeline.seek(timeline.ply);
    else if (match?.result && this.lingerLeftMs() <= 0) {
      const matches = [...session.matches];
      // A game so old that the session has let it go is followed by the newest.
      const next = session.matches.has(match)
        ? matches.slice(matches.indexOf(match)).find(({ label }) => label !== match.label)
        : matches.at(-1);
      this.show(next);
      this.hasShownAll = !next && session.lifetime.isOver;
      if (this.hasShownAll) timeline.seek();
    }
    this.onChange();
  }
}
