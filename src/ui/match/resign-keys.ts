import { useAppState, useStore } from '../app/hooks.ts';
import { useKeys } from '../input/use-keys.ts';
import type { MatchProps } from '../session/session-view-store.ts';

/** The key that gives the game up, after asking. */
export function ResignKeys({ matchView }: MatchProps) {
  const { messages } = useAppState();
  const seat = useStore(matchView, ({ ownSeat }) => (ownSeat?.canResign ? ownSeat : undefined));
  useKeys('resign', [
    seat && {
      keys: ['X'],
      label: 'resign',
      run: () => messages.confirm(seat.resignQuestion, () => messages.report(seat.resign())),
    },
  ]);
  return null;
}
