import { SEATS, type Seat } from '../../games/rules.ts';
import {
  FIELDS,
  fieldAt,
  formatField,
  parseFields,
  type SantoriniField,
  SIZE,
  xOf,
  yOf,
} from '../../games/santorini/notation.ts';
import { CAPPED_HEIGHT, type SantoriniPosition, WINNING_HEIGHT } from '../../games/santorini/santorini.ts';
import type { Colour } from '../theme/palettes.ts';
import type { Style, Theme } from '../theme/theme.ts';
import type { Point, Size } from '../utils/geometry.ts';
import { Canvas, centreOf, type Rect } from './canvas.ts';
import { type BoardState, type Drawing, squareAt } from './game-view.ts';
import { brightStyle, drawCursor, embossed, flank, SUGGESTION, TARGET, WINNER } from './marks.ts';
import { tagsOf } from './move-marks.ts';
import type { Sprites } from './santorini-sprites.ts';

export const SIDES = { first: { symbol: '▲', hue: 'cyan' }, second: { symbol: '●', hue: 'orange' } } as const;
export const GRID: Size = { width: SIZE, height: SIZE };

const GRASS: readonly Colour[] = ['#1f3d34', '#29493e'];
const LIT_GRASS = '#3f6b52';
const STONE: readonly Colour[] = ['#8d96a3', '#bfc6cf', '#f4f6f8', '#3f7dff'];
/** On a board too small for towers, a field's colour shows its height. */
const FLAT_STONE: readonly Colour[] = ['#39424f', '#535e6e', '#727e90', '#2450b8'];
const ORIGIN: Point = { x: 2, y: 0 };
const BLOCK = /[▀-▟]/;

export const sizeOf = ({ width, height }: Size): Size => ({
  width: ORIGIN.x + SIZE * width,
  height: SIZE * height + 1,
});

export class SantoriniDrawing implements Drawing {
  readonly canvas: Canvas;

  constructor(
    private readonly state: BoardState<SantoriniPosition>,
    private readonly theme: Theme,
    private readonly sprites: Sprites,
  ) {
    this.canvas = new Canvas(sizeOf(sprites));
    this.drawLabels();
    for (const field of FIELDS) this.drawField(field);
    this.drawWorkers();
    this.drawMarks();
  }

  aimAt(cell: Point): Point | undefined {
    return squareAt(cell, ORIGIN, this.sprites, GRID);
  }

  private get isFlat(): boolean {
    return this.sprites.height === 1;
  }

  private areaOf(field: SantoriniField): Rect {
    const { width, height } = this.sprites;
    return { x: ORIGIN.x + xOf(field) * width, y: (SIZE - 1 - yOf(field)) * height, width, height };
  }

  private drawLabels(): void {
    for (let index = 0; index < SIZE; index++) {
      const [file = '', rank = ''] = formatField(fieldAt(index, index));
      const { x, y } = centreOf(this.areaOf(fieldAt(index, index)));
      this.canvas.write(0, y, rank, this.theme.style('dim'));
      this.canvas.write(x - Number(this.isFlat), this.canvas.height - 1, file, this.theme.style('dim'));
    }
  }

  private drawField(field: SantoriniField): void {
    const { canvas, theme, isFlat } = this;
    const area = this.areaOf(field);
    const height = this.state.position.height(field);
    const isLit = this.state.targets?.has(formatField(field)) && !this.state.position.isPlacing;
    const grass = isLit ? LIT_GRASS : (GRASS[(xOf(field) + yOf(field)) % 2] ?? LIT_GRASS);
    canvas.fill(area, theme.surface((isFlat && FLAT_STONE[height - 1]) || grass));
    if (!theme.isRich) this.drawOutline(area);
    // On the smallest towers the dome takes the place of the top floor.
    const fits = height < CAPPED_HEIGHT || this.sprites.height > WINNING_HEIGHT;
    for (const [level, storey] of this.sprites.storeys.slice(0, height).entries()) {
      const stone = level === WINNING_HEIGHT ? theme.onBoard('accent') : {};
      const standsOn = level === WINNING_HEIGHT && !fits ? level - 1 : level;
      this.drawSprite(field, standsOn, storey, { fg: theme.surface(STONE[level] ?? grass) ?? stone.fg });
    }
    if (height > 0)
      canvas.write(area.x + 1, area.y, height === CAPPED_HEIGHT ? '×' : `${height}`, brightStyle(theme));
  }

  /** Without background colours, lines show where a field ends. */
  private drawOutline(area: Rect): void {
    const style = this.theme.style('faint');
    this.canvas.write(
      area.x + Number(this.isFlat),
      area.y + area.height - 1,
      this.isFlat ? '·' : '▁'.repeat(area.width),
      style,
    );
    if (!this.isFlat) this.canvas.tile({ ...area, width: 1 }, '▏', style);
  }

  /** Draws the sprite on top of this many floors, or as high as it fits. Returns its bottom row, with a cell more at each side. */
  private drawSprite(field: SantoriniField, floors: number, sprite: readonly string[], style: Style): Rect {
    const area = this.areaOf(field);
    const under = this.sprites.storeys.slice(0, floors).flat().length;
    const top = area.y + Math.max(0, area.height - under - sprite.length);
    const cutOut = this.isFlat || this.theme.ascii ? style : embossed(style);
    for (const [row, text] of sprite.entries()) {
      const left = centreOf(area).x - Math.floor(text.length / 2);
      for (const [index, glyph] of [...text].entries())
        this.canvas.write(left + index, top + row, glyph, BLOCK.test(glyph) ? style : cutOut);
    }
    const width = (sprite.at(-1)?.length ?? 0) + 2;
    return { x: centreOf(area).x - Math.floor(width / 2), y: top + sprite.length - 1, width, height: 1 };
  }

  /** A worker whose step is picked is shown where it is going. */
  private drawWorkers(): void {
    const { position, aim, lastMove } = this.state;
    const [from, to] = parseFields(aim?.picked ?? '') ?? [];
    const [placed, moved = placed] = parseFields(lastMove ?? '') ?? [];
    for (const seat of SEATS)
      for (const field of position.workers[seat]) {
        this.drawWorker(
          field === from ? (to ?? from) : field,
          seat,
          field === from ? '<>' : field === moved ? '()' : '',
        );
      }
  }

  private drawWorker(field: SantoriniField, seat: Seat, sides: string): void {
    const { position } = this.state;
    const floors = position.height(field);
    const symbol = floors === WINNING_HEIGHT ? WINNER : SIDES[seat].symbol;
    const style = { ...this.theme.onBoard(SIDES[seat].hue), bold: this.isFlat };
    const foot = this.drawSprite(
      field,
      floors,
      this.sprites.worker.map((row) => row.replace('@', symbol)),
      style,
    );
    if (!this.isFlat) flank(this.canvas, foot, sides, { ...style, bold: true });
  }

  private drawMarks(): void {
    const { canvas, theme } = this;
    const { position, aim, targets, suggestion, lastMove } = this.state;
    const mark = (field: SantoriniField | undefined, glyph: string, style: Style) => {
      if (field === undefined) return;
      const { x, y, width } = this.areaOf(field);
      canvas.write(x + width - (this.isFlat ? 1 : 2), y, glyph, { ...style, bold: true });
    };
    const [left, moved, built] = parseFields(lastMove ?? '') ?? [];
    if (moved !== undefined) mark(left, '∘', theme.onBoard('warn'));
    mark(built, '+', theme.onBoard('warn'));
    for (const field of FIELDS.filter((each) => !position.isPlacing && targets?.has(formatField(each)))) {
      const middle = centreOf(this.areaOf(field));
      if (canvas.glyphAt(middle) === ' ') canvas.centre(middle, TARGET, brightStyle(theme));
      else mark(field, TARGET, brightStyle(theme));
    }
    const suggested = parseFields(suggestion ?? '') ?? [];
    for (const [index, field] of suggested.entries())
      mark(
        field,
        suggested.length === 1 ? SUGGESTION : `›${SUGGESTION}▴`.charAt(index),
        theme.onBoard('good'),
      );
    for (const { move, glyph, text, style } of tagsOf(this.state.marks, SIDES, theme)) {
      const [from, to = from, build] = parseFields(move) ?? [];
      if (to === undefined) continue;
      for (const field of [from, build]) mark(field, glyph, style);
      canvas.centre({ x: centreOf(this.areaOf(to)).x, y: this.areaOf(to).y }, text, style);
    }
    if (aim) drawCursor(canvas, theme, this.areaOf(fieldAt(aim.x, aim.y)));
  }
}
