import { fail, ok, type Result } from '../common/result.ts';
import {
  type BoardText,
  FROM_ZERO,
  type Game,
  gameOver,
  gridPicture,
  illegal,
  type Move,
  type MoveRefusal,
  notAMove,
  type OtherNotation,
  type Outcome,
  otherSeat,
  type PoorMove,
  type Position,
  SEATS,
  type Seat,
  type Tactics,
  turnByCounts,
} from './rules.ts';
import { after } from './walk.ts';

export const COLUMNS: readonly Move[] = ['A', 'B', 'C', 'D', 'E', 'F', 'G'];
export const ROWS = 6;

/** A place on the board. Row 0 is the bottom. */
export interface Connect4Cell {
  readonly column: number;
  readonly row: number;
}

const SYMBOLS = { first: 'R', second: 'Y' };

const CELLS: readonly Connect4Cell[] = COLUMNS.flatMap((_, column) =>
  Array.from({ length: ROWS }, (_, row) => ({ column, row })),
);

const DIRECTIONS = [
  [1, 0],
  [0, 1],
  [1, 1],
  [1, -1],
] as const;

export class Connect4Position implements Position {
  readonly game = 'connect4';
  readonly variant = {};
  readonly outcome: Outcome | undefined;
  /** Empty unless the game is won. */
  readonly winningLine: readonly Connect4Cell[];

  constructor(
    /** Each column's discs from the bottom up. */
    readonly stacks: readonly (readonly Seat[])[] = COLUMNS.map(() => []),
    readonly turn: Seat = 'first',
    readonly ply = 0,
    readonly lastDisc?: Connect4Cell,
  ) {
    const winner = otherSeat(turn);
    this.winningLine = lastDisc ? this.lineThrough(lastDisc, winner) : this.lineOf(winner);
    if (this.winningLine.length > 0) this.outcome = { winner, cause: 'line', reason: 'four in a row' };
    else if (stacks.every((stack) => stack.length === ROWS))
      this.outcome = { winner: 'draw', cause: 'full', reason: 'the board is full' };
  }

  discAt(column: number, row: number): Seat | undefined {
    return this.stacks[column]?.[row];
  }

  height(column: number): number {
    return this.stacks[column]?.length ?? 0;
  }

  toText(): BoardText {
    const picture = gridPicture(COLUMNS, ROWS, (column, row) => {
      const owner = this.discAt(column, row);
      return owner ? SYMBOLS[owner] : '.';
    });
    const stacks = this.stacks.flatMap((stack, column) =>
      stack.length > 0 ? `column ${COLUMNS[column]}: ${stack.map((owner) => SYMBOLS[owner]).join(' ')}` : [],
    );
    const sentence = stacks.length > 0 ? `From the bottom up, ${stacks.join('; ')}.` : 'The board is empty.';
    return { symbols: SYMBOLS, picture, sentences: [sentence] };
  }

  toString(): string {
    const rows = Array.from({ length: ROWS }, (_, row) =>
      this.stacks.map((stack) => (stack[row] ? SYMBOLS[stack[row]] : '.')).join(''),
    );
    return rows.reverse().join('/');
  }

  legalMoves(): Move[] {
    return this.outcome ? [] : COLUMNS.filter((_, column) => this.height(column) < ROWS);
  }

  play(move: Move): Result<Connect4Position, MoveRefusal> {
    const column = COLUMNS.indexOf(move);
    const stack = this.stacks[column];
    if (!stack) return notAMove(move, connect4);
    if (this.outcome) return gameOver;
    if (stack.length === ROWS) return illegal(`column ${move} is full`, 'occupied');
    const stacks = this.stacks.with(column, [...stack, this.turn]);
    return ok(
      new Connect4Position(stacks, otherSeat(this.turn), this.ply + 1, { column, row: stack.length }),
    );
  }

  /** A seat's four or more in a row anywhere on the board; empty if there are none. */
  lineOf(seat: Seat): Connect4Cell[] {
    const cell = CELLS.find(
      (cell) => this.discAt(cell.column, cell.row) === seat && this.lineThrough(cell, seat).length > 0,
    );
    return cell ? this.lineThrough(cell, seat) : [];
  }

  /** The four or more in a row that a disc of this owner makes in this cell; empty if there are none. */
  lineThrough({ column, row }: Connect4Cell, owner: Seat): Connect4Cell[] {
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

function parse(text: string): Result<Connect4Position> {
  if (!/^[.RY]{7}(\/[.RY]{7}){5}$/i.test(text))
    return fail('write six rows of seven cells (R, Y or a dot) from the top, with / between the rows');
  const rows = text.toUpperCase().split('/').reverse();
  const columns = COLUMNS.map((_, column) =>
    rows.map((row) => SEATS.find((seat) => SYMBOLS[seat] === row[column])),
  );
  const floating = CELLS.find(
    ({ column, row }) => row > 0 && columns[column]?.[row] && !columns[column][row - 1],
  );
  if (floating)
    return fail(
      `the disc in column ${COLUMNS[floating.column]}, row ${floating.row + 1} floats above an empty cell`,
    );
  const turn = turnByCounts(columns.flat(), SYMBOLS);
  if (!turn.ok) return turn;
  const position = new Connect4Position(
    columns.map((cells) => cells.filter((owner) => owner !== undefined)),
    turn.value,
  );
  return position.lineOf(turn.value).length > 0
    ? fail(`${SYMBOLS[turn.value]} has four in a row, but the other side has moved since`)
    : ok(position);
}

/** The empty cells in which a seat's disc would make four, whether or not a disc can land there yet. */
const winningCells = (position: Connect4Position, seat: Seat): Connect4Cell[] =>
  CELLS.filter(
    (cell) => cell.row >= position.height(cell.column) && position.lineThrough(cell, seat).length > 0,
  );

/** The column in which a move gives its player a new winning cell that cannot be filled yet. */
function laterThreatMade(position: Connect4Position, move: Move): Move | undefined {
  const next = after(position, move);
  const cell = winningCells(next, position.turn).find(
    (cell) => cell.row > next.height(cell.column) && position.lineThrough(cell, position.turn).length === 0,
  );
  return cell && COLUMNS[cell.column];
}

function explain({ position, played, better, reply, movers, opponent }: PoorMove<Connect4Position>) {
  const column = COLUMNS.indexOf(played);
  const above = { column, row: position.height(column) + 1 };
  if (reply === played && position.lineThrough(above, position.turn).length > 0)
    return `lets ${opponent} block ${movers} four in ${played}`;
  const allowed = reply && laterThreatMade(after(position, played), reply);
  if (allowed) return `lets ${opponent} play ${reply} and threaten four higher up in ${allowed}`;
  const missed = !laterThreatMade(position, played) && laterThreatMade(position, better);
  return missed ? `misses the chance to threaten four higher up in ${missed}` : undefined;
}

const tactics: Tactics<Connect4Position> = {
  winningMoves: (position, seat) =>
    COLUMNS.filter((_, column) => {
      const row = position.height(column);
      return row < ROWS && position.lineThrough({ column, row }, seat).length > 0;
    }),
  describeWin: (move) => `in ${move}`,
  explain,
  hint: (move) => `Look at columns ${move < 'C' ? 'A to C' : move > 'E' ? 'E to G' : 'C to E'}`,
};

/** Most programs count the columns so, ConnectX among them. */
const fromZero: OtherNotation<Connect4Position> = {
  name: 'from-zero',
  mention: new RegExp(`${FROM_ZERO.source}|connectx`, 'i'),
  description: 'as columns counted from 0, where 0 is A',
  pattern: /^[0-7]$/,
  runTogether: /^\d+$/,
  read(word) {
    const move = COLUMNS[Number(word)];
    return move ? ok(move) : illegal(`${word} is not a column from 0 to 6`);
  },
  doubt(words, isData) {
    if (words.length === 0 || !words.every((word) => /^[1-6]$/.test(word))) return undefined;
    // Play favours the centre, which is 3 when counted from 0 and otherwise 4.
    const count = (digit: string) => words.filter((word) => word === digit).length;
    const centresOnThree = words[0] === '3' && count('3') > Math.max(1, count('4'));
    return isData || centresOnThree
      ? 'read 1 as column A: if the columns count from 0, give --notation from-zero'
      : undefined;
  },
};

const cellNotation = (
  name: string,
  description: string,
  rowOf: (digit: number) => number,
): OtherNotation<Connect4Position> => ({
  name,
  description,
  pattern: /^[a-g][1-6]$/i,
  read(word, position) {
    const move = word.charAt(0).toUpperCase();
    const landsThere = position.height(COLUMNS.indexOf(move)) === rowOf(Number(word.charAt(1)));
    return landsThere ? ok(move) : illegal(`a disc in column ${move} does not land on ${word}`);
  },
});

export const connect4: Game = {
  id: 'connect4',
  title: 'Connect 4',
  notation: 'a column from A to G',
  otherNotations: [
    cellNotation('cells', 'as cells, with a1 at the bottom left', (digit) => digit - 1),
    cellNotation('cells-from-top', 'as cells, with a1 at the top left', (digit) => ROWS - digit),
    fromZero,
  ],
  runTogether: /^\d+$|^[a-g]+$/i,
  moveLetters: /^[a-g]+$/i,
  options: {},
  start: () => new Connect4Position(),
  parse,
  tactics,
  opening: { plies: 4 },
  readMove: (text) => COLUMNS.find((name, column) => name === text.toUpperCase() || text === `${column + 1}`),
};
