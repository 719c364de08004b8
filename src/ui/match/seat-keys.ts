import { AUTO_DELAY_MS, FLIP_QUESTION, type SeatController } from '../../match/seat-controller.ts';
import { useAppState, useLayout, useStore } from '../app/hooks.ts';
import type { KeyBinding } from '../input/key-bindings.ts';
import { useKeys } from '../input/use-keys.ts';
import type { MatchProps, SessionViewStore } from '../session/session-view-store.ts';
import { cycled } from '../utils/lists.ts';
import type { MatchViewStore } from './match-view-store.ts';

/** Tab and Shift-Tab, which change the mode of the person's seats in the selected match. */
export function useModeBinding(view: SessionViewStore): KeyBinding | undefined {
  const { isTooSmall } = useLayout();
  const label = useStore(view, ({ matchView }) => {
    const seat = matchView?.match.result ? undefined : matchView?.ownSeat;
    return seat && (seat.isPlayedByPerson ? 'mode' : 'take over');
  });
  const run = (key: string) => {
    const { matchView } = view;
    if (!matchView?.ownSeat) return;
    const { modes, mode } = matchView.ownSeat;
    matchView.timeline.goToPresent();
    const next = cycled(modes, mode, key === 'tab' ? 1 : -1);
    if (next === 'auto' && isTooSmall) return;
    for (const seat of matchView.ownSeats) seat.setMode(next, AUTO_DELAY_MS);
  };
  return label && { keys: ['tab', 'shift-tab'], label, run };
}

const selectAllowed = ({ ownSeat, activeSeat, isAtPresent }: MatchViewStore) => ({
  canSuggest: activeSeat?.isPlayedByPerson && isAtPresent,
  hasCheat: Boolean(ownSeat?.match.cheat),
  canFlip: ownSeat?.canFlip && ownSeat.mode !== 'bot',
  canUndo: ownSeat?.canUndo,
});

/** The keys of the person's seat, other than those that aim a move. */
export function SeatKeys({ view, matchView }: MatchProps) {
  const { messages, moveGuard } = useAppState();
  const { isTooSmall } = useLayout();
  const { canSuggest, hasCheat, canFlip, canUndo } = useStore(matchView, selectAllowed);

  const playSuggestion = (seat: SeatController) => {
    const { analysis, match } = matchView;
    const shown = analysis?.ply === match.position.ply ? analysis.analysis.lines[0].move : undefined;
    const allowed = moveGuard.check();
    if (allowed.ok) messages.report(shown ? seat.play(shown, 'engine') : seat.playAutoMove());
    else messages.report(allowed);
  };
  const flip = (seat: SeatController) => {
    if (seat.match.cheat) seat.flip();
    else messages.confirm(FLIP_QUESTION, () => seat.flip());
  };
  const undo = (seat: SeatController) => {
    // In auto, the engine would only play the move again.
    for (const each of matchView.ownSeats) if (each.mode === 'auto') each.setMode('assist');
    messages.report(seat.undo());
  };
  /** These keys act on the game as it is now, so they first leave any past move that is shown. */
  const atPresent = (act: (seat: SeatController) => void) => () => {
    matchView.timeline.goToPresent();
    if (matchView.ownSeat) act(matchView.ownSeat);
  };

  useKeys('seat', [
    canSuggest && !isTooSmall && { keys: ['s'], label: 'play best', run: atPresent(playSuggestion) },
    useModeBinding(view),
    canFlip && { keys: ['F', 'f'], label: 'flip', isPinned: hasCheat, run: atPresent(flip) },
    canUndo && !isTooSmall && { keys: ['u'], label: 'undo', run: atPresent(undo) },
  ]);
  return null;
}
