import { ok } from '../../common/result.ts';
import type { Move, OtherNotation } from '../rules.ts';

export const SIZE = 9;

export const NOTATION = { title: 'Quoridor', notation: 'a square from a1 to i9, or a wall from a1h to h8v' };

/** `row * 9 + file`: a1 is 0 and i9 is 80. */
export type Square = number;

export interface Wall {
  /** The lower left of the four squares that the wall touches. */
  readonly corner: Square;
  readonly direction: 'h' | 'v';
}

export const fileOf = (square: Square): number => square % SIZE;
export const rowOf = (square: Square): number => Math.floor(square / SIZE);

export const formatSquare = (square: Square): Move => `${'abcdefghi'[fileOf(square)]}${rowOf(square) + 1}`;
export const formatWall = (wall: Wall): Move => `${formatSquare(wall.corner)}${wall.direction}`;

const SQUARES = Array.from({ length: SIZE * SIZE }, (_, square) => square);

export const ALL_WALLS: readonly Wall[] = SQUARES.filter(
  (square) => fileOf(square) < SIZE - 1 && rowOf(square) < SIZE - 1,
).flatMap((corner): Wall[] => [
  { corner, direction: 'h' },
  { corner, direction: 'v' },
]);

const squaresByName = new Map(SQUARES.map((square) => [formatSquare(square), square]));
const wallsByName = new Map(ALL_WALLS.map((wall) => [formatWall(wall), wall]));

export const parseSquare = (text: string): Square | undefined => squaresByName.get(text);
export const parseWall = (text: string): Wall | undefined => wallsByName.get(text);

/** `he3` becomes `e3h`. */
const withDirectionLast = (word: string): string => word.replace(/^([hv])([a-h]\d)$/, '$2$1');

/** A wall lies between two rows, so its number is one less than a square's when the board is turned over. */
const withRowsReversed = (move: string): string =>
  move.replace(/\d/, (row) => `${(parseWall(move) ? SIZE : SIZE + 1) - Number(row)}`);

export const OTHER_NOTATIONS: readonly OtherNotation[] = [
  {
    name: 'direction-first',
    description: "with a wall's direction first, as in he3",
    pattern: /^[hv][a-h][1-8]$/i,
    read: (word) => ok(withDirectionLast(word)),
  },
  {
    name: 'glendenning',
    mention: /glendenning/i,
    description: "in Glendenning's notation, where the first player starts on row 9",
    pattern: /^(?:[a-i][1-9]|[a-h][1-8][hv]|[hv][a-h][1-8])$/i,
    read: (word) => ok(withRowsReversed(withDirectionLast(word))),
  },
];
