import { OK, ok, type Result } from '../../common/result.ts';
import type { BoardText } from '../board-text.ts';
import {
  type Game,
  gameOver,
  illegal,
  type Move,
  type MoveRefusal,
  notAMove,
  type Outcome,
  otherSeat,
  type Position,
  type Seat,
  seatAtPly,
  type Variant,
} from '../rules.ts';
import {
  FIELDS,
  formatField,
  formatFields,
  neighbours,
  parseFields,
  type SantoriniField,
} from './notation.ts';
import { santoriniTactics } from './tactics.ts';
import { santoriniText } from './text.ts';

/** The first four plies each place one worker. */
export const PLACEMENT_PLIES = 4;
export const WINNING_HEIGHT = 3;
/** A tower of this height has a dome: nobody can step or build on it. */
export const CAPPED_HEIGHT = 4;

export class SantoriniPosition implements Position {
  readonly game = 'santorini';
  readonly turn: Seat;
  readonly outcome: Outcome | undefined;

  constructor(
    readonly variant: Variant = {},
    readonly heights: readonly number[] = FIELDS.map(() => 0),
    /** Each seat's workers, in the order they were placed. */
    readonly workers: Readonly<Record<Seat, readonly SantoriniField[]>> = { first: [], second: [] },
    readonly ply = 0,
  ) {
    this.turn = seatAtPly(ply);
    this.outcome = this.findOutcome();
  }

  get isPlacing(): boolean {
    return this.ply < PLACEMENT_PLIES;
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
    return neighbours(from).filter((to) => this.isFree(to) && this.height(to) <= this.height(from) + 1);
  }

  buildsAfter(from: SantoriniField, to: SantoriniField): SantoriniField[] {
    return neighbours(to).filter((field) => field === from || this.isFree(field));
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

  legalMoves(): Move[] {
    if (this.outcome) return [];
    if (this.isPlacing) return FIELDS.filter((field) => this.isFree(field)).map(formatField);
    const moves: Move[] = [];
    for (const from of this.workers[this.turn]) {
      for (const to of this.stepsFrom(from)) {
        const step = formatFields([from, to]);
        if (this.height(to) === WINNING_HEIGHT) moves.push(step);
        else for (const build of this.buildsAfter(from, to)) moves.push(step + formatField(build));
      }
    }
    return moves;
  }

  play(move: Move): Result<SantoriniPosition, MoveRefusal> {
    const [from, to, build] = parseFields(move) ?? [];
    if (from === undefined) return notAMove(move, santorini);
    if (this.outcome) return gameOver;
    if (this.isPlacing)
      return to === undefined ? this.place(from) : illegal('workers are still being placed: name one field');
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
    return new SantoriniPosition(this.variant, this.heights, this.workers, this.ply + 1);
  }

  private place(field: SantoriniField): Result<SantoriniPosition, MoveRefusal> {
    if (this.workerAt(field)) return illegal(`a worker stands on ${formatField(field)}`);
    return this.next(this.heights, [...this.workers[this.turn], field]);
  }

  private next(
    heights: readonly number[],
    own: readonly SantoriniField[],
  ): Result<SantoriniPosition, MoveRefusal> {
    return ok(
      new SantoriniPosition(this.variant, heights, { ...this.workers, [this.turn]: own }, this.ply + 1),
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
    if (to === from || (this.workerAt(to) && neighbours(from).includes(to)))
      return illegal(`a worker stands on ${formatField(to)}`);
    if (!neighbours(from).includes(to))
      return illegal(`${formatField(to)} is not next to ${formatField(from)}`);
    return this.height(to) === CAPPED_HEIGHT ? illegal(`${formatField(to)} is capped`) : OK;
  }

  private isFree(field: SantoriniField): boolean {
    return this.height(field) < CAPPED_HEIGHT && !this.workerAt(field);
  }

  private findOutcome(): Outcome | undefined {
    if (this.isPlacing) return undefined;
    const mover = otherSeat(this.turn);
    if (this.workers[mover].some((field) => this.height(field) === WINNING_HEIGHT)) {
      return { winner: mover, reason: 'climbed to level 3' };
    }
    if (this.workers[this.turn].every((field) => this.stepsFrom(field).length === 0)) {
      return { winner: this.variant.stuckDraws ? 'draw' : mover, reason: 'no legal move was left' };
    }
    if (this.ply !== this.variant.drawAtPly) return undefined;
    return { winner: 'draw', reason: `the limit of ${this.ply - PLACEMENT_PLIES} turns` };
  }
}

export const santorini: Game = {
  id: 'santorini',
  title: 'Santorini',
  notation: 'a field from a1 to f6, or from, to and build, such as c3d4e5',
  otherNotations: [
    {
      description: 'as from, to and build with signs between them',
      pattern: /^[a-f][1-6](?:(?:->|[->^→/+:x])?[a-f][1-6]){1,2}$/i,
      read: (word) => ok(word.replaceAll(/[^a-f1-6]/g, '')),
    },
  ],
  runTogether: undefined,
  moveLetters: undefined,
  start: (variant) => new SantoriniPosition(variant),
  tactics: santoriniTactics,
  opening: { plies: 2 },
  readMove: (text) => (parseFields(text.toLowerCase()) ? text.toLowerCase() : undefined),
};
