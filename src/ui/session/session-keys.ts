import type { ActionName, SessionAction } from '../../session/stores.ts';
import type { AppState } from '../app/app-state.ts';
import type { KeyBinding } from '../input/key-bindings.ts';
import { actionOf, type Bindings } from '../input/key-map.ts';
import { moveKeys } from '../match/play-keys.ts';
import { hasScores, matchAwaitingPerson } from './session-queries.ts';
import type { PageName, SessionViewStore } from './session-view-store.ts';

/** The key for each action that a session can offer. */
export const ACTION_KEYS: Readonly<Record<ActionName, string>> = {
  'start-tournament': 'enter',
  'end-pause': 'enter',
  'request-battles': 'b',
  'switch-game': 'o',
  'play-next': 'n',
  'hand-to-engine': 'a',
  'hand-all-to-engine': 'A',
  next: 'enter',
  back: '<',
  hint: 'H',
  skip: '>',
  open: 'o',
  draw: '=',
  undo: 'u',
  rematch: 'n',
  accept: 'y',
  decline: 'n',
};

export function actionKeys({ session, selector, matchView, page, ending }: SessionViewStore): Bindings {
  const start = ({ run }: SessionAction) => {
    // With one match at a time, an action leads away from the last one's ending.
    if (session.layout === 'single') ending.release();
    run(selector.match);
  };
  const bindings = session.actions.items
    .filter(({ needsMatch }) => matchView || !needsMatch)
    .map((action) => ({ keys: [ACTION_KEYS[action.name]], label: action.label, run: () => start(action) }));
  // A session lists the actions on a match last. Beside a board they matter most, so there they come first.
  return page === 'match' ? bindings.toReversed() : bindings;
}

/** The key that goes to the live game is g, or G where g aims at a column. */
export function liveKey(app: AppState, { page, matchView }: SessionViewStore): string {
  return page === 'match' && matchView && actionOf(moveKeys(app, matchView), 'g') ? 'G' : 'g';
}

function liveLabel({ session, selector }: SessionViewStore): string {
  if (selector.isBehind) return 'skip ahead';
  return session.lifetime.isOver && hasScores(session) ? 'to the end' : 'go live';
}

/** The keys that go to another match or another page of the session. */
export function navigationKeys(app: AppState, view: SessionViewStore): Bindings {
  const { session, selector, matchView, page } = view;
  const { match, isFollowing, timeline } = selector;
  const canBrowse = session.layout === 'many' && match;
  const isLive =
    isFollowing && timeline.ply === undefined && (matchAwaitingPerson(session) ?? match) === match;
  const hasLog =
    match && (match.log.length + session.log.items.length > 0 || Boolean(matchView?.diagnosis.length));
  /** A key that opens a page, and on that page goes back to the board. */
  const toggle = (key: string, target: PageName, label: string): KeyBinding =>
    page === target
      ? { keys: [key], label: 'board', run: () => view.showPage('match') }
      : { keys: [key], label, run: () => view.showPage(target) };
  const changeMatch = (key: string) => {
    selector.selectNext(key === '[' ? -1 : 1, 'wrap');
    if (page === 'scores') view.showPage('match');
  };
  return [
    canBrowse && {
      keys: ['[', ']'],
      keysText: '[ ]',
      label: 'game',
      isHelpOnly: page === 'list',
      run: changeMatch,
    },
    canBrowse && !isLive && { keys: [liveKey(app, view)], label: liveLabel(view), run: () => view.goLive() },
    match && hasScores(session) && toggle('S', 'scores', session.tournament.view ? 'standings' : 'scorecard'),
    session.status.lineup && toggle('P', 'players', 'players'),
    canBrowse && toggle('v', 'list', 'list'),
    hasLog && { ...toggle('L', 'log', 'wire log'), isHelpOnly: session.layout === 'single' },
    page !== view.defaultPage && { keys: ['escape'], label: 'back', run: () => view.showPage(undefined) },
  ];
}
