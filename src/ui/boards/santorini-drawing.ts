import type { Move, Seat } from '../../games/rules.ts';
import {
  fieldAt,
  fieldsOf,
  formatField,
  isOnBoard,
  parseFields,
  type SantoriniField,
  xOf,
  yOf,
} from '../../games/santorini/notation.ts';
import { CAPPED_HEIGHT, type SantoriniPosition, WINNING_HEIGHT } from '../../games/santorini/santorini.ts';
import type { Colour } from '../theme/palettes.ts';
import type { Style, Theme } from '../theme/theme.ts';
import type { Point, Size } from '../utils/geometry.ts';
import { Canvas, centreOf, type Rect } from './canvas.ts';
import { drawLargeArrow, onPiece } from './figures.ts';
import { type BoardState, type Drawing, squareAt } from './game-view.ts';
import {
  arrowOf,
  brightStyle,
  drawCursor,
  drawTag,
  drawWord,
  flank,
  ghostOf,
  LAST_MOVE,
  type MoveTag,
  TARGET,
  tagsOf,
  tinted,
  WINNER,
} from './marks.ts';
import { domeStyle, type SantoriniScale, Tower } from './santorini-towers.ts';
import { drawWorker } from './santorini-workers.ts';

export const SIDES = { first: { symbol: '▲', hue: 'cyan' }, second: { symbol: '●', hue: 'orange' } } as const;

// Each colour is for a dark terminal, and then for a light one.
const GRASS = { even: ['#1f3d34', '#b4c9ae'], odd: ['#29493e', '#c3d5bd'] } as const;
const LIT_GRASS = ['#3f6b52', '#e0efd6'] as const;
/** A worker's field takes its side's colour, so that it is found at a glance. */
const WORKER_FIELD = { first: ['#12506b', '#a5d8ee'], second: ['#7a4210', '#f8cfa6'] } as const;
const PICKED_FIELD = ['#5f7f99', '#ffffff'] as const;
/** On a board too small for towers, a field's colour shows its height. */
const FLAT_STONE: readonly (readonly [Colour, Colour])[] = [
  ['#39424f', '#b5b1a8'],
  ['#535e6e', '#d5d2ca'],
  ['#727e90', '#f4f3f0'],
];
const ORIGIN: Point = { x: 2, y: 0 };
const LARGE_ARROW_FROM_ROWS = 5;

export const sizeOf = ({ width, height }: Size, fields: number): Size => ({
  width: ORIGIN.x + fields * width,
  height: fields * height + 1,
});

/** The fields of a move. A placement has no `from`, and may arrive on two. */
interface MoveFields {
  readonly from?: SantoriniField;
  readonly arrivals: readonly SantoriniField[];
  readonly build?: SantoriniField;
}

function turnOf(move: Move, position: SantoriniPosition, isPlacement: boolean): MoveFields {
  const fields = parseFields(move) ?? [];
  const [from, to, build] = fields;
  if (!fields.every((field) => isOnBoard(field, position.size))) return { arrivals: [] };
  return to === undefined || (isPlacement && build === undefined)
    ? { arrivals: fields }
    : { from, arrivals: [to], build };
}

const touches = ({ from, arrivals, build }: MoveFields, field: SantoriniField): boolean =>
  field === from || field === build || arrivals.includes(field);

export class SantoriniDrawing implements Drawing {
  readonly canvas: Canvas;
  private readonly tags: readonly (MoveTag & MoveFields)[];
  /** What the person has picked of their move. */
  private readonly picked: MoveFields;
  private readonly last: MoveFields;

  constructor(
    private readonly state: BoardState<SantoriniPosition>,
    private readonly theme: Theme,
    private readonly scale: SantoriniScale,
  ) {
    const { position, aim, lastMove = '' } = state;
    const [from, to = from] = parseFields(aim?.picked ?? '') ?? [];
    this.picked = { from: position.isPlacing ? undefined : from, arrivals: to === undefined ? [] : [to] };
    // Two fields are a placement, unless they are the step that won.
    this.last = turnOf(lastMove, position, !position.outcome);
    this.tags = tagsOf(state, SIDES, theme).map((tag) => ({
      ...tag,
      ...turnOf(tag.move, position, position.isPlacing),
    }));
    this.canvas = new Canvas(sizeOf(scale, position.size));
    this.drawLabels();
    for (const field of fieldsOf(position.size)) this.drawField(field);
    this.drawMarks();
  }

  aimAt(cell: Point): Point | undefined {
    const { size } = this.state.position;
    return squareAt(cell, ORIGIN, this.scale, { width: size, height: size });
  }

  private get isFlat(): boolean {
    return this.scale.height === 1;
  }

  private areaOf(field: SantoriniField): Rect {
    const { width, height } = this.scale;
    const top = this.state.position.size - 1;
    return { x: ORIGIN.x + xOf(field) * width, y: (top - yOf(field)) * height, width, height };
  }

  private drawLabels(): void {
    for (let index = 0; index < this.state.position.size; index++) {
      const [file = '', rank = ''] = formatField(fieldAt(index, index));
      const { x, y } = centreOf(this.areaOf(fieldAt(index, index)));
      this.canvas.write(0, y, rank, this.theme.style('dim'));
      this.canvas.write(x - Number(this.isFlat), this.canvas.height - 1, file, this.theme.style('dim'));
    }
  }

  /** A worker whose step or place is picked is shown there already. */
  private workerOn(field: SantoriniField): Seat | undefined {
    const { position } = this.state;
    if (this.picked.arrivals.includes(field)) return position.turn;
    return field === this.picked.from ? undefined : position.workerAt(field);
  }

  private isTarget(field: SantoriniField): boolean {
    return !this.state.position.isPlacing && Boolean(this.state.targets?.has(formatField(field)));
  }

  private groundOf(field: SantoriniField, worker: Seat | undefined): Colour | undefined {
    const { theme } = this;
    const grass = this.isTarget(field) ? LIT_GRASS : GRASS[(xOf(field) + yOf(field)) % 2 ? 'odd' : 'even'];
    const stone = this.isFlat && FLAT_STONE[this.state.position.height(field) - 1];
    const tag = this.tags.findLast((each) => touches(each, field) && !(worker && field === each.from));
    const mark = tag?.colour ?? (touches(this.last, field) ? LAST_MOVE : undefined);
    if (this.picked.arrivals.includes(field)) return theme.surface(...PICKED_FIELD);
    const [dark, light] = worker && !mark ? WORKER_FIELD[worker] : stone || grass;
    return tinted(theme.surface(dark, light), mark);
  }

  private drawField(field: SantoriniField): void {
    const { canvas, theme, scale } = this;
    const area = this.areaOf(field);
    const height = this.state.position.height(field);
    const worker = this.workerOn(field);
    const ground = this.groundOf(field, worker);
    const canHaveGhost = ground && !worker && height < CAPPED_HEIGHT && !this.isFlat;
    const ghost = canHaveGhost && this.tags.findLast(({ arrivals }) => arrivals.includes(field));
    const built = canHaveGhost && !ghost && this.tags.findLast(({ build }) => build === field);
    canvas.fill(area, ground);
    if (!ground) this.drawOutline(area);
    if (this.isFlat) this.drawFlatField(area, height, worker);
    else if (built)
      new Tower(canvas, theme, scale, area, ghostOf(built.colour, ground).fg).draw(height + 1, false);
    else {
      const seat = ghost ? ghost.seat : worker;
      const space = new Tower(canvas, theme, scale, area).draw(height, Boolean(seat));
      if (!seat) return;
      const style = theme.style(SIDES[seat].hue);
      const look = { symbol: this.symbolOf(seat, height), floors: height };
      drawWorker(canvas, theme, space, scale.height, {
        ...look,
        style: ghost ? ghostOf(ghost.colour, ground) : style,
      });
    }
  }

  private symbolOf(seat: Seat, height: number): string {
    return height === WINNING_HEIGHT && this.theme.isRich ? WINNER : SIDES[seat].symbol;
  }

  private drawFlatField({ x, y }: Rect, height: number, worker: Seat | undefined): void {
    const { canvas, theme } = this;
    if (height === CAPPED_HEIGHT) canvas.write(x, y, theme.ascii ? '/^\\' : '▄▇▄', domeStyle(theme));
    else if (height > 0) canvas.write(x + 1, y, `${height}`, brightStyle(theme));
    if (!worker) return;
    const style = onPiece(theme, theme.style(SIDES[worker].hue));
    canvas.write(x + 1, y, height + this.symbolOf(worker, height), style);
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
    const { aim, position } = this.state;
    this.drawLastMove();
    for (const field of fieldsOf(position.size)) if (this.isTarget(field)) this.drawTarget(field);
    for (const tag of this.tags) this.drawArrow(tag, tag.style);
    for (const tag of this.tags) this.drawTag(tag);
    this.drawArrow(this.picked);
    if (!theme.isRich) for (const field of this.picked.arrivals) this.flank(field, '▸◂');
    if (aim) drawCursor(canvas, theme, this.areaOf(fieldAt(aim.x, aim.y)));
  }

  private drawLastMove(): void {
    const { canvas, theme, last } = this;
    const style = theme.isRich
      ? { fg: theme.surface(LAST_MOVE, '#8a6500'), bold: true }
      : theme.style('warn');
    this.drawArrow(last);
    if (!theme.isRich) for (const field of last.arrivals) this.flank(field, '()');
    if (last.build === undefined || this.tags.some((tag) => touches(tag, last.build ?? -1))) return;
    const area = this.areaOf(last.build);
    // The top row of a field is bare above a low tower, and at the corners of a large field. Else the word is on the tower's foot.
    if (this.state.position.height(last.build) < Math.min(WINNING_HEIGHT, area.height))
      canvas.centre({ ...centreOf(area), y: area.y }, 'new', style);
    else if (area.width >= 11) canvas.write(area.x, area.y, 'new', style);
    else if (this.isFlat) canvas.write(area.x, area.y, '+', style);
    else {
      const foot = { ...centreOf(area), y: area.y + area.height - 1 };
      drawWord(canvas, theme, foot, 3, { words: ['new'], style: theme.isRich ? { fg: LAST_MOVE } : style });
    }
  }

  private flank(field: SantoriniField, pair: string): void {
    const area = this.areaOf(field);
    if (!this.isFlat) flank(this.canvas, { ...area, height: area.height - 1 }, pair, brightStyle(this.theme));
  }

  private drawTarget(field: SantoriniField): void {
    const area = this.areaOf(field);
    const style = brightStyle(this.theme);
    const isBare = this.state.position.height(field) === 0 && !this.workerOn(field);
    const hasGhost = this.theme.isRich && this.tags.some((tag) => touches(tag, field));
    // In a corner it keeps clear of the cursor, whose arm is longer on a large field.
    const inset = area.width >= 11 ? 3 : area.width > 5 ? 2 : 1;
    if (isBare && !hasGhost) this.canvas.centre(centreOf(area), TARGET, style);
    else this.canvas.write(area.x + area.width - inset, area.y, TARGET, style);
  }

  /** The arrow of a step lies across the border of its two fields, where it hides no height. A small one may be a `badge`. */
  private drawArrow({ from, arrivals: [to] }: MoveFields, badge?: Style): void {
    if (from === undefined || to === undefined || from === to) return;
    const { canvas, theme, scale } = this;
    const [start, end] = [this.areaOf(from), this.areaOf(to)];
    const [right, down] = [Math.sign(end.x - start.x), Math.sign(end.y - start.y)];
    const middle = centreOf(start);
    const arrow = arrowOf(start, end);
    const style = brightStyle(theme);
    // A step up or down keeps to an edge, clear of the workers and of a slanting arrow from the same field.
    const isLeftTaken = this.tags.some((tag) => tag.from === from && tag.arrivals[0] === to - 1);
    const edge = right || (isLeftTaken ? 1 : -1);
    const x = middle.x + edge * Math.floor(scale.width / 2);
    if (this.isFlat) canvas.write(start.x + start.width - 1, start.y, arrow, badge ?? style);
    else if (theme.isRich && scale.height >= LARGE_ARROW_FROM_ROWS) {
      const y = start.y + (down > 0 ? scale.height : down < 0 ? 0 : 1);
      drawLargeArrow(canvas, { x: right === 0 ? x - edge : x, y }, right, down, style);
    } else {
      const y = down > 0 ? start.y + start.height - 1 : start.y;
      if (badge) drawWord(canvas, theme, { x, y }, 1, { words: [arrow], style: badge });
      else canvas.write(right === 0 ? middle.x + 1 : x, y, arrow, style);
    }
  }

  /** Where two moves take the same step, their words go on the builds, in which they differ. */
  private drawTag(tag: MoveTag & MoveFields): void {
    const { arrivals, build } = tag;
    const isShared = this.tags.some((other) => other !== tag && other.arrivals[0] === arrivals[0]);
    const named = isShared && build !== undefined ? [build] : arrivals;
    for (const field of named) this.drawWordOn(field, tag);
    if (build !== undefined && !named.includes(build))
      this.drawWordOn(build, { ...tag, words: ['build', '+'] });
  }

  /** The word keeps clear of the height's digit, which is on the top floor or on the worker. */
  private drawWordOn(field: SantoriniField, tag: MoveTag): void {
    const area = this.areaOf(field);
    const row = this.state.position.height(field) > 0 ? area.height - 1 : 0;
    // A frame would cut through a worker.
    if (this.workerOn(field))
      drawWord(this.canvas, this.theme, { ...centreOf(area), y: area.y + row }, area.width, tag);
    else drawTag(this.canvas, this.theme, area, tag, row);
  }
}
