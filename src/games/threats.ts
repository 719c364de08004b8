import { GAMES } from './games.ts';
import { type Move, otherSeat, type Position, type Seat } from './rules.ts';
import { after } from './walk.ts';

/** The moves with which a seat would win at once if it were its turn. Empty once the game is over. */
export const winningMoves = (position: Position, seat: Seat = position.turn): Move[] =>
  position.outcome ? [] : GAMES[position.game].tactics.winningMoves(position, seat);

/** Each side's immediate threats, also those of the side that is not to move. */
export const threatsIn = (position: Position): Record<Seat, Move[]> => ({
  first: winningMoves(position, 'first'),
  second: winningMoves(position, 'second'),
});

/** Whether the opponent can win at once after this legal move. */
export const allowsWin = (position: Position, move: Move): boolean =>
  winningMoves(after(position, move), otherSeat(position.turn)).length > 0;

/** A move after which the opponent cannot win at once, if there is one. */
export const findSafeMove = (position: Position): Move | undefined =>
  position.legalMoves().find((move) => !allowsWin(position, move));
