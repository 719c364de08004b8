import { ok, type Result } from '../common/result.ts';
import { type BoardText, listSentence } from './board-text.ts';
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
  SEATS,
  type Seat,
  seatAtPly,
  type Variant,
} from './rules.ts';
import type { Tactics } from './tactics.ts';

/** Row by row from the top left. */
export const CELLS: readonly Move[] = ['NW', 'N', 'NE', 'W', 'C', 'E', 'SW', 'S', 'SE'];

const LINES = [
  [0, 1, 2],
  [3, 4, 5],
  [6, 7, 8],
  [0, 3, 6],
  [1, 4, 7],
  [2, 5, 8],
  [0, 4, 8],
  [2, 4, 6],
];

export class TicTacToePosition implements Position {
  readonly game = 'tic-tac-toe';
  readonly variant: Variant = {};
  readonly turn: Seat;
  readonly outcome: Outcome | undefined;
  /** Indexes into `cells`; empty unless the game is won. */
  readonly winningLine: readonly number[];

  constructor(
    readonly cells: readonly (Seat | undefined)[] = CELLS.map(() => undefined),
    readonly ply = 0,
  ) {
    this.turn = seatAtPly(ply);
    const mover = otherSeat(this.turn);
    this.winningLine = LINES.find((line) => line.every((cell) => cells[cell] === mover)) ?? [];
    if (this.winningLine.length > 0) this.outcome = { winner: mover, reason: 'three in a row' };
    else if (ply === CELLS.length) this.outcome = { winner: 'draw', reason: 'the board is full' };
  }

  /** The names of the cells stand beside the board. */
  toText(): BoardText {
    const symbols = { first: 'O', second: 'X' };
    const marks = this.cells.map((owner) => (owner ? symbols[owner] : '.'));
    const names = CELLS.map((name) => name.padEnd(2));
    const picture = [0, 3, 6].map((at) =>
      `${marks.slice(at, at + 3).join(' ')}     ${names.slice(at, at + 3).join(' ')}`.trimEnd(),
    );
    const cellsOf = (seat: Seat) => CELLS.filter((_, cell) => this.cells[cell] === seat);
    return { symbols, picture, sentences: SEATS.map((seat) => listSentence(symbols[seat], cellsOf(seat))) };
  }

  legalMoves(): Move[] {
    return this.outcome ? [] : CELLS.filter((_, cell) => !this.cells[cell]);
  }

  play(move: Move): Result<TicTacToePosition, MoveRefusal> {
    const cell = CELLS.indexOf(move);
    if (cell < 0) return notAMove(move, ticTacToe);
    if (this.outcome) return gameOver;
    if (this.cells[cell]) return illegal(`${move} is already taken`);
    return ok(new TicTacToePosition(this.cells.with(cell, this.turn), this.ply + 1));
  }
}

const tactics: Tactics<TicTacToePosition> = {
  winningMoves: ({ cells }, seat) =>
    CELLS.filter(
      (_, free) =>
        !cells[free] &&
        LINES.some(
          (line) => line.includes(free) && line.every((cell) => cell === free || cells[cell] === seat),
        ),
    ),
  describeWin: (move) => `at ${move}`,
  hint: (move) => `Look at the ${['top', 'middle', 'bottom'][Math.floor(CELLS.indexOf(move) / 3)]} row`,
};

export const ticTacToe: Game = {
  id: 'tic-tac-toe',
  title: 'Tic-Tac-Toe',
  notation: 'NW, N, NE, W, C, E, SW, S or SE',
  otherNotations: [
    {
      description: 'as cells, with a1 at the bottom left',
      pattern: /^[a-c][1-3]$/i,
      read: (word) => ok(CELLS[(3 - Number(word.charAt(1))) * 3 + 'abc'.indexOf(word.charAt(0))] ?? word),
    },
    {
      description: 'as digits, with 1 at the top left and 3 at the top right',
      pattern: /^[1-9]$/,
      runTogether: /^\d+$/,
      read: (word) => ok(CELLS[Number(word) - 1] ?? word),
    },
  ],
  runTogether: undefined,
  moveLetters: /^[nsew]+$/i,
  start: () => new TicTacToePosition(),
  tactics,
  opening: { plies: 1 },
  readMove: (text) => CELLS.find((cell) => cell.toLowerCase() === text.toLowerCase()),
};
