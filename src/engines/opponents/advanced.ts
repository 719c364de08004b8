import type { Move, Position } from '../../games/rules.ts';
import { ENGINES } from '../engines.ts';
import type { Random } from '../random.ts';
import { bestMove } from './alpha-beta.ts';

/** The move of the `advanced` opponent: a shallow search with a simple evaluation, as in the original Arena. */
export function advancedMove(position: Position, random: Random): Move {
  const { depth, evaluate } = ENGINES[position.game].advanced;
  return bestMove(position, depth, evaluate, random);
}
