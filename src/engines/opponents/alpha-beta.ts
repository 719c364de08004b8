import type { Move, Position } from '../../games/rules.ts';
import { after } from '../../games/walk.ts';
import { type Random, shuffled } from '../random.ts';

/** The worth of an unfinished position to the side to move. */
export type Evaluate<P extends Position> = (position: P) => number;

const WIN = 1_000_000;

/** The best move `depth` plies ahead; any of several equal ones is as likely as another. */
export function bestMove<P extends Position>(
  position: P,
  depth: number,
  evaluate: Evaluate<P>,
  random: Random,
): Move {
  let best: Move | undefined;
  let alpha = -Infinity;
  for (const move of shuffled(position.legalMoves(), random)) {
    const score = -negamax(after(position, move), depth - 1, -Infinity, -alpha, evaluate);
    if (score > alpha) [best, alpha] = [move, score];
  }
  if (best === undefined) throw new Error('the game is over');
  return best;
}

function negamax<P extends Position>(
  position: P,
  depth: number,
  alpha: number,
  beta: number,
  evaluate: Evaluate<P>,
): number {
  // A decided game was won by the side that just moved; the depth left makes a quick win worth more.
  if (position.outcome) return position.outcome.winner === 'draw' ? 0 : -WIN - depth;
  if (depth === 0) return evaluate(position);
  let best = alpha;
  for (const move of position.legalMoves()) {
    best = Math.max(best, -negamax(after(position, move), depth - 1, -beta, -best, evaluate));
    if (best >= beta) break;
  }
  return best;
}
