import type { ActionName } from '../../session/stores.ts';
import { useStore } from '../app/hooks.ts';
import { useKeys } from '../input/use-keys.ts';
import type { SessionProps, SessionViewStore } from './session-view-store.ts';

/** The key for each action that a session can offer. */
export const ACTION_KEYS: Readonly<Record<ActionName, string>> = {
  'start-tournament': 'enter',
  'end-pause': 'enter',
  'request-battles': 'b',
  'switch-game': 'o',
  'play-next': 'n',
  'hand-to-engine': 'a',
  'hand-all-to-engine': 'A',
};

function selectActions({ session, matchView, page }: SessionViewStore) {
  const actions = session.actions.items.filter(({ needsMatch }) => matchView || !needsMatch);
  // A session lists the actions on a match last. Beside a board they matter most, so there they come first.
  return page === 'match' ? actions.toReversed() : actions;
}

export function ActionKeys({ view }: SessionProps) {
  const actions = useStore(view, selectActions);
  useKeys(
    'actions',
    actions.map(({ name, label, run }) => ({
      keys: [ACTION_KEYS[name]],
      label,
      run: () => run(view.selector.match),
    })),
  );
  return null;
}
