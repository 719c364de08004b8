import type { Hue } from '../theme/palettes.ts';
import type { Style, Theme } from '../theme/theme.ts';
import { type Canvas, centreOf, type Rect } from './canvas.ts';
import type { MoveMark, SideStyles } from './game-view.ts';

/** From the least to the most important. */
const KINDS: readonly { kind: MoveMark['kind']; glyph: string; hue?: Hue }[] = [
  { kind: 'threat', glyph: '!' },
  { kind: 'slip', glyph: '?', hue: 'warn' },
  { kind: 'better', glyph: '✓', hue: 'good' },
  { kind: 'cheat', glyph: '×', hue: 'bad' },
];

const FRAMED_FROM_ROWS = 3;

export const MARKS_LEGEND =
  'A side’s symbol between two ! is a move that would win, between two ? a mistake, between two ✓ the better move, and between two × a cheat.';

/** How a mark is drawn. */
export interface MoveTag extends MoveMark {
  readonly glyph: string;
  /** Three characters: the side's symbol between two glyphs, or both sides' symbols around one. */
  readonly text: string;
  /** For the text, which is a solid label. */
  readonly style: Style;
  /** For lines and shapes in the mark's colour. */
  readonly lineStyle: Style;
}

/** The tags in the order in which to draw them, so that the most important is on top. */
export function tagsOf(marks: readonly MoveMark[] | undefined, sides: SideStyles, theme: Theme): MoveTag[] {
  if (!marks) return [];
  return KINDS.flatMap(({ kind, glyph, hue }) => {
    const ofKind = marks.filter((mark) => mark.kind === kind);
    return ofKind.map((mark) => {
      const isShared = ofKind.some(({ move, seat }) => move === mark.move && seat !== mark.seat);
      const side = sides[mark.seat];
      const text = isShared ? sides.first.symbol + glyph + sides.second.symbol : glyph + side.symbol + glyph;
      const lineStyle = { ...theme.onBoard(hue ?? (isShared ? 'warn' : side.hue)), bold: true };
      return { ...mark, glyph, text, style: onPiece(theme, lineStyle), lineStyle };
    });
  });
}

/** Writes the tag on an edge of the area. A large area is also framed, since three characters would be lost in it. */
export function drawTag(canvas: Canvas, area: Rect, tag: MoveTag, edge: 'top' | 'bottom' = 'top'): void {
  const { x, y, width, height } = area;
  if (height >= FRAMED_FROM_ROWS)
    for (let row = 0; row < height; row++) {
      const [left, middle, right] = row === 0 ? '╭─╮' : row === height - 1 ? '╰─╯' : '│ │';
      for (const [column, glyph] of [...`${left}${middle?.repeat(width - 2)}${right}`].entries())
        if (canvas.glyphAt({ x: x + column, y: y + row }) === ' ')
          canvas.write(x + column, y + row, glyph, tag.lineStyle);
    }
  canvas.centre({ x: centreOf(area).x, y: edge === 'top' ? y : y + height - 1 }, tag.text, tag.style);
}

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
