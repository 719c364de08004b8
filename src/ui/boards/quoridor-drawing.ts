import { shortestPath } from '../../games/quoridor/maze.ts';
import {
  formatSquare,
  formatWall,
  parseSquare,
  parseWall,
  rowOf,
  SIZE,
  type Square,
  type Wall,
} from '../../games/quoridor/notation.ts';
import { GOAL_ROW, type QuoridorPosition } from '../../games/quoridor/quoridor.ts';
import { SEATS, type Seat } from '../../games/rules.ts';
import type { Colour } from '../theme/palettes.ts';
import type { Style, Theme } from '../theme/theme.ts';
import type { Point } from '../utils/geometry.ts';
import { Canvas, centreOf, type Rect } from './canvas.ts';
import type { BoardState, Drawing, PointedAim } from './game-view.ts';
import {
  brightStyle,
  drawCursor,
  drawTag,
  embossed,
  flank,
  type MoveTag,
  SUGGESTION,
  TARGET,
  tagsOf,
  WINNER,
} from './marks.ts';
import { drawWall, QuoridorGrid, type QuoridorScale, sizeOf, type WallLook } from './quoridor-grid.ts';
import { stamp } from './shapes.ts';

export const SIDES = { first: { symbol: '▲', hue: 'cyan' }, second: { symbol: '▼', hue: 'orange' } } as const;
/** A pawn points at its goal. */
export const TURNED_SIDES = {
  first: { ...SIDES.first, symbol: SIDES.second.symbol },
  second: { ...SIDES.second, symbol: SIDES.first.symbol },
} as const;

const GROOVE = '#12151f';
const ON_PAWN: Style = { fg: GROOVE, bold: true };
const TILE = '#30384c';
const LIT_TILE = '#4b5878';
const SUGGESTED_TILE = '#2f6650';
const GOAL_TILE: Readonly<Record<Seat, Colour>> = { first: '#1a5066', second: '#7a4618' };
/** A tile of two cells has no middle, so its pawn takes both. */
const WIDE_PAWNS = { '▲': { unicode: '◢◣', ascii: '/\\' }, '▼': { unicode: '◥◤', ascii: '\\/' } };

export const squareOf = ({ x, y }: Point): Square => y * SIZE + x;

/** A tile also covers the upper half of the row below it. That makes it square, and all grooves equally thick. */
export class QuoridorDrawing implements Drawing {
  readonly canvas: Canvas;
  private readonly grid: QuoridorGrid;

  constructor(
    private readonly state: BoardState<QuoridorPosition>,
    private readonly theme: Theme,
    private readonly scale: QuoridorScale,
  ) {
    this.canvas = new Canvas(sizeOf(scale));
    this.grid = new QuoridorGrid(scale, state.isTurned);
    this.drawRim();
    for (let square = 0; square < SIZE * SIZE; square++) this.drawTile(square);
    if (state.showsPaths) for (const seat of SEATS) this.drawPath(seat);
    for (const seat of SEATS) this.drawPawn(seat);
    this.drawWalls();
    for (const tag of tagsOf(state.marks, this.sides, theme)) this.drawTag(tag);
    if (state.aim && !state.aim.wall) this.drawCursor(squareOf(state.aim));
  }

  aimAt(cell: Point): PointedAim | undefined {
    return this.grid.aimAt(cell, this.theme.isRich);
  }

  private get isNarrow(): boolean {
    return this.scale.width === 2;
  }

  /** A small tile has no space for a round pawn, so the pawn colours all of it. */
  private get fillsTile(): boolean {
    return this.theme.isRich && this.scale.height <= 2;
  }

  private drawRim(): void {
    const { canvas, theme, grid, scale } = this;
    const rim = { x: grid.origin.x - 1, width: canvas.width - grid.origin.x + 1 };
    canvas.fill({ ...rim, y: grid.origin.y, height: SIZE * grid.pitch.height }, theme.surface(GROOVE));
    if (theme.isRich && scale.hasRim) canvas.tile({ ...rim, y: 0, height: 1 }, '▄', { fg: GROOVE });
    for (let index = 0; index < SIZE; index++) {
      const [file = '', rank = ''] = formatSquare(index * SIZE + index);
      const { x, y } = centreOf(grid.areaOf(index * SIZE + index));
      canvas.write(0, y, rank, theme.style('dim'));
      if (scale.hasRim) canvas.write(x, canvas.height - 1, file, theme.style('dim'));
    }
  }

  private drawTile(square: Square): void {
    const { canvas, theme } = this;
    const { aim, targets, suggestion, position } = this.state;
    const area = this.grid.areaOf(square);
    const name = formatSquare(square);
    const isTarget = !aim?.wall && targets?.has(name);
    const goalOf = SEATS.find((seat) => GOAL_ROW[seat] === rowOf(square));
    const isSuggested = suggestion === name;
    const usual = goalOf ? GOAL_TILE[goalOf] : TILE;
    const colour = theme.surface(isSuggested ? SUGGESTED_TILE : isTarget ? LIT_TILE : usual);
    const middle = centreOf(area);
    this.paintTile(area, colour);
    if (!colour) canvas.centre(middle, '·', theme.style('dim'));
    if (middle.y === canvas.height - 1)
      canvas.centre(middle, name.charAt(0), colour ? { fg: '#e8dccb' } : theme.style('dim'));
    if (isTarget) canvas.centre(middle, TARGET, theme.onBoard(SIDES[position.turn].hue));
    if (isSuggested) canvas.centre(middle, SUGGESTION, { ...theme.onBoard('good'), bold: true });
  }

  /** Arrows lead the pawn to its goal: the first player's at the left of a tile, and the second's at the right. */
  private drawPath(seat: Seat): void {
    const { pawns, maze } = this.state.position;
    const areas = shortestPath(maze, pawns[seat], GOAL_ROW[seat]).map((square) => this.grid.areaOf(square));
    const style = { ...this.theme.onBoard(SIDES[seat].hue), bold: true };
    const offset = seat === 'first' ? -1 : this.isNarrow ? 0 : 1;
    for (const [index, area] of areas.entries()) {
      const [from = area, to = area] = areas.slice(Math.min(index, areas.length - 2));
      const arrow = to.x > from.x ? '→' : to.x < from.x ? '←' : to.y < from.y ? '↑' : '↓';
      const { x, y } = centreOf(area);
      if (index > 0) this.canvas.write(x + offset, y, arrow, style);
    }
  }

  private drawTag(tag: MoveTag): void {
    const { kind, move, text, style, lineStyle } = tag;
    const [square, wall] = [parseSquare(move), parseWall(move)];
    if (square !== undefined) drawTag(this.canvas, this.grid.areaOf(square), tag);
    if (!wall) return;
    if (kind !== 'slip') this.drawWall(wall, { style: lineStyle, isGhost: true });
    this.canvas.centre(this.grid.middleOf(wall), text, style);
  }

  private drawWalls(): void {
    const { theme } = this;
    const { position, aim, targets, suggestion, lastMove } = this.state;
    const suggested = parseWall(suggestion ?? '');
    for (const wall of position.walls) {
      const mark = formatWall(wall) === lastMove ? '◆' : undefined;
      this.drawWall(wall, { style: theme.onBoard(wall.owner ? SIDES[wall.owner].hue : 'yellow'), mark });
    }
    if (suggested)
      this.drawWall(suggested, { style: theme.onBoard('good'), isGhost: true, mark: SUGGESTION });
    if (!aim?.wall) return;
    const wall = { corner: squareOf(aim), direction: aim.wall };
    const isRefused = Boolean(targets?.size) && !targets?.has(formatWall(wall));
    const look = isRefused ? { style: theme.onBoard('bad'), mark: '×' } : { style: brightStyle(theme) };
    this.drawWall(wall, { ...look, isGhost: true });
  }

  private drawWall(wall: Wall, look: WallLook): void {
    drawWall(this.canvas, this.theme, this.grid, wall, look);
  }

  private get sides() {
    return this.state.isTurned ? TURNED_SIDES : SIDES;
  }

  private drawPawn(seat: Seat): void {
    const { canvas, theme, scale } = this;
    const { position, lastMove } = this.state;
    const area = this.grid.areaOf(position.pawns[seat]);
    const style = { ...theme.onBoard(SIDES[seat].hue), bold: true };
    const facing = this.sides[seat].symbol;
    const pawn = this.isNarrow ? WIDE_PAWNS[facing][theme.ascii ? 'ascii' : 'unicode'] : facing;
    const symbol = position.outcome?.winner === seat ? WINNER.repeat(pawn.length) : pawn;
    const isRound = scale.height > 2 && !theme.ascii;
    const isBlock = scale.height > 1 && !isRound && !this.fillsTile;
    if (isRound) stamp(canvas, theme, area, { shape: 'disc', rows: scale.height * 0.88, style });
    if (isBlock) canvas.fill(area, undefined, embossed(style));
    if (this.fillsTile) this.paintTile(area, style.fg);
    const onTile = this.fillsTile ? ON_PAWN : isBlock ? embossed(style) : style;
    canvas.centre(centreOf(area), symbol, isRound ? embossed(style) : onTile);
    if (parseSquare(lastMove ?? '') !== position.pawns[seat]) return;
    if (this.isNarrow) this.flankInGrooves(area, '()', style);
    else flank(canvas, area, '()', onTile);
  }

  private drawCursor(square: Square): void {
    const area = this.grid.areaOf(square);
    const isOnColour = this.fillsTile && Object.values(this.state.position.pawns).includes(square);
    if (this.isNarrow) this.flankInGrooves(area, '[]', brightStyle(this.theme));
    else drawCursor(this.canvas, this.theme, area, isOnColour ? ON_PAWN : undefined);
  }

  /** A bracket that falls on a wall is drawn in inverse, so that the wall still shows. */
  private flankInGrooves({ x, y, width }: Rect, brackets: string, style: Style): void {
    for (const [side, at] of [
      { x: x - 1, y },
      { x: x + width, y },
    ].entries()) {
      const isOnWall = /[█┃]/.test(this.canvas.glyphAt(at) ?? '');
      this.canvas.centre(at, brackets.charAt(side), isOnWall ? embossed(style) : style);
    }
  }

  private paintTile(area: Rect, colour: Colour | undefined): void {
    this.canvas.fill(area, colour);
    if (colour) this.canvas.tile({ ...area, y: area.y + area.height, height: 1 }, '▀', { fg: colour });
  }
}
