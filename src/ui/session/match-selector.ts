import { Observable } from '../../common/observable.ts';
import type { Match } from '../../match/match.ts';
import { type Caption, captionOf } from '../../review/caption.ts';
import { Commentary, type MatchPosition } from '../../review/commentary.ts';
import type { Session } from '../../session/session.ts';
import type { TournamentView } from '../../session/summaries.ts';
import { Timeline } from '../match/timeline.ts';
import { byStandings, closestGame, isWorthSwitching, sampledPly } from '../tournament/closest-game.ts';
import { PlaybackFilter } from '../tournament/playback-filter.ts';
import { clamp } from '../utils/geometry.ts';
import { cycled } from '../utils/lists.ts';
import { isPlayedByPerson, isSpectated } from './session-queries.ts';

/** How long a finished match stays on screen before the next one replaces it. */
const LINGER_MS = 1500;
const FOLLOW_DELAY_MS = 40;
/** The playback stays on a game for at least this many plies, so that the screen does not flick between games. */
const MIN_STAY_PLIES = 12;
/** It does not go over to a game that has fewer plies than this left. */
const MIN_PLIES_LEFT = 6;
/** How many other games of the round are evaluated, to find the closest. */
const MAX_RIVALS = 3;
/** How many moves' time the playback waits, so that a caption can be read. */
const CAPTION_BEATS = { blunder: 4, 'missed-win': 4, threat: 1 };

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
  readonly playback: PlaybackFilter;
  /** The ply at which the playback came to the match. */
  private joinedAtPly = 0;
  private lastCaption: { key: string; caption: Caption | undefined } | undefined;

  constructor(
    private readonly session: Session,
    readonly commentary = new Commentary(),
  ) {
    super();
    this.playback = new PlaybackFilter(session, () => {
      const { match, timeline, hasShownAll } = this;
      if (!match || timeline.ply === undefined || hasShownAll || !this.isPlayedBack) return undefined;
      return { match, ply: timeline.ply };
    });
    commentary.subscribe(() => this.emit());
    this.timeline.subscribe((event) => {
      if (event === 'advanced') this.onPlaybackAdvanced();
      if (event === 'exhausted') this.onPlaybackExhausted();
      commentary.wake();
      this.emit();
    });
  }

  /** Whether the match is played back at a speed that can be watched, instead of being shown live. */
  get isPlayedBack(): boolean {
    return this.match !== undefined && isSpectated(this.session, this.match);
  }

  /** During a playback, they count only the games whose end has been shown. */
  get standings(): TournamentView | undefined {
    return this.playback.standings;
  }

  /** What there is to tell a spectator about the position on screen. */
  get caption(): Caption | undefined {
    const { match, commentary, ply } = this;
    if (!match || !this.isPlayedBack) return undefined;
    const key = `${match.id} ${ply} ${commentary.version}`;
    if (this.lastCaption?.key !== key)
      this.lastCaption = { key, caption: captionOf(commentary, match, match.positionAt(ply)) };
    return this.lastCaption.caption;
  }

  /** The positions to evaluate, the most urgent first. The next one is among them so that its caption is in time. */
  *wantedPositions(): Generator<MatchPosition> {
    const { match, ply } = this;
    if (!match || !this.isPlayedBack) return;
    for (const near of [ply, Math.max(0, ply - 1), ply + 1]) yield { match, ply: near };
    if (this.isFollowing && this.timeline.isPlaying)
      for (const rival of this.rivals.slice(0, MAX_RIVALS))
        yield { match: rival, ply: sampledPly(Math.min(ply, rival.plies.length)) };
    for (let earlier = ply - 2; earlier >= 0; earlier--) yield { match, ply: earlier };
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
    this.playback.onMatchAdded(match);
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
    void this.commentary.close();
  }

  private get ply(): number {
    return this.timeline.shownOf(this.match?.plies.length ?? 0);
  }

  /** The other games of the round that have something left to watch, the most promising first. */
  private get rivals(): Match[] {
    const { playback, session } = this;
    const open = this.relatedMatches.filter(
      (other) =>
        isSpectated(session, other) &&
        (other.status === 'live' || other.plies.length - playback.plyOf(other) >= MIN_PLIES_LEFT),
    );
    return open.length > 1 ? byStandings(open, this.standings) : open;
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

  /** The person's live match, or else the closest or newest live one, or else a finished one. */
  private mostRelevant(): Match | undefined {
    const { match, session } = this;
    const matches = [...session.matches];
    const live = matches.filter(({ status }) => status === 'live');
    const staysOnResult = match?.result && !match.traits.isPartOfRound;
    const finished = staysOnResult ? match : matches.findLast(({ result }) => result);
    const [best] = match?.traits.isPartOfRound ? byStandings(live, session.tournament.view) : live.slice(-1);
    return live.find((each) => isPlayedByPerson(session, each)) ?? best ?? finished ?? match;
  }

  private show(match: Match | undefined): void {
    const { match: previous, timeline } = this;
    if (!match || match === previous) return;
    this.playback.onLeave();
    this.match = match;
    this.lingerEndsAt = undefined;
    const keepsPly =
      previous?.label === match.label && timeline.shownOf(match.plies.length) < match.plies.length;
    if (!this.isPlayedBack) timeline.goToPresent();
    else if (!keepsPly) timeline.play(0);
    this.joinedAtPly = this.ply;
    this.emit();
  }

  /** The first call starts the wait. */
  private hasLingered(): boolean {
    this.lingerEndsAt ??= performance.now() + LINGER_MS;
    return performance.now() >= this.lingerEndsAt;
  }

  private onPlaybackAdvanced(): void {
    const { match, ply, commentary, caption } = this;
    this.lingerEndsAt = undefined;
    if (!match || !this.isPlayedBack) return;
    if (caption) this.timeline.hold(CAPTION_BEATS[caption.kind]);
    else if (this.isFollowing && ply - this.joinedAtPly >= MIN_STAY_PLIES) {
      const ahead = this.rivals.filter(({ plies }) => plies.length > ply);
      const closest = closestGame(commentary, ahead, ply);
      if (closest && isWorthSwitching(commentary, match, closest, ply)) this.show(closest);
    }
  }

  private onPlaybackExhausted(): void {
    const { match, session, timeline } = this;
    if (!this.isPlayedBack) timeline.pause();
    else if (match?.result && this.hasLingered()) {
      const rival = this.isFollowing ? closestGame(this.commentary, this.rivals, this.ply) : undefined;
      const next = rival ?? this.bestOfNextRound(match);
      this.show(next);
      if (next || !session.lifetime.isOver) return;
      this.hasShownAll = true;
      timeline.goToPresent();
    }
  }

  /** A match so old that the session has dropped it is followed by the newest one. */
  private bestOfNextRound(match: Match): Match | undefined {
    const matches = [...this.session.matches];
    if (!this.session.matches.has(match)) return matches.at(-1);
    const labels = [...new Set(matches.map(({ label }) => label))];
    const next = labels[labels.indexOf(match.label) + 1];
    const round = matches.filter(({ label }) => label === next);
    const played = round.filter(({ result, plies }) => !result || plies.length >= MIN_PLIES_LEFT);
    return byStandings(played, this.standings)[0] ?? round[0];
  }
}
