import { CAPPED_HEIGHT, WINNING_HEIGHT } from '../../games/santorini/santorini.ts';
import type { Colour } from '../theme/palettes.ts';
import type { Style, Theme } from '../theme/theme.ts';
import type { Size } from '../utils/geometry.ts';
import { type Canvas, centreOf, type Rect } from './canvas.ts';
import { INK } from './marks.ts';
import { stamp } from './shapes.ts';

/** The size of a field, and of what stands on it, seen from the side. */
export interface SantoriniScale extends Size {
  /** The widths of the three floors, from the ground up. An even width has half a cell at each end. */
  readonly floorWidths: readonly number[];
  /** The heights of the floors of a tower with nothing on top. */
  readonly floorRows: readonly number[];
}

const scale = (height: number, floorWidths: number[], floorRows: number[]): SantoriniScale => ({
  width: 2 * height + 1,
  height,
  floorWidths,
  floorRows,
});

export const SCALES: readonly [SantoriniScale, ...SantoriniScale[]] = [
  { width: 4, height: 1, floorWidths: [], floorRows: [] },
  scale(2, [4, 3, 3], [1, 1, 1]),
  scale(3, [6, 5, 3], [1, 1, 1]),
  scale(4, [8, 6, 5], [1, 1, 1]),
  scale(5, [9, 7, 5], [1, 1, 2]),
  scale(6, [11, 9, 7], [1, 2, 2]),
  scale(7, [13, 9, 7], [2, 2, 2]),
  scale(8, [15, 11, 7], [2, 2, 3]),
  scale(10, [17, 13, 9], [3, 3, 3]),
  scale(12, [21, 17, 11], [3, 3, 4]),
];

interface Stone {
  readonly wall: Colour;
  /** The side that is turned away from the light. */
  readonly shade: Colour;
  /** The pattern of windows or pillars. */
  readonly openings: string;
  /** The wall as text, and where there are no background colours. It is never solid, since workers and domes are. */
  readonly texture: string;
}

const GROUND_FLOOR: Stone = { wall: '#8f8a82', shade: '#726e68', openings: '▪ ', texture: '░' };
const TOP_FLOOR: Stone = { wall: '#ffffff', shade: '#d3d6dc', openings: '┃ ', texture: '▓' };
const STONES: readonly Stone[] = [
  GROUND_FLOOR,
  { wall: '#c6c2b9', shade: '#a19d95', openings: '▪ ', texture: '▒' },
  TOP_FLOOR,
];

/** Smaller walls have no room for windows and shade beside their digit. */
const DETAILED_FROM_ROWS = 5;
/** One row would make a worker a mere bar. */
const WORKER_ROWS = 2;

export const domeStyle = (theme: Theme): Style => (theme.isRich ? { fg: '#4a50e6' } : theme.style('accent'));

/** Draws one field's building, in a field that is at least two rows high. */
export class Tower {
  private readonly x: number;
  /** The row under the next part. */
  private bottom: number;
  /** The row of the top floor's digit, once the tower is drawn. */
  digitRow = 0;

  constructor(
    private readonly canvas: Canvas,
    private readonly theme: Theme,
    private readonly scale: SantoriniScale,
    private readonly area: Rect,
    /** The colour of the top floor or the dome, if that is only about to be built. */
    private readonly ghost?: Colour,
  ) {
    this.x = centreOf(area).x;
    this.bottom = area.y + area.height;
  }

  /** Returns the space that is left above the building. Floors are lower where they carry something. */
  draw(height: number, hasWorker: boolean): Rect {
    const { scale, area } = this;
    const isCapped = height === CAPPED_HEIGHT;
    const floors = Math.min(height, WINNING_HEIGHT);
    const domeRows = Math.max(1, Math.round(scale.height / 3.3));
    const workerRows = Math.min(WORKER_ROWS, scale.height - 1);
    const space = scale.height - (isCapped ? domeRows : hasWorker ? workerRows : 0);
    const rowsOf = (floor: number): number => {
      if (isCapped) return Math.max(1, Math.floor((space + 2 - floor) / WINNING_HEIGHT));
      return hasWorker ? Math.max(1, Math.floor(scale.height / 5)) : (scale.floorRows[floor] ?? 1);
    };
    const ghost =
      this.ghost && !isCapped ? { ...GROUND_FLOOR, wall: this.ghost, shade: this.ghost } : undefined;
    // Under a ghost, the digit stays on the floor that is really there.
    const numbered = isCapped || hasWorker ? 0 : floors - Number(Boolean(ghost));
    const digitOf = (floor: number) => (floor + 1 === numbered ? `${numbered}` : undefined);
    if (floors === WINNING_HEIGHT && !isCapped && !hasWorker && !ghost && scale.height === WINNING_HEIGHT)
      return this.drawTightTower();
    const whole = floors > space ? space - 1 : floors;
    for (let floor = 0; floor < whole; floor++)
      this.drawFloor(floor, rowsOf(floor), digitOf(floor), floor === floors - 1 ? ghost : undefined);
    if (floors > whole) this.drawTopFloors(floors, digitOf(floors - 1), ghost);
    if (isCapped) this.drawDome(domeRows);
    return { ...area, height: this.bottom - area.y };
  }

  /** Three whole rows would run into the field above, so the third floor is lower, and the digit is under it. */
  private drawTightTower(): Rect {
    this.drawFloor(0, 1);
    this.drawFloor(1, 1, `${WINNING_HEIGHT}`);
    const { canvas, theme, x, area } = this;
    canvas.centre({ x, y: area.y }, theme.ascii ? '[=]' : '▅▅▅', { fg: theme.surface(TOP_FLOOR.wall) });
    return { ...area, height: 0 };
  }

  private drawFloor(
    floor: number,
    rows: number,
    digit?: string,
    stone = STONES[floor] ?? GROUND_FLOOR,
  ): void {
    const width = this.scale.floorWidths[floor] ?? 1;
    const solid = width - 1 + (width % 2);
    this.bottom -= rows;
    const wall = { x: this.x - (solid - 1) / 2, y: this.bottom, width: solid, height: rows };
    this.drawWall(wall, stone, digit);
    if (width > solid && this.theme.isRich) {
      this.canvas.tile({ ...wall, x: wall.x - 1, width: 1 }, '▐', { fg: stone.wall });
      this.canvas.tile({ ...wall, x: wall.x + solid, width: 1 }, '▌', { fg: stone.shade });
    }
  }

  private drawWall(wall: Rect, stone: Stone, digit?: string): void {
    const { canvas, theme, x } = this;
    this.digitRow = wall.y;
    if (theme.isRich) this.paintWall(wall, stone, Boolean(digit));
    else this.outlineWall(wall, stone);
    if (digit) canvas.centre({ x, y: wall.y }, digit, { fg: theme.surface(INK), bold: true });
  }

  private paintWall(wall: Rect, { wall: colour, shade, openings, texture }: Stone, hasDigit: boolean): void {
    const { canvas } = this;
    canvas.solid(wall, texture, colour);
    if (this.scale.height < DETAILED_FROM_ROWS) return;
    const style = { fg: shade };
    canvas.tile({ ...wall, x: wall.x + wall.width - 1, width: 1 }, '▐', style);
    const pattern = openings.repeat(wall.width).slice(0, wall.width - 2);
    const text = (pattern.length - 1) % 4 === 0 || wall.width === 5 ? pattern : ` ${pattern.slice(0, -2)} `;
    for (let row = Number(hasDigit || wall.height > 1); row < wall.height; row++)
      canvas.centre({ x: this.x, y: wall.y + row }, text, style);
  }

  private outlineWall(wall: Rect, { texture }: Stone): void {
    const { canvas, theme } = this;
    const isTextured = !theme.ascii && this.scale.height > 2;
    canvas.tile(wall, isTextured ? texture : '=', {});
    if (isTextured) return;
    canvas.tile({ ...wall, width: 1 }, '[', {});
    canvas.tile({ ...wall, x: wall.x + wall.width - 1, width: 1 }, ']', {});
  }

  /** The top floors of a tower that has only one row left for them. The lower one shows as a ledge at each side. */
  private drawTopFloors(floors: number, digit: string | undefined, ghost?: Stone): void {
    const { canvas, theme, scale, x } = this;
    const [lower = GROUND_FLOOR, upper = GROUND_FLOOR] = STONES.slice(floors - 2);
    const y = --this.bottom;
    const width = scale.floorWidths[floors - 1] ?? 3;
    const [left, right] = !theme.isRich ? '__' : scale.height > 2 ? '▄▄' : '▗▖';
    canvas.centre({ x, y }, `${left}${' '.repeat(width)}${right}`, { fg: theme.surface(lower.wall) });
    this.drawWall({ x: x - (width - 1) / 2, y, width, height: 1 }, ghost ?? upper, digit);
  }

  private drawDome(rows: number): void {
    const { canvas, theme } = this;
    const style = this.ghost ? { fg: this.ghost } : domeStyle(theme);
    const columns = this.scale.floorWidths[2] ?? 0;
    if (this.scale.height > 2 && !this.ghost) {
      const wall = { x: this.x - 2, y: this.digitRow, width: 5, height: 1 };
      canvas.fill(wall, theme.surface(TOP_FLOOR.wall));
      canvas.write(wall.x, wall.y, 'dome', { fg: theme.surface(INK) });
    }
    this.bottom -= rows;
    if (theme.ascii)
      for (let row = 0; row < rows; row++) {
        const inside = Math.max(1, (columns | 1) - 2 * (rows - row));
        canvas.centre({ x: this.x, y: this.bottom + row }, `/${'^'.repeat(inside)}\\`, style);
      }
    else if (rows === 1) canvas.centre({ x: this.x, y: this.bottom }, '▗▅▆▅▖', style);
    else
      stamp(
        canvas,
        theme,
        { ...this.area, y: this.bottom, height: rows },
        { shape: 'dome', rows, columns, style },
      );
  }
}
