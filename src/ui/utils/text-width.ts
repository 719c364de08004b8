import stringWidth from 'string-width';
import wrapAnsi from 'wrap-ansi';
import { BoundedMap } from '../../common/bounded-map.ts';
import { printable } from '../../common/text.ts';

// biome-ignore lint/suspicious/noControlCharactersInRegex: styles are escape sequences
const STYLE_CODE = /(\x1b\[[\d;]*m)/g;

/** Characters that every terminal draws one cell wide: Latin, punctuation, arrows, lines, blocks and shapes. */
const NARROW =
  /^[ -~\u00a0-\u00ac\u00ae-\u024f\u2010-\u2027\u2039\u203a\u2190-\u22ff\u23ce\u2500-\u25fc\u2605\u2713]*$/;

const unstyled = (text: string): string => text.replace(STYLE_CODE, '');

export const isNarrow = (text: string): boolean => NARROW.test(unstyled(text));

/** Ink measures every line several times a frame, and most lines are the same in the next frame. */
const knownWidths = new BoundedMap<string, number>(500);

/** How many cells the text takes. Measuring by grapheme is slow, so it is done only where it is needed. */
export function widthOf(text: string): number {
  let width = knownWidths.get(text);
  if (width === undefined) {
    const plain = unstyled(text);
    width = NARROW.test(plain) ? plain.length : stringWidth(plain);
    knownWidths.set(text, width);
  }
  return width;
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

/** The part of the text between two columns. The slice-ansi package measures some emoji differently from `widthOf`. */
export const sliceColumns = (text: string, from: number, to: number): string =>
  mapGraphemes(text, (grapheme, start, end) => (start >= from && end <= to ? grapheme : ''));

/** Ends the text with an ellipsis if it is wider than this. */
export function truncate(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  return width < 1 ? '' : `${sliceColumns(text, 0, width - 1)}…`;
}

/** Breaks text into lines, between words where it can. The text is made printable first. */
export const wrapPrintable = (text: string, width: number): string[] => wrap(printable(text), width);

/** Panels are measured at every change of the match, and wrapping is slow. */
const knownWraps = new BoundedMap<string, string[]>(32);

export function wrap(text: string, width: number): string[] {
  if (widthOf(text) <= width) return [text];
  const key = `${width} ${text}`;
  const lines = knownWraps.get(key) ?? wrapAnsi(text, width, { hard: true }).split('\n');
  knownWraps.set(key, lines);
  return [...lines];
}

/** The text in the middle of this many cells. */
export function centred(text: string, width: number): string {
  const spare = Math.max(0, width - widthOf(text));
  return ' '.repeat(Math.floor(spare / 2)) + text + ' '.repeat(Math.ceil(spare / 2));
}
