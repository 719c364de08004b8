import {
  fileOf,
  formatSquare,
  formatWall,
  parseSquare,
  parseWall,
  rowOf,
  SIZE,
  type Square,
  type Wall,
} from '../../games/quoridor/notation.ts';
import { shortestPath } from '../../games/quoridor/path.ts';
import { GOAL_ROW, type QuoridorPosition } from '../../games/quoridor/quoridor.ts';
import { SEATS, type Seat } from '../../games/rules.ts';
import type { Colour } from '../theme/palettes.ts';
import type { Style, Theme } from '../theme/theme.ts';
import type { Point, Size } from '../utils/geometry.ts';
import { clamp } from '../utils/geometry.ts';
import { Canvas, centreOf, type Rect } from './canvas.ts';
import { type BoardState, type Drawing, type PointedAim, squareAt } from './game-view.ts';
import { brightStyle, drawCursor, embossed, flank, SUGGESTION, TARGET, WINNER } from './marks.ts';
import { type MoveTag, tagsOf } from './move-marks.ts';
import { stamp } from './shapes.ts';

export const SIDES = { first: { symbol: '▲', hue: 'cyan' }, second: { symbol: '▼', hue: 'orange' } } as const;

const GROOVE = '#12151f';
const ON_PAWN: Style = { fg: GROOVE, bold: true };
const TILE = '#30384c';
const LIT_TILE = '#4b5878';
const SUGGESTED_TILE = '#2f6650';
const GOAL_TILE: Readonly<Record<Seat, Colour>> = { first: '#1a5066', second: '#6b4318' };
/** Leaves space for the row numbers and the board's border. */
const ORIGIN: Point = { x: 3, y: 1 };

const pitchOf = (rows: number): Size => ({ width: 2 * rows + 2, height: rows + 1 });

export const sizeOf = (rows: number): Size => ({
  width: ORIGIN.x + SIZE * pitchOf(rows).width,
  height: ORIGIN.y + SIZE * pitchOf(rows).height + 1,
});

export const squareOf = ({ x, y }: Point): Square => y * SIZE + x;

/** A tile also covers the upper half of the row below it. That makes it square, and all grooves equally thick. */
export class QuoridorDrawing implements Drawing {
  readonly canvas: Canvas;
  private readonly pitch: Size;

  constructor(
    private readonly state: BoardState<QuoridorPosition>,
    private readonly theme: Theme,
    private readonly rows: number,
  ) {
    this.canvas = new Canvas(sizeOf(rows));
    this.pitch = pitchOf(rows);
    this.drawRim();
    for (let square = 0; square < SIZE * SIZE; square++) this.drawTile(square);
    if (state.showsPaths) this.drawPaths();
    for (const seat of SEATS) this.drawPawn(seat);
    this.drawWalls();
    for (const tag of tagsOf(state.marks, SIDES, theme)) this.drawTag(tag);
    const { aim, position } = state;
    if (!aim || aim.wall) return;
    const isOnColour = this.fillsTile && Object.values(position.pawns).includes(squareOf(aim));
    drawCursor(this.canvas, theme, this.areaOf(squareOf(aim)), isOnColour ? ON_PAWN : undefined);
  }

  /** In a groove the mouse points at the wall whose middle is nearest. */
  aimAt(cell: Point): PointedAim | undefined {
    const { pitch } = this;
    const square = squareAt(cell, ORIGIN, pitch, { width: SIZE, height: SIZE });
    if (!square) return undefined;
    const [across, down] = [(cell.x - ORIGIN.x) % pitch.width, (cell.y - ORIGIN.y) % pitch.height];
    const [inSide, inFoot] = [across === pitch.width - 1, down === pitch.height - 1];
    const wall = inFoot && square.y > 0 ? 'h' : inSide && square.x < SIZE - 1 ? 'v' : undefined;
    const last = wall ? SIZE - 2 : SIZE - 1;
    const x = clamp(square.x - Number(wall === 'h' && across < this.rows), 0, last);
    const y = clamp(square.y - Number(wall === 'h' || (wall === 'v' && down >= this.rows / 2)), 0, last);
    const aim: PointedAim = this.state.isTurned ? { x: last - x, y: last - y, wall } : { x, y, wall };
    return wall === 'h' && !inSide && this.theme.isRich ? { ...aim, isAmbiguous: true } : aim;
  }

  private areaOf(square: Square): Rect {
    const shown = this.state.isTurned ? SIZE * SIZE - 1 - square : square;
    const x = ORIGIN.x + fileOf(shown) * this.pitch.width;
    const y = ORIGIN.y + (SIZE - 1 - rowOf(shown)) * this.pitch.height;
    return { x, y, width: this.pitch.width - 1, height: this.rows };
  }

  private drawRim(): void {
    const { canvas, theme } = this;
    const rim = { x: ORIGIN.x - 1, width: canvas.width - ORIGIN.x + 1 };
    canvas.fill({ ...rim, y: ORIGIN.y, height: canvas.height - 2 }, theme.surface(GROOVE));
    if (theme.isRich) canvas.tile({ ...rim, y: 0, height: 1 }, '▄', { fg: GROOVE });
    for (let index = 0; index < SIZE; index++) {
      const [file = '', rank = ''] = formatSquare(index * SIZE + index);
      const { x, y } = centreOf(this.areaOf(index * SIZE + index));
      canvas.write(0, y, rank, theme.style('dim'));
      canvas.write(x, canvas.height - 1, file, theme.style('dim'));
    }
  }

  private drawTile(square: Square): void {
    const { canvas, theme } = this;
    const { aim, targets, suggestion, position } = this.state;
    const area = this.areaOf(square);
    const name = formatSquare(square);
    const isTarget = !aim?.wall && targets?.has(name);
    const goalOf = SEATS.find((seat) => GOAL_ROW[seat] === rowOf(square));
    const isSuggested = suggestion === name;
    const usual = goalOf ? GOAL_TILE[goalOf] : TILE;
    const colour = theme.surface(isSuggested ? SUGGESTED_TILE : isTarget ? LIT_TILE : usual);
    this.paintTile(area, colour);
    if (!colour) canvas.centre(centreOf(area), '·', theme.style('dim'));
    if (isTarget) canvas.centre(centreOf(area), TARGET, theme.onBoard(SIDES[position.turn].hue));
    if (isSuggested) canvas.centre(centreOf(area), SUGGESTION, { ...theme.onBoard('good'), bold: true });
  }

  /** Arrows lead each pawn to its goal: the first player's at the left of a tile, and the second's at the right. */
  private drawPaths(): void {
    const { pawns, maze } = this.state.position;
    for (const seat of SEATS) {
      const areas = shortestPath(maze, pawns[seat], GOAL_ROW[seat]).map((square) => this.areaOf(square));
      const style = { ...this.theme.onBoard(SIDES[seat].hue), bold: true };
      for (const [index, area] of areas.entries()) {
        const [from = area, to = area] = areas.slice(Math.min(index, areas.length - 2));
        const arrow = to.x > from.x ? '→' : to.x < from.x ? '←' : to.y < from.y ? '↑' : '↓';
        const { x, y } = centreOf(area);
        if (index > 0) this.canvas.write(x + (seat === 'first' ? -1 : 1), y, arrow, style);
      }
    }
  }

  private drawTag({ kind, move, text, style, lineStyle }: MoveTag): void {
    const [square, wall] = [parseSquare(move), parseWall(move)];
    if (square !== undefined) {
      const area = this.areaOf(square);
      this.canvas.centre({ x: centreOf(area).x, y: area.y }, text, style);
    }
    if (!wall) return;
    if (kind !== 'slip') this.drawWall(wall, lineStyle, true, undefined);
    this.canvas.centre(this.middleOf(wall), text, style);
  }

  private middleOf({ corner }: Wall): Point {
    const upperLeft = this.areaOf(this.state.isTurned ? corner + 1 : corner + SIZE);
    return { x: upperLeft.x + this.pitch.width - 1, y: upperLeft.y + this.rows };
  }

  private drawWalls(): void {
    const { theme } = this;
    const { position, aim, targets, suggestion, lastMove } = this.state;
    const suggested = parseWall(suggestion ?? '');
    for (const wall of position.walls) {
      const style = theme.onBoard(SIDES[wall.owner].hue);
      this.drawWall(wall, style, false, formatWall(wall) === lastMove ? '◆' : undefined);
    }
    if (suggested) this.drawWall(suggested, theme.onBoard('good'), true, SUGGESTION);
    if (!aim?.wall) return;
    const wall = { corner: squareOf(aim), direction: aim.wall };
    const isRefused = Boolean(targets?.size) && !targets?.has(formatWall(wall));
    this.drawWall(
      wall,
      isRefused ? theme.onBoard('bad') : brightStyle(theme),
      true,
      isRefused ? '×' : undefined,
    );
  }

  private drawWall(
    { corner, direction }: Wall,
    style: Style,
    isGhost: boolean,
    mark: string | undefined,
  ): void {
    const { canvas, theme, pitch, rows } = this;
    const upperLeft = this.areaOf(this.state.isTurned ? corner + 1 : corner + SIZE);
    const middle = { x: upperLeft.x + pitch.width - 1, y: upperLeft.y + rows };
    const isSolid = theme.isRich || (rows > 1 && !theme.ascii);
    if (direction === 'h') {
      const glyph = isSolid && !isGhost ? '▄' : isGhost ? '╍' : '━';
      for (let x = upperLeft.x; x < middle.x + pitch.width; x++) {
        const above = x === middle.x ? undefined : canvas.surfaceAt({ x, y: middle.y - 1 });
        canvas.write(x, middle.y, theme.isRich && isGhost ? (x % 2 ? '▄' : '▖') : glyph, {
          ...style,
          bg: above,
        });
      }
    } else {
      const glyph = isGhost ? (theme.isRich ? '▒' : '╏') : isSolid ? '█' : '┃';
      canvas.tile({ x: middle.x, y: upperLeft.y, width: 1, height: 2 * rows + 1 }, glyph, style);
      if (theme.isRich)
        canvas.write(
          middle.x,
          middle.y + pitch.height,
          canvas.glyphAt({ ...middle, y: middle.y + pitch.height }) === ' ' ? '▀' : ' ',
          style,
        );
    }
    const isStud = theme.isRich && !isGhost;
    if (mark)
      canvas.centre(
        middle,
        isStud ? (direction === 'h' ? '▄' : '█') : mark,
        isStud ? brightStyle(theme) : style,
      );
  }

  private drawPawn(seat: Seat): void {
    const { canvas, theme } = this;
    const { position, lastMove, isTurned } = this.state;
    const area = this.areaOf(position.pawns[seat]);
    const style = { ...theme.onBoard(SIDES[seat].hue), bold: true };
    const facing = (seat === 'first') === Boolean(isTurned) ? '▼' : '▲';
    const symbol = position.outcome?.winner === seat ? WINNER : facing;
    const isRound = this.rows > 2 && !theme.ascii;
    if (isRound) stamp(canvas, theme, area, { shape: 'disc', rows: this.rows * 0.88, style });
    if (this.fillsTile) this.paintTile(area, style.fg);
    const onTile = this.fillsTile ? ON_PAWN : style;
    canvas.centre(centreOf(area), symbol, isRound ? embossed(style) : onTile);
    if (parseSquare(lastMove ?? '') === position.pawns[seat]) flank(canvas, area, '()', onTile);
  }

  /** A small tile has no space for a round pawn, so the pawn colours all of it. */
  private get fillsTile(): boolean {
    return this.theme.isRich && this.rows <= 2;
  }

  private paintTile(area: Rect, colour: Colour | undefined): void {
    this.canvas.fill(area, colour);
    if (colour) this.canvas.tile({ ...area, y: area.y + area.height, height: 1 }, '▀', { fg: colour });
  }
}
