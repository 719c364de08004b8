import type { Move } from '../rules.ts';

/** The boxed game's board is 5x5. */
export const BOARD_SIZES = [5, 6] as const;
export type BoardSize = (typeof BOARD_SIZES)[number];

/** The default size, which is also the largest. */
export const SIZE = 6;

export const fieldRange = (size: BoardSize): string => `a1 to ${size === 5 ? 'e5' : 'f6'}`;

export const notationOf = (size: BoardSize) => ({
  title: 'Santorini',
  notation: `a field from ${fieldRange(size)}, or from, to and build, such as c3d4e5`,
});

/** A square of the board, which the Santorini protocol calls a field: `y * 6 + x` on both sizes, so a1 is 0. */
export type SantoriniField = number;

export const fieldAt = (x: number, y: number): SantoriniField => y * SIZE + x;
export const xOf = (field: SantoriniField): number => field % SIZE;
export const yOf = (field: SantoriniField): number => Math.floor(field / SIZE);

export const FIELDS: readonly SantoriniField[] = Array.from({ length: SIZE * SIZE }, (_, field) => field);

export const isOnBoard = (field: SantoriniField, size: BoardSize): boolean =>
  xOf(field) < size && yOf(field) < size;

const FIELDS_BY_SIZE = { 5: FIELDS.filter((field) => isOnBoard(field, 5)), 6: FIELDS };

/** Row by row from the bottom left. */
export const fieldsOf = (size: BoardSize): readonly SantoriniField[] => FIELDS_BY_SIZE[size];

const FIELD_NAMES = FIELDS.map((field) => `${'abcdef'[xOf(field)]}${yOf(field) + 1}`);

export const formatField = (field: SantoriniField): string => FIELD_NAMES[field] ?? '';

/** One field is a placement, as are two on 5x5. Later, two are a winning step, and three are from, to and build. */
export const formatFields = (fields: readonly SantoriniField[]): Move =>
  fields.reduce((move, field) => move + formatField(field), '');

export function parseFields(text: string): SantoriniField[] | undefined {
  if (!/^([a-f][1-6]){1,3}$/.test(text)) return undefined;
  const fields: SantoriniField[] = [];
  for (let at = 0; at < text.length; at += 2) {
    fields.push(fieldAt('abcdef'.indexOf(text.charAt(at)), Number(text.charAt(at + 1)) - 1));
  }
  return fields;
}

const areNeighbours = (a: SantoriniField, b: SantoriniField): boolean =>
  Math.max(Math.abs(xOf(a) - xOf(b)), Math.abs(yOf(a) - yOf(b))) === 1;

/** Filled on demand, which keeps every start quick. */
const NEIGHBOURS: Record<BoardSize, SantoriniField[][]> = { 5: [], 6: [] };

export function neighbours(field: SantoriniField, size: BoardSize = SIZE): readonly SantoriniField[] {
  NEIGHBOURS[size][field] ??= fieldsOf(size).filter((other) => areNeighbours(field, other));
  return NEIGHBOURS[size][field];
}
