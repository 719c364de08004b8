import { ok } from '../../common/result.ts';
import { valueText } from '../../engines/engine.ts';
import { COLUMNS, type Connect4Cell, type Connect4Position, connect4, ROWS } from '../../games/connect4.ts';
import type { Move, Seat } from '../../games/rules.ts';
import type { Colour } from '../theme/palettes.ts';
import type { Style, Theme } from '../theme/theme.ts';
import type { Size } from '../utils/geometry.ts';
import { Canvas, centreOf, type Rect } from './canvas.ts';
import { type BoardState, type Drawing, type GameView, largestFitting } from './game-view.ts';
import { brightStyle, drawWord, embossed, ghostOf, INK, type MoveTag, tagsOf, WINNER } from './marks.ts';
import { type Shape, stamp } from './shapes.ts';

const SIDES = { first: { symbol: '●', hue: 'red' }, second: { symbol: '○', hue: 'yellow' } } as const;
const DISCS = { first: '#ff5d5d', second: '#ffd43b' } as const;
// Each colour is for a dark terminal, and then for a light one.
const FRAME = ['#2450b8', '#8fb2f2'] as const;
const AIMED_FRAME = ['#3568dc', '#6f9bee'] as const;
const ON_FRAME = ['#b9cdff', '#1d3f8f'] as const;
const HOLE = ['#111a30', '#ffffff'] as const;
/** The frame around the last disc is a paler yellow than the discs are. */
const LAST_FRAME = ['#b8a85c', '#fff3b8'] as const;
const ENGRAVING = '#8a4b12';
/** Marks the last disc where the frame has no colour. */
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
    const tags = tagsOf(state, SIDES, theme).filter(({ move }) => COLUMNS.includes(move));
    this.drawFrame(tags);
    this.drawDiscs();
    for (const column of COLUMNS.keys()) this.drawHead(column);
    for (const tag of tags) this.drawTag(tag);
  }

  /** Where a disc would land. In a full column, that is above the top row. */
  private landingOf(move: Move): Connect4Cell {
    const column = COLUMNS.indexOf(move);
    return { column, row: this.state.position.height(column) };
  }

  private drawTag(tag: MoveTag): void {
    const { canvas, theme, rows } = this;
    const slot = this.landingOf(tag.move);
    const area = this.areaOf(slot);
    const { x, y } = centreOf(area);
    const hole = theme.surface(...HOLE);
    if (hole && rows > 1 && slot.row < ROWS) this.stampDisc(area, ghostOf(DISCS[tag.seat], hole), 'disc');
    drawWord(canvas, theme, { x, y: slot.row < ROWS ? y : headOf(rows) - 1 }, pitchOf(rows), tag);
  }

  /** Discs on a coloured frame are bright in both themes. */
  private discStyle(owner: Seat): Style {
    return this.theme.isRich && this.rows > 1 ? { fg: DISCS[owner] } : this.theme.style(SIDES[owner].hue);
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

  private drawFrame(tags: readonly MoveTag[]): void {
    const { canvas, theme, rows } = this;
    // A coloured frame also holds the columns' names.
    const nameRows = theme.isRich && rows > 1 ? 1 : 0;
    const body = { y: headOf(rows) - nameRows, height: ROWS * rows + nameRows };
    canvas.fill({ ...body, x: 0, width: canvas.width }, theme.surface(...FRAME));
    const { aim, position, arriving } = this.state;
    if (aim)
      canvas.fill(
        { ...body, x: aim.x * pitchOf(rows), width: pitchOf(rows) + 1 },
        theme.surface(...AIMED_FRAME),
      );
    if (position.lastDisc && !arriving?.length) this.tint(position.lastDisc, theme.surface(...LAST_FRAME));
    for (const { move, colour } of tags) this.tint(this.landingOf(move), theme.surface(colour));
    for (let column = 0; column <= COLUMNS.length && !theme.isRich && rows > 1; column++)
      canvas.tile({ ...body, x: column * pitchOf(rows), width: 1 }, '│', theme.style('faint'));
  }

  /** Colours the frame around a slot. */
  private tint(slot: Connect4Cell, colour: Colour | undefined): void {
    if (!colour || slot.row >= ROWS) return;
    const { canvas, rows } = this;
    const area = this.areaOf(slot);
    canvas.fill({ ...area, height: rows }, colour);
    canvas.tile({ ...area, x: area.x - 1, width: 1, height: rows }, '▐', { fg: colour });
    canvas.tile({ ...area, x: area.x + area.width, width: 1, height: rows }, '▌', { fg: colour });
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
    const isLast = isHere(lastDisc) && !theme.isRich;
    const mark = winningLine.some(isHere) ? WINNER : isLast ? LAST : SIDES[owner].symbol;
    const style = this.discStyle(owner);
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
      const engraved: Style = { fg: isPlain ? ENGRAVING : INK, bg: style.fg };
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
    const { aim, targets, position } = this.state;
    const area = this.areaOf(slot);
    const name = COLUMNS[slot.column] ?? '';
    const isAimed = isNext && aim?.x === slot.column && targets?.has(name);
    const bg = this.rows > 1 ? theme.surface(...HOLE) : undefined;
    if (bg) this.stampDisc(area, { fg: bg }, 'disc', true);
    else canvas.centre(centreOf(area), '·', theme.style('dim'));
    if (!isAimed) return;
    const style = this.discStyle(position.turn);
    if (bg) this.stampDisc(area, ghostOf(DISCS[position.turn], bg), 'disc');
    else canvas.centre(centreOf(area), `[${SIDES[position.turn].symbol}]`, style);
  }

  private stampDisc(area: Rect, style: Style, shape: Shape, isHole = false): void {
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
      isHole,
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
    else canvas.centre(at, name, isOnFrame ? { fg: theme.surface(...ON_FRAME) } : theme.style('dim'));
    const line = lines.find(({ move }) => move === name);
    if (!line?.verdict || rows <= 2) return;
    const { result } = line.verdict;
    const text = pitchOf(rows) > 'loss in 20'.length ? valueText(line) : result;
    canvas.centre({ x, y: 0 }, text, theme.style(VERDICT_HUES[result]));
  }
}

/** A puzzle may begin with the middle column full. */
function middleOpenColumn(position: Connect4Position): number {
  const open = position.legalMoves();
  return [3, 2, 4, 1, 5, 0, 6].find((column) => open.includes(COLUMNS[column] ?? '')) ?? 3;
}

export const connect4View: GameView<Connect4Position> = {
  sides: SIDES,
  linesShown: COLUMNS.length,
  isAnimated: true,
  rules: [
    'Get four of your discs in a line: across, up or on a slant.',
    'Take turns to drop a disc into a column; red begins. A full board is a draw.',
    'A move is a column: A to G, or 1 to 7.',
  ],
  sampleMoves: 'D D C E E C D B F D C',
  measure: (space) => sizeOf(scaleFor(space)),
  draw: (state, theme, space) => new Connect4Drawing(state, theme, scaleFor(space)),
  moveWords: (move) => `column ${move}`,
  controls: {
    grid: () => ({ width: COLUMNS.length, height: 1 }),
    initialAim: (position, _seat, aim) => aim ?? { x: middleOpenColumn(position), y: 0 },
    pick: (_position, aim) => ok({ move: COLUMNS[aim.x] ?? '' }),
    keys: (_aim, setAim) =>
      ['abcdefg', '1234567'].map((keys) => ({
        keys: [...keys],
        keysText: `${keys.at(0)}-${keys.at(-1)}`,
        label: 'aim at a column',
        isHelpOnly: true,
        run: (key) => setAim({ x: COLUMNS.indexOf(connect4.readMove(key) ?? ''), y: 0 }),
      })),
  },
};
