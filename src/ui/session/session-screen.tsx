import { memo, useEffect } from 'react';
import { SEATS } from '../../games/rules.ts';
import { timeLeft } from '../../match/clock.ts';
import type { Session } from '../../session/session.ts';
import type { AppState } from '../app/app-state.ts';
import { useAppState, useLayout, useStore } from '../app/hooks.ts';
import type { Screen } from '../app/screen-stack.ts';
import { ScorecardPage, scorecardKeys } from '../arena/scorecards.tsx';
import { VIEWS } from '../boards/views.ts';
import { Footer } from '../frame/footer.tsx';
import { Frame } from '../frame/frame.tsx';
import { InvitePage } from '../friend/invite-page.tsx';
import type { KeyMap } from '../input/key-map.ts';
import { matchKeys } from '../match/match-keys.ts';
import { needsTitleRow } from '../match/match-layout.ts';
import { MatchPage } from '../match/match-page.tsx';
import { LobbyPage } from '../tournament/lobby-page.tsx';
import { admitKeys, PlayersPage, playersPageKeys } from '../tournament/players-page.tsx';
import { StandingsPage, standingsKeys } from '../tournament/standings-page.tsx';
import { msToNextFigure } from '../utils/times.ts';
import { selectHelp } from './help.ts';
import { ListPage, listPageKeys } from './list-page.tsx';
import { actionKeys, navigationKeys } from './session-keys.ts';
import { leaveWarning } from './session-queries.ts';
import { type SessionProps, type SessionViewOptions, SessionViewStore } from './session-view-store.ts';
import { selectStatus } from './status.ts';
import { SessionTitle, SessionTitleNote } from './title.tsx';
import { LogPage } from './wire-log.tsx';

type SessionScreenOptions = Pick<SessionViewOptions, 'replay' | 'onReview' | 'onRematch' | 'earlierScore'>;

export interface SessionScreenHandle extends Screen {
  readonly view: SessionViewStore;
  /** Takes the screen away if it is open, and stops following the session. It does not close the session. */
  dispose(): void;
}

/** Makes the screen of a session, for `app.show`. It follows the session from now on, so it misses no notice. */
export function createSessionScreen(
  app: AppState,
  session: Session,
  options: SessionScreenOptions,
): SessionScreenHandle {
  const onPersonNeeded = () => app.screens.bringToFront(screen);
  const view: SessionViewStore = new SessionViewStore(session, {
    ...options,
    messages: app.messages,
    moveGuard: app.moveGuard,
    gameViews: VIEWS,
    onPersonNeeded,
  });
  const screen: SessionScreenHandle = {
    view,
    element: <SessionScreen view={view} />,
    store: view,
    keys: () => sessionKeys(app, view),
    leaveWarning: () =>
      options.replay?.variations.isUnsaved ? 'Your lines would be lost: x saves them' : leaveWarning(session),
    onCovered: () => view.selector.timeline.pause(),
    dispose() {
      app.screens.close(screen);
      view.close();
      stopWatching();
    },
  };
  const stopWatching = app.turnMonitor.watch(session);
  view.start();
  // A friend's move is drawn at once, like the person's own, and not after the pause that bots' moves get.
  const drawNow = () => session.status.friend && setImmediate(() => app.scheduler.flush());
  session.matches.onAdded((match) => match.subscribe(({ type }) => type === 'move' && drawNow()));
  return screen;
}

function sessionKeys(app: AppState, view: SessionViewStore): KeyMap {
  const page = pageKeys(app, view);
  if (page.isTyping) return page;
  return {
    ...page,
    bindings: [...page.bindings, ...admitKeys(app, view), ...actionKeys(view), ...navigationKeys(app, view)],
  };
}

function pageKeys(app: AppState, view: SessionViewStore): KeyMap {
  const { page, matchView, scroll } = view;
  if (page === 'match' && matchView) return matchKeys(app, { view, matchView });
  if (page === 'list') return { bindings: listPageKeys(app, view) };
  if (page === 'players') return { bindings: playersPageKeys(app, view) };
  if (page !== 'scores') return { bindings: [scroll.binding] };
  const tournament = view.session.tournament.view;
  return {
    bindings: [scroll.binding, ...(tournament ? standingsKeys(app, view, tournament) : scorecardKeys(view))],
  };
}

/** Whether the board's page is showing the only clock that can be running for the person. */
const showsOwnClock = ({ session, page, matchView }: SessionViewStore): boolean =>
  session.layout === 'single' && page === 'match' && Boolean(matchView?.activeSeat && matchView.isAtPresent);

const selectFrame = (view: SessionViewStore) => ({
  help: selectHelp(view),
  isLive: leaveWarning(view.session) !== undefined,
  showsClock: showsOwnClock(view),
});

/** The screen of every command that has matches: a game, a replay, a server or a tournament. */
function SessionScreen({ view }: SessionProps) {
  const frame = useStore(view, selectFrame);
  const measureBoard = useStore(view, ({ page, matchView }) => page === 'match' && matchView?.measureBoard);
  const { body, statusRows } = useLayout();
  const hidesTitle = measureBoard ? needsTitleRow(measureBoard, body) : false;
  useClockTicks(view);
  return (
    <Frame
      title={<SessionTitle view={view} />}
      titleNote={<SessionTitleNote view={view} />}
      footer={<SessionFooter view={view} maxRows={hidesTitle ? statusRows : undefined} />}
      hidesTitle={hidesTitle}
      {...frame}
    >
      <SessionBody view={view} />
    </Frame>
  );
}

function SessionFooter({ view, maxRows }: SessionProps & { maxRows?: number }) {
  const app = useAppState();
  const status = useStore(view, () => selectStatus(app, view));
  return <Footer status={status} maxRows={maxRows} />;
}

const SessionBody = memo(function SessionBody({ view }: SessionProps) {
  const { page, matchView, tournament, hasInvite } = useStore(view, ({ page, matchView, session }) => ({
    page,
    matchView,
    tournament: page === 'scores' && session.tournament.view,
    hasInvite: session.status.address?.invite !== undefined,
  }));
  switch (page) {
    case 'match':
      return matchView && <MatchPage view={view} matchView={matchView} />;
    case 'list':
      return <ListPage view={view} />;
    case 'scores':
      return tournament ? (
        <StandingsPage view={view} tournament={tournament} />
      ) : (
        <ScorecardPage view={view} />
      );
    case 'players':
      return <PlayersPage view={view} />;
    case 'log':
      return <LogPage view={view} />;
    case 'lobby':
      return hasInvite ? <InvitePage view={view} /> : <LobbyPage view={view} />;
  }
});

/** The running clock of the match on screen, and whether any match counts down to its start. */
function selectTimers({ session, matchView }: SessionViewStore) {
  return {
    clock: SEATS.map((seat) => matchView?.match.clocks[seat]).find((clock) => clock?.since !== undefined),
    hasCountdown: [...session.matches].some(({ status, startBy }) => status === 'waiting' && startBy),
  };
}

/** Updates the screen whenever a clock on it should show another figure. With no clock running, it does nothing. */
function useClockTicks(sessionView: SessionViewStore): void {
  const { clock, hasCountdown } = useStore(sessionView, selectTimers);
  useEffect(() => {
    let timer: NodeJS.Timeout | undefined;
    const tick = () => {
      sessionView.matchView?.tick();
      scheduleTick();
    };
    const scheduleTick = () => {
      const leftMs = clock ? timeLeft(clock) : 0;
      if (leftMs > 0) timer = setTimeout(tick, msToNextFigure(leftMs));
      else if (hasCountdown) timer = setTimeout(tick, 1000);
    };
    scheduleTick();
    return () => clearTimeout(timer);
  }, [sessionView, clock, hasCountdown]);
}
