import type { Move } from '../rules.ts';

export const SIZE = 6;

export const NOTATION = {
  title: 'Santorini',
  notation: 'a field from a1 to f6, or from, to and build, such as c3d4e5',
};

/** A square of the board, which the Santorini protocol calls a field: `y * 6 + x`, so a1 is 0 and f6 is 35. */
export type SantoriniField = number;

export const fieldAt = (x: number, y: number): SantoriniField => y * SIZE + x;
export const xOf = (field: SantoriniField): number => field % SIZE;
export const yOf = (field: SantoriniField): number => Math.floor(field / SIZE);

export const FIELDS: readonly SantoriniField[] = Array.from({ length: SIZE * SIZE }, (_, field) => field);

const FIELD_NAMES = FIELDS.map((field) => `${'abcdef'[xOf(field)]}${yOf(field) + 1}`);

export const formatField = (field: SantoriniField): string => FIELD_NAMES[field] ?? '';

/** One field is a placement; two are a winning step; three are from, to and build. */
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

const NEIGHBOURS = FIELDS.map((field) => FIELDS.filter((other) => areNeighbours(field, other)));

export const neighbours = (field: SantoriniField): readonly SantoriniField[] => NEIGHBOURS[field] ?? [];
