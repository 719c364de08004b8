import type { GameId } from '../games/rules.ts';
import { ENGINES } from './engines.ts';

/** The shared memory for a search with helpers, or undefined if helpers would not make this search faster. */
export function teamMemory(game: GameId, lines: number): Int32Array | undefined {
  const { teamWords } = ENGINES[game];
  if (teamWords === undefined || lines < 2) return undefined;
  return new Int32Array(new SharedArrayBuffer(teamWords * Int32Array.BYTES_PER_ELEMENT));
}
