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
import { drawFigure } from './figures.ts';
import type { BoardState, Drawing, PointedAim } from './game-view.ts';
import {
  arrowOf,
  brightStyle,
  drawCursor,
  drawTag,
  drawWord,
  embossed,
  flank,
  ghostOf,
  LAST_MOVE,
  type MoveTag,
  TARGET,
  tagsOf,
  tinted,
  WINNER,
} from './marks.ts';
import { drawWall, QuoridorGrid, type QuoridorScale, sizeOf, type WallLook } from './quoridor-grid.ts';

export const SIDES = { first: { symbol: '▲', hue: 'cyan' }, second: { symbol: '▼', hue: 'orange' } } as const;
/** A pawn points at its goal. */
export const TURNED_SIDES = {
  first: { ...SIDES.first, symbol: SIDES.second.symbol },
  second: { ...SIDES.second, symbol: SIDES.first.symbol },
} as const;

// Each colour is for a dark terminal, and then for a light one.
const GROOVE = ['#12151f', '#f7f3ea'] as const;
const TILE = ['#30384c', '#ddd5c4'] as const;
const LIT_TILE = ['#4b5878', '#bcc8dc'] as const;
const SIDE_TILE = { first: ['#1a5066', '#a8d8ea'], second: ['#7a4618', '#f6c79a'] } as const;
/** Walls are wooden, so that no pawn merges with one. */
const WALL = ['#b9a58a', '#5c4630'] as const;
const LAST_WALL = [LAST_MOVE, '#d19a00'] as const;

/** From small to large, top row first. `@` is where the side's symbol goes. */
// biome-ignore format: each figure is a picture
const PAWNS: readonly (readonly string[])[] = [
  ['▝@▘'],
  [
    ' ▐@▌ ',
    ' ▗█▖ ',
  ],
  [
    '  ▟█▙  ',
    '  ▝█▘  ',
    '  ▟@▙  ',
  ],
  [
    '   ▄▆▄   ',
    '   ▜█▛   ',
    '   ▟@▙   ',
    ' ▗▟███▙▖ ',
  ],
  [
    '    ▄▆▄    ',
    '   ▝███▘   ',
    '    ▐█▌    ',
    '   ▗█@█▖   ',
    '  ▟█████▙  ',
  ],
  [
    '    ▗▆▇▆▖    ',
    '    ▐███▌    ',
    '    ▗▟█▙▖    ',
    '     ▟█▙     ',
    '   ▗▟█@█▙▖   ',
    '  ▐███████▌  ',
  ],
];
/** A tile of two cells has no middle, so its pawn takes both. */
const WIDE_PAWNS = {
  '▲': { unicode: '◢◣', ascii: '/\\' },
  '▼': { unicode: '◥◤', ascii: '\\/' },
  [WINNER]: { unicode: '★★', ascii: '**' },
};

export const squareOf = ({ x, y }: Point): Square => y * SIZE + x;

/** A tile also covers the upper half of the row below it. That makes it square, and all grooves equally thick. */
export class QuoridorDrawing implements Drawing {
  readonly canvas: Canvas;
  private readonly grid: QuoridorGrid;
  private readonly tags: readonly MoveTag[];
  /** The squares that the last step left and reached, as far as they are known. */
  private readonly lastStep: { readonly from?: Square; readonly to?: Square };

  constructor(
    private readonly state: BoardState<QuoridorPosition>,
    private readonly theme: Theme,
    private readonly scale: QuoridorScale,
  ) {
    this.canvas = new Canvas(sizeOf(scale));
    this.grid = new QuoridorGrid(scale, state.isTurned);
    this.tags = tagsOf(state, this.sides, theme);
    const to = parseSquare(state.lastMove ?? '');
    const mover = SEATS.find((seat) => state.position.pawns[seat] === to);
    this.lastStep = { to, from: mover && state.previous?.pawns[mover] };
    this.drawRim();
    for (let square = 0; square < SIZE * SIZE; square++) this.drawTile(square);
    if (state.showsPaths) for (const seat of SEATS) this.drawPath(seat);
    for (const seat of SEATS) this.drawOwnPawn(seat);
    for (const seat of SEATS) this.drawSmallHead(seat);
    this.drawWalls();
    for (const tag of this.tags) this.drawTag(tag);
    if (state.aim?.wall) this.drawAimedWall({ corner: squareOf(state.aim), direction: state.aim.wall });
    if (state.aim && !state.aim.wall) this.drawCursor(squareOf(state.aim));
  }

  aimAt(cell: Point): PointedAim | undefined {
    return this.grid.aimAt(cell, this.theme.isRich);
  }

  private get isNarrow(): boolean {
    return this.scale.width === 2;
  }

  private drawRim(): void {
    const { canvas, theme, grid, scale } = this;
    const rim = { x: grid.origin.x - 1, width: canvas.width - grid.origin.x + 1 };
    canvas.fill({ ...rim, y: grid.origin.y, height: SIZE * grid.pitch.height }, theme.surface(...GROOVE));
    if (theme.isRich && scale.hasRim)
      canvas.tile({ ...rim, y: 0, height: 1 }, '▄', { fg: theme.surface(...GROOVE) });
    for (let index = 0; index < SIZE; index++) {
      const [file = '', rank = ''] = formatSquare(index * SIZE + index);
      const { x, y } = centreOf(grid.areaOf(index * SIZE + index));
      canvas.write(0, y, rank, theme.style('dim'));
      if (scale.hasRim) canvas.write(x, canvas.height - 1, file, theme.style('dim'));
    }
  }

  private drawTile(square: Square): void {
    const { canvas, theme } = this;
    const { aim, targets, position } = this.state;
    const { from, to } = this.lastStep;
    const area = this.grid.areaOf(square);
    const name = formatSquare(square);
    const isTarget = !aim?.wall && targets?.has(name);
    const goalOf = SEATS.find((seat) => GOAL_ROW[seat] === rowOf(square));
    // A small pawn is found by its tile, which takes its side's colour.
    const pawn = area.height === 1 && SEATS.find((seat) => position.pawns[seat] === square);
    const side = pawn || goalOf;
    const [dark, light] = isTarget ? LIT_TILE : side ? SIDE_TILE[side] : TILE;
    const lastMove = square === from || square === to ? LAST_MOVE : undefined;
    const mark = this.tags.find(({ move }) => move === name)?.colour ?? lastMove;
    const colour = tinted(theme.surface(dark, light), mark);
    const middle = centreOf(area);
    this.paintTile(area, colour);
    if (!colour) canvas.centre(middle, '·', theme.style('dim'));
    if (middle.y === canvas.height - 1)
      canvas.centre(
        middle,
        name.charAt(0),
        colour ? { fg: theme.surface('#e8dccb', '#5c4630') } : theme.style('dim'),
      );
    if (square === from && to !== undefined)
      canvas.centre(middle, arrowOf(area, this.grid.areaOf(to)), brightStyle(theme));
    if (isTarget) canvas.centre(middle, TARGET, theme.style(SIDES[position.turn].hue));
  }

  /** Arrows lead the pawn to its goal: the first player's at the left of a tile, and the second's at the right. */
  private drawPath(seat: Seat): void {
    const { pawns, maze } = this.state.position;
    const areas = shortestPath(maze, pawns[seat], GOAL_ROW[seat]).map((square) => this.grid.areaOf(square));
    const style = { ...this.theme.style(SIDES[seat].hue), bold: true };
    const offset = seat === 'first' ? -1 : this.isNarrow ? 0 : 1;
    for (const [index, area] of areas.entries()) {
      const [from = area, to = area] = areas.slice(Math.min(index, areas.length - 2));
      const { x, y } = centreOf(area);
      if (index > 0) this.canvas.write(x + offset, y, arrowOf(from, to), style);
    }
  }

  private drawTag(tag: MoveTag): void {
    const { canvas, theme, grid, scale } = this;
    const [square, wall] = [parseSquare(tag.move), parseWall(tag.move)];
    if (wall) {
      this.drawWall(wall, { style: tag.style, isGhost: true });
      // A word would hide most of a short wall.
      const room = wall.direction === 'h' ? 2 * scale.width - 2 : scale.height > 1 ? 2 * scale.width : 1;
      drawWord(canvas, theme, grid.middleOf(wall), Math.min(room, scale.width + 2), tag);
    }
    if (square === undefined) return;
    const area = grid.areaOf(square);
    const ground = canvas.surfaceAt(area);
    if (ground && scale.height > 1 && !Object.values(this.state.position.pawns).includes(square)) {
      canvas.fill(area, ground);
      this.drawPawn(area, this.sides[tag.seat].symbol, ghostOf(tag.colour, ground));
    }
    // On a tile that overhangs its groove, the word goes under the ghost.
    if (ground && scale.height > 1)
      drawWord(canvas, theme, { x: centreOf(area).x, y: area.y + area.height }, area.width + 1, tag);
    else drawTag(canvas, theme, area, tag);
  }

  private drawWalls(): void {
    const { theme } = this;
    const { position, lastMove } = this.state;
    for (const wall of position.walls) {
      const isLast = formatWall(wall) === lastMove;
      const [dark, light] = isLast ? LAST_WALL : WALL;
      const mark = isLast && !theme.isRich ? '◆' : undefined;
      this.drawWall(wall, { style: { fg: theme.surface(dark, light) }, mark });
    }
  }

  private drawAimedWall(wall: Wall): void {
    const { theme } = this;
    const { targets } = this.state;
    const isRefused = Boolean(targets?.size) && !targets?.has(formatWall(wall));
    const look = isRefused ? { style: theme.style('bad'), mark: '×' } : { style: brightStyle(theme) };
    this.drawWall(wall, { ...look, isGhost: true });
  }

  private drawWall(wall: Wall, look: WallLook): void {
    drawWall(this.canvas, this.theme, this.grid, wall, look);
  }

  private get sides() {
    return this.state.isTurned ? TURNED_SIDES : SIDES;
  }

  private drawOwnPawn(seat: Seat): void {
    const { canvas, theme } = this;
    const { pawns, outcome } = this.state.position;
    const area = this.grid.areaOf(pawns[seat]);
    const style = { ...theme.style(SIDES[seat].hue), bold: true };
    this.drawPawn(area, outcome?.winner === seat ? WINNER : this.sides[seat].symbol, style);
    if (theme.isRich || this.lastStep.to !== pawns[seat]) return;
    if (this.isNarrow) this.flankInGrooves(area, '()', style);
    else flank(canvas, area, '()', style);
  }

  /** On a tile of one row, the pawn's head rises into the groove above, where a wall may hide it. */
  private drawSmallHead(seat: Seat): void {
    const { canvas, theme } = this;
    if (!theme.isRich || this.isNarrow || this.scale.height > 1) return;
    const { x, y } = centreOf(this.grid.areaOf(this.state.position.pawns[seat]));
    const head = { x, y: y - 1 };
    canvas.centre(head, '▄', { ...theme.style(SIDES[seat].hue), bg: canvas.upperHalfAt(head) });
  }

  private drawPawn(area: Rect, symbol: keyof typeof WIDE_PAWNS, style: Style): void {
    const { canvas, theme } = this;
    const figure = PAWNS.findLast(({ length }) => length <= area.height);
    if (this.isNarrow)
      canvas.centre(centreOf(area), WIDE_PAWNS[symbol][theme.ascii ? 'ascii' : 'unicode'], style);
    else if (!theme.isRich && area.height < (theme.ascii ? 3 : 2))
      canvas.centre(centreOf(area), symbol, style);
    else drawFigure(canvas, theme, area, figure ?? [], style, { '@': symbol });
    // The foot is on the half row by which a tile overhangs its groove.
    const foot = '▀'.repeat(Math.max(3, area.width - 2));
    if (theme.isRich && !this.isNarrow)
      canvas.centre({ ...centreOf(area), y: area.y + area.height }, foot, style);
  }

  private drawCursor(square: Square): void {
    const area = this.grid.areaOf(square);
    // Brackets on the tile would cut off a small pawn's sides.
    if (this.isNarrow || (this.theme.isRich && area.height === 1))
      this.flankInGrooves(area, '[]', brightStyle(this.theme));
    else drawCursor(this.canvas, this.theme, area);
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
