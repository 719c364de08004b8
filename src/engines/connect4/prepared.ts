import { readAsset } from '../assets.ts';
import { Bitboard } from './board.ts';

/**
 * Traps that were computed in advance. Each line holds a game's moves as digits, and ends with the engine's
 * move.
 */
const PREPARED_FILE = 'data/connect4-traps.txt';

let columns: Map<string, number> | undefined;

/** The prepared move for this position, if there is one. These traps are too deep to find during a game. */
export function preparedColumn(board: Bitboard): number | undefined {
  columns ??= new Map(
    readAsset(PREPARED_FILE)
      .toString()
      .match(/[1-7]+/g)
      ?.map((moves) => [Bitboard.after(moves.slice(0, -1)).key, Number(moves.at(-1)) - 1]),
  );
  return columns.get(board.key);
}
