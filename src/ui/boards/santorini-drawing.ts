import type { Seat } from '../../games/rules.ts';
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
import {
  brightStyle,
  drawCursor,
  drawTag,
  flank,
  onPiece,
  SUGGESTION,
  TARGET,
  tagsOf,
  WINNER,
} from './marks.ts';
import { domeStyle, type SantoriniScale, Tower } from './santorini-towers.ts';
import { drawWorker } from './santorini-workers.ts';

export const SIDES = { first: { symbol: '▲', hue: 'cyan' }, second: { symbol: '●', hue: 'orange' } } as const;
export const GRID: Size = { width: SIZE, height: SIZE };

const GRASS: readonly Colour[] = ['#1f3d34', '#29493e'];
const LIT_GRASS = '#3f6b52';
/** A worker's field takes its side's colour, so that it is found at a glance. */
const WORKER_FIELD: Readonly<Record<Seat, Colour>> = { first: '#12506b', second: '#7a4210' };
/** On a board too small for towers, a field's colour shows its height. */
const FLAT_STONE: readonly Colour[] = ['#39424f', '#535e6e', '#727e90'];
const ORIGIN: Point = { x: 2, y: 0 };

export const sizeOf = ({ width, height }: Size): Size => ({
  width: ORIGIN.x + SIZE * width,
  height: SIZE * height + 1,
});

export class SantoriniDrawing implements Drawing {
  readonly canvas: Canvas;

  constructor(
    private readonly state: BoardState<SantoriniPosition>,
    private readonly theme: Theme,
    private readonly scale: SantoriniScale,
  ) {
    this.canvas = new Canvas(sizeOf(scale));
    this.drawLabels();
    for (const field of FIELDS) this.drawField(field);
    this.drawMarks();
  }

  aimAt(cell: Point): Point | undefined {
    return squareAt(cell, ORIGIN, this.scale, GRID);
  }

  private get isFlat(): boolean {
    return this.scale.height === 1;
  }

  private areaOf(field: SantoriniField): Rect {
    const { width, height } = this.scale;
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

  /** A worker whose step is picked is shown where it is going. */
  private workerOn(field: SantoriniField): { seat: Seat; brackets: string } | undefined {
    const { position, aim, lastMove } = this.state;
    const [from, to = from] = parseFields(aim?.picked ?? '') ?? [];
    const isPicked = from !== undefined && field === to;
    const seat = isPicked ? position.workerAt(from) : field === from ? undefined : position.workerAt(field);
    if (!seat) return undefined;
    const [placed, moved = placed] = parseFields(lastMove ?? '') ?? [];
    return { seat, brackets: isPicked ? '<>' : field === moved ? '()' : '' };
  }

  private drawField(field: SantoriniField): void {
    const { canvas, theme, scale } = this;
    const { position, targets } = this.state;
    const area = this.areaOf(field);
    const height = position.height(field);
    const worker = this.workerOn(field);
    const isLit = targets?.has(formatField(field)) && !position.isPlacing;
    const grass = isLit ? LIT_GRASS : (GRASS[(xOf(field) + yOf(field)) % 2] ?? LIT_GRASS);
    const ground = (this.isFlat && FLAT_STONE[height - 1]) || grass;
    canvas.fill(area, theme.surface(worker ? WORKER_FIELD[worker.seat] : ground));
    if (!theme.isRich) this.drawOutline(area);
    const space = this.isFlat ? area : new Tower(canvas, theme, scale, area).draw(height, Boolean(worker));
    if (this.isFlat && height === CAPPED_HEIGHT)
      canvas.write(area.x, area.y, theme.ascii ? '/^\\' : '▄▇▄', domeStyle(theme));
    else if (this.isFlat && height > 0) canvas.write(area.x + 1, area.y, `${height}`, brightStyle(theme));
    if (!worker) return;

    const symbol = height === WINNING_HEIGHT && theme.isRich ? WINNER : SIDES[worker.seat].symbol;
    const style = theme.onBoard(SIDES[worker.seat].hue);
    if (this.isFlat) canvas.write(area.x + 1, area.y, height + symbol, onPiece(theme, style));
    else {
      const look = { symbol, floors: height, style };
      drawWorker(canvas, theme, space, scale.height, look);
      flank(canvas, { ...area, height: scale.height - 1 }, worker.brackets, brightStyle(theme));
    }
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

  private drawMarks(): void {
    const { canvas, theme } = this;
    const { position, aim, targets, suggestion, lastMove } = this.state;
    const mark = (field: SantoriniField | undefined, glyph: string, style: Style) => {
      if (field === undefined) return;
      const { x, y, width } = this.areaOf(field);
      // A mark keeps clear of the cursor's corner, which is longer on a large field.
      const inset = width >= 11 ? 3 : width > 5 ? 2 : 1;
      canvas.write(x + width - inset, y, glyph, { ...style, bold: true });
    };
    const [left, moved, built] = parseFields(lastMove ?? '') ?? [];
    if (moved !== undefined) mark(left, '∘', theme.onBoard('warn'));
    mark(built, '+', theme.onBoard('warn'));
    for (const field of FIELDS.filter((each) => !position.isPlacing && targets?.has(formatField(each)))) {
      const middle = centreOf(this.areaOf(field));
      if (position.height(field) === 0 && !this.workerOn(field))
        canvas.centre(middle, TARGET, brightStyle(theme));
      else mark(field, TARGET, brightStyle(theme));
    }
    const suggested = parseFields(suggestion ?? '') ?? [];
    for (const [index, field] of suggested.entries())
      mark(
        field,
        suggested.length === 1 ? SUGGESTION : `›${SUGGESTION}▴`.charAt(index),
        theme.onBoard('good'),
      );
    for (const tag of tagsOf(this.state.marks, SIDES, theme)) {
      const [from, to = from, build] = parseFields(tag.move) ?? [];
      if (to === undefined) continue;
      for (const field of [from, build]) if (field !== to) mark(field, tag.glyph, tag.style);
      const area = this.areaOf(to);
      // The tag keeps clear of the height's digit, which is on the top floor or on the worker.
      const isLow = position.height(to) > (position.workerAt(to) ? 0 : 1);
      drawTag(canvas, area, tag, isLow ? 'bottom' : 'top');
    }
    if (aim) drawCursor(canvas, theme, this.areaOf(fieldAt(aim.x, aim.y)));
  }
}
