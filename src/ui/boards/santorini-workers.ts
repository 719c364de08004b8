import type { Style, Theme } from '../theme/theme.ts';
import type { Canvas, Rect } from './canvas.ts';
import { drawFigure } from './figures.ts';

/** From small to large, top row first. `@` is where the side's symbol goes, and `#` the floors under the worker. */
// biome-ignore format: each figure is a picture
const FIGURES: readonly (readonly string[])[] = [
  ['▐@█#▌'],
  [
    ' ▐@▌ ',
    '▟█#█▙',
  ],
  [
    '  ▐@▌  ',
    '▀▜█#█▛▀',
    ' ▟▛▀▜▙ ',
  ],
  [
    '   ▄▆▄   ',
    '   ▜@▛   ',
    '▝▜██#██▛▘',
    ' ▗█▛▀▜█▖ ',
  ],
  [
    '   ▗▆▇▆▖   ',
    '   ▝█@█▘   ',
    '▗▄▇█████▇▄▖',
    '▝▀▀██#██▀▀▘',
    ' ▗██▛▀▜██▖ ',
  ],
  [
    '    ▄▇█▇▄    ',
    '    ██@██    ',
    ' ▃▄▅▆███▆▅▄▃ ',
    '▝█████#█████▘',
    '   ▟█████▙   ',
    ' ▗███▛ ▜███▖ ',
  ],
  [
    '      ▃▆▇▆▃      ',
    '     ▐██@██▌     ',
    '      ▜███▛      ',
    ' ▄▆▇█████████▇▆▄ ',
    ' ▜██████#██████▛ ',
    '    ▗███████▖    ',
    '   ▟████▀████▙   ',
    '  ▟████▘ ▝████▙  ',
  ],
];

/** A worker is never taller than this share of its field, so that it is seen to rise as it climbs. */
const MAX_SHARE = 0.8;

interface WorkerLook {
  readonly symbol: string;
  /** How many floors it stands on. On the ground it has no digit, like a bare field. */
  readonly floors: number;
  readonly style: Style;
}

/** Draws the largest figure that fits at the bottom of the space. */
export function drawWorker(
  canvas: Canvas,
  theme: Theme,
  space: Rect,
  fieldRows: number,
  { symbol, floors, style }: WorkerLook,
): void {
  const rows = Math.min(space.height, Math.round(fieldRows * MAX_SHARE));
  const figure = FIGURES.findLast(({ length }) => length <= rows) ?? [];
  const picture = floors > 0 ? figure : figure.map((row) => row.replace('#', '█'));
  drawFigure(canvas, theme, space, picture, style, { '@': symbol, '#': `${floors}` });
}
