import { BoundedMap } from './bounded-map.ts';

/** Control characters, line separators, lone surrogates, and the marks that turn text right to left. */
const unsafe = () => /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;
/** Such text needs no check, which spares a start the millisecond that making the pattern above takes. */
const PLAIN_ASCII = /^[ -~]*$/;

/** One UTF-16 unit as JSON and JavaScript escape it. */
export const unicodeEscape = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/**
 * Other people's text as one harmless line. Everything bound for a terminal passes through here.
 * The escapes are JSON's, so a line of JSON keeps its meaning.
 */
export const printable = (text: string): string =>
  PLAIN_ASCII.test(text) ? text : text.replace(unsafe(), unicodeEscape);

/** Takes the password out of any address of Redis. A user's name stays. */
export const withoutPassword = (text: string): string =>
  text.replace(/(rediss?:\/\/)(?:([^\s:@]*):)?.*@/i, (_, scheme, user) =>
    user ? `${scheme}${user}:@` : scheme,
  );

export const withCapital = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

const MAX_KEPT_NAMES = 1000;
/** The first word of each player's name. A notice is plain text by the time it is shown, and may begin with one. */
const keptWords = new BoundedMap<string, true>(MAX_KEPT_NAMES);

const firstWordOf = (text: string): string => /^[\p{L}\p{N}]*/u.exec(text)?.[0] ?? '';

/** From now on, a sentence that begins with this name keeps it as it is written. */
export function keepAsWritten(name: string): void {
  keptWords.set(firstWordOf(name), true);
}

/** Capitalises a sentence, unless it begins with a player's name, or a move such as e3h. */
export const capitalise = (text: string): string =>
  /^[a-z]\d/.test(text) || keptWords.has(firstWordOf(text)) ? text : withCapital(text);

export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** The name, with a number added if it is taken: `ada-2`. */
export function freeName(name: string, isTaken: (name: string) => boolean): string {
  let free = name;
  for (let number = 2; isTaken(free); number++) free = `${name}-${number}`;
  return free;
}

/** A decoder for text that starts with these bytes. UTF-16 shows by its byte-order mark, or by its zero bytes. */
export function decoderFor([first, second]: Uint8Array): TextDecoder {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0))
    return new TextDecoder('utf-16le');
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0))
    return new TextDecoder('utf-16be');
  return new TextDecoder();
}
