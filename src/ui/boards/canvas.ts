import type { Colour } from '../theme/palettes.ts';
import type { Style, Theme } from '../theme/theme.ts';
import type { Point, Size } from '../utils/geometry.ts';

export type Rect = Point & Size;

/** Cells never change, so that a whole area can share one. */
interface CanvasCell {
  readonly glyph: string;
  readonly style: Style;
  /** The background colour. It stays when a character is written over it. */
  readonly bg: Colour | undefined;
}

const NO_STYLE: Style = {};
const BLANK: CanvasCell = { glyph: ' ', style: NO_STYLE, bg: undefined };

export const centreOf = ({ x, y, width, height }: Rect): Point => ({
  x: x + Math.floor(width / 2),
  y: y + Math.floor(height / 2),
});

/** A grid of characters, each one cell wide. What is drawn outside it is dropped. */
export class Canvas implements Size {
  readonly width: number;
  readonly height: number;
  private readonly rows: CanvasCell[][] = [];

  constructor({ width, height }: Size) {
    this.width = width;
    this.height = height;
    for (let y = 0; y < height; y++) this.rows.push(new Array<CanvasCell>(Math.max(0, width)).fill(BLANK));
  }

  /** Blanks in the text are transparent. */
  write(x: number, y: number, text: string, style: Style = NO_STYLE): void {
    const row = this.rows[y] ?? [];
    for (let index = 0; index < text.length; index++) {
      const cell = row[x + index];
      const glyph = text.charAt(index);
      if (cell && glyph !== ' ') row[x + index] = { glyph, style, bg: style.bg ?? cell.bg };
    }
  }

  centre({ x, y }: Point, text: string, style?: Style): void {
    this.write(x - Math.floor(text.length / 2), y, text, style);
  }

  /** Clears the area to a background colour, or to the terminal's own. An inverse style makes it solid. */
  fill({ x, y, width, height }: Rect, bg: Colour | undefined, style = NO_STYLE): void {
    const cell = { glyph: ' ', style, bg };
    for (const row of this.rows.slice(y, y + height)) row.fill(cell, x, x + width);
  }

  /** Fills the area with a character in its background's own colour, which shows only where the screen is copied as text. */
  solid(area: Rect, glyph: string, bg: Colour | undefined, style: Style = { fg: bg }): void {
    this.fill(area, bg);
    this.tile(area, glyph, style);
  }

  /** Covers the area with one character. */
  tile({ x, y, width, height }: Rect, glyph: string, style: Style): void {
    for (let row = y; row < y + height; row++) this.write(x, row, glyph.repeat(width), style);
  }

  glyphAt({ x, y }: Point): string | undefined {
    return this.rows[y]?.[x]?.glyph;
  }

  surfaceAt({ x, y }: Point): Colour | undefined {
    return this.rows[y]?.[x]?.bg;
  }

  /** The colour of the upper half block in this cell, if there is one. */
  upperHalfAt({ x, y }: Point): Colour | undefined {
    const cell = this.rows[y]?.[x];
    return cell?.glyph === '▀' ? cell.style.fg : undefined;
  }

  /** Each row as a string with its style codes. */
  lines(theme: Theme): string[] {
    return this.rows.map((row) => paintRow(row, theme));
  }
}

/** Neighbouring cells of one style share their codes. */
function paintRow(row: readonly CanvasCell[], theme: Theme): string {
  let line = '';
  let run = '';
  row.forEach(({ glyph, style, bg }, index) => {
    const next = row[index + 1];
    run += glyph;
    if (next?.style === style && next.bg === bg) return;
    line += theme.paint(style, run, bg);
    run = '';
  });
  return line;
}
