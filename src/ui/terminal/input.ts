import type { Point } from '../utils/geometry.ts';

export interface MouseInput extends Point {
  readonly type: 'mouse';
  readonly action: 'move' | 'click' | 'wheel-up' | 'wheel-down';
}

/** When an input was read, and when the frame that was then on screen was painted. Both are `performance.now()`. */
export interface InputTiming {
  readonly readAt: number;
  readonly paintedAt: number;
}

/** Something that the person did, or that the terminal reports. */
export type Input = { readonly timing?: InputTiming } & (
  | MouseInput
  /** One character, or a name such as `up`, `enter` or `ctrl-c`. */
  | { readonly type: 'key'; readonly key: string }
  /** `keys` is the same text as keys, in case it was only typed fast. It is empty if the terminal marked a paste. */
  | { readonly type: 'paste'; readonly text: string; readonly keys: readonly string[] }
  | { readonly type: 'focus'; readonly hasFocus: boolean }
  | { readonly type: 'background'; readonly isLight: boolean }
  /** The answer to a request for the cursor's position. The first column is 0. */
  | { readonly type: 'cursor'; readonly x: number }
);
