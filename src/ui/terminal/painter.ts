import { isNarrow, mapGraphemes, widthOf } from '../utils/text-width.ts';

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
  '<': '←‹◂',
  '>': '→›▸',
  '@': '●',
  o: '□○▒•°▪',
  '*': '★◆✓',
  $: '◇',
  x: '×',
  '8': '∞',
  '/': '╱↗↙',
  '\\': '╲↖↘',
  '5': '½',
};

const TO_ASCII = new Map(
  Object.entries(STAND_INS).flatMap(([plain, glyphs]) => [...glyphs].map((glyph) => [glyph, plain] as const)),
);

/** One ASCII character for each cell that the grapheme takes, so that the layout stays. */
export const asciiOf = (grapheme: string): string => TO_ASCII.get(grapheme) ?? '?'.repeat(widthOf(grapheme));

const BEGIN_FRAME = '\x1b[?2026h';
const END_FRAME = '\x1b[?2026l';
const BEYOND_ASCII = /\P{ASCII}/gu;

/** Terminals disagree on the width of emoji and the like, so after each the cursor is put where it belongs. */
function withCursorFixes(line: string, isAscii: boolean): string {
  if (isNarrow(line)) return isAscii ? line.replace(BEYOND_ASCII, asciiOf) : line;
  return mapGraphemes(line, (grapheme, _start, end) => {
    if (isAscii) return /^[ -~]$/.test(grapheme) ? grapheme : asciiOf(grapheme);
    return isNarrow(grapheme) ? grapheme : `${grapheme}\x1b[${end + 1}G`;
  });
}

/** Turns whole frames into terminal output. It writes only the lines that changed, and so nothing for a still screen. */
export class Painter {
  private shown: readonly string[] | undefined;

  /** Makes the next paint write every line, as is needed after a resize or a suspend. */
  reset(): void {
    this.shown = undefined;
  }

  paint(frame: string, rows: number, isAscii: boolean): string {
    const lines = frame.split('\n');
    let output = '';
    for (let row = 0; row < rows; row++) {
      const line = lines[row] ?? '';
      if (this.shown && line === (this.shown[row] ?? '')) continue;
      output += `\x1b[${row + 1}H\x1b[0m\x1b[2K${withCursorFixes(line, isAscii)}`;
    }
    this.shown = lines;
    return output && BEGIN_FRAME + output + END_FRAME;
  }
}
