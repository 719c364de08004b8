import { useStore } from '../app/hooks.ts';
import { useKeys } from '../input/use-keys.ts';
import type { MatchProps } from '../session/session-view-store.ts';

/** The keys that change how the match is shown. */
export function BoardKeys({ matchView }: MatchProps) {
  const { isSpectator, showsEngine, canMove } = useStore(
    matchView,
    ({ activeSeat, showsEngine, target }) => ({
      isSpectator: !activeSeat && !matchView.replay?.puzzle,
      showsEngine,
      canMove: Boolean(target),
    }),
  );
  useKeys('board', [
    isSpectator && {
      keys: ['e'],
      label: showsEngine ? 'hide engine' : 'engine',
      run: () => matchView.toggleEngine(),
    },
    matchView.gameView.canTurn && {
      keys: ['t'],
      label: 'turn the board',
      isHelpOnly: !canMove,
      run: () => matchView.input.turnBoard(),
    },
  ]);
  return null;
}
