import { OK, ok, type Result } from '../../common/result.ts';
import {
  type BoardText,
  gameOver,
  gridPicture,
  illegal,
  listSentence,
  type Move,
  type MoveRefusal,
  notAMove,
  type Outcome,
  otherSeat,
  type Position,
  SEATS,
  type Seat,
} from '../rules.ts';
import {
  type BoardSize,
  FIELDS,
  fieldAt,
  fieldsOf,
  formatField,
  formatFields,
  isOnBoard,
  neighbours,
  notationOf,
  parseFields,
  type SantoriniField,
  SIZE,
} from './notation.ts';

export const WORKERS_EACH = 2;
/** How many workers one move places. */
export const workersPlacedAtOnce = (size: number): number => (size === 5 ? WORKERS_EACH : 1);
/** How many plies place the workers, from the usual start. */
export const placementPlies = (size: BoardSize = SIZE): number =>
  (SEATS.length * WORKERS_EACH) / workersPlacedAtOnce(size);
export const WINNING_HEIGHT = 3;
/** A tower of this height has a dome: nobody can step or build on it. */
export const CAPPED_HEIGHT = 4;

export type SantoriniOptions = {
  /** On 5x5, a side places both its workers in one move. */
  readonly size?: BoardSize;
  /** The game is drawn once this many plies are played. */
  readonly drawAtPly?: number;
  /** A player who cannot move draws instead of losing. */
  readonly stuckDraws?: boolean;
};

type SantoriniState = Pick<
  SantoriniPosition,
  'variant' | 'heights' | 'workers' | 'turn' | 'ply' | 'placements'
>;

export class SantoriniPosition implements Position {
  readonly game = 'santorini';
  readonly variant: SantoriniOptions;
  readonly size: BoardSize;
  /** By field, so 5x5 leaves some of them unused. */
  readonly heights: readonly number[];
  /** Each seat's workers, in the order they were placed. */
  readonly workers: Readonly<Record<Seat, readonly SantoriniField[]>>;
  readonly turn: Seat;
  readonly ply: number;
  /** How many of those plies placed workers. */
  readonly placements: number;
  readonly outcome: Outcome | undefined;

  /** Whatever is left out is as at the usual start. */
  constructor(state: Partial<SantoriniState> = {}) {
    this.variant = state.variant ?? {};
    this.size = this.variant.size ?? SIZE;
    this.heights = state.heights ?? FIELDS.map(() => 0);
    this.workers = state.workers ?? { first: [], second: [] };
    this.turn = state.turn ?? 'first';
    this.ply = state.ply ?? 0;
    this.placements = state.placements ?? 0;
    this.outcome = this.findOutcome();
  }

  get isPlacing(): boolean {
    return this.workers[this.turn].length < WORKERS_EACH;
  }

  get workersPlacedAtOnce(): number {
    return workersPlacedAtOnce(this.size);
  }

  get fields(): readonly SantoriniField[] {
    return fieldsOf(this.size);
  }

  neighbours(field: SantoriniField): readonly SantoriniField[] {
    return neighbours(field, this.size);
  }

  height(field: SantoriniField): number {
    return this.heights[field] ?? 0;
  }

  workerAt(field: SantoriniField): Seat | undefined {
    if (this.workers.first.includes(field)) return 'first';
    return this.workers.second.includes(field) ? 'second' : undefined;
  }

  isWinningHeight(field: SantoriniField): boolean {
    return this.height(field) === WINNING_HEIGHT;
  }

  stepsFrom(from: SantoriniField): SantoriniField[] {
    return this.neighbours(from).filter((to) => this.isFree(to) && this.height(to) <= this.height(from) + 1);
  }

  buildsAfter(from: SantoriniField, to: SantoriniField): SantoriniField[] {
    return this.neighbours(to).filter((field) => field === from || this.isFree(field));
  }

  /** Whether the side to move may make this step, which is the first half of a turn. */
  checkStep(from: SantoriniField, to: SantoriniField): Result<void, MoveRefusal> {
    if (this.workerAt(from) !== this.turn)
      return illegal(`no worker of yours stands on ${formatField(from)}`);
    if (this.stepsFrom(from).includes(to)) return OK;
    const free = this.checkFreeNeighbour(from, to);
    return free.ok ? illegal(`${formatField(to)} is too high`) : free;
  }

  toText(): BoardText {
    return santoriniText(this);
  }

  toString(): string {
    const rows = Array.from({ length: this.size }, (_, y) =>
      this.heights.slice(fieldAt(0, y), fieldAt(this.size, y)).join(''),
    );
    const sides = SEATS.map((seat) => this.workers[seat].map(formatField).sort().join(',') || '-');
    return [rows.reverse().join(''), SEATS.indexOf(this.turn) + 1, ...sides].join('/');
  }

  legalMoves(): Move[] {
    if (this.outcome) return [];
    if (this.isPlacing) return this.legalPlacements();
    const moves: Move[] = [];
    const own = this.workers[this.turn];
    // Two workers that were placed at once have no order.
    for (const from of this.workersPlacedAtOnce > 1 ? own.toSorted((a, b) => a - b) : own) {
      for (const to of this.stepsFrom(from)) {
        const step = formatFields([from, to]);
        if (this.height(to) === WINNING_HEIGHT) moves.push(step);
        else for (const build of this.buildsAfter(from, to)) moves.push(step + formatField(build));
      }
    }
    return moves;
  }

  play(move: Move): Result<SantoriniPosition, MoveRefusal> {
    const { size } = this;
    const fields = parseFields(move) ?? [];
    const [from, to, build] = fields;
    if (from === undefined) return notAMove(move, notationOf(size));
    if (this.outcome) return gameOver;
    const outside = fields.find((field) => !isOnBoard(field, size));
    if (outside !== undefined) return illegal(`${formatField(outside)} is off the ${size}x${size} board`);
    if (this.isPlacing) return this.place(fields);
    if (to === undefined) return illegal('all workers are placed: name from, to and build, such as c3d4e5');
    const stepped = this.checkStep(from, to);
    if (!stepped.ok) return stepped;
    const built = this.checkBuild(from, to, build);
    if (!built.ok) return built;
    const heights = build === undefined ? this.heights : this.heights.with(build, this.height(build) + 1);
    return this.next(
      heights,
      this.workers[this.turn].map((field) => (field === from ? to : field)),
    );
  }

  /** The same board with the other seat to move. The rules have no pass: this is for finding threats. */
  passed(): SantoriniPosition {
    return new SantoriniPosition({ ...this, turn: otherSeat(this.turn), ply: this.ply + 1 });
  }

  /** A pair is listed once, in alphabetical order. `play` also takes it the other way round. */
  private legalPlacements(): Move[] {
    const names = this.fields.filter((field) => this.canPlaceOn(field)).map(formatField);
    if (this.workersPlacedAtOnce === 1) return names;
    return names.sort().flatMap((name, index) => names.slice(index + 1).map((later) => name + later));
  }

  private place(fields: readonly SantoriniField[]): Result<SantoriniPosition, MoveRefusal> {
    if (fields.length !== this.workersPlacedAtOnce) {
      const wanted = this.workersPlacedAtOnce === 1 ? 'one field' : 'the fields of both, such as b3d3';
      return illegal(`workers are still being placed: name ${wanted}`);
    }
    for (const [index, field] of fields.entries()) {
      const checked = this.checkPlacement(field, fields.slice(0, index));
      if (!checked.ok) return checked;
    }
    return this.next(this.heights, [...this.workers[this.turn], ...fields]);
  }

  /** Whether a worker may be placed here, after any others of the same move. */
  checkPlacement(field: SantoriniField, earlier: readonly SantoriniField[] = []): Result<void, MoveRefusal> {
    if (this.workerAt(field) || earlier.includes(field))
      return illegal(`a worker stands on ${formatField(field)}`);
    return this.canPlaceOn(field) ? OK : illegal(`${formatField(field)} is too high to place a worker on`);
  }

  private next(
    heights: readonly number[],
    own: readonly SantoriniField[],
  ): Result<SantoriniPosition, MoveRefusal> {
    const { variant, turn, ply } = this;
    const workers = { ...this.workers, [turn]: own };
    const placements = this.placements + Number(this.isPlacing);
    return ok(
      new SantoriniPosition({ variant, heights, workers, turn: otherSeat(turn), ply: ply + 1, placements }),
    );
  }

  private checkBuild(
    from: SantoriniField,
    to: SantoriniField,
    build: SantoriniField | undefined,
  ): Result<void, MoveRefusal> {
    const step = formatFields([from, to]);
    if (this.height(to) === WINNING_HEIGHT)
      return build === undefined ? OK : illegal(`${step} wins, so it takes no build`);
    if (build === undefined) return illegal(`${step} needs a field to build on`);
    return build === from ? OK : this.checkFreeNeighbour(to, build);
  }

  private checkFreeNeighbour(from: SantoriniField, to: SantoriniField): Result<void, MoveRefusal> {
    if (to === from || (this.workerAt(to) && this.neighbours(from).includes(to)))
      return illegal(`a worker stands on ${formatField(to)}`);
    if (!this.neighbours(from).includes(to))
      return illegal(`${formatField(to)} is not next to ${formatField(from)}`);
    return this.height(to) === CAPPED_HEIGHT ? illegal(`${formatField(to)} is capped`) : OK;
  }

  /** A starting position may have towers before it has workers. */
  canPlaceOn(field: SantoriniField): boolean {
    return this.height(field) < WINNING_HEIGHT && !this.workerAt(field);
  }

  private isFree(field: SantoriniField): boolean {
    return this.height(field) < CAPPED_HEIGHT && !this.workerAt(field);
  }

  private findOutcome(): Outcome | undefined {
    const climber = SEATS.find((seat) => this.workers[seat].some((field) => this.isWinningHeight(field)));
    if (climber) return { winner: climber, cause: 'goal', reason: 'climbed to level 3' };
    if (this.isPlacing) return undefined;
    if (this.workers[this.turn].every((field) => this.stepsFrom(field).length === 0)) {
      return {
        winner: this.variant.stuckDraws ? 'draw' : otherSeat(this.turn),
        cause: 'stuck',
        reason: 'no legal move was left',
      };
    }
    if (this.ply !== this.variant.drawAtPly) return undefined;
    return { winner: 'draw', cause: 'limit', reason: `the limit of ${this.ply - this.placements} turns` };
  }
}

const SYMBOLS = { first: 'A', second: 'B' };
/** By a field's height. */
const FLOORS = ['.', '1', '2', '3', '#'];
const BUILDINGS = ['1 floor', '2 floors', '3 floors', 'Domes (#)'];

/** A worker is its side's letter and the floor that it stands on. */
function santoriniText(position: SantoriniPosition): BoardText {
  const picture = gridPicture([...'abcdef'].slice(0, position.size), position.size, (x, y) => {
    const field = fieldAt(x, y);
    const [owner, height] = [position.workerAt(field), position.height(field)];
    return owner ? `${SYMBOLS[owner]}${height}` : (FLOORS[height] ?? '');
  });
  const workers = SEATS.map((seat) =>
    listSentence(
      `Workers of ${SYMBOLS[seat]}`,
      position.workers[seat].map((field) => `${formatField(field)} on floor ${position.height(field)}`),
    ),
  );
  const buildings = BUILDINGS.flatMap((name, index) => {
    const fields = position.fields.filter((field) => position.height(field) === index + 1);
    return fields.length > 0 ? listSentence(name, fields.map(formatField)) : [];
  });
  return { symbols: SYMBOLS, picture, sentences: [...workers, ...buildings] };
}
