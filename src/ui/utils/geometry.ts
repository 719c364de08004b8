export interface Point {
  readonly x: number;
  readonly y: number;
}

/** In terminal cells, unless it is the size of a game's grid. */
export interface Size {
  readonly width: number;
  readonly height: number;
}

export const clamp = (value: number, min: number, max: number): number => Math.max(min, Math.min(max, value));
