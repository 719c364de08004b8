import type { Wall } from '../../games/quoridor/notation.ts';
import type { Style, Theme } from '../theme/theme.ts';
import type { Canvas } from './canvas.ts';
import { brightStyle } from './marks.ts';
import type { QuoridorGrid } from './quoridor-grid.ts';

export interface WallLook {
  readonly style: Style;
  /** Whether it is dashed, as a wall that has not been placed. */
  readonly isGhost?: boolean;
  /** A character for its middle. On a solid, coloured wall it becomes a white stud. */
  readonly mark?: string;
}

export function drawWall(
  canvas: Canvas,
  theme: Theme,
  grid: QuoridorGrid,
  wall: Wall,
  { style, isGhost, mark }: WallLook,
): void {
  const { width, height } = grid.scale;
  const middle = grid.middleOf(wall);
  const isSolid = theme.isRich || (height > 1 && !theme.ascii);
  if (wall.direction === 'h') {
    const glyph = isGhost ? '╍' : isSolid ? '▄' : '━';
    for (let x = middle.x - width; x <= middle.x + width; x++) {
      const above = x === middle.x ? undefined : canvas.surfaceAt({ x, y: middle.y - 1 });
      canvas.write(x, middle.y, theme.isRich && isGhost ? (x % 2 ? '▄' : '▖') : glyph, {
        ...style,
        bg: above,
      });
    }
  } else {
    const glyph = isGhost ? (theme.isRich ? '▒' : '╏') : isSolid ? '█' : '┃';
    canvas.tile({ x: middle.x, y: middle.y - height, width: 1, height: 2 * height + 1 }, glyph, style);
    const end = { x: middle.x, y: middle.y + height + 1 };
    if (theme.isRich && canvas.glyphAt(end) === ' ') canvas.centre(end, '▀', style);
  }
  if (!mark) return;
  if (theme.isRich && !isGhost) canvas.centre(middle, wall.direction === 'h' ? '▄' : '█', brightStyle(theme));
  else canvas.centre(middle, mark, style);
}
