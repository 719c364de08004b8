import type { ReactElement } from 'react';
import type { Unsubscribe } from '../../common/observable.ts';
import { printable } from '../../common/printable.ts';
import { GAMES } from '../../games/games.ts';
import type { Match } from '../../match/match.ts';
import type { Session } from '../../session/session.ts';
import { MatchControl, type Showing } from '../match/match-control.ts';
import { matchStatus } from '../match/status.ts';
import type { Study } from '../match/study.ts';
import { Scroll } from '../parts/scroll.ts';
import type { Binding, HelpSection, Message, Screen, Size } from '../screen.ts';
import type { Stage } from '../stage.ts';
import type { Theme } from '../theme/theme.ts';
import { Director } from './director.ts';
import { helpFor } from './help.ts';
import { roomKeys } from './room-keys.ts';
import { matchThatWaits, nextTickMs, stakesOf, tournamentOf } from './room-state.ts';
import { type Page, RoomView } from './room-view.tsx';

const MODE_HUES = { manual: 'dim', assist: 'good', auto: 'warn', bot: 'accent' } as const;
const PROGRESS_WIDTH = 12;

type RoomEvent =
  | { type: 'match' | 'seat'; match: Match }
  | { type: 'notice'; text: string }
  | { type: 'score' | 'standings' | 'change' };

export interface RoomExtras {
  readonly study?: Study;
  onReview?(match: Match): void;
  onAgain?(): void;
}

/** Shows a session of any command: its match, and for a session of many their list, scores and wire log. */
export class RoomScreen implements Screen {
  readonly director: Director;
  scroll = new Scroll();
  firstRival = 0;
  private chosenPage: Page | undefined;
  private shown: MatchControl | undefined;
  private readonly showing: Showing;
  private readonly unsubscribe: Unsubscribe;

  constructor(
    private readonly stage: Stage,
    readonly session: Session,
    readonly extras: RoomExtras = {},
  ) {
    this.director = new Director(session, stage.shell.changed);
    this.showing = { stage, session, timeline: this.director.timeline, study: extras.study };
    const stops = [
      session.matches.subscribe(({ type, match }) =>
        this.hear(type === 'added' ? { type: 'match', match } : { type: 'change' }),
      ),
      session.seats.subscribe(({ match }) => this.hear({ type: 'seat', match })),
      session.notices.subscribe((text) => this.hear({ type: 'notice', text })),
      session.scorecards.subscribe(() => this.hear({ type: 'score' })),
      session.tournament.subscribe((event) =>
        this.hear({ type: event === 'final' ? 'standings' : 'change' }),
      ),
      ...[session.status, session.log, session.actions, session.lifetime].map((store) =>
        store.subscribe(stage.shell.changed),
      ),
    ];
    this.unsubscribe = () => {
      for (const stop of stops) stop();
    };
    for (const match of session.matches) this.hear({ type: 'match', match });
  }

  get control(): MatchControl | undefined {
    const { match } = this.director;
    if (match === this.shown?.match) return this.shown;
    this.shown?.close();
    this.shown = match && new MatchControl(match, this.showing);
    this.shown?.refresh();
    return this.shown;
  }

  get hasScores(): boolean {
    return (
      this.session.scorecards.items.length > 0 || (tournamentOf(this.session)?.phase ?? 'lobby') !== 'lobby'
    );
  }

  /** What is shown unless the person asks for something else. */
  get usualPage(): Page {
    const { session, director } = this;
    const { match } = director;
    if (session.lifetime.isOver && (director.hasShownAll || match?.source === 'arena') && this.hasScores)
      return 'scores';
    if (!match) return this.hasScores ? 'scores' : 'lobby';
    return session.layout === 'single' || match.source !== 'arena' ? 'match' : 'list';
  }

  get page(): Page {
    return this.chosenPage ?? this.usualPage;
  }

  turnTo(page: Page | undefined): void {
    this.chosenPage = page;
    this.scroll = new Scroll(page === 'log' ? Number.POSITIVE_INFINITY : 0);
  }

  bindings(): Binding[] {
    return roomKeys(this);
  }

  type(key: string): boolean {
    return this.page === 'match' && Boolean(this.control?.entry.type(key));
  }

  paste(text: string, isCertain: boolean): boolean {
    return this.page === 'match' && Boolean(this.control?.entry.paste(text, isCertain));
  }

  title(theme: Theme): { left: string; right: string } {
    const { session, control } = this;
    const isOnMatch = control && (this.page === 'match' || this.page === 'log');
    const game =
      isOnMatch && !session.status.title.includes(GAMES[control.match.game].title)
        ? theme.bold(GAMES[control.match.game].title)
        : '';
    const label = isOnMatch ? control.match.label : '';
    const place =
      session.layout === 'single' && label && control?.match.source === 'arena'
        ? [label]
        : [session.status.title, label];
    const left = [game, ...place.map(printable)].filter(Boolean).join(theme.dim(' · '));
    const mode = isOnMatch && !control.match.result ? control.pilot?.mode : undefined;
    if (mode) return { left, right: theme.badge(MODE_HUES[mode], mode.toUpperCase()) };
    const { done = 0, total = 0 } = session.status.progress ?? {};
    return {
      left,
      right: total > 0 ? `${theme.meter(done / total, PROGRESS_WIDTH, 'accent')} ${done}/${total}` : '',
    };
  }

  status(): Message | undefined {
    const { session, control } = this;
    const own = control && matchStatus(control);
    if (session.lifetime.failure) return { text: session.lifetime.failure.reason, tone: 'bad' };
    const waiting = matchThatWaits(session);
    if (waiting && waiting !== control?.match)
      return { text: 'Your move, in another game: g goes there.', tone: 'warn' };
    if (own && waiting) return own;
    if (own && this.page === 'match') {
      if (control.match.status === 'waiting') return { text: session.notices.items.at(-1) ?? own.text };
      return session.lifetime.isOver && this.director.isPaced && !control.isAtPresent
        ? { text: `${own.text} All games are played: g skips to the end.` }
        : own;
    }
    const view = tournamentOf(session);
    const champion = view?.phase === 'finished' && session.layout === 'many' ? view.standings[0] : undefined;
    return champion
      ? { text: `The tournament is over, and ${champion.name} is first.`, tone: 'good' }
      : { text: session.status.text };
  }

  stakes(): string | undefined {
    return stakesOf(this.session);
  }

  help(): HelpSection[] {
    return helpFor(this.control, this.session.layout === 'many');
  }

  refresh(): number | undefined {
    const followMs = this.director.follow();
    const { control, page } = this;
    if (page === 'match') control?.refresh();
    else control?.rest();
    const tickMs = nextTickMs(this.session, control?.match);
    return tickMs === undefined ? followMs : Math.min(tickMs, followMs ?? tickMs);
  }

  body(space: Size): ReactElement {
    const { page, session, director, control, scroll, firstRival } = this;
    const onOpen = (match: Match) => {
      director.choose(match);
      this.turnTo('match');
    };
    return <RoomView {...{ page, session, director, control, scroll, firstRival, space, onOpen }} />;
  }

  hide(): void {
    this.shown?.rest();
    this.director.timeline.pause();
  }

  close(): void {
    this.hide();
    this.unsubscribe();
    this.shown?.close();
    this.extras.study?.close();
  }

  /** Whether the page has the latest notice on it, which the status line then need not repeat. */
  private get showsNotices(): boolean {
    const { page, session, director } = this;
    return (
      page === 'lobby' ||
      page === 'list' ||
      (session.layout === 'single' &&
        page === 'match' &&
        Boolean(director.match?.result) &&
        session.lifetime.isOver)
    );
  }

  /** No clock may run unseen, and no cheat wait behind another screen. */
  private callTo(match: Match): void {
    this.director.attend(match);
    this.turnTo('match');
    this.stage.shell.raise(this);
  }

  private hear(event: RoomEvent): void {
    const { shell } = this.stage;
    if (event.type === 'notice' && !this.showsNotices) shell.say({ text: event.text, tone: 'warn' });
    if (event.type === 'match')
      event.match.subscribe(({ type }) => {
        if (type === 'cheat' && matchThatWaits(this.session) === event.match) this.callTo(event.match);
        shell.changed();
      });
    if ((event.type === 'match' || event.type === 'seat') && this.director.greet(event.match))
      this.callTo(event.match);
    const isIdle = () => ![...this.session.matches].some(({ status }) => status !== 'finished');
    // A server's session is never over, so its scorecard comes up when there is nothing left to watch.
    if (event.type === 'score' && this.session.actions.items.length > 0 && isIdle()) this.turnTo('scores');
    const isFresh =
      event.type === 'match' && this.chosenPage === 'scores' && this.session.actions.items.length > 0;
    if (isFresh || event.type === 'standings') this.turnTo(undefined);
    shell.changed();
  }
}
