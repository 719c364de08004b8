import type { RematchScore } from '../../match/ending.ts';
import type { Match } from '../../match/match.ts';
import type { Session } from '../../session/session.ts';
import type { AppState } from '../app/app-state.ts';
import type { Screen } from '../app/screen-stack.ts';
import type { ReplayStore } from '../review/replay-store.ts';
import { leaveWarning } from './session-queries.ts';
import { SessionScreen } from './session-screen.tsx';
import { SessionViewStore } from './session-view-store.ts';

export interface SessionScreenOptions {
  readonly replay?: ReplayStore;
  onReview?(match: Match): void;
  onRematch?(match: Match): void;
  readonly earlierScore?: RematchScore;
}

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
