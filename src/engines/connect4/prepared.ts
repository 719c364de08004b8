import { readFileSync } from 'node:fs';
import { packagePath } from '../assets.ts';
import { Bitboard } from './board.ts';

/**
 * Traps that were computed in advance. Each line holds a game's moves as digits, and ends with the engine's
 * move.
 */
export const PREPARED_FILE = packagePath('data', 'connect4-traps.txt');

const columns = new Map(
  readFileSync(PREPARED_FILE, 'utf8')
    .match(/[1-7]+/g)
    ?.map((moves) => [Bitboard.after(moves.slice(0, -1)).key, Number(moves.at(-1)) - 1]),
);

/** The prepared move for this position, if there is one. These traps are too deep to find during a game. */
export const preparedColumn = (board: Bitboard): number | undefined => columns.get(board.key);
