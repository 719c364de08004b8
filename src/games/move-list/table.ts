import { isNumber, quote, type TextLine, type Token, tokenise } from './tokens.ts';

const NUMBER_HEADING = /^(?:|#|no\.?|nr\.?|num(?:ber)?|move ?(?:no\.?|number|#)|turn|round|ply|index)$/i;
/** "Move" heads the numbers in `Move Red Yellow`, and the moves in `Turn Move`. */
const MOVE_HEADING = /^moves?$/i;
const SIDE_HEADING = /^(?:red|yellow|white|black|blue|first|second|player ?[12]|p[12]|x|o|col(?:umn)?)$/i;
const OTHER_HEADING =
  /\b(?:player|side|colou?r|by|score|eval\w*|value|time|clock|seconds|ms|depth|comments?|notes?)\b/i;

export interface TableRows {
  /** Each row as an ordinary line of a move list: `1) e2 e8`. */
  readonly lines: readonly TextLine[];
  readonly notices: readonly string[];
}

/** Reads the rows under a header such as `Move Red Yellow`. Undefined if the line is no header. */
export function readTable(header: TextLine, rows: readonly TextLine[]): TableRows | undefined {
  const delimiter = ['\t', '|', ';', ','].find((each) => header.text.includes(each)) ?? /\s+/;
  const cellsOf = ({ text }: TextLine) =>
    text
      .replaceAll(/^\||\|$/g, '')
      .split(delimiter)
      .map((cell) => cell.replaceAll('"', '').trim());
  const headings = cellsOf(header);
  const [first = ''] = headings;
  const isOther = (heading: string) => OTHER_HEADING.test(heading) && !SIDE_HEADING.test(heading);
  const moveColumns = headings.filter((heading, column) => column > 0 && heading !== '' && !isOther(heading));
  const hasNumbers = (NUMBER_HEADING.test(first) || MOVE_HEADING.test(first)) && moveColumns.length > 0;
  const isKnown = (heading: string) =>
    SIDE_HEADING.test(heading) || MOVE_HEADING.test(heading) || isOther(heading);
  const isNumberedRow = (row: TextLine) =>
    cellsOf(row).length > 1 && /^\d+[.)]?$/.test(cellsOf(row)[0] ?? '');
  const isHeader = hasNumbers
    ? moveColumns.length <= 2 && rows.every(isNumberedRow) && !headings.some(isNumber)
    : headings.length > 1 && headings.every(isKnown);
  if (!isHeader || rows.length === 0) return undefined;

  const lines = rows.map((row) => {
    const cells = cellsOf(row).filter((_, column) => !isOther(headings[column] ?? ''));
    const text = hasNumbers
      ? `${Number.parseInt(cells[0] ?? '', 10)}) ${cells.slice(1).join(' ')}`
      : cells.join(' ');
    return { ...row, text };
  });
  const skipped = headings.filter(isOther).map((heading) => `skipped the column ${quote(heading)}`);
  return {
    lines,
    notices: [`read line ${header.number} as a table's header: ${quote(headings.join(' '))}`, ...skipped],
  };
}

/**
 * Looks for a column of move numbers among digits that could all be moves. Three columns, or more rows than a
 * digit can number, are taken for a table. Two columns may as well be pairs of moves, so they only get a notice.
 */
export function readHeadlessTable(lines: readonly TextLine[]): TableRows {
  const rows = lines.map((line) => tokenise([line]));
  const width = Math.max(rows[0]?.length ?? 0, rows.at(-1)?.length ?? 0);
  const isRow = (row: readonly Token[]) =>
    row.length <= width && !row[0]?.suffix && row.every(({ text }) => isNumber(text));
  const isGrid = rows.length > 1 && width > 1 && rows.every(isRow);
  const counts = (expected: (index: number) => number) =>
    isGrid && rows.every((row, index) => Number(row[0]?.text) === expected(index));
  const countsUp = counts((index) => index + 1);
  if (countsUp && (width === 3 || rows.length > 7))
    return {
      lines: lines.map((line) => ({ ...line, text: line.text.replace(/\d+/, '$&)') })),
      notices: ['read the first column as move numbers'],
    };
  const isDoubtful = countsUp || counts((index) => rows.length - index);
  return {
    lines,
    notices: isDoubtful ? ['read the first column as moves: write "1." if it holds move numbers'] : [],
  };
}
