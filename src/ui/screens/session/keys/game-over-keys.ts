import { useKeys } from '../../../hooks/use-keys.ts';
import { useStore } from '../../../hooks/use-store.ts';
import type { MatchProps } from '../props.ts';

/** The keys that a finished match offers. */
export function GameOverKeys({ view, matchView: { match } }: MatchProps) {
  const { onReview, onNewGame } = view.options;
  const { isFinished, isSessionOver, isPlayingBack } = useStore(view, ({ session, selector }) => ({
    isFinished: Boolean(match.result),
    isSessionOver: session.lifetime.isOver,
    isPlayingBack: selector.isPlayedBack && selector.timeline.isPlaying,
  }));
  useKeys('game-over', [
    isFinished &&
      onReview && { keys: ['R'], label: 'review', isHelpOnly: isPlayingBack, run: () => onReview(match) },
    isFinished && isSessionOver && onNewGame && { keys: ['n'], label: 'new game', run: onNewGame },
  ]);
  return null;
}
