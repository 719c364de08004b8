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
import { onPiece } from './figures.ts';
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
/** For a word that holds for two moves, and so takes the colour of neither. */
const NEUTRAL = '#e9ecf2';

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

/** Whether two moves are pointed out for one reason, as two threats of a side are. */
const isAlike = (a: MoveTag, b: MoveTag): boolean => a.words[0] === b.words[0];

/** Of a mistake and its better move, the builds are drawn only if they are all that tells the two apart. */
function withFewBuilds(tags: readonly (MoveTag & MoveFields)[]): readonly (MoveTag & MoveFields)[] {
  const [slip, better] = ['slip', 'better'].map((kind) => tags.find((tag) => tag.kind === kind));
  if (!slip || !better || (slip.arrivals[0] === better.arrivals[0] && slip.build !== better.build))
    return tags;
  return tags.map((tag) => (tag === slip || tag === better ? { ...tag, build: undefined } : tag));
}

export class SantoriniDrawing implements Drawing {
  readonly canvas: Canvas;
  private readonly tags: readonly (MoveTag & MoveFields)[];
  /** What the person has picked of their move. */
  private readonly picked: MoveFields;
  private readonly last: MoveFields;
  /** For each field with a tower, the row of its top floor's digit. */
  private readonly digitRows = new Map<SantoriniField, number>();

  constructor(
    private readonly state: BoardState<SantoriniPosition>,
    private readonly theme: Theme,
    private readonly scale: SantoriniScale,
  ) {
    const { position, aim, lastMove = '' } = state;
    const [from, to = from] = parseFields(aim?.picked ?? '') ?? [];
    this.picked = { from: position.isPlacing ? undefined : from, arrivals: to === undefined ? [] : [to] };
    // The last move makes way for the dots of a picked worker, and for a mistake with its better move.
    const isBusy = this.picked.from !== undefined || state.marks?.some(({ kind }) => kind === 'better');
    // Two fields are a placement, unless they are the step that won.
    this.last = turnOf(isBusy ? '' : lastMove, position, !position.outcome);
    const tags = tagsOf(state, SIDES, theme).map((tag) => ({
      ...tag,
      ...turnOf(tag.move, position, position.isPlacing),
    }));
    this.tags = withFewBuilds(tags);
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

  /** Whether the picked worker may step or build there. */
  private isTarget(field: SantoriniField): boolean {
    return this.picked.from !== undefined && Boolean(this.state.targets?.has(formatField(field)));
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
    const canBuild = ground && !worker && height < CAPPED_HEIGHT;
    const built = canBuild && this.tags.findLast(({ build }) => build === field);
    canvas.fill(area, ground);
    if (!ground) this.drawOutline(area);
    if (this.isFlat) {
      this.drawFlatField(field, area, height, worker);
      return;
    }
    const tower = new Tower(canvas, theme, scale, area, built ? ghostOf(built.colour, ground).fg : undefined);
    const space = tower.draw(built ? height + 1 : height, Boolean(worker));
    if (!worker && (built || height > 0)) this.digitRows.set(field, tower.digitRow);
    if (this.isTarget(field)) this.drawTarget(area, space);
    if (!worker) return;
    const look = { symbol: this.symbolOf(worker, height), floors: height };
    drawWorker(canvas, theme, space, scale.height, { ...look, style: theme.style(SIDES[worker].hue) });
  }

  private symbolOf(seat: Seat, height: number): string {
    return height === WINNING_HEIGHT && this.theme.isRich ? WINNER : SIDES[seat].symbol;
  }

  private drawFlatField(
    field: SantoriniField,
    { x, y }: Rect,
    height: number,
    worker: Seat | undefined,
  ): void {
    const { canvas, theme } = this;
    if (height === CAPPED_HEIGHT) canvas.write(x, y, theme.ascii ? '/^\\' : '▄▇▄', domeStyle(theme));
    else if (height > 0) canvas.write(x + 1, y, `${height}`, brightStyle(theme));
    if (this.isTarget(field)) canvas.write(x + (height > 0 ? 3 : 2), y, TARGET, brightStyle(theme));
    if (!worker) return;
    const style = onPiece(theme, theme.style(SIDES[worker].hue));
    canvas.write(x + 1, y, (height || '') + this.symbolOf(worker, height), style);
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

  /** The dot is above the tower, or beside its top where that reaches the field's edge. */
  private drawTarget(area: Rect, above: Rect): void {
    const { x, y } = centreOf(above);
    const beside = area.x + area.width - (area.width > 5 ? 2 : 1);
    this.canvas.write(above.height > 0 ? x : beside, y, TARGET, brightStyle(this.theme));
  }

  private drawMarks(): void {
    const { canvas, theme } = this;
    const { aim } = this.state;
    this.drawLastMove();
    for (const tag of this.tags) this.drawStepWord(tag);
    for (const tag of this.tags) this.drawBuildWord(tag);
    if (!theme.isRich) for (const field of this.picked.arrivals) this.flank(field, '▸◂');
    if (aim) drawCursor(canvas, theme, this.areaOf(fieldAt(aim.x, aim.y)));
  }

  /** The word "new" is always on the top floor, with its digit. */
  private drawLastMove(): void {
    const { canvas, theme, last } = this;
    const { build } = last;
    const style: Style = theme.isRich ? { fg: LAST_MOVE } : theme.style('warn');
    if (!theme.isRich) for (const field of last.arrivals) this.flank(field, '()');
    if (build !== undefined && !this.tags.some((tag) => touches(tag, build))) {
      const area = this.areaOf(build);
      const height = this.state.position.height(build);
      const words = height === CAPPED_HEIGHT ? ['new dome', 'dome'] : [`new ${height}`];
      const y = this.digitRows.get(build);
      if (this.isFlat) canvas.write(area.x, area.y, '+', brightStyle(theme));
      else if (y !== undefined)
        drawWord(canvas, theme, { ...centreOf(area), y }, area.width - 2, { words, style });
    }
    if (!this.tags.some((tag) => touches(tag, last.from ?? -1))) this.drawArrow(last, style);
  }

  private flank(field: SantoriniField, pair: string): void {
    const area = this.areaOf(field);
    if (!this.isFlat) flank(this.canvas, { ...area, height: area.height - 1 }, pair, brightStyle(this.theme));
  }

  /** A step is told in the field that was left. */
  private drawArrow({ from, arrivals: [to] }: MoveFields, style: Style): void {
    if (from === undefined || to === undefined || from === to) return;
    const { canvas, theme } = this;
    const area = this.areaOf(from);
    const arrow = arrowOf(area, this.areaOf(to));
    const isTopTaken =
      this.digitRows.get(from) === area.y || this.state.position.height(from) === CAPPED_HEIGHT;
    const at = { ...centreOf(area), y: isTopTaken ? area.y + area.height - 1 : area.y };
    const words = [`moved ${arrow}`, `moved${arrow}`, arrow];
    if (this.isFlat) canvas.write(area.x + area.width - 1, area.y, arrow, brightStyle(theme));
    else drawWord(canvas, theme, at, area.width - 1, { words, style });
  }

  /** The word has the arrow of the step, which tells from where the worker comes. */
  private drawStepWord(tag: MoveTag & MoveFields): void {
    for (const field of tag.arrivals) {
      const arrow = tag.from === undefined ? '' : arrowOf(this.areaOf(tag.from), this.areaOf(field));
      const others = this.tags.filter((other) => other.arrivals.includes(field) && !isAlike(other, tag));
      const look = others.length > 0 ? this.sharedLook : tag;
      const lead = others.every(({ from }) => from === tag.from) ? arrow : '';
      const words = look.words.flatMap((word) => (lead ? [`${lead} ${word}`, lead + word, word] : word));
      this.drawWordOn(field, others.length > 0 ? 0 : this.rowFor(field, tag), { ...tag, ...look, words });
    }
  }

  /** Beside another move, a build says whose it is. */
  private drawBuildWord(tag: MoveTag & MoveFields): void {
    const { build } = tag;
    if (build === undefined) return;
    const others = this.tags.filter((other) => other.build !== undefined && !isAlike(other, tag));
    const words = [...(others.length > 0 ? tag.words.map((word) => `${word} build`) : []), 'build', '+'];
    const row = this.digitRows.get(build);
    this.drawWordOn(build, row === undefined ? this.rowFor(build, tag) : row - this.areaOf(build).y, {
      ...tag,
      words,
    });
  }

  private get sharedLook(): Pick<MoveTag, 'words' | 'style'> {
    return { words: ['both moves', 'both'], style: { fg: this.theme.surface(NEUTRAL) } };
  }

  /** A row of the field that has no digit and no head. A mistake's is low, so that it never runs into the better move's. */
  private rowFor(field: SantoriniField, { kind }: MoveTag): number {
    const bottom = this.scale.height - 1;
    if (this.workerOn(field)) return this.state.position.height(field) > 0 ? bottom : 0;
    const [first, second] = kind === 'slip' ? [bottom, bottom - 1] : [0, bottom];
    return this.digitRows.get(field) === this.areaOf(field).y + first ? second : first;
  }

  private drawWordOn(field: SantoriniField, row: number, tag: MoveTag): void {
    const area = this.areaOf(field);
    // A frame would cut through a worker.
    if (this.workerOn(field))
      drawWord(this.canvas, this.theme, { ...centreOf(area), y: area.y + row }, area.width, tag);
    else drawTag(this.canvas, this.theme, area, tag, row);
  }
}
