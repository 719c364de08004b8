import type { Style, Theme } from '../theme/theme.ts';
import { type Canvas, centreOf, type Rect } from './canvas.ts';

// The marks that all boards share. Each has a shape of its own, so none depends on colour.

export const SUGGESTION = '◇';
export const TARGET = '•';
export const WINNER = '★';
/** The colour of text on a bright piece. */
export const INK = '#10131c';

export const brightStyle = (theme: Theme): Style => ({ fg: theme.surface('#ffffff'), bold: true });

/** Writes a pair of characters, such as brackets, at the left and right edges of the area. */
export function flank(canvas: Canvas, area: Rect, [left = '', right = '']: string, style: Style): void {
  const { y } = centreOf(area);
  canvas.write(area.x, y, left, style);
  canvas.write(area.x + area.width - 1, y, right, style);
}

export function drawCursor(canvas: Canvas, theme: Theme, area: Rect, style = brightStyle(theme)): void {
  if (area.height === 1 || theme.ascii) {
    flank(canvas, area, '[]', style);
    return;
  }
  const arm = area.width >= 11 ? '━' : '';
  const gap = ' '.repeat(area.width - 2 - 2 * arm.length);
  canvas.write(area.x, area.y, `┏${arm}${gap}${arm}┓`, style);
  canvas.write(area.x, area.y + area.height - 1, `┗${arm}${gap}${arm}┛`, style);
}

/** The style of a character that is drawn on top of a piece of this style. */
export const embossed = (piece: Style): Style => ({ ...piece, inverse: true });

/** The style of a solid label in the colour of this style. */
export const onPiece = (theme: Theme, { fg }: Style): Style =>
  theme.isRich ? { fg: INK, bg: fg, bold: true } : { fg, bold: true, inverse: true };
