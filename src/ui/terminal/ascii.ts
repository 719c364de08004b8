import { widthOf } from '../utils/text-width.ts';

/** Each ASCII character, and the characters that it replaces. */
const STAND_INS: Readonly<Record<string, string>> = {
  '#': '█▇▆▉▊▛▜▙▟▚▞▓■',
  _: '▁',
  '.': '▂▃▄▅▖▗·…∘',
  "'": '▔▀▘▝’',
  '|': '▌▐▎▏│╎',
  H: '┃',
  '=': '━▬',
  '-': '─░–╌',
  '~': '╍',
  '!': '╏',
  '+': '±┫┏┓┗┛╭╮╰╯┼┳┻├┤┬┴┌┐└┘',
  '^': '▲↑▴',
  v: '▼↓▾',
  '<': '←‹',
  '>': '→›▸',
  '@': '●',
  o: '□○▒•°▪',
  '*': '★◆✓',
  $: '◇',
  x: '×',
  '8': '∞',
  '/': '╱',
  '\\': '╲',
  '5': '½',
};

const TO_ASCII = new Map(
  Object.entries(STAND_INS).flatMap(([plain, glyphs]) => [...glyphs].map((glyph) => [glyph, plain] as const)),
);

/** One ASCII character for each cell that the grapheme takes, so that the layout stays. */
export const asciiOf = (grapheme: string): string => TO_ASCII.get(grapheme) ?? '?'.repeat(widthOf(grapheme));
