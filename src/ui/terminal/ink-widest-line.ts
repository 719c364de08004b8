import { widthOf } from '../utils/text-width.ts';

/** Replaces the `widest-line` package in the bundle, with which Ink measures all text in every frame. */
export default function widestLine(text: string): number {
  return Math.max(...text.split('\n').map(widthOf));
}
