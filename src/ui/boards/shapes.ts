import type { Style, Theme } from '../theme/theme.ts';
import type { Size } from '../utils/geometry.ts';
import type { Canvas, Rect } from './canvas.ts';

/** Whether a point is inside the shape. Both coordinates run from -1 to 1 across it. */
type Outline = (x: number, y: number) => boolean;

const OUTLINES = {
  disc: (x, y) => Math.hypot(x, y) <= 1,
  ring: (x, y) => Math.hypot(x, y) <= 1 && Math.hypot(x, y) >= 0.58,
  cross: (x, y) => Math.abs(Math.abs(x) - Math.abs(y)) <= 0.3 && Math.abs(x) + Math.abs(y) <= 1.65,
} satisfies Record<string, Outline>;

export type Shape = keyof typeof OUTLINES;

interface BlockGlyph {
  readonly glyph: string;
  readonly inverse?: boolean;
  /** Whether the glyph covers a point. Both coordinates run from 0 to 1, from the cell's top left. */
  covers(x: number, y: number): boolean;
}

const QUADRANTS: BlockGlyph[] = [...' ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█'].map((glyph, bits) => ({
  glyph,
  covers: (x, y) => ((bits >> ((x < 0.5 ? 0 : 1) + (y < 0.5 ? 0 : 2))) & 1) === 1,
}));

/** Blocks in finer steps. Unicode has only lower and left ones, so upper and right ones are these in inverse. */
const SLIVERS: BlockGlyph[] = [
  ...[...'▁▂▃▄▅▆▇'].map((glyph, index): BlockGlyph => ({ glyph, covers: (_, y) => y > 1 - (index + 1) / 8 })),
  ...[...'▎▌▊'].map((glyph, index): BlockGlyph => ({ glyph, covers: (x) => x < (index + 1) / 4 })),
].flatMap((block) => [block, { glyph: block.glyph, inverse: true, covers: (x, y) => !block.covers(x, y) }]);

const SAMPLES = Array.from(
  { length: 32 },
  (_, index) => [((index % 4) + 0.5) / 4, (Math.floor(index / 4) + 0.5) / 8] as const,
);

const fitted = new Map<string, BlockGlyph[][]>();

/** For each cell, the block that is nearest to the shape. A cell is taken to be twice as tall as it is wide. */
function fit(shape: Shape, { width, height }: Size, rows: number, isFine: boolean): BlockGlyph[][] {
  const blocks = isFine
    ? [...QUADRANTS, ...SLIVERS]
    : QUADRANTS.filter(({ glyph }) => ' ▀▄█'.includes(glyph));
  return Array.from({ length: height }, (_, row) =>
    Array.from({ length: width }, (_, column) => {
      const wanted = SAMPLES.map(([x, y]) =>
        OUTLINES[shape]((column + x - width / 2) / rows, ((row + y - height / 2) * 2) / rows),
      );
      const misses = blocks.map(
        (block) => SAMPLES.filter(([x, y], at) => block.covers(x, y) !== wanted[at]).length,
      );
      return blocks[misses.indexOf(Math.min(...misses))] ?? { glyph: ' ', covers: () => false };
    }),
  );
}

export interface Figure {
  readonly shape: Shape;
  /** Its height, which may be a fraction. */
  readonly rows: number;
  readonly style: Style;
  /** Its inside is drawn as background, so that it is blank when the screen is copied as text. */
  readonly isHole?: boolean;
}

/** Draws a figure in the middle of the area. */
export function stamp(
  canvas: Canvas,
  theme: Theme,
  area: Rect,
  { shape, rows, style, isHole }: Figure,
): void {
  const key = `${shape} ${area.width} ${area.height} ${rows} ${theme.isRich}`;
  const blocks = fitted.get(key) ?? fit(shape, area, rows, theme.isRich);
  const inverted = { ...style, inverse: true };
  fitted.set(key, blocks);
  for (const [y, row] of blocks.entries())
    for (const [x, { glyph, inverse }] of row.entries())
      if (isHole && glyph === '█')
        canvas.fill({ x: area.x + x, y: area.y + y, width: 1, height: 1 }, style.fg);
      else canvas.write(area.x + x, area.y + y, glyph, inverse ? inverted : style);
}
