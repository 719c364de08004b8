import type { Size } from '../utils/geometry.ts';

/** The size of a field, and of what stands on it, seen from the side. */
export interface SantoriniScale extends Size {
  /** The widths of the three floors, from the ground up. An even width has half a cell at each end. */
  readonly floorWidths: readonly number[];
  /** The heights of the floors of a tower with nothing on top. */
  readonly floorRows: readonly number[];
}

const scale = (height: number, floorWidths: number[], floorRows: number[]): SantoriniScale => ({
  width: 2 * height + 1,
  height,
  floorWidths,
  floorRows,
});

export const SCALES: readonly [SantoriniScale, ...SantoriniScale[]] = [
  { width: 4, height: 1, floorWidths: [], floorRows: [] },
  scale(2, [4, 3, 3], [1, 1, 1]),
  scale(3, [6, 5, 3], [1, 1, 1]),
  scale(4, [8, 6, 5], [1, 1, 1]),
  scale(5, [9, 7, 5], [1, 1, 2]),
  scale(6, [11, 9, 7], [1, 2, 2]),
  scale(7, [13, 9, 7], [2, 2, 2]),
  scale(8, [15, 11, 7], [2, 2, 3]),
  scale(10, [17, 13, 9], [3, 3, 3]),
  scale(12, [21, 17, 11], [3, 3, 4]),
];
