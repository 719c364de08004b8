import { ok, type Result } from '../common/result.ts';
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
} from './rules.ts';

export const COLUMNS: readonly Move[] = ['A', 'B', 'C', 'D', 'E', 'F', 'G'];
export const ROWS = 6;

/** A place on the board. Row 0 is the bottom. */
export interface Connect4Cell {
  readonly column: number;
  readonly row: number;
}

const DIRECTIONS = [
  [1, 0],
  [0, 1],
  [1, 1],
  [1, -1],
] as const;

export class Connect4Position implements Position {
  readonly game = 'connect4';
  readonly variant: Variant = {};
  readonly turn: Seat;
  readonly outcome: Outcome | undefined;
  /** Empty unless the game is won. */
  readonly winningLine: readonly Connect4Cell[];

  constructor(
    /** Each column's discs from the bottom up. */
    readonly stacks: readonly (readonly Seat[])[] = COLUMNS.map(() => []),
    readonly ply = 0,
    readonly lastDisc?: Connect4Cell,
  ) {
    this.turn = seatAtPly(ply);
    this.winningLine = lastDisc ? this.lineThrough(lastDisc) : [];
    if (this.winningLine.length > 0) this.outcome = { winner: otherSeat(this.turn), reason: 'four in a row' };
    else if (ply === COLUMNS.length * ROWS) this.outcome = { winner: 'draw', reason: 'the board is full' };
  }

  discAt(column: number, row: number): Seat | undefined {
    return this.stacks[column]?.[row];
  }

  height(column: number): number {
    return this.stacks[column]?.length ?? 0;
  }

  legalMoves(): Move[] {
    return this.outcome ? [] : COLUMNS.filter((_, column) => this.height(column) < ROWS);
  }

  play(move: Move): Result<Connect4Position, MoveRefusal> {
    const column = COLUMNS.indexOf(move);
    const stack = this.stacks[column];
    if (!stack) return notAMove(move, connect4);
    if (this.outcome) return gameOver;
    if (stack.length === ROWS) return illegal(`column ${move} is full`);
    const stacks = this.stacks.with(column, [...stack, this.turn]);
    return ok(new Connect4Position(stacks, this.ply + 1, { column, row: stack.length }));
  }

  /** The four or more discs in a row that pass through this cell; empty if there are none. */
  private lineThrough({ column, row }: Connect4Cell): Connect4Cell[] {
    const owner = this.discAt(column, row);
    for (const [across, up] of DIRECTIONS) {
      let from = 0;
      let to = 0;
      while (this.discAt(column + (from - 1) * across, row + (from - 1) * up) === owner) from--;
      while (this.discAt(column + (to + 1) * across, row + (to + 1) * up) === owner) to++;
      if (to - from < 3) continue;
      return Array.from({ length: to - from + 1 }, (_, step) => ({
        column: column + (from + step) * across,
        row: row + (from + step) * up,
      }));
    }
    return [];
  }
}

export const connect4: Game = {
  id: 'connect4',
  title: 'Connect 4',
  notation: 'a column from A to G',
  runTogether: /^\d+$|^[a-g]+$/i,
  moveLetters: /^[a-g]+$/i,
  start: () => new Connect4Position(),
  readMove: (text) => COLUMNS.find((name, column) => name === text.toUpperCase() || text === `${column + 1}`),
};
