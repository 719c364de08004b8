import type { Style, Theme } from '../theme/theme.ts';
import type { Size } from '../utils/geometry.ts';
import type { Canvas, Rect } from './canvas.ts';

/** Whether a point is inside the shape. Both coordinates run from -1 to 1 across it. */
type Outline = (x: number, y: number) => boolean;

const OUTLINES = {
  disc: (x, y) => Math.hypot(x, y) <= 1,
  ring: (x, y) => Math.hypot(x, y) <= 1 && Math.hypot(x, y) >= 0.58,
  cross: (x, y) => Math.abs(Math.abs(x) - Math.abs(y)) <= 0.3 && Math.abs(x) + Math.abs(y) <= 1.65,
  dome: (x, y) => Math.hypot(x, (y - 1) / 2) <= 1,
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

/** One bit for each sample point that is covered. */
const maskOf = (covers: BlockGlyph['covers']): number =>
  SAMPLES.reduce((mask, [x, y], bit) => (covers(x, y) ? mask | (1 << bit) : mask), 0);

function countBits(mask: number): number {
  let count = 0;
  for (let rest = mask; rest !== 0; rest &= rest - 1) count++;
  return count;
}

const FINE_BLOCKS = [...QUADRANTS, ...SLIVERS].map((block) => ({ ...block, mask: maskOf(block.covers) }));
const COARSE_BLOCKS = FINE_BLOCKS.filter(({ glyph, inverse }) => ' ▀▄█'.includes(glyph) && !inverse);

const fitted = new Map<string, BlockGlyph[][]>();

/** For each cell, the block that is nearest to the shape. A cell is taken to be twice as tall as it is wide. */
function fit(
  { shape, rows, columns = 2 * rows }: Figure,
  { width, height }: Size,
  theme: Theme,
): BlockGlyph[][] {
  const blocks = theme.isRich ? FINE_BLOCKS : COARSE_BLOCKS;
  return Array.from({ length: height }, (_, row) =>
    Array.from({ length: width }, (_, column) => {
      const wanted = maskOf((x, y) =>
        OUTLINES[shape](((column + x - width / 2) * 2) / columns, ((row + y - height / 2) * 2) / rows),
      );
      const misses = blocks.map(({ mask }) => countBits(mask ^ wanted));
      return blocks[misses.indexOf(Math.min(...misses))] ?? { glyph: ' ', covers: () => false };
    }),
  );
}

export interface Figure {
  readonly shape: Shape;
  /** Its height, which may be a fraction. */
  readonly rows: number;
  /** Its width. By default it looks as wide as it is high. */
  readonly columns?: number;
  readonly style: Style;
  /** Its inside is drawn as background, so that it is blank when the screen is copied as text. */
  readonly isHole?: boolean;
}

/** Draws a figure in the middle of the area. */
export function stamp(canvas: Canvas, theme: Theme, area: Rect, figure: Figure): void {
  const { shape, rows, columns, style, isHole } = figure;
  const key = `${shape} ${area.width} ${area.height} ${rows} ${columns} ${theme.isRich}`;
  const blocks = fitted.get(key) ?? fit(figure, area, theme);
  const inverted = { ...style, inverse: true };
  fitted.set(key, blocks);
  for (const [y, row] of blocks.entries())
    for (const [x, { glyph, inverse }] of row.entries())
      if (isHole && glyph === '█')
        canvas.fill({ x: area.x + x, y: area.y + y, width: 1, height: 1 }, style.fg);
      else canvas.write(area.x + x, area.y + y, glyph, inverse ? inverted : style);
}
