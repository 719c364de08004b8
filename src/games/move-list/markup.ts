import { fail, ok, type Result } from '../../common/result.ts';
import { isAnyMove, looksLikeMoves } from './title.ts';
import { quote, type TextLine, wordsOf } from './tokens.ts';

/** A text with its tags, comments and other markup taken out. */
interface PlainText {
  readonly lines: readonly TextLine[];
  /** PGN tags, by their name in lower case. */
  readonly tags: ReadonlyMap<string, string>;
  /** A first line that starts with `#`. */
  readonly heading?: TextLine;
  readonly notices: readonly string[];
}

const PGN_TAG = /\[([A-Za-z]\w{0,40})[ \t]+"((?:[^"\\\n]|\\.){0,255})"[ \t]*\]/g;
const PGN_COMMENT = /\{[^{}]*\}/g;
/** A variation or a remark in round brackets that holds no others. `(2)` is a move number. */
const ASIDE = /(?<=\S\s{0,20})\((?!\d+\))[^()]*\)/g;
const MAX_ASIDE_DEPTH = 8;
/** Not a header's first cell, nor a spreadsheet's error such as `#N/A`. */
const COMMENT_LINE = /^\s*#(?! *[\t|,;]|N\/A|[A-Z/0]+[!?])/;
const EMPTY_CELL = /(?:^|[,;]) *[,;] *\w/;
const CODE_FENCE = /^```[\w-]*\s*$/;
const TABLE_RULE = /^[\s|:+]*-{3}[\s|:+-]*$/;
/** A solver's address, which holds the moves in its query. */
const SOLVER_ADDRESS = /(?<!\S)[^\s?]{0,200}\?(?:[^\s&]{1,200}&){0,9}pos=(\w*)(?:[&#]\S*)?/g;

/** Keeps the line ends, so that later messages name the right lines. */
const blank = (text: string): string => text.replaceAll(/[^\n]+/g, ' ');

export function removeMarkup(original: string, firstLine = 1): Result<PlainText> {
  const tags = new Map<string, string>();
  const notices: string[] = [];
  const text = original
    .normalize('NFKC')
    .replaceAll(/\r\n?/g, '\n')
    .replaceAll(PGN_TAG, (tag, name: string, value: string) => {
      if (isAnyMove(name)) return tag;
      tags.set(name.toLowerCase(), value.replaceAll(/\\(.)/g, '$1'));
      return ' ';
    })
    .replaceAll(PGN_COMMENT, (comment) => {
      if (isOnlyMoves(comment.slice(1, -1))) notices.push(`skipped the comment ${quote(comment)}`);
      return blank(comment);
    })
    .replaceAll(SOLVER_ADDRESS, '$1');
  if (tags.has('fen')) return fail('its FEN tag holds no position of these games');

  const lines: TextLine[] = [];
  let heading: TextLine | undefined;
  for (const [index, each] of text.split('\n').entries()) {
    const line = {
      text: (tags.size > 0 ? withoutLineComment(each) : each).replaceAll(/^[ \ufeff]+|(?<! ) +$/g, ''),
      number: index + firstLine,
    };
    if (wordsOf(line.text).length === 0 || CODE_FENCE.test(line.text) || TABLE_RULE.test(line.text)) continue;
    if (!COMMENT_LINE.test(line.text)) lines.push(line);
    else if (lines.length === 0 && !heading) heading = line;
    else if (looksLikeMoves(line.text.slice(1)))
      notices.push(`skipped line ${line.number} as a comment: ${quote(line.text)}`);
  }
  if (lines.length === 1 && EMPTY_CELL.test(lines[0]?.text ?? ''))
    notices.push('skipped an empty cell between the moves');
  return ok({ lines, tags, heading, notices });
}

/** Takes out PGN's variations, which may be nested, and gives a notice if there were any. */
export function removeAsides(lines: readonly TextLine[]): { lines: TextLine[]; notices: string[] } {
  let text = lines.map((line) => line.text).join('\n');
  const skipped: string[] = [];
  for (let depth = 0; depth < MAX_ASIDE_DEPTH && text.includes('('); depth++)
    text = text.replaceAll(ASIDE, (aside) => {
      skipped.push(aside);
      return blank(aside);
    });
  const kept = text.split('\n').map((each, index) => ({ text: each, number: lines[index]?.number ?? 1 }));
  return {
    lines: kept.filter((line) => line.text.trim() !== ''),
    notices: skipped
      .slice(0, 1)
      .map((first) => `skipped what stands in round brackets, such as ${quote(first)}`),
  };
}

function isOnlyMoves(text: string): boolean {
  const words = wordsOf(text);
  return words.length > 0 && words.every(isAnyMove);
}

/** In PGN a semicolon starts a comment. Between moves it is only a separator. */
function withoutLineComment(line: string): string {
  const start = line.indexOf(';');
  const isSeparator =
    start < 0 || wordsOf(line.slice(start)).every((word) => isAnyMove(word) || /\d/.test(word));
  return isSeparator ? line : line.slice(0, start);
}
