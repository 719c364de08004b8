import { useStore } from '../app/hooks.ts';
import { useKeys } from '../input/use-keys.ts';
import type { MatchProps } from '../session/session-view-store.ts';
import type { PuzzleStore } from './puzzle-store.ts';

/** The keys of a puzzle, other than those that make a move. */
export function PuzzleKeys({ matchView, puzzle }: MatchProps & { puzzle: PuzzleStore }) {
  const { isOver, hasHint } = useStore(puzzle, ({ isOver, hasHint }) => ({ isOver, hasHint }));
  const { played, slip } = puzzle.puzzle;
  const { number, count, onNext } = puzzle.place;
  const reveal = () => {
    matchView.timeline.goToPresent();
    puzzle.reveal();
  };
  const showLine = () => matchView.replay?.actions.showLine(played.position.ply, slip.line);
  useKeys(
    'study',
    isOver
      ? [
          { keys: ['enter', ' ', 'n'], label: number < count ? 'next' : 'finish', run: onNext },
          { keys: ['B'], label: 'best line', run: showLine },
        ]
      : [
          { keys: ['H'], label: 'hint', isHelpOnly: hasHint, run: () => puzzle.showHint() },
          { keys: ['S'], label: 'show answer', run: reveal },
          { keys: ['n'], label: 'skip', run: onNext },
        ],
  );
  return null;
}
