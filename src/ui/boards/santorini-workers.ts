import type { Style, Theme } from '../theme/theme.ts';
import { type Canvas, centreOf, type Rect } from './canvas.ts';
import { onPiece } from './marks.ts';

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

/** In ASCII these blocks are drawn as solid cells, and the others are left out. */
const MOSTLY_SOLID = '▟▙▜▛▇▆';

export interface WorkerLook {
  readonly symbol: string;
  /** How many floors it stands on. */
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
  const onBody = onPiece(theme, style);
  const labels: Readonly<Record<string, string>> = { '@': symbol, '#': `${floors}`, '█': ' ' };
  for (const [row, text] of figure.entries()) {
    const left = centreOf(space).x - Math.floor(text.length / 2);
    const y = space.y + space.height - figure.length + row;
    for (const [column, glyph] of [...text].entries()) {
      const label = labels[theme.ascii && MOSTLY_SOLID.includes(glyph) ? '█' : glyph];
      if (theme.ascii && !label) continue;
      if (label) canvas.fill({ x: left + column, y, width: 1, height: 1 }, onBody.bg, onBody);
      canvas.write(left + column, y, label ?? glyph, label ? onBody : style);
    }
  }
}
