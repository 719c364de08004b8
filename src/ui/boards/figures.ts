import type { Style, Theme } from '../theme/theme.ts';
import type { Point } from '../utils/geometry.ts';
import { type Canvas, centreOf, type Rect } from './canvas.ts';
import { INK, labelStyle } from './marks.ts';

/** In ASCII these blocks are drawn as solid cells, and the others are left out. */
const MOSTLY_SOLID = '▟▙▜▛▇▆';

/** The style of text on a piece. Pieces are bright in a dark terminal, and dark in a light one. */
export const onPiece = (theme: Theme, piece: Style): Style =>
  labelStyle(theme, piece, theme.surface(INK, '#ffffff'));

// biome-ignore format: each arrow is a picture
const ARROWS = {
  up: [
    '..#..',
    '.###.',
    '#.#.#',
    '..#..',
    '..#..',
  ],
  upRight: [
    '.####',
    '...##',
    '..#.#',
    '.#..#',
    '#....',
  ],
};
const ARROW_PIXELS = 5;

/** Draws an arrow of five columns and three rows around a cell. `right` and `down` are -1, 0 or 1. */
export function drawLargeArrow(
  canvas: Canvas,
  middle: Point,
  right: number,
  down: number,
  style: Style,
): void {
  const isSet = (x: number, y: number) => {
    const [along, up] = [right < 0 ? ARROW_PIXELS - 1 - x : x, down > 0 ? ARROW_PIXELS - 1 - y : y];
    if (down === 0) return ARROWS.up[ARROW_PIXELS - 1 - along]?.[y] === '#';
    return (right === 0 ? ARROWS.up : ARROWS.upRight)[up]?.[along] === '#';
  };
  for (let row = 0; row < 3; row++)
    for (let x = 0; x < ARROW_PIXELS; x++) {
      const halves = Number(isSet(x, 2 * row)) + 2 * Number(isSet(x, 2 * row + 1));
      canvas.write(middle.x - 2 + x, middle.y - 1 + row, ' ▀▄█'.charAt(halves), style);
    }
}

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
      const isSolid = glyph === '█' || (theme.ascii && MOSTLY_SOLID.includes(glyph));
      const label = isSolid ? ' ' : labels[glyph];
      if (theme.ascii && !label) continue;
      if (label) canvas.fill({ x: left + column, y, width: 1, height: 1 }, onBody.bg, onBody);
      canvas.write(left + column, y, label ?? glyph, label ? onBody : style);
    }
  }
}
