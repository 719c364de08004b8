export const REQUEST_CURSOR = '\x1b[6n';

/**
 * Each is one cell wide only in a UTF-8 terminal that draws characters of ambiguous width narrow. Read as Latin-1,
 * none of their bytes starts a control sequence.
 */
const SAMPLE = '·○─';

/** Writes the sample, asks where that leaves the cursor, and erases it again. */
export const GLYPH_PROBE = `\x1b[H\x1b[8m${SAMPLE}${REQUEST_CURSOR}\x1b[0m\r\x1b[2K`;

/** Whether the answer to the probe shows that the sample took one cell a character. */
export const drawsGlyphsNarrow = (cursorX: number): boolean => cursorX === SAMPLE.length;

/** Whether the locale rules out UTF-8. One that names no encoding, or none at all, leaves that to the probe. */
export function isNonUtf8Locale(env: NodeJS.ProcessEnv): boolean {
  const locale = env.LC_ALL || env.LC_CTYPE || env.LANG || '';
  return /^(C|POSIX)$|\./.test(locale) && !/utf-?8/i.test(locale);
}
