/** One line of the text, with its number in the file. */
export interface TextLine {
  readonly text: string;
  readonly number: number;
}

/** A word of a move list, without its marks. */
export interface Token {
  readonly text: string;
  readonly line: number;
  /** The punctuation after a number, as in `1.`, `1)` or `1...`. It is `)` for a number that cannot be a move. */
  readonly suffix?: string;
}

/** Longer games are refused at once. No real game comes near this. */
export const MAX_MOVES = 20_000;

const SEPARATORS = /[\s,;|"'“”‘’`[\]\u200b]+/;
const NUMBER_PREFIX = /^\(?(\d+)([.):]+)/;
/** Marks that judge a move or end a sentence: `e8?!`, `D#`, `C.` */
const TRAILING_MARKS = /(?<=\w)(?:[?!]{1,2}|[+#])?\.{0,3}$/;
/** A judgement in PGN, such as `$2`. */
const PGN_GLYPH = /^\$\d+$/;
/** A whole number as a spreadsheet may write it: `4.0`. */
const SPREADSHEET_NUMBER = /^(\d+)\.0+$/;
/** Single characters with hyphens between them: `4-4-5`. Two of them may be a score. */
const HYPHENATED = /^\w(?:-\w){2,}\.?$/;
const BULLET = /^[-*•]$/;
const FINAL_SCORE = /^(?:1[-–]0|0[-–]1|1[/⁄]2[-–]1[/⁄]2|[-*])\.?$/;

/** It stops a little past `MAX_MOVES`, so that a huge line costs nothing. */
export const wordsOf = (text: string): string[] => text.split(SEPARATORS, 2 * MAX_MOVES + 2).filter(Boolean);

export const isNumber = (word: string): boolean => /^\d+$/.test(word);

/** Shortens other people's text and puts it in quotes, for a message. */
export const quote = (text: string): string =>
  JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);

/** Splits lines into tokens. Only known marks are left out: bullets, judgements and the final score. */
export function tokenise(lines: readonly TextLine[]): Token[] {
  const tokens: Token[] = [];
  for (const line of lines) {
    const words = wordsOf(line.text.replaceAll('. ...', '...'));
    if (line === lines.at(-1) && FINAL_SCORE.test(words.at(-1) ?? '')) words.pop();
    if (BULLET.test(words[0] ?? '')) words.shift();
    for (const word of words.flatMap((each) => (HYPHENATED.test(each) ? each.split('-') : each)))
      if (!PGN_GLYPH.test(word)) addTokens(tokens, word.replace(SPREADSHEET_NUMBER, '$1'), line.number);
  }
  return tokens;
}

/** A number may be written against its move, as in `1.e2`. */
function addTokens(tokens: Token[], word: string, line: number): void {
  const [prefix = '', digits, suffix] = NUMBER_PREFIX.exec(word) ?? [];
  if (digits) tokens.push({ text: digits, line, suffix });
  const rest = word.slice(prefix.length);
  if (rest) tokens.push({ text: rest.replace(TRAILING_MARKS, ''), line });
}
