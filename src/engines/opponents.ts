import type { Move, Position } from '../games/rules.ts';
import { after } from '../games/walk.ts';
import { ENGINES } from './engines.ts';
import { type Random, shuffled } from './random.ts';

/** The move of the `advanced` opponent: a shallow search with a simple evaluation, as in the original Arena. */
export function advancedMove(position: Position, random: Random): Move {
  const { depth, evaluate } = ENGINES[position.game].advanced;
  return bestMove(position, depth, evaluate, random);
}

/** The move of the `baseline` opponent, which does not search. The game must not be over. */
export function baselineMove(position: Position, random: Random): Move {
  if (position.outcome) throw new Error('the game is over');
  return ENGINES[position.game].baselineMove(position, random);
}

/** The value of an unfinished position for the side to move. */
type Evaluate<P extends Position> = (position: P) => number;

const WIN = 1_000_000;

/** The best move by an alpha-beta search of `depth` plies. Ties are broken at random. */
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
  // The winner is the side that just moved. Adding the remaining depth makes a quicker win score more.
  if (position.outcome) return position.outcome.winner === 'draw' ? 0 : -WIN - depth;
  if (depth === 0) return evaluate(position);
  let best = alpha;
  for (const move of position.legalMoves()) {
    best = Math.max(best, -negamax(after(position, move), depth - 1, -beta, -best, evaluate));
    if (best >= beta) break;
  }
  return best;
}
