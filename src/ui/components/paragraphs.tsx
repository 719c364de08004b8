import type { Hue } from '../theme/palettes.ts';
import { wrapPrintable } from '../utils/text-width.ts';
import { lineRows } from './layout.tsx';

/** A sentence or two in one style. */
export interface StyledText {
  readonly text: string;
  readonly hue?: Hue;
  readonly bold?: boolean;
}

export const heightOf = (paragraphs: readonly StyledText[], width: number): number =>
  paragraphs.reduce((rows, { text }) => rows + wrapPrintable(text, width).length, 0);

/** Paragraphs that are wrapped to a width, and cut to a height. */
export function Paragraphs({
  items,
  width,
  height,
}: {
  items: readonly StyledText[];
  width: number;
  height: number;
}) {
  return items
    .flatMap(({ text, ...label }, index) => lineRows(wrapPrintable(text, width), label, `paragraph ${index}`))
    .slice(0, height);
}
