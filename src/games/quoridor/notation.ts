import type { Move } from '../rules.ts';

export const SIZE = 9;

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
