// How each game's positions are set up. A position in the making may break the rules, so none is checked here.
import { Connect4Position, ROWS } from '../../games/connect4.ts';
import { QuoridorPosition, WALLS_EACH } from '../../games/quoridor/quoridor.ts';
import { type GameId, otherSeat, type Position, SEATS, type Seat } from '../../games/rules.ts';
import { withSize } from '../../games/santorini/game.ts';
import { fieldAt, isOnBoard } from '../../games/santorini/notation.ts';
import {
  CAPPED_HEIGHT,
  SantoriniPosition,
  WINNING_HEIGHT,
  WORKERS_EACH,
} from '../../games/santorini/santorini.ts';
import { TicTacToePosition } from '../../games/tic-tac-toe.ts';
import type { Aim } from '../boards/game-view.ts';
import { squareOf } from '../boards/quoridor-drawing.ts';
import { cellOf } from '../boards/tic-tac-toe.ts';

/** One row of the editor's list. A `seat`'s symbol is shown before the label. */
interface Choice {
  readonly label: string;
  readonly seat?: Seat;
}

/** What Enter or a click puts on the board. Where it is already, it is taken off. */
export interface Tool<P extends Position = Position> extends Choice {
  /** The cursor is a wall that lies this way. */
  readonly wall?: Aim['wall'];
  apply(position: P, aim: Aim): P;
}

/** Something that is not on the board, such as whose move it is. Its key goes through its values. */
export interface Setting<P extends Position = Position> extends Choice {
  change(): P;
}

interface GameEditor<P extends Position = Position> {
  readonly tools: readonly Tool<P>[];
  settings?(position: P): Setting<P>[];
}

/** Where each move adds a piece, the second player moves when the first is ahead. */
const turnAfter = (pieces: readonly (Seat | undefined)[]): Seat =>
  pieces.filter(Boolean).length % 2 === 0 ? 'first' : 'second';

const ticTacToe: GameEditor<TicTacToePosition> = {
  tools: [...SEATS, undefined].map((seat) => ({
    label: seat ? 'mark' : 'Clear a cell',
    seat,
    apply({ cells }, aim) {
      const next = cells.with(cellOf(aim), cells[cellOf(aim)] === seat ? undefined : seat);
      return new TicTacToePosition(next, turnAfter(next));
    },
  })),
};

const connect4: GameEditor<Connect4Position> = {
  tools: [...SEATS, undefined].map((seat) => ({
    label: seat ? 'disc' : 'Take the top disc off',
    seat,
    apply({ stacks }, { x }) {
      const stack = stacks[x] ?? [];
      const next = stacks.with(x, seat ? [...stack, seat].slice(0, ROWS) : stack.slice(0, -1));
      return new Connect4Position(next, turnAfter(next.flat()));
    },
  })),
};

const changeQuoridor = (position: QuoridorPosition, change: Partial<QuoridorPosition>) =>
  new QuoridorPosition({ ...position, maze: undefined, ...change });

const quoridor: GameEditor<QuoridorPosition> = {
  tools: [
    ...SEATS.map(
      (seat): Tool<QuoridorPosition> => ({
        label: 'pawn',
        seat,
        apply: (position, aim) =>
          changeQuoridor(position, { pawns: { ...position.pawns, [seat]: squareOf(aim) } }),
      }),
    ),
    ...(['h', 'v'] as const).map(
      (direction): Tool<QuoridorPosition> => ({
        label: direction === 'h' ? 'Wall across' : 'Wall upright',
        wall: direction,
        apply(position, aim) {
          const corner = squareOf(aim);
          const others = position.walls.filter(
            (wall) => wall.corner !== corner || wall.direction !== direction,
          );
          const isNew = others.length === position.walls.length;
          return changeQuoridor(position, { walls: isNew ? [...others, { corner, direction }] : others });
        },
      }),
    ),
  ],
  settings: (position) => [
    {
      label: 'is to move',
      seat: position.turn,
      change: () => changeQuoridor(position, { turn: otherSeat(position.turn) }),
    },
    ...SEATS.map((seat) => {
      const left = position.wallsLeft(seat);
      const reserves = { ...position.reserves, [seat]: left > 0 ? left - 1 : WALLS_EACH };
      return { label: `walls left: ${left}`, seat, change: () => changeQuoridor(position, { reserves }) };
    }),
  ],
};

const changeSantorini = (position: SantoriniPosition, change: Partial<SantoriniPosition>) =>
  new SantoriniPosition({ ...position, ...change });

const heightTool = (label: string, next: (height: number) => number): Tool<SantoriniPosition> => ({
  label,
  apply(position, { x, y }) {
    const field = fieldAt(x, y);
    return changeSantorini(position, { heights: position.heights.with(field, next(position.height(field))) });
  },
});

/** What is off the smaller board is dropped. */
function resize(position: SantoriniPosition): SantoriniPosition {
  const size = position.size === 5 ? 6 : 5;
  const kept = (seat: Seat) => position.workers[seat].filter((field) => isOnBoard(field, size));
  return changeSantorini(position, {
    variant: withSize(position.variant, size),
    heights: position.heights.map((height, field) => (isOnBoard(field, size) ? height : 0)),
    workers: { first: kept('first'), second: kept('second') },
  });
}

const santorini: GameEditor<SantoriniPosition> = {
  tools: [
    ...SEATS.map(
      (seat): Tool<SantoriniPosition> => ({
        label: 'worker',
        seat,
        // A third worker takes the place of the one that was put down first.
        apply(position, { x, y }) {
          const field = fieldAt(x, y);
          const without = (side: Seat) => position.workers[side].filter((each) => each !== field);
          const own = position.workerAt(field) === seat ? without(seat) : [...without(seat), field];
          const workers = {
            first: without('first'),
            second: without('second'),
            [seat]: own.slice(-WORKERS_EACH),
          };
          return changeSantorini(position, { workers });
        },
      }),
    ),
    heightTool('One floor higher', (height) => Math.min(height + 1, CAPPED_HEIGHT)),
    heightTool('One floor lower', (height) => Math.max(height - 1, 0)),
    heightTool('Dome', (height) => (height > WINNING_HEIGHT ? 0 : CAPPED_HEIGHT)),
  ],
  settings: (position) => [
    {
      label: 'is to move',
      seat: position.turn,
      change: () => changeSantorini(position, { turn: otherSeat(position.turn) }),
    },
    { label: `Board: ${position.size}x${position.size}`, change: () => resize(position) },
  ],
};

export const EDITORS: Readonly<Record<GameId, GameEditor>> = {
  'tic-tac-toe': ticTacToe,
  connect4,
  quoridor,
  santorini,
};
