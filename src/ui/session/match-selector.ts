import { Observable } from '../../common/observable.ts';
import type { Match } from '../../match/match.ts';
import { type Caption, Commentary, captionOf, type MatchPosition } from '../../review/commentary.ts';
import type { Session } from '../../session/session.ts';
import type { TournamentView } from '../../session/summaries.ts';
import { Playback, stageOf } from '../../tournament/playback.ts';
import { Timeline } from '../match/timeline.ts';
import { clamp } from '../utils/geometry.ts';
import { cycled, range } from '../utils/lists.ts';
import { isPlayedByPerson, isSpectated } from './session-queries.ts';

/** The other games of a round are evaluated only at every so many plies. */
const SAMPLE_PLIES = 6;
/** A game is left only for one whose outlook, which runs from -1 to 1, is this much nearer to level. */
const SWITCH_MARGIN = 0.5;
/** A game that is proven to end within this many plies is watched to its end. */
const FINISH_PLIES = 10;
/** A game that has not been evaluated counts as half decided. */
const UNKNOWN_LEAD = 0.5;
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
 * are played back round by round. The tournament itself never waits for the playback. The selector looks ahead to
 * choose well, but all that it hands out is from the shown session.
 */
export class MatchSelector extends Observable {
  readonly shown: Session;
  match: Match | undefined;
  readonly timeline = new Timeline(() => (this.match ? this.lengthOf(this.match) : 0));
  /** Whether it moves on to other matches by itself. That stops when the person selects one. */
  isFollowing = true;
  /** The session is over, and its last match has been shown. */
  hasShownAll = false;
  private lingerEndsAt: number | undefined;
  private followTimer: NodeJS.Timeout | undefined;
  private readonly playback: Playback;
  /** The ply at which the playback came to the match. */
  private joinedAtPly = 0;
  private lastCaption: { key: string; caption: Caption | undefined } | undefined;

  constructor(
    private readonly source: Session,
    private readonly commentary = new Commentary(),
  ) {
    super();
    this.playback = new Playback(source);
    this.shown = this.playback.shown;
    this.playback.subscribe((event) => (event === 'joined' ? this.onJoined() : this.emit()));
    commentary.subscribe(() => this.emit());
    this.timeline.subscribe((event) => {
      this.movePlayback();
      if (event === 'advanced') this.onPlaybackAdvanced();
      if (event === 'exhausted') this.onPlaybackExhausted();
      commentary.wake();
      this.emit();
    });
  }

  /** Whether the match is played back at a speed that can be watched, instead of being shown live. */
  get isPlayedBack(): boolean {
    return this.match !== undefined && isSpectated(this.shown, this.match);
  }

  /** Whether the tournament may be ahead of what is shown. */
  get isBehind(): boolean {
    return this.playback.isBehind;
  }

  /** The outlook of each position of the match, up to the one on screen. */
  get chances(): { points: (number | undefined)[]; failure?: string } {
    const { commentary, wholeMatch: match } = this;
    if (!match) return { points: [] };
    const points = range(this.ply + 1).map((ply) => commentary.outlookAt(match, ply));
    return { points, failure: commentary.failureOf(match) };
  }

  /** What there is to tell a spectator about the position on screen. */
  get caption(): Caption | undefined {
    const { wholeMatch: match, commentary, ply } = this;
    if (!match || !this.isPlayedBack) return undefined;
    const key = `${match.id} ${ply} ${commentary.version}`;
    if (this.lastCaption?.key !== key)
      this.lastCaption = { key, caption: captionOf(commentary, match, match.positionAt(ply)) };
    return this.lastCaption.caption;
  }

  /** Evaluates the games for a spectator, until the function that it returns is called. */
  startCommentary(): () => void {
    return this.commentary.start(() => this.wantedPositions());
  }

  /** The other matches of the same round, or else the other live ones. */
  get relatedMatches(): Match[] {
    const { match } = this;
    const isRelated = (other: Match) =>
      match?.traits.isPartOfRound ? stageOf(other) === stageOf(match) : other.status === 'live';
    return [...this.shown.matches].filter((other) => other !== match && isRelated(other));
  }

  /** Shows the match that the person chose, and stays on it. */
  select(match = this.match): void {
    this.isFollowing = false;
    this.show(match);
    this.emit();
  }

  /** Selects a neighbour in the session's list. At either end it wraps around or stops. */
  selectNext(steps: number, atEnd: 'wrap' | 'stop'): void {
    const matches = [...this.shown.matches];
    if (!this.match || matches.length === 0) return;
    if (atEnd === 'wrap') this.select(cycled(matches, this.match, steps));
    else this.select(matches[clamp(matches.indexOf(this.match) + steps, 0, matches.length - 1)]);
  }

  /** Shows a match at its present, and follows the session from there. */
  goLive(match = this.mostRelevant()): void {
    this.isFollowing = true;
    this.hasShownAll = this.source.lifetime.isOver;
    this.show(match);
    this.timeline.goToPresent();
  }

  /** Call it when a match is added to the session, or gets a seat. */
  onMatchAdded(match: Match): void {
    if (this.shown.layout === 'single' || !this.match) this.show(match);
  }

  /** Call it when the match on screen has changed, so that a new move is evaluated. */
  onShownMatchChanged(): void {
    this.commentary.wake();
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
    this.playback.close();
    void this.commentary.close();
  }

  private get ply(): number {
    return this.timeline.shownOf(this.match ? this.lengthOf(this.match) : 0);
  }

  private get wholeMatch(): Match | undefined {
    return this.match && this.playback.sourceOf(this.match);
  }

  /** How many plies a match has, with those that are not shown yet. */
  private lengthOf(match: Match): number {
    return this.playback.sourceOf(match).plies.length;
  }

  private movePlayback(): void {
    const { match, timeline, hasShownAll, isPlayedBack } = this;
    const { ply } = timeline;
    this.playback.moveTo(
      match && ply !== undefined && isPlayedBack && !hasShownAll ? { match, ply } : undefined,
    );
  }

  /** The positions to evaluate, the most urgent first. The next one is among them so that its caption is in time. */
  private *wantedPositions(): Generator<MatchPosition> {
    const { wholeMatch: match, ply } = this;
    if (!match || !this.isPlayedBack) return;
    for (const near of [ply, Math.max(0, ply - 1), ply + 1]) yield { match, ply: near };
    if (this.isFollowing && this.timeline.isPlaying)
      for (const rival of this.rivals.slice(0, MAX_RIVALS))
        yield { match: rival, ply: sampledPly(Math.min(ply, rival.plies.length)) };
    for (let earlier = ply - 2; earlier >= 0; earlier--) yield { match, ply: earlier };
  }

  /** The other games of the round that have something left to watch, whole, and the most promising first. */
  private get rivals(): Match[] {
    const open = this.relatedMatches.flatMap((other) => {
      const whole = this.playback.sourceOf(other);
      const hasMore = whole.status === 'live' || whole.plies.length - other.plies.length >= MIN_PLIES_LEFT;
      return hasMore && isSpectated(this.shown, other) ? whole : [];
    });
    return open.length > 1 ? byStandings(open, this.shown.tournament.view) : open;
  }

  private get canMoveOn(): boolean {
    const { match, shown } = this;
    if (!this.isFollowing || this.timeline.ply !== undefined || !match) return false;
    // A live match is withdrawn when its host starts anew.
    return match.status !== 'live' || !shown.matches.has(match);
  }

  private follow(): void {
    if (!this.canMoveOn) return;
    if (this.match?.result && !this.hasLingered()) {
      this.scheduleFollow();
      return;
    }
    const next = this.mostRelevant();
    const { isOver } = this.source.lifetime;
    if (next === this.match && this.hasShownAll === isOver) return;
    this.hasShownAll = isOver;
    this.show(next);
    this.timeline.goToPresent();
  }

  /** The person's live match, or else the closest or newest live one, or else a finished one. */
  private mostRelevant(): Match | undefined {
    const { match, shown: session } = this;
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
    const length = this.lengthOf(match);
    const keepsPly = previous && stageOf(previous) === stageOf(match) && timeline.shownOf(length) < length;
    this.match = match;
    this.lingerEndsAt = undefined;
    if (!this.isPlayedBack) timeline.goToPresent();
    else if (!keepsPly) timeline.play(0);
    this.movePlayback();
    this.joinedAtPly = this.ply;
    this.emit();
  }

  /** The games that had ended when a spectator joined are in the table already, so they are not played back. */
  private onJoined(): void {
    const matches = [...this.shown.matches];
    if (this.isFollowing) this.show(matches.find(({ result }) => !result) ?? matches.at(-1));
  }

  /** The first call starts the wait. */
  private hasLingered(): boolean {
    this.lingerEndsAt ??= performance.now() + LINGER_MS;
    return performance.now() >= this.lingerEndsAt;
  }

  private onPlaybackAdvanced(): void {
    const { wholeMatch: match, ply, commentary, caption } = this;
    this.lingerEndsAt = undefined;
    if (!match || !this.isPlayedBack) return;
    if (caption) this.timeline.hold(CAPTION_BEATS[caption.kind]);
    else if (this.isFollowing && ply - this.joinedAtPly >= MIN_STAY_PLIES) {
      const ahead = this.rivals.filter(({ plies }) => plies.length > ply);
      const closest = closestGame(commentary, ahead, ply);
      if (closest && isWorthSwitching(commentary, match, closest, ply))
        this.show(this.playback.copyOf(closest));
    }
  }

  private onPlaybackExhausted(): void {
    const { match, source, timeline } = this;
    if (!this.isPlayedBack) timeline.pause();
    else if (match && (match.result || !this.shown.matches.has(match)) && this.hasLingered()) {
      const rival = this.isFollowing ? closestGame(this.commentary, this.rivals, this.ply) : undefined;
      const next = rival ? this.playback.copyOf(rival) : this.bestOfNextRound(match);
      this.show(next);
      if (next || !source.lifetime.isOver) return;
      this.hasShownAll = true;
      timeline.goToPresent();
    }
  }

  /** A match so old that the session has dropped it is followed by the newest one. */
  private bestOfNextRound(match: Match): Match | undefined {
    const matches = [...this.shown.matches];
    if (!this.shown.matches.has(match)) return matches.at(-1);
    const next = Math.min(...matches.map(stageOf).filter((stage) => stage > stageOf(match)));
    const round = matches.filter((other) => stageOf(other) === next);
    const played = round.filter(
      (other) => !this.playback.sourceOf(other).result || this.lengthOf(other) >= MIN_PLIES_LEFT,
    );
    return byStandings(played, this.shown.tournament.view)[0] ?? round[0];
  }
}

const sampledPly = (ply: number): number => ply - (ply % SAMPLE_PLIES);

/** The games whose players are nearest in points come first, and of those the leaders'. */
function byStandings(matches: readonly Match[], view: TournamentView | undefined): Match[] {
  const scores = new Map(view?.standings.map(({ name, score }) => [name, score]));
  const rated = matches.map((match) => {
    const [a = 0, b = 0] = [scores.get(match.players.first), scores.get(match.players.second)];
    return { match, gap: Math.abs(a - b), total: a + b };
  });
  return rated.sort((a, b) => a.gap - b.gap || b.total - a.total).map(({ match }) => match);
}

function leadIn(commentary: Commentary, match: Match, ply: number): number | undefined {
  const outlook = commentary.outlookAt(match, sampledPly(Math.min(ply, match.plies.length)));
  return outlook === undefined ? undefined : Math.abs(outlook);
}

/** The game that is nearest to level at this ply. Of equals, it is the first. */
function closestGame(commentary: Commentary, matches: readonly Match[], ply: number): Match | undefined {
  const lead = (match: Match) => leadIn(commentary, match, ply) ?? UNKNOWN_LEAD;
  return matches.toSorted((a, b) => lead(a) - lead(b))[0];
}

/** Whether the other game is so much closer that it is worth leaving the shown one for. */
function isWorthSwitching(commentary: Commentary, shown: Match, other: Match, ply: number): boolean {
  const [value, otherLead] = [commentary.valueAt(shown, ply), leadIn(commentary, other, ply)];
  if (!value || otherLead === undefined || (value.verdict?.plies ?? Infinity) <= FINISH_PLIES) return false;
  const lead = Math.min(Math.abs(value.outlook), leadIn(commentary, shown, ply) ?? 0);
  return lead - otherLead >= SWITCH_MARGIN;
}
