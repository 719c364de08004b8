// The names by which a header or `--notation` chooses how moves are written.

import { GAMES } from '../games.ts';
import { quote } from './tokens.ts';

/** Each game's own notation. */
export const STANDARD = 'standard';

const OTHER_NOTATIONS = Object.values(GAMES).flatMap((game) => game.otherNotations);

export const NOTATION_NAMES: readonly string[] = [
  STANDARD,
  ...new Set(OTHER_NOTATIONS.map(({ name }) => name)),
];

const MAX_HEADER = 10_000;
/** `Notation: Glendenning` on a line of its own, perhaps as a comment, or the PGN tag. */
const NOTATION_FIELD =
  /^[ \t#;/{"\ufeff]*notation"?[ \t]*[:=,;\t][ \t"]*([^\n\r"{}]{1,80})["}]?[,; \t]*$|\[notation[ \t]+"([^\n"]{0,80})"[ \t]*\]/im;
const STANDARD_WORDS =
  /^(?:standard|algebraic|modern|usual|default|tableflip)\b|\b(?:1|one)[- ](?:based|indexed)|from (?:1|one)\b/i;
/** A remark must speak of how moves are written, since a notation's name may also be a player's. */
const SPEAKS_OF_NOTATION = /notation|coordinates|col(?:umn)?s?\b|cells|based|indexed|counted/i;

interface NamedNotation {
  readonly name?: string;
  /** The text without the line or tag that names it. */
  readonly rest: string;
  readonly notice?: string;
}

function nameOf(words: string): string | undefined {
  const name = words.trim().toLowerCase().replaceAll(/[ _]+/g, '-');
  if (STANDARD_WORDS.test(words.trim())) return STANDARD;
  return OTHER_NOTATIONS.find((each) => each.name === name || each.mention?.test(words))?.name;
}

/** The notation that a text names in a field of its header, or else in a title or a remark. */
export function findNotation(text: string): NamedNotation {
  const header = text.slice(0, MAX_HEADER);
  const field = NOTATION_FIELD.exec(header);
  if (!field) {
    const remarks = header.split(/[\r\n]/).filter((line) => SPEAKS_OF_NOTATION.test(line));
    const mentioned = OTHER_NOTATIONS.find(({ mention }) => remarks.some((line) => mention?.test(line)));
    return { name: mentioned?.name, rest: text };
  }
  const words = (field[1] ?? field[2] ?? '').replace(/[,;\s]+$/, '');
  const name = nameOf(words);
  const rest = text.slice(0, field.index) + text.slice(field.index + field[0].length);
  const notice = `skipped the unknown notation ${quote(words)}: --notation takes ${NOTATION_NAMES.join(', ')}`;
  return { name, rest, notice: name ? undefined : notice };
}
