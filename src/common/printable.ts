/** Control characters, line separators, lone surrogates, and the marks that turn text right to left. */
const UNSAFE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/**
 * Other people's text as one harmless line. Everything bound for a terminal passes through here.
 * The escapes are JSON's, so a line of JSON keeps its meaning.
 */
export const printable = (text: string): string => text.replace(UNSAFE, escaped);
