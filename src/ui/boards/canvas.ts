import type { Size } from '../screen.ts';
import type { Point } from '../terminal/keys.ts';
import type { Colour } from '../theme/palettes.ts';
import type { Style, Theme } from '../theme/theme.ts';

export type Rect = Point & Size;

interface Cell {
  glyph: string;
  style: Style;
  /** The surface, which stays under whatever is written on it. */
  bg?: Colour;
}

const BARE: Style = {};

export const centreOf = ({ x, y, width, height }: Rect): Point => ({
  x: x + Math.floor(width / 2),
  y: y + Math.floor(height / 2),
});

/** A grid of characters, each one cell wide. What is drawn outside it is dropped. */
export class Canvas implements Size {
  readonly width: number;
  readonly height: number;
  private readonly rows: Cell[][] = [];

  constructor({ width, height }: Size) {
    this.width = width;
    this.height = height;
    for (let y = 0; y < height; y++) {
      const row: Cell[] = [];
      for (let x = 0; x < width; x++) row.push({ glyph: ' ', style: BARE, bg: undefined });
      this.rows.push(row);
    }
  }

  /** Blanks in the text leave what is under them. */
  write(x: number, y: number, text: string, style: Style = BARE): void {
    for (let index = 0; index < text.length; index++) {
      const cell = this.rows[y]?.[x + index];
      if (!cell || text[index] === ' ') continue;
      cell.glyph = text.charAt(index);
      cell.style = style;
      cell.bg = style.bg ?? cell.bg;
    }
  }

  centre({ x, y }: Point, text: string, style?: Style): void {
    this.write(x - Math.floor(text.length / 2), y, text, style);
  }

  /** Clears the area to a surface, or to the terminal's background. */
  fill({ x, y, width, height }: Rect, bg: Colour | undefined): void {
    for (const row of this.rows.slice(y, y + height))
      for (const cell of row.slice(x, x + width)) {
        cell.glyph = ' ';
        cell.style = BARE;
        cell.bg = bg;
      }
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

  lines(theme: Theme): string[] {
    return this.rows.map((row) => {
      let [line, run] = ['', ''];
      for (const [index, { glyph, style, bg }] of row.entries()) {
        const next = row[index + 1];
        run += glyph;
        if (next && next.style === style && next.bg === bg) continue;
        line += theme.paint({ ...style, bg }, run);
        run = '';
      }
      return line;
    });
  }
}
