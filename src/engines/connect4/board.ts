import { COLUMNS, Connect4Position, ROWS } from '../../games/connect4.ts';
import type { Position } from '../../games/rules.ts';

export const CELLS = COLUMNS.length * ROWS;
const STRIDE = ROWS + 1;
const LINE_STEPS = [1, STRIDE - 1, STRIDE, STRIDE + 1].map(BigInt);
const CENTRE_FIRST = [3, 2, 4, 1, 5, 0, 6];

/** The score of a win by the move that is made when `ply` discs are on the board. Earlier wins score more. */
export const winScore = (ply: number): number => (CELLS + 1 - ply) >> 1;

const cell = (column: number, row: number): bigint => 1n << BigInt(column * STRIDE + row);

function hasFour(discs: bigint): boolean {
  return LINE_STEPS.some((step) => {
    const pairs = discs & (discs >> step);
    return (pairs & (pairs >> (2n * step))) !== 0n;
  });
}

/** A position as the kernel takes it: each side's discs as bits, seven to a column. */
export class Bitboard {
  static readonly EMPTY = new Bitboard(
    0n,
    0n,
    COLUMNS.map(() => 0),
    0,
  );

  private constructor(
    readonly mover: bigint,
    readonly other: bigint,
    private readonly heights: readonly number[],
    /** How many discs are on the board. */
    readonly ply: number,
  ) {}

  static of(position: Position): Bitboard {
    if (!(position instanceof Connect4Position)) throw new Error(`${position.game} is not Connect 4`);
    const discs = { mover: 0n, other: 0n };
    position.stacks.forEach((stack, column) => {
      stack.forEach((seat, row) => {
        discs[seat === position.turn ? 'mover' : 'other'] |= cell(column, row);
      });
    });
    return new Bitboard(
      discs.mover,
      discs.other,
      position.stacks.map((stack) => stack.length),
      position.stacks.flat().length,
    );
  }

  /** The position after legal moves that are written as the digits 1 to 7. */
  static after(digits: string): Bitboard {
    return [...digits].reduce((board, digit) => board.play(Number(digit) - 1), Bitboard.EMPTY);
  }

  get key(): string {
    return `${this.mover} ${this.other}`;
  }

  /** The columns with room, from the centre outwards. */
  columns(): number[] {
    return CENTRE_FIRST.filter((column) => this.height(column) < ROWS);
  }

  play(column: number): Bitboard {
    const row = this.height(column);
    return new Bitboard(
      this.other,
      this.mover | cell(column, row),
      this.heights.with(column, row + 1),
      this.ply + 1,
    );
  }

  /** The columns after which the opponent cannot win at once. */
  safeColumns(): number[] {
    return this.columns().filter((column) => !this.play(column).canWin());
  }

  canWin(): boolean {
    return this.columns().some((column) => hasFour(this.mover | cell(column, this.height(column))));
  }

  /** The score for the mover if the game is over. */
  finalScore(): number | undefined {
    if (hasFour(this.other)) return -winScore(this.ply - 1);
    return this.ply === CELLS ? 0 : undefined;
  }

  private height(column: number): number {
    return this.heights[column] ?? ROWS;
  }
}
