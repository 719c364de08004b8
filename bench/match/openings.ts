import { pick, type Random } from '../../src/engines/random.ts';
import { GAMES } from '../../src/games/games.ts';
import { parseSquare } from '../../src/games/quoridor/notation.ts';
import type { GameId, Move, Position } from '../../src/games/rules.ts';
import { after } from '../../src/games/walk.ts';

export const OPENING_PLIES: Readonly<Record<GameId, number>> = {
  'tic-tac-toe': 1,
  connect4: 4,
  quoridor: 4,
  santorini: 2,
};

/** Nearly all of Quoridor's moves are walls, and an opening of four stray walls is like no real game. */
const PAWN_MOVE_SHARE = 0.75;

/** Random moves from the start; it stops short rather than end the game. */
export function opening(game: GameId, plies: number, random: Random): Move[] {
  const moves: Move[] = [];
  let position = GAMES[game].start();
  while (moves.length < plies) {
    const move = pick(candidates(position, random), random);
    position = after(position, move);
    if (position.outcome) break;
    moves.push(move);
  }
  return moves;
}

function candidates(position: Position, random: Random): Move[] {
  const moves = position.legalMoves();
  if (position.game !== 'quoridor' || random() >= PAWN_MOVE_SHARE) return moves;
  const steps = moves.filter((move) => parseSquare(move) !== undefined);
  return steps.length > 0 ? steps : moves;
}
