import { memo, useCallback } from 'react';
import { Footer } from '../app/footer.tsx';
import { Frame } from '../app/frame.tsx';
import { useAppState } from '../app/use-app-state.ts';
import { ScoresPage } from '../arena/scores-page.tsx';
import { useClockTicks } from '../hooks/use-clock-ticks.ts';
import { useLayout } from '../hooks/use-layout.ts';
import { useStore } from '../hooks/use-store.ts';
import type { KeyRegistry } from '../input/key-registry.ts';
import { needsTitleRow } from '../match/match-layout.ts';
import { MatchPage } from '../match/match-page.tsx';
import { LobbyPage } from '../tournament/lobby-page.tsx';
import { ActionKeys } from './action-keys.ts';
import { selectHelp } from './help.ts';
import { ListPage } from './list-page.tsx';
import { LogPage } from './log-page.tsx';
import { NavigationKeys } from './navigation-keys.ts';
import type { SessionProps } from './props.ts';
import { leaveWarning } from './session-queries.ts';
import type { SessionViewStore } from './session-view-store.ts';
import { selectStatus } from './status.ts';
import { SessionTitle, SessionTitleNote } from './title.tsx';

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
