import { formatSquare, parseSquare } from '../../games/quoridor/notation.ts';
import type { QuoridorPosition } from '../../games/quoridor/quoridor.ts';
import { type Move, otherSeat, type Seat } from '../../games/rules.ts';

/** The moves that would bring back an earlier position of the game. None from before the last wall can recur. */
export function repeatingMoves(position: QuoridorPosition, history: readonly Move[]): Move[] {
  const { turn } = position;
  const other = otherSeat(turn);
  const pawns: Partial<Record<Seat, number>> = {};
  const squares = new Set<number | undefined>();
  for (const [index, move] of history.entries()) {
    // The last move was the other side's.
    const mover = (history.length - index) % 2 === 1 ? other : turn;
    if (mover === other && pawns[other] === position.pawns[other]) squares.add(pawns[turn]);
    const square = parseSquare(move);
    if (square === undefined) squares.clear();
    else pawns[mover] = square;
  }
  return position
    .pawnTargets()
    .filter((square) => squares.has(square))
    .map(formatSquare);
}
