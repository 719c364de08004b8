import type { Style, Theme } from '../theme/theme.ts';
import { type Canvas, centreOf, type Rect } from './canvas.ts';
import { INK, labelStyle } from './marks.ts';

/** In ASCII these blocks are drawn as solid cells, and the others are left out. */
const MOSTLY_SOLID = '█▟▙▜▛▇▆';

/** The style of text on a piece. Pieces are bright in a dark terminal, and dark in a light one. */
export const onPiece = (theme: Theme, piece: Style): Style =>
  labelStyle(theme, piece, theme.surface(INK, '#ffffff'));

/** Draws a piece's picture at the bottom of the space. `labels` gives the text for the picture's placeholders. */
export function drawFigure(
  canvas: Canvas,
  theme: Theme,
  space: Rect,
  figure: readonly string[],
  style: Style,
  labels: Readonly<Record<string, string>>,
): void {
  const onBody = onPiece(theme, style);
  for (const [row, text] of figure.entries()) {
    const left = centreOf(space).x - Math.floor(text.length / 2);
    const y = space.y + space.height - figure.length + row;
    for (const [column, glyph] of [...text].entries()) {
      const at = { x: left + column, y, width: 1, height: 1 };
      const label = labels[glyph];
      if (label) {
        canvas.fill(at, onBody.bg, onBody);
        canvas.write(at.x, y, label, onBody);
      } else if (theme.ascii) {
        if (MOSTLY_SOLID.includes(glyph)) canvas.fill(at, onBody.bg, onBody);
      } else if (glyph === '█') canvas.solid(at, glyph, theme.isRich ? style.fg : undefined, style);
      else canvas.write(at.x, y, glyph, style);
    }
  }
}
