import type { Move, Position } from '../../games/rules.ts';
import { ENGINES } from '../engines.ts';
import type { Random } from '../random.ts';

/** The move of the `baseline` opponent, which does not search. The game must not be over. */
export function baselineMove(position: Position, random: Random): Move {
  if (position.outcome) throw new Error('the game is over');
  return ENGINES[position.game].baselineMove(position, random);
}
