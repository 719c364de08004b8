import { ALL_WALLS, formatSquare, formatWall } from '../../games/quoridor/notation.ts';
import { QuoridorPosition } from '../../games/quoridor/quoridor.ts';
import type { Move, Position } from '../../games/rules.ts';
import { pick, type Random } from '../random.ts';

const WALL_MOVES = ALL_WALLS.map(formatWall);

/** Tic-Tac-Toe: the first free cell, row by row. The other games: any legal move, each as likely as another. */
export function baselineMove(position: Position, random: Random): Move {
  if (position.outcome) throw new Error('the game is over');
  if (position instanceof QuoridorPosition) return randomQuoridorMove(position, random);
  const moves = position.legalMoves();
  return pick(position.game === 'tic-tac-toe' ? moves.slice(0, 1) : moves, random);
}

/** Listing the legal walls costs a path search for many of them; trying a few at random does not. */
function randomQuoridorMove(position: QuoridorPosition, random: Random): Move {
  const steps = position.pawnTargets().map(formatSquare);
  const candidates = position.wallsLeft(position.turn) > 0 ? steps.concat(WALL_MOVES) : steps;
  for (;;) {
    const move = pick(candidates, random);
    if (position.play(move).ok) return move;
    candidates.splice(candidates.indexOf(move), 1);
  }
}
