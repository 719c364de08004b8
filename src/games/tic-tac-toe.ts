import { fail, ok, type Result } from '../common/result.ts';
import {
  type BoardText,
  FROM_ZERO,
  type Game,
  gameOver,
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
  type Tactics,
  turnByCounts,
} from './rules.ts';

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

const SYMBOLS = { first: 'O', second: 'X' };

const markOf = (owner: Seat | undefined): string => (owner ? SYMBOLS[owner] : '.');

const lineOf = (cells: readonly (Seat | undefined)[], seat: Seat) =>
  LINES.find((line) => line.every((cell) => cells[cell] === seat));

export class TicTacToePosition implements Position {
  readonly game = 'tic-tac-toe';
  readonly variant = {};
  readonly outcome: Outcome | undefined;
  /** Indexes into `cells`; empty unless the game is won. */
  readonly winningLine: readonly number[];

  constructor(
    readonly cells: readonly (Seat | undefined)[] = CELLS.map(() => undefined),
    readonly turn: Seat = 'first',
    readonly ply = 0,
  ) {
    const winner = otherSeat(turn);
    this.winningLine = lineOf(cells, winner) ?? [];
    if (this.winningLine.length > 0) this.outcome = { winner, cause: 'line', reason: 'three in a row' };
    else if (!cells.includes(undefined))
      this.outcome = { winner: 'draw', cause: 'full', reason: 'the board is full' };
  }

  /** The names of the cells stand beside the board. */
  toText(): BoardText {
    const marks = this.cells.map(markOf);
    const names = CELLS.map((name) => name.padEnd(2));
    const picture = [0, 3, 6].map((at) =>
      `${marks.slice(at, at + 3).join(' ')}     ${names.slice(at, at + 3).join(' ')}`.trimEnd(),
    );
    const cellsOf = (seat: Seat) => CELLS.filter((_, cell) => this.cells[cell] === seat);
    return {
      symbols: SYMBOLS,
      picture,
      sentences: SEATS.map((seat) => listSentence(SYMBOLS[seat], cellsOf(seat))),
    };
  }

  toString(): string {
    return [0, 3, 6]
      .map((at) =>
        this.cells
          .slice(at, at + 3)
          .map(markOf)
          .join(''),
      )
      .join('/');
  }

  legalMoves(): Move[] {
    return this.outcome ? [] : CELLS.filter((_, cell) => !this.cells[cell]);
  }

  play(move: Move): Result<TicTacToePosition, MoveRefusal> {
    const cell = CELLS.indexOf(move);
    if (cell < 0) return notAMove(move, ticTacToe);
    if (this.outcome) return gameOver;
    if (this.cells[cell]) return illegal(`${move} is already taken`, 'occupied');
    return ok(new TicTacToePosition(this.cells.with(cell, this.turn), otherSeat(this.turn), this.ply + 1));
  }
}

function parse(text: string): Result<TicTacToePosition> {
  if (!/^[.OX]{3}(\/[.OX]{3}){2}$/i.test(text))
    return fail('write three rows of three cells (O, X or a dot) from the top, with / between the rows');
  const cells = [...text.toUpperCase().replaceAll('/', '')].map((mark) =>
    SEATS.find((seat) => SYMBOLS[seat] === mark),
  );
  const turn = turnByCounts(cells, SYMBOLS);
  if (!turn.ok) return turn;
  if (lineOf(cells, turn.value))
    return fail(`${SYMBOLS[turn.value]} has three in a row, but the other side has moved since`);
  return ok(new TicTacToePosition(cells, turn.value));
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
      name: 'cells',
      description: 'as cells, with a1 at the bottom left',
      pattern: /^[a-c][1-3]$/i,
      read: (word) => ok(CELLS[(3 - Number(word.charAt(1))) * 3 + 'abc'.indexOf(word.charAt(0))] ?? word),
    },
    {
      name: 'digits',
      description: 'as digits, with 1 at the top left and 3 at the top right',
      pattern: /^[1-9]$/,
      runTogether: /^\d+$/,
      read: (word) => ok(CELLS[Number(word) - 1] ?? word),
    },
    {
      name: 'from-zero',
      mention: FROM_ZERO,
      description: 'as digits, with 0 at the top left and 2 at the top right',
      pattern: /^[0-8]$/,
      runTogether: /^\d+$/,
      read: (word) => ok(CELLS[Number(word)] ?? word),
    },
  ],
  runTogether: undefined,
  moveLetters: /^[nsew]+$/i,
  options: {},
  start: () => new TicTacToePosition(),
  parse,
  tactics,
  opening: { plies: 1 },
  readMove: (text) => CELLS.find((cell) => cell.toLowerCase() === text.toLowerCase()),
};
