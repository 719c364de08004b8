import { Observable, type Unsubscribe } from '../../common/observable.ts';
import type { GameId } from '../../games/rules.ts';
import type { RematchScore } from '../../match/ending.ts';
import type { Match } from '../../match/match.ts';
import type { Session } from '../../session/session.ts';
import type { Scorecard } from '../../session/summaries.ts';
import type { Messages } from '../app/messages.ts';
import type { GameView } from '../boards/game-view.ts';
import type { MoveGuard } from '../input/move-guard.ts';
import { Scroll } from '../input/scroll.ts';
import { type MatchViewContext, MatchViewStore } from '../match/match-view-store.ts';
import type { ReplayStore } from '../review/replay-store.ts';
import { ValueStore } from '../utils/values.ts';
import { EndingHold } from './ending-hold.ts';
import { MatchSelector } from './match-selector.ts';
import { hasScores, isPlayedByPerson, matchAwaitingPerson, ownSeats } from './session-queries.ts';

export interface SessionProps {
  readonly view: SessionViewStore;
}

/** The props of the parts of the match page. `matchView` is the match on screen. */
export interface MatchProps extends SessionProps {
  readonly matchView: MatchViewStore;
}

export type PageName = 'match' | 'list' | 'scores' | 'log' | 'lobby' | 'players';

export interface SessionViewOptions {
  readonly messages: Messages;
  readonly moveGuard: MoveGuard;
  readonly gameViews: Readonly<Record<GameId, GameView>>;
  /** Present if the session holds a past game. */
  readonly replay?: ReplayStore;
  /** Called when a match needs the person, so that no clock runs and no cheat waits behind another screen. */
  onPersonNeeded(): void;
  /** Opens the review of a finished match. */
  onReview?(match: Match): void;
  /** Starts another game between the players of this one. */
  onRematch?(match: Match): void;
  /** The score of the games before this one, if it is a rematch. */
  readonly earlierScore?: RematchScore;
}

/**
 * What the screen shows of a session: which page, and which match. It also passes on every change of the session
 * and its matches, so a component needs only this one subscription.
 */
export class SessionViewStore extends Observable {
  /** The session as far as it has been shown, so no component can give a tournament's result away early. */
  readonly session: Session;
  readonly selector: MatchSelector;
  readonly ending: EndingHold;
  /** The selected match. Undefined until the session has one. */
  matchView: MatchViewStore | undefined;
  /** How far the page is scrolled, and which of its tabs is chosen. Both start afresh with each page. */
  readonly scroll = new Scroll();
  tab: string | undefined;
  /** The name under the cursor, on the page of a host's players. */
  chosenPlayer: string | undefined;
  private scrolledPage: PageName | undefined;
  /** The page that the person asked for. Undefined means the default page. */
  private requestedPage: PageName | undefined;
  private readonly context: MatchViewContext;
  private subscriptions: Unsubscribe[] = [];
  /** The person's matches that have already been brought to the front. */
  private readonly announced = new WeakSet<Match>();
  private isClosed = false;

  constructor(
    source: Session,
    readonly options: SessionViewOptions,
  ) {
    super();
    this.selector = new MatchSelector(source);
    const session = this.selector.shown;
    this.session = session;
    this.ending = new EndingHold(session, {
      messages: options.messages,
      inputOf: (match) => (this.matchView?.match === match ? this.matchView.input : undefined),
      showEnding: (match) => this.showEnding(match),
      showLive: (match) => this.bringToFront(match),
    });
    const { messages, moveGuard, replay } = options;
    const engineToggle = new ValueStore<boolean | undefined>(undefined);
    this.context = { session, timeline: this.selector.timeline, messages, moveGuard, engineToggle, replay };
  }

  /** Follows the session from now until `close`. */
  start(): void {
    const { matches, seats, notices, scorecards, tournament, status, log, actions, lifetime } = this.session;
    const stores = [matches, seats, notices, scorecards, tournament, status, log, actions, lifetime];
    this.subscriptions = [
      this.selector.subscribe(() => this.updateMatchView()),
      this.scroll.subscribe(() => this.emit()),
      matches.onAdded((match) => this.onMatchAdded(match)),
      seats.subscribe(({ match }) => this.onSeatsChanged(match)),
      notices.subscribe((text) => this.showsNotices || this.options.messages.show({ text, tone: 'warn' })),
      scorecards.subscribe((scorecard) => this.onScorecard(scorecard)),
      tournament.onFinal(() => this.showPage(undefined)),
      ...[this.selector, ...stores].map((store) => store.subscribe(() => this.onChange())),
    ];
    for (const match of matches) this.onMatchAdded(match);
  }

  get page(): PageName {
    const isGone = this.requestedPage === 'players' && !this.session.status.lineup;
    return (isGone ? undefined : this.requestedPage) ?? this.defaultPage;
  }

  get defaultPage(): PageName {
    const { session } = this;
    const { match, hasShownAll } = this.selector;
    if (this.ending.match) return 'match';
    if (!match) return hasScores(session) ? 'scores' : 'lobby';
    if (session.lifetime.isOver && (hasShownAll || match.traits.isScored) && hasScores(session))
      return 'scores';
    return session.layout === 'many' && match.traits.isScored ? 'list' : 'match';
  }

  /** Undefined goes back to the default page. */
  showPage(page: PageName | undefined): void {
    this.requestedPage = page;
    this.emit();
  }

  choosePlayer(name: string | undefined): void {
    this.chosenPlayer = name;
    this.emit();
  }

  showTab(tab: string | undefined): void {
    this.tab = tab;
    this.chosenPlayer = undefined;
    this.scroll.reset();
  }

  /** Shows the board of a match, by default the selected one, and stays on it. */
  openMatch(match?: Match): void {
    this.selector.select(match);
    this.showPage('match');
  }

  /** Goes to the person's match, or to the live ones, or to the final scores. */
  goLive(): void {
    this.ending.release();
    const waiting = matchAwaitingPerson(this.session);
    this.selector.goLive(waiting);
    if (waiting) this.showPage('match');
    else if (this.page !== 'match' || this.session.lifetime.isOver) this.showPage(undefined);
  }

  /** Goes from the end of the person's game to their next one, or to whatever else the session has. */
  leaveEnding(): void {
    const isScored = this.ending.match?.traits.isScored;
    if (this.ending.goOn()) return;
    this.selector.goLive();
    this.showPage(isScored && this.isIdleServer && hasScores(this.session) ? 'scores' : undefined);
  }

  close(): void {
    this.isClosed = true;
    for (const unsubscribe of this.subscriptions) unsubscribe();
    this.selector.close();
    this.matchView?.close();
  }

  /** Any change may have brought up another page. */
  protected override emit(): void {
    const { page, scrolledPage } = this;
    this.scrolledPage = page;
    if (scrolledPage && page !== scrolledPage) this.showTab(undefined);
    super.emit();
  }

  /** Whether the page shows the latest notice, so that the status line need not. */
  private get showsNotices(): boolean {
    const { page, session } = this;
    if (page !== 'match') return page === 'lobby' || page === 'list';
    return session.layout === 'single' && session.lifetime.isOver && Boolean(this.selector.match?.result);
  }

  /** A session that offers actions is a server that goes on after each evaluation. */
  private get isOngoingServer(): boolean {
    return this.session.actions.items.length > 0;
  }

  private get isIdleServer(): boolean {
    return this.isOngoingServer && [...this.session.matches].every(({ status }) => status === 'finished');
  }

  private onChange(): void {
    this.selector.scheduleFollow();
    this.emit();
  }

  private updateMatchView(): void {
    const { match } = this.selector;
    if (!match || match === this.matchView?.match) return;
    if (match !== this.ending.match) this.ending.release();
    this.matchView?.close();
    this.matchView = new MatchViewStore(match, this.options.gameViews[match.game], this.context);
    this.matchView.subscribe(() => this.onMatchViewChange());
  }

  private onMatchViewChange(): void {
    const aim = this.matchView?.input.aim;
    if (aim) this.ending.hasPicked = Boolean(aim.picked);
    this.emit();
  }

  private onMatchAdded(match: Match): void {
    // This subscription lasts as long as the match, so that a long-running server collects no list of them.
    match.subscribe((event) => {
      if (this.isClosed) return;
      this.ending.onMatchEvent(match, event);
      if (match === this.selector.match) this.selector.onShownMatchChanged();
      if (event.type === 'cheat' && matchAwaitingPerson(this.session) === match) this.bringToFront(match);
      this.emit();
    });
    // Both friends have asked for the rematch, so the last game's ending need not stay.
    if (this.session.status.friend) this.ending.release();
    this.onSeatsChanged(match);
    if (this.requestedPage === 'scores' && this.isOngoingServer) this.showPage(undefined);
  }

  private onSeatsChanged(match: Match): void {
    if (!this.ending.match || this.session.layout === 'many') this.selector.onMatchAdded(match);
    if (this.ending.match) {
      this.ending.yieldIfUrgent(match);
      return;
    }
    // In a tournament, the person's game comes to the front even if the engine is playing it for them.
    const isPersons = match.traits.isPartOfRound
      ? ownSeats(this.session, match).length > 0
      : !match.result && isPlayedByPerson(this.session, match);
    if (!isPersons || this.announced.has(match)) return;
    this.bringToFront(match);
  }

  private showEnding(match: Match): void {
    this.announced.add(match);
    this.selector.select(match);
    this.selector.timeline.goToPresent();
    this.showPage(undefined);
  }

  /** A server's session is never over, so its scorecard comes up when nothing is left to watch. */
  private onScorecard({ battles }: Scorecard): void {
    for (const match of this.session.matches) {
      const { score, max } = battles.find(({ id }) => id === match.id) ?? {};
      if (score !== undefined && max !== undefined) match.setPoints({ score, max });
    }
    if (this.isIdleServer && !this.ending.match) this.showPage('scores');
  }

  private bringToFront(match: Match): void {
    this.announced.add(match);
    this.selector.goLive(match);
    this.showPage('match');
    this.options.onPersonNeeded();
  }
}
