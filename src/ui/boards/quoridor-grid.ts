import { fileOf, rowOf, SIZE, type Square, type Wall } from '../../games/quoridor/notation.ts';
import type { Style, Theme } from '../theme/theme.ts';
import { clamp, type Point, type Size } from '../utils/geometry.ts';
import type { Canvas, Rect } from './canvas.ts';
import { type PointedAim, squareAt } from './game-view.ts';

export interface WallLook {
  readonly style: Style;
  /** Whether it is dashed, as a wall that has not been placed. */
  readonly isGhost?: boolean;
  /** A character for its middle. */
  readonly mark?: string;
}

export function drawWall(
  canvas: Canvas,
  theme: Theme,
  grid: QuoridorGrid,
  wall: Wall,
  { style, isGhost, mark }: WallLook,
): void {
  const { width, height } = grid.scale;
  const middle = grid.middleOf(wall);
  const isSolid = theme.isRich || (height > 1 && !theme.ascii);
  if (wall.direction === 'h') {
    const glyph = isGhost ? '╍' : isSolid ? '▄' : '━';
    for (let x = middle.x - width; x <= middle.x + width; x++) {
      const above = x === middle.x || !theme.isRich ? undefined : canvas.upperHalfAt({ x, y: middle.y });
      canvas.write(x, middle.y, theme.isRich && isGhost ? (x % 2 ? '▄' : '▖') : glyph, {
        ...style,
        bg: above,
      });
    }
  } else {
    const glyph = isGhost ? (theme.isRich ? '▒' : '╏') : isSolid ? '█' : '┃';
    canvas.tile({ x: middle.x, y: middle.y - height, width: 1, height: 2 * height + 1 }, glyph, style);
    const end = { x: middle.x, y: middle.y + height + 1 };
    if (theme.isRich && canvas.glyphAt(end) === ' ') canvas.centre(end, '▀', style);
  }
  if (mark) canvas.centre(middle, mark, style);
}

/** The size of a tile. */
export interface QuoridorScale extends Size {
  /** Without a rim above and below the tiles, the files are named on the bottom row of tiles. */
  readonly hasRim: boolean;
}

export const SCALES: readonly [QuoridorScale, ...QuoridorScale[]] = [
  { width: 2, height: 1, hasRim: false },
  { width: 3, height: 1, hasRim: false },
  ...[1, 2, 3, 4, 5, 6, 7].map((height) => ({ width: 2 * height + 1, height, hasRim: true })),
];

/** Leaves space for the row numbers and the board's border. */
const originOf = ({ hasRim }: QuoridorScale): Point => (hasRim ? { x: 3, y: 1 } : { x: 2, y: 0 });

export const sizeOf = (scale: QuoridorScale): Size => ({
  width: originOf(scale).x + SIZE * (scale.width + 1),
  height: SIZE * (scale.height + 1) + (scale.hasRim ? 2 : -1),
});

/** Where the tiles and the grooves between them are on the canvas. */
export class QuoridorGrid {
  readonly origin: Point;
  /** A tile with the grooves at its right and under it. */
  readonly pitch: Size;

  constructor(
    readonly scale: QuoridorScale,
    private readonly isTurned = false,
  ) {
    this.origin = originOf(scale);
    this.pitch = { width: scale.width + 1, height: scale.height + 1 };
  }

  areaOf(square: Square): Rect {
    const { origin, pitch, scale } = this;
    const shown = this.isTurned ? SIZE * SIZE - 1 - square : square;
    const x = origin.x + fileOf(shown) * pitch.width;
    const y = origin.y + (SIZE - 1 - rowOf(shown)) * pitch.height;
    return { x, y, width: scale.width, height: scale.height };
  }

  /** The crossing of grooves in the middle of a wall. */
  middleOf({ corner }: Wall): Point {
    const { x, y, width, height } = this.areaOf(this.isTurned ? corner + 1 : corner + SIZE);
    return { x: x + width, y: y + height };
  }

  /** In a groove the mouse points at the wall whose middle is nearest. `overhangs` says whether tiles cover half of the row under them. */
  aimAt(cell: Point, overhangs: boolean): PointedAim | undefined {
    const { origin, pitch, scale } = this;
    const square = squareAt(cell, origin, pitch, { width: SIZE, height: SIZE });
    if (!square) return undefined;
    const [across, down] = [(cell.x - origin.x) % pitch.width, (cell.y - origin.y) % pitch.height];
    const [inSide, inFoot] = [across === scale.width, down === scale.height];
    if (inSide && inFoot && square.x === SIZE - 1) return undefined;
    const wall = inFoot && square.y > 0 ? 'h' : inSide && square.x < SIZE - 1 ? 'v' : undefined;
    const last = wall ? SIZE - 2 : SIZE - 1;
    const x = clamp(square.x - Number(wall === 'h' && across < Math.floor(scale.width / 2)), 0, last);
    const y = clamp(square.y - Number(wall === 'h' || (wall === 'v' && down >= scale.height / 2)), 0, last);
    const aim: PointedAim = this.isTurned ? { x: last - x, y: last - y, wall } : { x, y, wall };
    return wall === 'h' && !inSide && overhangs ? { ...aim, isAmbiguous: true } : aim;
  }
}
