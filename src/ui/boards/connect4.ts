import { ok } from '../../common/result.ts';
import type { AnalysisLine } from '../../engines/engine.ts';
import { movesToEnd } from '../../engines/engine.ts';
import { COLUMNS, type Connect4Cell, type Connect4Position, connect4, ROWS } from '../../games/connect4.ts';
import type { Seat } from '../../games/rules.ts';
import type { Style, Theme } from '../theme/theme.ts';
import type { Size } from '../utils/geometry.ts';
import { Canvas, centreOf, type Rect } from './canvas.ts';
import { type BoardState, type Drawing, type GameView, largestFitting } from './game-view.ts';
import { brightStyle, embossed, type MoveTag, SUGGESTION, tagsOf, WINNER } from './marks.ts';
import { type Shape, stamp } from './shapes.ts';

const SIDES = { first: { symbol: '●', hue: 'red' }, second: { symbol: '○', hue: 'yellow' } } as const;
const FRAME = '#2450b8';
const AIMED_FRAME = '#3568dc';
const ON_FRAME = '#b9cdff';
const HOLE = '#111a30';
const ENGRAVING = '#8a4b12';
const LAST = '◆';
const VERDICT_HUES = { win: 'good', draw: 'dim', loss: 'bad' } as const;

const pitchOf = (rows: number): number => (rows === 1 ? 3 : 2 * rows);
/** The rows above the board, for the engine's verdicts and the columns' names. */
const headOf = (rows: number): number => (rows === 1 ? 1 : 2);
const sizeOf = (rows: number): Size => ({
  width: COLUMNS.length * pitchOf(rows) + 1,
  height: ROWS * rows + headOf(rows),
});
/** The height of a slot, in rows. */
const scaleFor = (space: Size): number => largestFitting([1, 2, 3, 4, 5, 6, 7, 9, 11], space, sizeOf);

class Connect4Drawing implements Drawing {
  readonly canvas: Canvas;

  constructor(
    private readonly state: BoardState<Connect4Position>,
    private readonly theme: Theme,
    /** The height of a slot. */
    private readonly rows: number,
  ) {
    this.canvas = new Canvas(sizeOf(rows));
    this.drawFrame();
    this.drawDiscs();
    for (const column of COLUMNS.keys()) this.drawHead(column);
    for (const tag of tagsOf(state.marks, SIDES, theme)) this.drawTag(tag);
  }

  /** A slip is on its column's top disc, and other moves are where they would land, or above a full column. */
  private drawTag({ kind, move, text, style, lineStyle }: MoveTag): void {
    const column = COLUMNS.indexOf(move);
    if (column < 0) return;
    const row = this.state.position.height(column) - (kind === 'slip' ? 1 : 0);
    const area = this.areaOf({ column, row });
    const { x, y } = centreOf(area);
    if (this.rows > 2 && row < ROWS && kind !== 'slip') this.drawRing(area, lineStyle);
    this.canvas.centre({ x, y: row < ROWS ? y : headOf(this.rows) - 1 }, text, style);
  }

  aimAt({ x }: { x: number }): { x: number; y: number } {
    return { x: Math.min(COLUMNS.length - 1, Math.floor(x / pitchOf(this.rows))), y: 0 };
  }

  /** The width and the height are odd, so that a disc has a middle cell for its mark. */
  private areaOf({ column, row }: Connect4Cell): Rect {
    const { rows } = this;
    const y = headOf(rows) + (ROWS - 1 - row) * rows;
    if (rows === 1) return { x: column * 3 + 1, y, width: 1, height: 1 };
    return { x: column * pitchOf(rows) + 1, y, width: pitchOf(rows) - 1, height: rows - (1 - (rows % 2)) };
  }

  private drawFrame(): void {
    const { canvas, theme, rows } = this;
    // A coloured frame also holds the columns' names.
    const nameRows = theme.isRich && rows > 1 ? 1 : 0;
    const body = { y: headOf(rows) - nameRows, height: ROWS * rows + nameRows };
    canvas.fill({ ...body, x: 0, width: canvas.width }, theme.surface(FRAME));
    const { aim } = this.state;
    if (aim)
      canvas.fill(
        { ...body, x: aim.x * pitchOf(rows), width: pitchOf(rows) + 1 },
        theme.surface(AIMED_FRAME),
      );
    for (let column = 0; column <= COLUMNS.length && !theme.isRich && rows > 1; column++)
      canvas.tile({ ...body, x: column * pitchOf(rows), width: 1 }, '│', theme.style('faint'));
  }

  private drawDiscs(): void {
    const { position, arriving = [] } = this.state;
    const resting = position.stacks.map((stack) => [...stack]);
    const falling = arriving.toReversed().map(({ move, progress }) => {
      const column = COLUMNS.indexOf(move);
      const owner = resting[column]?.pop();
      const drop = ROWS - (resting[column]?.length ?? 0);
      return { column, owner, row: progress > 0 ? ROWS - 1 - Math.floor(drop * progress ** 2) : undefined };
    });
    for (const [column, stack] of resting.entries())
      for (let row = 0; row < ROWS; row++) {
        const passing = falling.find((disc) => disc.column === column && disc.row === row)?.owner;
        const owner = stack[row] ?? passing;
        if (owner) this.drawDisc({ column, row }, owner, falling.length === 0);
        else this.drawHole({ column, row }, row === stack.length && falling.length === 0);
      }
  }

  private drawDisc(slot: Connect4Cell, owner: Seat, isMarked: boolean): void {
    const { canvas, theme } = this;
    const { winningLine, lastDisc } = this.state.position;
    const isHere = (other?: Connect4Cell) =>
      isMarked && other?.column === slot.column && other.row === slot.row;
    const mark = winningLine.some(isHere) ? WINNER : isHere(lastDisc) ? LAST : SIDES[owner].symbol;
    const style = theme.onBoard(SIDES[owner].hue);
    const area = this.areaOf(slot);
    const middle = centreOf(area);
    if (this.rows === 1) canvas.centre(middle, mark === LAST ? SIDES[owner].symbol : mark, style);
    else if (this.rows === 2 && !theme.isRich) {
      const isSolid = owner === 'first';
      canvas.centre(middle, isSolid ? (theme.ascii ? '###' : '▐█▌') : '( )', style);
      canvas.centre(middle, mark, isSolid ? embossed(style) : style);
    } else {
      const isHollow = owner === 'second' && !theme.isRich;
      const isPlain = mark === SIDES[owner].symbol;
      const engraved: Style = { fg: isPlain ? ENGRAVING : HOLE, bg: style.fg };
      this.stampDisc(area, style, isHollow ? 'ring' : 'disc');
      if (theme.isRich || !isPlain)
        canvas.centre(
          middle,
          mark.repeat(mark === WINNER && this.rows > 2 ? 3 : 1),
          theme.isRich ? engraved : isHollow ? style : embossed(style),
        );
    }
  }

  private drawHole(slot: Connect4Cell, isNext: boolean): void {
    const { canvas, theme } = this;
    const { aim, targets, suggestion, position } = this.state;
    const area = this.areaOf(slot);
    const name = COLUMNS[slot.column] ?? '';
    const isAimed = isNext && aim?.x === slot.column && targets?.has(name);
    const isSuggested = isNext && suggestion === name;
    const bg = this.rows > 1 ? theme.surface(HOLE) : undefined;
    if (bg) this.stampDisc(area, { fg: bg }, 'disc');
    else canvas.centre(centreOf(area), '·', theme.onBoard('dim'));
    if (isAimed && this.rows > 3) this.drawRing(area, theme.onBoard(SIDES[position.turn].hue));
    if (isAimed)
      canvas.centre(centreOf(area), `[${SIDES[position.turn].symbol}]`, {
        ...theme.onBoard(SIDES[position.turn].hue),
        bg,
      });
    if (isSuggested) canvas.centre(centreOf(area), SUGGESTION, { ...theme.onBoard('good'), bg, bold: true });
  }

  /** An empty hole with a coloured rim. */
  private drawRing(area: Rect, style: Style): void {
    if (!this.theme.isRich) return;
    this.stampDisc(area, { fg: style.fg }, 'disc');
    const inside = { shape: 'disc', rows: area.height * 0.68, style: { fg: HOLE, bg: style.fg } } as const;
    stamp(this.canvas, this.theme, area, inside);
  }

  private stampDisc(area: Rect, style: Style, shape: Shape): void {
    if (this.rows === 2) {
      // A disc of one and a half rows has too few cells to be fitted.
      this.canvas.write(area.x, area.y, '▇█▇', style);
      this.canvas.write(area.x, area.y + 1, '▅▄▅', embossed(style));
      return;
    }
    const rows = this.rows % 2 === 0 ? area.height : Math.min(area.height - 0.5, area.height * 0.88);
    stamp(this.canvas, this.theme, area, {
      shape,
      rows: this.theme.isRich ? rows : rows - 0.2,
      style,
      isHole: style.fg === HOLE,
    });
  }

  private drawHead(column: number): void {
    const { canvas, theme, rows } = this;
    const { aim, lines = [] } = this.state;
    const name = COLUMNS[column] ?? '';
    const { x } = centreOf(this.areaOf({ column, row: 0 }));
    const at = { x, y: headOf(rows) - 1 };
    const isOnFrame = canvas.surfaceAt(at) !== undefined;
    const aimed = isOnFrame ? brightStyle(theme) : { ...theme.style('accent'), bold: true };
    if (aim?.x === column) canvas.centre(at, `[${name}]`, aimed);
    else canvas.centre(at, name, isOnFrame ? { fg: ON_FRAME } : theme.style('dim'));
    const verdict = lines.find(({ move }) => move === name)?.verdict;
    if (verdict && rows > 1)
      canvas.centre({ x, y: 0 }, verdictText(verdict, rows), theme.style(VERDICT_HUES[verdict.result]));
  }
}

function verdictText(verdict: NonNullable<AnalysisLine['verdict']>, rows: number): string {
  const moves = movesToEnd(verdict);
  if (verdict.result === 'draw' || !moves) return verdict.result;
  return rows > 3 ? `${verdict.result} ${moves}` : `${verdict.result === 'win' ? 'W' : 'L'}${moves}`;
}

export const connect4View: GameView<Connect4Position> = {
  sides: SIDES,
  linesShown: COLUMNS.length,
  isAnimated: true,
  rules: [
    'Take turns to drop a disc into a column; red begins. Four of your discs in a line, across, up or on a slant, win. A full board is a draw.',
    'A move is a column: A to G, or 1 to 7.',
  ],
  legend: `${LAST} the last move, ${SUGGESTION} the suggestion, ${WINNER} the winning line. Over a column, win 12 or W12 is a win in 12 moves, and L a loss.`,
  sampleMoves: 'D D C E E C D B F D C',
  measure: (space) => sizeOf(scaleFor(space)),
  draw: (state, theme, space) => new Connect4Drawing(state, theme, scaleFor(space)),
  controls: {
    grid: () => ({ width: COLUMNS.length, height: 1 }),
    initialAim: (_position, _seat, aim) => aim ?? { x: 3, y: 0 },
    pick: (_position, aim) => ok({ move: COLUMNS[aim.x] ?? '' }),
    keys: (_aim, setAim) => [
      {
        keys: [...'abcdefg1234567'],
        keysText: 'a-g 1-7',
        label: 'aim at a column',
        isHelpOnly: true,
        run: (key) => setAim({ x: COLUMNS.indexOf(connect4.readMove(key) ?? ''), y: 0 }),
      },
    ],
  },
};
