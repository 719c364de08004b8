// How all boards point a move out. A field is tinted, a ghost of the piece stands on it, and a word says why.
import { blend, type Colour, DARK } from '../theme/palettes.ts';
import type { Style, Theme } from '../theme/theme.ts';
import type { Point } from '../utils/geometry.ts';
import { type Canvas, centreOf, type Rect } from './canvas.ts';
import type { BoardState, MoveMark, SideStyles } from './game-view.ts';

export const TARGET = '•';
export const WINNER = '★';
/** The colour of text on a bright piece. */
export const INK = '#10131c';
export const LAST_MOVE = '#ffd43b';
const GOOD = '#22c070';
const BAD = '#ff5468';

type TagKind = MoveMark['kind'] | 'suggestion';

/** From the least to the most important. Each lists its words from long to short, and `@` is the side's symbol. */
const KINDS: readonly { kind: TagKind; words: string[]; look?: { colour: Colour; hue: 'good' | 'bad' } }[] = [
  { kind: 'suggestion', words: ['best', '✓'], look: { colour: GOOD, hue: 'good' } },
  { kind: 'threat', words: ['@ wins', '@ win', '@win', '@!'] },
  { kind: 'slip', words: ['played', '×'], look: { colour: BAD, hue: 'bad' } },
  { kind: 'better', words: ['better', '✓'], look: { colour: GOOD, hue: 'good' } },
  { kind: 'answer', words: ['answer', '✓'], look: { colour: GOOD, hue: 'good' } },
  { kind: 'cheat', words: ['cheat'], look: { colour: BAD, hue: 'bad' } },
];

const FRAMED_FROM_ROWS = 3;

/** A move that is not on the board, and how to point it out. */
export interface MoveTag extends Omit<MoveMark, 'kind'> {
  readonly kind: TagKind;
  /** What it says, from long to short. */
  readonly words: readonly string[];
  /** What its fields are tinted with. */
  readonly colour: Colour;
  /** For lines and shapes in its colour. */
  readonly style: Style;
}

/** The suggestion and the marks, in the order in which to draw them. A move gets only its most important tag. */
export function tagsOf(state: BoardState, sides: SideStyles, theme: Theme): MoveTag[] {
  const { suggestion, marks = [], position } = state;
  // Two green moves would leave it open which is the better one.
  const isSuggested = suggestion && !marks.some(({ kind }) => kind === 'better' || kind === 'answer');
  const suggested = isSuggested ? [{ kind: 'suggestion', move: suggestion, seat: position.turn }] : [];
  const tags = KINDS.flatMap(({ kind, words, look }) => {
    const ofKind = [...suggested, ...marks].filter((mark) => mark.kind === kind);
    return ofKind.map(({ move, seat }): MoveTag => {
      const isShared = ofKind.some((other) => other.move === move && other.seat !== seat);
      const symbol = isShared ? sides.first.symbol + sides.second.symbol : sides[seat].symbol;
      const colour = look?.colour ?? DARK[sides[seat].hue] ?? BAD;
      const style = theme.isRich ? { fg: colour } : theme.style(look?.hue ?? sides[seat].hue);
      return { kind, move, seat, words: words.map((word) => word.replace('@', symbol)), colour, style };
    });
  });
  return tags.filter((tag) => tag === tags.findLast(({ move }) => move === tag.move));
}

/** A field's colour under a mark. Undefined where boards have no backgrounds. */
export const tinted = (ground: Colour | undefined, mark: Colour | undefined): Colour | undefined =>
  ground && mark ? blend(ground, mark, 0.36) : ground;

/** The style of a piece that is not there yet, through which the ground shows. */
export const ghostOf = (colour: Colour, ground: Colour): Style => ({ fg: blend(ground, colour, 0.55) });

/** The style of a solid label in the colour of this style. */
export const labelStyle = (theme: Theme, { fg }: Style, ink: Colour = INK): Style =>
  theme.isRich ? { fg: ink, bg: fg, bold: true } : { fg, bold: true, inverse: true };

/** Writes the longest of the words that fits the width, or else the shortest, as a solid label. */
export function drawWord(
  canvas: Canvas,
  theme: Theme,
  middle: Point,
  width: number,
  { words, style }: Pick<MoveTag, 'words' | 'style'>,
): void {
  const word = words.find(({ length }) => length <= width) ?? words.at(-1) ?? '';
  const text = word.length + 2 < width ? ` ${word} ` : word;
  const area = { x: middle.x - Math.floor(text.length / 2), y: middle.y, width: text.length, height: 1 };
  const label = labelStyle(theme, style);
  canvas.fill({ ...area, x: Math.max(0, area.x) }, label.bg, label);
  canvas.write(Math.max(0, area.x), area.y, text, label);
}

/** Writes the tag's word in this row of the area. Where the area cannot be tinted, it is framed. */
export function drawTag(canvas: Canvas, theme: Theme, area: Rect, tag: MoveTag, wordRow = 0): void {
  const { x, y, width, height } = area;
  if (!theme.isRich && height >= FRAMED_FROM_ROWS)
    for (let row = 0; row < height; row++) {
      const [left, middle, right] = row === 0 ? '╭─╮' : row === height - 1 ? '╰─╯' : '│ │';
      for (const [column, glyph] of [...`${left}${middle?.repeat(width - 2)}${right}`].entries())
        if (/[ ▏▁]/.test(canvas.glyphAt({ x: x + column, y: y + row }) ?? ''))
          canvas.write(x + column, y + row, glyph, tag.style);
    }
  drawWord(canvas, theme, { x: centreOf(area).x, y: y + wordRow }, width, tag);
}

/** The arrow for a step on the screen, where y grows downwards. */
export const arrowOf = (from: Point, to: Point): string =>
  '↖↑↗←•→↙↓↘'.charAt(3 * Math.sign(to.y - from.y) + Math.sign(to.x - from.x) + 4);

/** The style that stands out most on a board. */
export const brightStyle = (theme: Theme): Style => ({ fg: theme.surface('#ffffff', INK), bold: true });

/** Writes a pair of characters, such as brackets, at the left and right edges of the area. */
export function flank(canvas: Canvas, area: Rect, [left = '', right = '']: string, style: Style): void {
  const { y } = centreOf(area);
  canvas.write(area.x, y, left, style);
  canvas.write(area.x + area.width - 1, y, right, style);
}

export function drawCursor(canvas: Canvas, theme: Theme, area: Rect, style = brightStyle(theme)): void {
  if (area.height === 1 || theme.ascii) {
    flank(canvas, area, '[]', style);
    return;
  }
  const arm = area.width >= 11 ? '━' : '';
  const gap = ' '.repeat(area.width - 2 - 2 * arm.length);
  canvas.write(area.x, area.y, `┏${arm}${gap}${arm}┓`, style);
  canvas.write(area.x, area.y + area.height - 1, `┗${arm}${gap}${arm}┛`, style);
}

/** The style of a character that is drawn on top of a piece of this style. */
export const embossed = (piece: Style): Style => ({ ...piece, inverse: true });
