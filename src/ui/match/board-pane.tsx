import { Text } from 'ink';
import type { ReactElement } from 'react';
import type { Drawing, Scene } from '../boards/board.ts';
import { drawFlip } from '../boards/table-flip.ts';
import { useTheme } from '../parts/context.ts';
import { Touchable } from '../parts/touchable.tsx';
import type { Size } from '../screen.ts';
import type { MouseInput } from '../terminal/keys.ts';
import type { MatchControl } from './match-control.ts';
import { useMotion } from './use-motion.ts';

const ARRIVAL_MS = 240;
const FLIP_MS = 1400;

interface BoardPaneProps {
  readonly control: MatchControl;
  readonly scene: Scene;
  readonly space: Size;
  /** The scene at rest, which the parent has drawn to learn its size. */
  readonly still: Drawing;
}

/** The board and its animations, which only ever change the picture and so hold up nothing. */
export function BoardPane({ control, scene, space, still }: BoardPaneProps): ReactElement {
  const theme = useTheme();
  const { match, view, entry, ply } = control;
  const arrivals = useMotion(ply, ARRIVAL_MS, theme.animation && Boolean(view.isAnimated));
  const [flip] = useMotion(match.result?.flippedBy ? 1 : 0, FLIP_MS, theme.animation);
  const arriving = arrivals.map((progress, index) => ({
    move: match.plies[ply - arrivals.length + index]?.move ?? '',
    progress,
  }));
  const { canvas } = arriving.length > 0 ? view.draw({ ...scene, arriving }, theme, space) : still;
  const onMouse = (input: MouseInput) => {
    const aim = still.aimAt(input);
    if (aim && (input.action === 'move' || input.action === 'click'))
      entry.pointAt(aim, input.action === 'click');
  };
  return (
    <Touchable onMouse={onMouse}>
      <Text>
        {(flip === undefined ? canvas : drawFlip(canvas, theme, view, flip)).lines(theme).join('\n')}
      </Text>
    </Touchable>
  );
}
