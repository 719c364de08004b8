import { useStore } from '../app/hooks.ts';
import type { KeyBinding } from '../input/key-bindings.ts';
import { useKeys } from '../input/use-keys.ts';
import { hasScores, matchAwaitingPerson } from './session-queries.ts';
import type { PageName, SessionProps, SessionViewStore } from './session-view-store.ts';

function selectNavigation({ session, selector, matchView, page, defaultPage }: SessionViewStore) {
  const { match, isFollowing, timeline } = selector;
  return {
    page,
    isOnDefaultPage: page === defaultPage,
    canBrowse: session.layout === 'many' && match !== undefined,
    isLive: isFollowing && timeline.ply === undefined && (matchAwaitingPerson(session) ?? match) === match,
    liveLabel: selector.isBehind
      ? 'skip ahead'
      : session.lifetime.isOver && hasScores(session)
        ? 'to the end'
        : 'go live',
    scoresLabel:
      match && hasScores(session) ? (session.tournament.view ? 'standings' : 'scorecard') : undefined,
    hasLog:
      match && (match.log.length + session.log.items.length > 0 || Boolean(matchView?.diagnosis.length)),
  };
}

/** The keys that go to another match or another page of the session. */
export function NavigationKeys({ view }: SessionProps) {
  const { page, isOnDefaultPage, canBrowse, isLive, liveLabel, scoresLabel, hasLog } = useStore(
    view,
    selectNavigation,
  );

  /** A key that opens a page, and on that page goes back to the board. */
  const toggle = (key: string, target: PageName, label: string): KeyBinding =>
    page === target
      ? { keys: [key], label: 'board', run: () => view.showPage('match') }
      : { keys: [key], label, run: () => view.showPage(target) };
  const changeMatch = (key: string) => {
    view.selector.selectNext(key === '[' ? -1 : 1, 'wrap');
    if (page === 'scores') view.showPage('match');
  };

  useKeys('navigation', [
    canBrowse && {
      keys: ['[', ']'],
      keysText: '[ ]',
      label: 'game',
      isHelpOnly: page === 'list',
      run: changeMatch,
    },
    canBrowse && !isLive && { keys: ['g'], label: liveLabel, run: () => view.goLive() },
    scoresLabel !== undefined && toggle('S', 'scores', scoresLabel),
    canBrowse && toggle('v', 'list', 'list'),
    hasLog && { ...toggle('L', 'log', 'wire log'), isHelpOnly: view.session.layout === 'single' },
    !isOnDefaultPage && { keys: ['escape'], label: 'back', run: () => view.showPage(undefined) },
  ]);
  return null;
}
