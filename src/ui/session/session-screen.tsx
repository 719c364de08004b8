import { memo, useCallback, useEffect } from 'react';
import { SEATS } from '../../games/rules.ts';
import { timeLeft } from '../../match/clock.ts';
import type { RematchScore } from '../../match/ending.ts';
import type { Match } from '../../match/match.ts';
import type { Session } from '../../session/session.ts';
import type { AppState } from '../app/app-state.ts';
import { useAppState, useLayout, useStore } from '../app/hooks.ts';
import type { Screen } from '../app/screen-stack.ts';
import { ScoresPage } from '../arena/scores-page.tsx';
import { Footer } from '../frame/footer.tsx';
import { Frame } from '../frame/frame.tsx';
import type { KeyRegistry } from '../input/key-registry.ts';
import { needsTitleRow } from '../match/match-layout.ts';
import { MatchPage } from '../match/match-page.tsx';
import type { ReplayStore } from '../review/replay-store.ts';
import { LobbyPage } from '../tournament/lobby-page.tsx';
import { msToNextFigure } from '../utils/times.ts';
import { ActionKeys } from './action-keys.ts';
import { selectHelp } from './help.ts';
import { ListPage } from './list-page.tsx';
import { NavigationKeys } from './navigation-keys.ts';
import { leaveWarning } from './session-queries.ts';
import { type SessionProps, SessionViewStore } from './session-view-store.ts';
import { selectStatus } from './status.ts';
import { SessionTitle, SessionTitleNote } from './title.tsx';
import { LogPage } from './wire-log.tsx';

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

interface SessionScreenOptions {
  readonly replay?: ReplayStore;
  onReview?(match: Match): void;
  onRematch?(match: Match): void;
  readonly earlierScore?: RematchScore;
}

interface SessionScreenHandle extends Screen {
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
    scheduler: app.scheduler,
    onPersonNeeded,
  });
  const screen: SessionScreenHandle = {
    view,
    element: <SessionScreen view={view} />,
    leaveWarning: () => leaveWarning(session),
    onCovered: () => view.selector.timeline.pause(),
    dispose() {
      app.screens.close(screen);
      view.close();
      stopWatching();
    },
  };
  const stopWatching = app.turnMonitor.watch(session);
  view.start();
  return screen;
}

/** The key that goes to the live game is g, or G where g aims at a column. */
const selectLiveKey = ({ helpHints }: KeyRegistry) => (helpHints.some(({ key }) => key === 'G') ? 'G' : 'g');

const selectFrame = (view: SessionViewStore) => ({
  help: selectHelp(view),
  isLive: leaveWarning(view.session) !== undefined,
});

/** The screen of every command that has matches: a game, a replay, a server or a tournament. */
export function SessionScreen({ view }: SessionProps) {
  const frame = useStore(view, selectFrame);
  const gameView = useStore(view, ({ page, matchView }) => page === 'match' && matchView?.gameView);
  const { body, statusRows } = useLayout();
  const hidesTitle = gameView ? needsTitleRow(gameView, body) : false;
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
  const liveKey = useStore(useAppState().keys, selectLiveKey);
  const status = useStore(
    view,
    useCallback(() => selectStatus(view, liveKey), [view, liveKey]),
  );
  return <Footer status={status} maxRows={maxRows} />;
}

const PAGES = { list: ListPage, scores: ScoresPage, log: LogPage, lobby: LobbyPage };

const SessionBody = memo(function SessionBody({ view }: SessionProps) {
  const { page, matchView, isTyping } = useStore(view, ({ page, matchView }) => ({
    page,
    matchView,
    isTyping: page === 'match' && matchView?.input.typed !== undefined,
  }));
  const Page = page === 'match' ? undefined : PAGES[page];
  return (
    <>
      {Page ? (
        <Page view={view} />
      ) : (
        matchView && <MatchPage view={view} matchView={matchView} isTyping={isTyping} />
      )}
      {!isTyping && <ActionKeys view={view} />}
      {!isTyping && <NavigationKeys view={view} />}
    </>
  );
});
