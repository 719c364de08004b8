// Reads a position as people have it in hand. Every form is turned into the position's word, which the game checks.

import { parseJson } from '../common/json.ts';
import { type Failure, fail, ok, type Result } from '../common/result.ts';
import { GAMES } from './games.ts';
import { isGameName, looksLikeMoves } from './move-list/title.ts';
import { GAME_IDS, type GameId, type Position, quote } from './rules.ts';
import { BOARD_SIZES } from './santorini/notation.ts';
import { workersPlacedAtOnce } from './santorini/santorini.ts';

export interface FoundPosition {
  readonly position: Position;
  /** The text without the position. It may hold moves. */
  readonly rest: string;
  /** What was skipped or assumed, for the user to check. */
  readonly notices: readonly string[];
}

/** A position that is not yet checked. A reader gives undefined for text that is not in its form. */
type Draft =
  Result<{ word: string; rest?: string; notice?: string; boardLines?: readonly number[] }> | undefined;
type DraftReader = (text: string) => Draft;

// No drawing of a board is nearly this long or wide.
const MAX_DRAWING = 10_000;
const MAX_ROW = 200;

/** The word stands first on a line, perhaps after a label, or in PGN's FEN tag. `shape` also matches mistyped words. */
function wordReader(shape: string): DraftReader {
  const pattern = new RegExp(
    `(?:^[ \\t]*(?:(?:position|from):? +)?["'\`]?|\\[FEN +")(${shape})(?:["'\`]\\]?|(?!\\S))`,
    'im',
  );
  return (text) => {
    const found = pattern.exec(text.slice(0, MAX_DRAWING));
    if (!found) return undefined;
    const [whole, word = ''] = found;
    const [before, after] = [text.slice(0, found.index), text.slice(found.index + whole.length)];
    const prose = before.replaceAll(/^\s*[[#].*/gm, '').trim();
    if (looksLikeMoves(prose)) return fail('moves stand before it, and they can only follow it');
    // A move list takes no title unless moves follow.
    if (prose === '' || isGameName(prose) || after.trim() !== '') return ok({ word, rest: before + after });
    return ok({ word, notice: `skipped ${quote(prose)} as a title` });
  };
}

/** The symbol in a line such as "X to move" or "X's turn", in lower case. */
const namedMover = (text: string): string | undefined =>
  /(?<!\S)(red|yellow|\S)(?: to (?:move|play)|'s turn)/iu
    .exec(text)?.[1]
    ?.toLowerCase()
    .replace(/^(r|y).+/, '$1');

const SYMBOL_FORMS = Object.entries({
  r: /[🔴🟥]/gu,
  y: /[🟡🟨]/gu,
  x: /[❌✖×]/gu,
  o: /⭕/gu,
  '.': /\[ \]|\( \)|[·•*□]/gu,
  '|': /[│┃║,;\t]/gu,
  '': /[\ufe0f\u20e3'"[\]()]|(?<=\d)\.0*(?=[\s|\]]|$)|(?: +[nsewc]{1,2}){3} *$/giu,
});
const BLANKS = ['', '.', '-', '_'];
/** Empty cells if a board shows no blanks, in order of likelihood, and otherwise pieces. */
const BLANKS_OR_PIECES = [...'0⚪⬜⚫⬛🟦🔵○b'];
/** Of two sides with equal counts, the earlier here moved first. */
const PIECES = [...'rx1●⚫oy2', '-1', ...BLANKS_OR_PIECES];
const RULE_LINE = /^[\s|+=_:\u2500-\u257f‾-]*$/;
const COLUMN_NAMES = /^(?:123|012|abc|1234567|0123456|abcdefg)$/;

/** The cells of a line, between bars, between blanks or run together, and without a row number at either end. */
function cellsOf(line: string, width: number): string[] | undefined {
  if (line.length > MAX_ROW) return undefined;
  const plain = SYMBOL_FORMS.reduce(
    (text, [symbol, form]) => text.replaceAll(form, symbol),
    line.toLowerCase(),
  );
  const isLabel = (cell = 'x') => /^(?:\d[:.]?|[a-c])?$/.test(cell);
  // In a row of digits, a closing comma begins no cell.
  const parts = plain
    .replace(/^((?:\s*-?\d\s*\|)+\s*-?\d)\s*\|\s*$/, '$1')
    .split('|')
    .map((part) => part.trim());
  const words = plain.replaceAll('|', ' ').trim().split(/\s+/);
  const together = words.flatMap((word) => [...word]);
  for (const cells of [parts, words, together]) {
    const spare = cells.length - width;
    const from = spare > 0 && isLabel(cells[0]) ? 1 : 0;
    if (spare < from || spare > from + 1 || (spare > from && !isLabel(cells.at(-1)))) continue;
    const row = cells.slice(from, from + width).map((cell) => cell.replace(/^\w +(?=\S$)/, ''));
    if (row.every((cell) => BLANKS.includes(cell) || PIECES.includes(cell) || /^\d$/.test(cell))) return row;
  }
  return undefined;
}

/** Finds out which symbols are pieces and whose they are, and writes the rows with the game's own symbols. */
function gridDraft(game: GameId, rows: readonly string[][], text: string): Draft {
  const { first, second } = GAMES[game].start().toText().symbols;
  let cells = rows.flat();
  // The free cells of a Tic-Tac-Toe board often show their numbers.
  if (cells.length === 9 && cells.some((cell) => /[xo]/.test(cell)))
    cells = cells.map((cell) => cell.replace(/[1-9]/, ''));
  const shown = new Set(cells.filter((cell) => !BLANKS.includes(cell)));
  const candidates = shown.has('r') || shown.has('y') ? [...BLANKS_OR_PIECES, 'o'] : BLANKS_OR_PIECES;
  if (cells.every((cell) => shown.has(cell)))
    shown.delete(candidates.find((symbol) => shown.has(symbol)) ?? '');
  if (shown.size > 2)
    return fail(`the board has more than two kinds of piece: ${[...shown].join(' ').toUpperCase()}`);
  const count = (symbol?: string) => cells.filter((cell) => cell === symbol).length;
  const order = [namedMover(text), first.toLowerCase(), ...PIECES];
  const [leader, follower] = [...shown].sort(
    (a, b) => count(b) - count(a) || order.indexOf(a) - order.indexOf(b),
  );
  const [leads, follows] = [leader?.toUpperCase(), follower?.toUpperCase()];
  if (count(leader) > count(follower) + 1)
    return fail(
      `${count(leader)} ${leads} and ${count(follower)} ${follows ?? 'others'} give nobody the move`,
    );
  if (leader && leader === namedMover(text) && count(leader) > count(follower))
    return fail(`${leads} is said to move, but is a piece ahead`);
  const marks = cells.map((cell) => (cell === leader ? first : cell === follower ? second : '.')).join('');
  const word = marks.match(new RegExp(`.{${cells.length / rows.length}}`, 'g'))?.join('/') ?? '';
  const isPlain =
    !leads ||
    (leads === first && (game === 'connect4' || namedMover(text) || count(leader) > count(follower)));
  const notice = `read ${leads} as the side that moved first${leads === first ? '' : `, which is ${first} here`}`;
  return ok({ word, notice: isPlain ? undefined : notice });
}

/** Reads a drawn board of Tic-Tac-Toe or Connect 4. */
function gridReader(game: GameId, width: number, height: number): DraftReader {
  return (text) => {
    // A list of lists may stand on one line.
    const lines = text.split(/\n|\][,;]? *(?=\[[^\]\n]{5})/);
    let rows = lines.flatMap((line, index) => {
      const cells = cellsOf(line, width);
      return cells ? [{ cells, index, joined: cells.join('') }] : [];
    });
    // The names of the columns, and lines of dashes, may or may not be rows.
    for (const end of [0, -1])
      if ((rows.length > height || width > 3) && COLUMN_NAMES.test(rows.at(end)?.joined ?? ''))
        rows = rows.toSpliced(end, 1);
    for (const filler of [/^[-_]+$/, /^$/])
      if (rows.length > height && rows.filter(({ joined }) => !filler.test(joined)).length >= height)
        rows = rows.filter(({ joined }) => !filler.test(joined));
    const symbols = rows.map(({ joined }) => joined).join('');
    // Digits with no 0 among them, or with others than 0, 1 and 2, are moves.
    const isMoves =
      /^[\db.-]*$/.test(symbols) &&
      /[1-9b]/.test(symbols) &&
      (/[3-9b]/.test(symbols) || !/[0.]/.test(symbols));
    if (
      rows.length <= height / 2 ||
      isMoves ||
      (rows.length !== height && !/[^\d.b_-]/.test(symbols) && width === 3)
    )
      return undefined;
    const boardLines = rows.map(({ index }) => index);
    const stray = lines.findIndex(
      (line, index) =>
        index > Math.min(...boardLines) &&
        index < Math.max(...boardLines) &&
        !boardLines.includes(index) &&
        !RULE_LINE.test(line),
    );
    if (stray >= 0) return fail(`line ${stray + 1} is not a row of ${width} cells`);
    if (rows.length !== height)
      return fail(`the board has ${rows.length} rows of ${width} cells, and it needs ${height}`);
    const draft = gridDraft(
      game,
      rows.map(({ cells }) => cells),
      text,
    );
    return draft?.ok ? ok({ ...draft.value, boardLines }) : draft;
  };
}

/** A row of the UCI data set has 42 cells, column by column from the bottom, and then the result. */
function readDataSetRow(text: string): Draft {
  const found = text.replaceAll(/["']/g, '').match(/(?<![\w.])(?:[xob][,;\t| ]+){34,}[xob](?!\w)/gi) ?? [];
  const cells = found[0]?.toLowerCase().match(/[xob]/g);
  if (!cells) return undefined;
  if (found.length > 1)
    return fail(`it has ${found.length} rows of the UCI data set: give one, or pass them to analyse --batch`);
  if (cells.length !== 42)
    return fail(`a row of the UCI data set has 42 cells, and this one has ${cells.length}`);
  const rows = [5, 4, 3, 2, 1, 0].map((row) => cells.filter((_, index) => index % 6 === row).join(''));
  const word = rows.join('/').replaceAll('x', 'R').replaceAll('o', 'Y').replaceAll('b', '.');
  return ok({ word, notice: 'read it as a row of the UCI data set, with x as R' });
}

/** ConnectX gives an agent the 42 cells in one list, from the top left, with 0 for an empty one. */
function readConnectXBoard(text: string): Draft {
  const cells = /(?:^\s*|\[\s*)((?:[012][, ] *){41}[012])\s*(?:\]|$)/.exec(text)?.[1]?.match(/\d/g);
  if (!cells) return undefined;
  const word = cells
    .map((cell) => '.RY'[Number(cell)])
    .join('')
    .replaceAll(/.{7}(?=.)/g, '$&/');
  return ok({ word, notice: 'read it as a ConnectX board, with 1 as R' });
}

/** The side to move, 1 or 2, in a picture of A and B. If no line names it, it is guessed from the moves that were made. */
function sideToMove(text: string, movesMade: number): { side: number; notice?: string } {
  const named = ['a', 'b'].indexOf(namedMover(text) ?? '');
  if (named >= 0) return { side: named + 1 };
  const [mover, other] = movesMade % 2 === 0 ? 'AB' : 'BA';
  return {
    side: (movesMade % 2) + 1,
    notice: `assumed that ${mover} is to move: if not, add the line "${other} to move"`,
  };
}

/** Our own picture: a field is its height, or a worker's letter and height. */
function readSantoriniPicture(text: string): Draft {
  const rows = text.split('\n').flatMap((line, index) => {
    const cells = /^\s*[1-6]((?:\s+(?:[AB][0-4]|[.0-4#])){5,6})\s*$/i.exec(line)?.[1];
    return cells ? [{ index, cells: cells.trim().toUpperCase().split(/\s+/) }] : [];
  });
  const cells = rows.flatMap((row) => row.cells);
  const size = rows.length;
  if (size === 0 || cells.length !== size * size || !/^\s*a\s+b\s+c\s+d\s+e(\s+f)?\s*$/im.test(text))
    return undefined;
  const heights = cells.map((cell) => (cell === '#' ? 4 : Number(cell.slice(-1)) || 0));
  const workers = ['A', 'B'].map((letter) =>
    cells.flatMap((cell, at) =>
      cell.startsWith(letter) ? `${'abcdef'[at % size]}${size - Math.floor(at / size)}` : [],
    ),
  );
  const placed = workers.flat().length;
  const { side, notice } = sideToMove(
    text,
    placed < 4 ? placed / workersPlacedAtOnce(size) : heights.reduce((sum, height) => sum + height),
  );
  const word = [heights.join(''), side, ...workers.map((fields) => fields.join() || '-')].join('/');
  return ok({ word, notice, boardLines: rows.map(({ index }) => index) });
}

const isNumbers = (value: unknown): value is number[] =>
  Array.isArray(value) && value.every(Number.isInteger);

/** `[status, name to move, heights by x and y, [name, coordinates], [name, coordinates]]`, as a bot receives it. */
function readSantoriniState(text: string): Draft {
  const [state, status] = /\[\s*["'](placeWorker|moveWorker|build|gameOver)["']\s*,.*\]/s.exec(text) ?? [];
  if (!state) return undefined;
  if (status === 'build')
    return fail('this state is in mid-turn, before a build: give the moveWorker state before it');
  if (status === 'gameOver') return fail('this state ends a game: give an earlier one');
  const json = parseJson(state) ?? parseJson(state.replaceAll("'", '"'));
  const [, turn, columns, ...sides]: unknown[] = Array.isArray(json) ? json : [];
  const isBoard =
    Array.isArray(columns) &&
    BOARD_SIZES.some((size) => size === columns.length) &&
    columns.every((column) => isNumbers(column) && column.length === columns.length);
  const players = sides.flatMap((side) =>
    Array.isArray(side) && isNumbers(side[1]) ? [{ name: side[0], numbers: side[1] }] : [],
  );
  if (!isBoard || players.length !== 2)
    return fail('it is not one whole state, with 5 by 5 or 6 by 6 heights and two players');
  const movers = players.filter(({ name }) => name === turn);
  if (movers.length !== 1) return fail('the name of the player to move must be that of just one side');
  const heights = [...columns.keys()].reverse().flatMap((y) => columns.map((column) => column[y]));
  const workers = players.map(
    ({ numbers }) =>
      numbers
        .flatMap((x, at) => (at % 2 === 0 ? `${'abcdef'[x] ?? '?'}${(numbers[at + 1] ?? -1) + 1}` : []))
        .join() || '-',
  );
  return ok({ word: [heights.join(''), players[0] === movers[0] ? 1 : 2, ...workers].join('/') });
}

/** Our own picture: `|` right of a square and `-` above one are halves of walls. */
function readQuoridorPicture(text: string): Draft {
  const lines = text.split('\n');
  const boardLines = [...lines.keys()].filter((index) =>
    /^\s*[1-9]\s+(?:[.AB][\s|]*){9}$/.test(lines[index] ?? ''),
  );
  if (boardLines.length !== 9) return undefined;
  const pawns: Record<string, string[]> = { A: [], B: [] };
  const walls: string[] = [];
  const halves = new Set<string>();
  let steps = 0;
  for (const [row, index] of boardLines.toReversed().entries())
    for (const [file, { 0: cell, index: at }] of [
      ...(lines[index] ?? '').matchAll(/[.AB][\s|]*/g),
    ].entries()) {
      const name = (right: number, up: number) => `${'abcdefghi'[file + right]}${row + up + 1}`;
      const addHalf = (begunAt: string, own: string) =>
        halves.delete(begunAt) ? walls.push(begunAt) : halves.add(own);
      if (pawns[cell.charAt(0)]?.push(name(0, 0))) steps += file + row;
      if (cell.includes('|')) addHalf(`${name(0, -1)}v`, `${name(0, 0)}v`);
      if (row < 8 && lines[index - 1]?.[at] === '-') addHalf(`${name(-1, 0)}h`, `${name(0, 0)}h`);
    }
  if (halves.size > 0) return fail(`the picture has only half of the wall ${[...halves][0]}`);
  if (pawns.A?.length !== 1 || pawns.B?.length !== 1)
    return fail('the picture needs one pawn A and one pawn B');
  const stated = [...text.matchAll(/walls left: (\d+)/gi)].map(([, count]) => count);
  const shared = [Math.ceil, Math.floor].map((round) => Math.max(0, 10 - round(walls.length / 2)));
  const { side, notice } = sideToMove(text, steps + walls.length);
  const notices = [
    stated.length !== 2 && `assumed that A and B have ${shared.join(' and ')} walls left`,
    notice,
  ];
  const word = `${pawns.A},${pawns.B}/${walls.join() || '-'}/${stated.length === 2 ? stated : shared}/${side}`;
  return ok({ word, notice: notices.filter(Boolean).join('; ') || undefined, boardLines });
}

const WORD_READERS: Readonly<Record<GameId, DraftReader>> = {
  'tic-tac-toe': wordReader('[.xo]{2,4}(?:/[.xo]{1,4}){1,3}'),
  connect4: wordReader('[.xory]{5,9}(?:/[.xory]{1,9}){1,9}'),
  quoridor: wordReader('[a-z]\\d+,[a-z]\\d+/(?:-|[a-z]\\d+[a-z]\\b|\\d)[\\w,/-]*'),
  santorini: wordReader('\\d{16,}/[\\w,/:#-]*'),
};

const DRAWING_READERS: Readonly<Record<GameId, readonly DraftReader[]>> = {
  'tic-tac-toe': [gridReader('tic-tac-toe', 3, 3)],
  connect4: [readDataSetRow, readConnectXBoard, gridReader('connect4', 7, 6)],
  quoridor: [readQuoridorPicture],
  santorini: [readSantoriniState, readSantoriniPicture],
};

/** Lines around a drawing that may say something that was not read. */
function skippedLines(text: string, boardLines: readonly number[], position: Position): string[] {
  const { sentences } = position.toText();
  const isKnown = (line: string) =>
    RULE_LINE.test(line) ||
    namedMover(line) ||
    sentences.some((sentence) => line.startsWith(sentence.slice(0, 8))) ||
    /^(?:```\w*|[\W\d]*|[\sa-i|]*)$/i.test(line);
  return text
    .split('\n')
    .flatMap((line, index) =>
      boardLines.includes(index) || isKnown(line.trim())
        ? []
        : `skipped line ${index + 1}, which is not part of the board`,
    );
}

export const notAPosition = (game: GameId, { reason }: Failure): Failure =>
  fail(`that is no ${GAMES[game].title} position: ${reason}`);

/** Finds a position in a text. Undefined if it holds none, and a failure if it holds an impossible one. */
export function findPosition(original: string, wanted?: GameId): Result<FoundPosition> | undefined {
  // Most texts are one line of moves.
  if (original.length < 70 && !/[/\n\r[]/.test(original)) return undefined;
  const text = original
    .replaceAll(/\r\n?/g, '\n')
    .replaceAll('\u00a0', ' ')
    .replaceAll(/[\ufeff\u200b]/g, '');
  const games = GAME_IDS.toReversed();
  const readers = [
    ...games.map((game) => ({ game, read: WORD_READERS[game] })),
    ...games.flatMap((game) =>
      DRAWING_READERS[game].map((read) => ({ game, read: (all: string) => read(all.slice(0, MAX_DRAWING)) })),
    ),
  ];
  for (const { game, read } of readers) {
    const draft = read(text);
    if (!draft) continue;
    const { title, parse } = GAMES[game];
    if (wanted && wanted !== game) return fail(`it is a position of ${title}, not ${GAMES[wanted].title}`);
    if (!draft.ok) return notAPosition(game, draft);
    const parsed = parse(draft.value.word);
    if (!parsed.ok) return notAPosition(game, parsed);
    const { rest = '', notice, boardLines } = draft.value;
    const skipped = boardLines ? skippedLines(text, boardLines, parsed.value).slice(0, 3) : [];
    return ok({ position: parsed.value, rest, notices: [...(notice ? [notice] : []), ...skipped] });
  }
  return undefined;
}
