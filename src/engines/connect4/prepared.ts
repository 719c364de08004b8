import { readFileSync } from 'node:fs';
import { packagePath } from '../assets.ts';
import { Bitboard } from './board.ts';

/** Each line is a game so far, as digits, and ends with the engine's move. */
export const PREPARED_FILE = packagePath('data', 'connect4-traps.txt');

const columns = new Map(
  readFileSync(PREPARED_FILE, 'utf8')
    .match(/[1-7]+/g)
    ?.map((moves) => [Bitboard.after(moves.slice(0, -1)).key, Number(moves.at(-1)) - 1]),
);

/** The next move of a trap that is too deep to find during a game, where there is one. */
export const preparedColumn = (board: Bitboard): number | undefined => columns.get(board.key);
