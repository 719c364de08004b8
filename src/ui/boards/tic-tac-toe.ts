import { ok } from '../../common/result.ts';
import { valueText } from '../../engines/engine.ts';
import type { Seat } from '../../games/rules.ts';
import { CELLS, type TicTacToePosition } from '../../games/tic-tac-toe.ts';
import type { Style, Theme } from '../theme/theme.ts';
import type { Point, Size } from '../utils/geometry.ts';
import { Canvas, centreOf, type Rect } from './canvas.ts';
import { type BoardState, type Drawing, type GameView, largestFitting, squareAt } from './game-view.ts';
import {
  brightStyle,
  drawCursor,
  drawTag,
  flank,
  ghostOf,
  LAST_MOVE,
  type MoveTag,
  tagsOf,
  tinted,
  WINNER,
} from './marks.ts';
import { stamp } from './shapes.ts';

const GRID: Size = { width: 3, height: 3 };
const SIDES = { first: { symbol: 'O', hue: 'cyan' }, second: { symbol: 'X', hue: 'orange' } } as const;
const SURFACE = ['#1e2433', '#eef1f7'] as const;
const AIMED = ['#2c3650', '#d8e0f2'] as const;
const WON = ['#27503f', '#bfe8cd'] as const;
const SMALL_MARKS = { first: ['▄▀▀▀▄', '█   █', '▀▄▄▄▀'], second: ['▀▄ ▄▀', '  █  ', '▄▀ ▀▄'] };
const ASCII_MARKS = { first: [' .-. ', '(   )', " '-' "], second: ['\\   /', '  X  ', '/   \\'] };

export const cellOf = ({ x, y }: Point): number => (2 - y) * 3 + x;
const pointOf = (cell: number): Point => ({ x: cell % 3, y: 2 - Math.floor(cell / 3) });
const pitchOf = (rows: number): Size => ({ width: rows === 1 ? 6 : 2 * rows + 4, height: rows + 1 });

function sizeOf(rows: number): Size {
  const { width, height } = pitchOf(rows);
  return { width: 3 * width + 1, height: 3 * height + 1 };
}

/** The height of a cell, in rows. */
const scaleFor = (space: Size): number => largestFitting([1, 3, 5, 7, 9, 11, 13, 15, 19], space, sizeOf);

function drawGrid(canvas: Canvas, theme: Theme, pitch: Size): void {
  const style = theme.style('faint');
  canvas.fill({ x: 0, y: 0, width: canvas.width, height: canvas.height }, theme.surface(...SURFACE));
  for (const line of [1, 2]) {
    canvas.tile({ x: line * pitch.width, y: 1, width: 1, height: canvas.height - 2 }, '│', style);
    canvas.write(1, line * pitch.height, '─'.repeat(canvas.width - 2), style);
  }
  for (const x of [1, 2]) for (const y of [1, 2]) canvas.write(x * pitch.width, y * pitch.height, '┼', style);
}

function drawPiece(canvas: Canvas, theme: Theme, area: Rect, owner: Seat, style: Style): void {
  const middle = centreOf(area);
  if (area.height === 1) canvas.centre(middle, SIDES[owner].symbol, style);
  else if (area.height <= (theme.ascii ? 5 : 3))
    for (const [row, text] of (theme.ascii ? ASCII_MARKS : SMALL_MARKS)[owner].entries())
      canvas.centre({ ...middle, y: middle.y - 1 + row }, text, style);
  else
    stamp(canvas, theme, area, {
      shape: owner === 'first' ? 'ring' : 'cross',
      rows: area.height * 0.86,
      style,
    });
}

function drawCell(
  canvas: Canvas,
  theme: Theme,
  state: BoardState<TicTacToePosition>,
  { cell, area, tag }: { cell: number; area: Rect; tag?: MoveTag },
): void {
  const { position, aim, lastMove, lines = [] } = state;
  const [owner, name = ''] = [position.cells[cell], CELLS[cell]];
  const middle = centreOf(area);
  const isAimed = aim && cellOf(aim) === cell;
  const hasWon = position.winningLine.includes(cell);
  const isLast = name === lastMove && !hasWon;
  const [dark, light] = hasWon ? WON : isAimed ? AIMED : SURFACE;
  const ground = tinted(theme.surface(dark, light), tag?.colour ?? (isLast ? LAST_MOVE : undefined));
  const line = lines.find(({ move }) => move === name);
  canvas.fill(area, ground);
  if (owner) drawPiece(canvas, theme, area, owner, { ...theme.style(SIDES[owner].hue), bold: !theme.isRich });
  else if (tag && ground) drawPiece(canvas, theme, area, tag.seat, ghostOf(tag.colour, ground));
  else if (area.height > 1) canvas.centre(middle, name, theme.style('dim'));
  if (line && !owner && area.height > 1) {
    const y = tag ? area.y + area.height - 1 : middle.y + 1;
    canvas.centre({ ...middle, y }, valueText(line), tag ? brightStyle(theme) : theme.style('dim'));
  }
  if (hasWon) flank(canvas, area, WINNER + WINNER, brightStyle(theme));
  else if (isLast && !ground) flank(canvas, area, '()', theme.style('dim'));
  if (tag) drawTag(canvas, theme, area, tag);
  if (isAimed) drawCursor(canvas, theme, area);
}

function draw(state: BoardState<TicTacToePosition>, theme: Theme, space: Size): Drawing {
  const rows = scaleFor(space);
  const pitch = pitchOf(rows);
  const canvas = new Canvas(sizeOf(rows));
  drawGrid(canvas, theme, pitch);
  const tags = tagsOf(state, SIDES, theme);
  for (const [cell, name] of CELLS.entries()) {
    const corner = { x: (cell % 3) * pitch.width + 1, y: Math.floor(cell / 3) * pitch.height + 1 };
    const area = { ...corner, width: pitch.width - 1, height: rows };
    drawCell(canvas, theme, state, { cell, area, tag: tags.find(({ move }) => move === name) });
  }
  return { canvas, aimAt: (cell) => squareAt(cell, { x: 1, y: 1 }, pitch, GRID) };
}

export const ticTacToeView: GameView<TicTacToePosition> = {
  sides: SIDES,
  linesShown: CELLS.length,
  rules: [
    'Get three of your marks in a row, a column or a diagonal.',
    'Take turns to mark a free cell; O begins. A full board is a draw.',
    'Cells are named by the compass: NW, N, NE, W, C, E, SW, S, SE.',
  ],
  sampleMoves: 'C NW NE SW W',
  measure: (space) => sizeOf(scaleFor(space)),
  draw,
  controls: {
    grid: () => GRID,
    initialAim: (_position, _seat, aim) => aim ?? { x: 1, y: 1 },
    pick: (_position, aim) => ok({ move: CELLS[cellOf(aim)] ?? '' }),
    keys: (_aim, setAim) => [
      {
        keys: [...'123456789'],
        keysText: '1-9',
        label: 'aim at a cell',
        isHelpOnly: true,
        run: (key) => setAim(pointOf(Number(key) - 1)),
      },
    ],
  },
};
