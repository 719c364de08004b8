import stringWidth from 'string-width';
import wrapAnsi from 'wrap-ansi';
import { printable } from '../common/printable.ts';

// biome-ignore lint/suspicious/noControlCharactersInRegex: styles are escape sequences
const STYLE_CODE = /(\x1b\[[\d;]*m)/g;

/** Characters that every terminal draws one cell wide: Latin, punctuation, arrows, lines, blocks and shapes. */
const NARROW =
  /^[ -~\u00a0-\u00ac\u00ae-\u024f\u2010-\u2027\u2039\u203a\u2190-\u22ff\u23ce\u2500-\u25fc\u2605\u2713]*$/;

const unstyled = (text: string): string => text.replace(STYLE_CODE, '');

export const isNarrow = (text: string): boolean => NARROW.test(unstyled(text));

/** Measuring by grapheme is slow, and almost no line needs it. */
export function widthOf(text: string): number {
  const plain = unstyled(text);
  return NARROW.test(plain) ? plain.length : stringWidth(plain);
}

let graphemes: Intl.Segmenter | undefined;

/** Rewrites each grapheme, given the columns that it starts and ends at. Style codes stay as they are. */
export function mapGraphemes(
  text: string,
  rewrite: (grapheme: string, start: number, end: number) => string,
): string {
  let end = 0;
  const rewritten = (grapheme: string) => {
    const start = end;
    end += widthOf(grapheme);
    return rewrite(grapheme, start, end);
  };
  const split = (part: string) => {
    if (NARROW.test(part)) return [...part];
    graphemes ??= new Intl.Segmenter();
    return [...graphemes.segment(part)].map(({ segment }) => segment);
  };
  return text
    .split(STYLE_CODE)
    .map((part, index) => (index % 2 === 1 ? part : split(part).map(rewritten).join('')))
    .join('');
}

/** Cuts by `widthOf`'s own measure. The slice-ansi package measures otherwise, and so lets a name overrun its column. */
export const sliceColumns = (text: string, from: number, to: number): string =>
  mapGraphemes(text, (grapheme, start, end) => (start >= from && end <= to ? grapheme : ''));

export function clip(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  return width < 1 ? '' : `${sliceColumns(text, 0, width - 1)}…`;
}

export function padEnd(text: string, width: number): string {
  const clipped = clip(text, width);
  return clipped + ' '.repeat(Math.max(0, width - widthOf(clipped)));
}

export const padStart = (text: string, width: number): string =>
  ' '.repeat(Math.max(0, width - widthOf(text))) + text;

/** Other people's text, harmless and exactly this wide. */
export const column = (text: string, width: number): string => padEnd(printable(text), width);

/** `left` gives way where both do not fit. */
export const spread = (left: string, right: string, width: number): string =>
  right === '' ? padEnd(left, width) : `${padEnd(left, width - widthOf(right) - 1)} ${right}`;

export const wrap = (text: string, width: number): string[] =>
  widthOf(text) <= width ? [text] : wrapAnsi(text, width, { hard: true }).split('\n');

export const sentence = (text: string): string =>
  // A move keeps its spelling.
  /^[a-z]\d/.test(text) ? text : text.charAt(0).toUpperCase() + text.slice(1);

export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** Tenths appear in the last ten seconds. */
export function timeText(ms: number): string {
  const tenths = Math.max(0, Math.floor(ms / 100));
  const seconds = Math.floor(tenths / 10);
  const text = `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;
  return seconds < 10 ? `${text}.${tenths % 10}` : text;
}

/** Month, day and time, by the local clock. */
export function whenText(time: Date): string {
  const local = new Date(time.getTime() - time.getTimezoneOffset() * 60_000);
  return local.toISOString().slice(5, 16).replace('T', ' ');
}

/** The part of a list that fits, with the chosen item in the middle where the ends allow. */
export function windowAround<T>(items: readonly T[], chosen: number, count: number): T[] {
  const first = Math.max(0, Math.min(chosen - Math.floor(count / 2), items.length - count));
  return items.slice(first, first + Math.max(0, count));
}

export const clamp = (value: number, least: number, most: number): number =>
  Math.max(least, Math.min(most, value));

/** The item so many places on from `current`, going round the ends. */
export const cycled = <T>(items: readonly T[], current: T, steps: number): T =>
  items.at((items.indexOf(current) + steps) % items.length) ?? current;
