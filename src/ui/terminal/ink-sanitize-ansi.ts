// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what it looks for
const UNSAFE_CONTROL = /\x1b(?!\[[\d;]*m)|[\x80-\x9f]/g;

/**
 * Replaces Ink's sanitizer in the bundle, which tokenizes all text several times a frame. This one keeps style
 * codes, and disarms every other escape sequence by removing the character that starts it.
 */
export default function sanitizeAnsi(text: string): string {
  return text.replace(UNSAFE_CONTROL, '');
}
