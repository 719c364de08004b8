import { useStore } from '../app/hooks.ts';
import { useKeys } from '../input/use-keys.ts';
import type { MatchProps } from '../session/session-view-store.ts';

/** The keys that a finished match offers. None of them is a key that makes a move. */
export function GameOverKeys({ view, matchView: { match } }: MatchProps) {
  const { onReview, onRematch, messages } = view.options;
  const { isFinished, isBehind, isSessionOver, isPlayingBack, next } = useStore(
    view,
    ({ session, selector, ending }) => ({
      isFinished: Boolean(match.result),
      isBehind: selector.isBehind,
      isSessionOver: session.lifetime.isOver,
      isPlayingBack: selector.isPlayedBack && selector.timeline.isPlaying,
      next: ending.next,
    }),
  );
  const review = () =>
    isFinished
      ? onReview?.(match)
      : messages.show({
          text: 'A review would tell the result. Press End to go to the last move, and then R.',
        });
  useKeys('game-over', [
    next !== undefined && { keys: ['n'], label: next, run: () => view.leaveEnding() },
    isFinished &&
      isSessionOver &&
      onRematch && { keys: ['n'], label: 'rematch', run: () => onRematch(match) },
    (isFinished || isBehind) &&
      onReview && { keys: ['R'], label: 'review', isHelpOnly: isPlayingBack, run: review },
  ]);
  return null;
}

/** Drops the keys that were meant for a game which has just ended. */
export function LateKeys({ view }: MatchProps) {
  useKeys('ending', [], { onKey: (key) => view.ending.isLate(key) });
  return null;
}
