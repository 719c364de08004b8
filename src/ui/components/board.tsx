import { useMemo } from 'react';
import type { Move } from '../../games/rules.ts';
import type { BoardState, PointedAim } from '../boards/game-view.ts';
import { drawFlip } from '../boards/table-flip.ts';
import { VIEWS } from '../boards/views.ts';
import { useMotion } from '../hooks/use-motion.ts';
import { MouseArea } from '../input/mouse-area.tsx';
import { useTheme } from '../theme/use-theme.ts';
import type { Point, Size } from '../utils/geometry.ts';
import { CanvasView } from './canvas-view.tsx';

const ARRIVAL_MS = 240;
const FLIP_MS = 1400;

export interface BoardProps extends Omit<BoardState, 'arriving' | 'targets' | 'lastMove'> {
  /** The moves that led to the position. */
  readonly moves: readonly Move[];
  readonly targets?: readonly string[];
  /** When this turns true, the table is seen to go over. */
  readonly isFlipped?: boolean;
  readonly space: Size;
  /** The mouse is over this part of the board. `isClick` says whether it was also clicked. */
  onPoint?(aim: PointedAim, isClick: boolean): void;
}

/** A game's board, as large as the space allows. Its animations only change the picture, so they delay nothing. */
export function Board({ moves, targets, isFlipped, space, onPoint, ...state }: BoardProps) {
  const theme = useTheme();
  const view = VIEWS[state.position.game];
  const arrivals = useMotion(moves.length, ARRIVAL_MS, theme.animation && Boolean(view.isAnimated));
  const [flip] = useMotion(isFlipped ? 1 : 0, FLIP_MS, theme.animation);
  const arriving = arrivals.map((progress, index) => ({
    move: moves.at(index - arrivals.length) ?? '',
    progress,
  }));
  const targetSet = useMemo(() => new Set(targets), [targets]);
  const drawing = view.draw({ ...state, arriving, targets: targetSet, lastMove: moves.at(-1) }, theme, space);

  const pointAt = (isClick: boolean) => (cell: Point) => {
    const aim = drawing.aimAt(cell);
    if (aim) onPoint?.(aim, isClick);
  };
  return (
    <MouseArea onHover={pointAt(false)} onClick={pointAt(true)}>
      <CanvasView
        canvas={flip === undefined ? drawing.canvas : drawFlip(drawing.canvas, theme, view, flip)}
      />
    </MouseArea>
  );
}
