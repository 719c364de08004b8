import { fail, ok, type Result } from '../../common/result.ts';
import { isNumber, quote, type TextLine, type Token, tokenise } from './tokens.ts';

/** What a column holds, by its heading. `move` heads the numbers in `Move Red Yellow`, and the moves in `Turn Move`. */
const COLUMN_KINDS = [
  ['number', /^(?:#|no\.?|nr\.?|num(?:ber)?|move ?(?:no\.?|number|#)|turn|round|ply|step|index)$/i],
  ['move', /^(?:moves?|col(?:umn)?|actions?)$/i],
  ['first', /^(?:red|white|first|player ?1|p1)$/i],
  ['second', /^(?:yellow|black|second|player ?2|p2)$/i],
  [
    'other',
    /\b(?:player|side|colou?r|by|score|eval\w*|value|time|clock|seconds|ms|depth|comments?|notes?)\b/i,
  ],
] as const;

export interface TableRows {
  /** Each row as an ordinary line of a move list: `1) e2 e8`. */
  readonly lines: readonly TextLine[];
  readonly notices: readonly string[];
}

/** The indexes of a table's column of move numbers, if it has one, and of its one or two columns of moves. */
function findColumns(headings: readonly string[]) {
  const kinds = headings.map(
    (heading) =>
      COLUMN_KINDS.find(([, pattern]) => pattern.test(heading))?.[0] ?? (heading ? 'name' : 'blank'),
  );
  const columnsOf = (...wanted: string[]) =>
    wanted.flatMap((kind) => [...kinds.keys()].filter((column) => kinds[column] === kind));
  const sides = columnsOf('first', 'second');
  const [numbers] = [
    ...columnsOf('number'),
    ...(columnsOf('move', 'first', 'second', 'name').length > 1 ? columnsOf('move') : []),
    ...columnsOf('blank').filter((column) => column === 0),
  ];
  const others = columnsOf('move', 'first', 'second', 'name')
    .filter((column) => column !== numbers)
    .sort((a, b) => a - b);
  const moves = sides.length === 2 ? sides : others;
  // One side's moves alone are not a game.
  const lacksSide = sides.length === 1 && moves.length === 1;
  const isKnown =
    numbers !== undefined || sides.length === 2 || (headings.length > 1 && !kinds.includes('name'));
  return isKnown && moves.length >= 1 && moves.length <= 2 && !headings.some(isNumber)
    ? { numbers, moves, lacksSide }
    : undefined;
}

/** Reads the rows under a header such as `Move Red Yellow`. Undefined if the line is no header. */
export function readTable(header: TextLine, rows: readonly TextLine[]): Result<TableRows> | undefined {
  const delimiter = ['\t', '|', ';', ','].find((each) => header.text.includes(each)) ?? / +/;
  const cellsOf = ({ text }: TextLine) =>
    text
      .replaceAll(/^\||\|$/g, '')
      .split(delimiter)
      .map((cell) => cell.replaceAll('"', '').trim());
  const headings = cellsOf(header);
  const columns = findColumns(headings);
  const cells = rows.map(cellsOf);
  if (
    !columns ||
    !cells[0] ||
    cells[0].length < 2 ||
    cells.some((row) => row.slice(headings.length).some(Boolean))
  )
    return undefined;

  const { numbers, moves, lacksSide } = columns;
  if (lacksSide) return fail(`line ${header.number}: the table has a column for only one player's moves`);
  const moveCells = cells.flatMap((row) => moves.map((column) => row[column] ?? ''));
  const gap = moveCells.indexOf('');
  if (gap >= 0 && moveCells.slice(gap).some(Boolean))
    return fail(`line ${rows[Math.floor(gap / moves.length)]?.number}: a move is missing from the table`);
  const lines: TextLine[] = [];
  for (const [index, { number }] of rows.entries()) {
    const moveNumber = numbers === undefined ? undefined : (cells[index]?.[numbers] ?? '');
    if (moveNumber !== undefined && !/^\d+(?:[.)]|\.0+)?$/.test(moveNumber))
      return fail(`line ${number}: ${quote(moveNumber)} is not a move number`);
    const words = moveCells.slice(index * moves.length, (index + 1) * moves.length);
    lines.push({
      number,
      text: [...(moveNumber ? [`${Number.parseInt(moveNumber, 10)})`] : []), ...words].join(' '),
    });
  }
  const skipped = headings.filter(
    (heading, column) => heading && column !== numbers && !moves.includes(column),
  );
  return ok({
    lines,
    notices: [
      `read line ${header.number} as a table's header: ${quote(headings.join(' '))}`,
      ...skipped.map((heading) => `skipped the column ${quote(heading)}`),
    ],
  });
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
  const countsUp = counts((index) => index + 1) || counts((index) => index);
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
