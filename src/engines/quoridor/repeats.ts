import { formatSquare, parseSquare } from '../../games/quoridor/notation.ts';
import { QuoridorPosition } from '../../games/quoridor/quoridor.ts';
import { type Move, otherSeat, seatAtPly } from '../../games/rules.ts';

/** The moves that would bring back an earlier position of the game. None from before the last wall can recur. */
export function repeatingMoves(position: QuoridorPosition, history: readonly Move[]): Move[] {
  const { turn } = position;
  const other = otherSeat(turn);
  const pawns = { ...new QuoridorPosition().pawns };
  const squares = new Set<number>();
  const noteIfRepeatable = (ply: number) => {
    if (seatAtPly(ply) === other && pawns[other] === position.pawns[other]) squares.add(pawns[turn]);
  };
  for (const [ply, move] of history.entries()) {
    noteIfRepeatable(ply);
    const square = parseSquare(move);
    if (square === undefined) squares.clear();
    else pawns[seatAtPly(ply)] = square;
  }
  return position
    .pawnTargets()
    .filter((square) => squares.has(square))
    .map(formatSquare);
}
