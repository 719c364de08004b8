// A position suite: a text file with one test a line, `POSITION or MOVES ; best MOVES` or `… ; avoid MOVES`.

import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { errorMessage } from '../common/errors.ts';
import { fail, ok, type Result, withContext } from '../common/result.ts';
import { decoderFor, printable } from '../common/text.ts';
import { packagePath } from '../engines/assets.ts';
import {
  allowsWin,
  GAMES,
  type GameHistory,
  positionAfter,
  setupOf,
  usualSpelling,
  winningMoves,
} from '../games/games.ts';
import { parseMoveList } from '../games/move-list.ts';
import { type GameId, type Move, type Position, quote } from '../games/rules.ts';
import { readTextFile } from './files.ts';

/** The name of the suite that ships for each game. */
const STARTER_SUITE = 'starter';
const MAX_TESTS = 10_000;
const MAX_LINE_LENGTH = 10_000;
export const MAX_BAD_LINES_NAMED = 5;
const TEST_FORM = 'write POSITION or MOVES ; best MOVES, or ; avoid MOVES';

/** A player passes if it plays one of `best`, where that is given, and none of `avoid`. */
export interface PositionTest {
  readonly line: number;
  readonly history: GameHistory;
  readonly best?: readonly Move[];
  readonly avoid?: readonly Move[];
}

export const passes = ({ best, avoid }: PositionTest, move: Move): boolean =>
  (best?.includes(move) ?? true) && !avoid?.includes(move);

export const suiteFileName = (game: GameId): string => `${game}-suite.txt`;

/** Reads a file, or else the suite that ships. */
export function openSuite(name: string, game: GameId): Result<PositionTest[]> {
  if (!existsSync(name) && name !== STARTER_SUITE)
    return fail(`cannot read ${name}: there is no such file. The suite that ships is named ${STARTER_SUITE}`);
  const text = readTextFile(existsSync(name) ? name : packagePath('data', suiteFileName(game)));
  return withContext(`cannot read ${name}`, text.ok ? parseSuite(text.value, game) : text);
}

/** A suite with a bad line is refused whole, since a test that is skipped would seem to pass. */
export function parseSuite(text: string, game: GameId): Result<PositionTest[]> {
  const tests: PositionTest[] = [];
  const faults: string[] = [];
  for (const [index, whole] of text.split(/\r\n?|\n/).entries()) {
    const content = withoutDecoration(whole);
    if (!/[^\s;,]/.test(content)) continue;
    const test = parseTest(content, game);
    if (test.ok) tests.push({ line: index + 1, ...test.value });
    else if (faults.push(`line ${index + 1}: ${test.reason}`) === MAX_BAD_LINES_NAMED) break;
    if (tests.length > MAX_TESTS) return fail(`it has more than ${MAX_TESTS} tests`);
  }
  if (faults.length > 0) return fail(faults.join('; '));
  return tests.length > 0 ? ok(tests) : fail(`it has no tests: ${TEST_FORM}`);
}

/** Without its comment, and what spreadsheets, chats and other keyboards add. */
export const withoutDecoration = (line: string): string =>
  line
    .normalize('NFKC')
    .replace(/#.*|^\s*(```|sep=).*/, '')
    .replaceAll(/["“”`\p{Cf}]/gu, '')
    .trim();

/** `bm` and `am` are the words of chess' EPD files. */
const KEYWORD = /(?:^|[\s,|])(best|avoid|bm|am)\b[\s:=]*/i;

function parseTest(text: string, game: GameId): Result<Omit<PositionTest, 'line'>> {
  if (text.length > MAX_LINE_LENGTH) return fail(`it is over ${MAX_LINE_LENGTH} characters`);
  const fields = text.split(';').map((field) => field.split(KEYWORD));
  const parts = fields.flatMap((field) => field.slice(1));
  const [given = '', extra] = fields.map(([start = '']) => start.replace(/[\s,|]+$/, '')).filter(Boolean);
  if (parts.length === 0) return fail(`${quote(text)} has no best or avoid: ${TEST_FORM}`);
  if (extra) return fail(`${quote(extra.trim())} is one part too many: ${TEST_FORM}`);
  const list = parseMoveList(given, game);
  if (!list.ok) return list;
  const { start, moves, position } = list.value;
  if (position.outcome) return fail(`the game is over there (${position.outcome.reason})`);
  const test: { best?: Move[]; avoid?: Move[] } = {};
  for (let at = 0; at < parts.length; at += 2) {
    const kind = /^b/i.test(parts[at] ?? '') ? 'best' : 'avoid';
    const words = parts[at + 1]?.match(/[^\s,|]+/g)?.filter((word) => word.toLowerCase() !== 'or') ?? [];
    if (words.length === 0) return fail(`no move follows ${kind}`);
    for (const word of words) {
      const move = readLegalMove(word.replace(/[!?.]+$/, ''), position);
      if (!move.ok) return fail(`the ${kind} move ${quote(word)} is not legal: ${move.reason}`);
      test[kind] = [...(test[kind] ?? []), move.value];
    }
  }
  const both = test.best?.find((move) => test.avoid?.includes(move));
  if (both) return fail(`${both} is both best and to be avoided`);
  return ok({ history: { ...setupOf(start), moves }, ...test });
}

/** A move in the spelling of `legalMoves`, in which a player's answer is compared with it. */
function readLegalMove(word: string, position: Position): Result<Move> {
  const { readMove, otherNotations } = GAMES[position.game];
  const other = otherNotations.find(({ pattern }) => pattern.test(word));
  const read = readMove(word) ?? other?.read(word.toLowerCase(), position) ?? word;
  if (typeof read !== 'string' && !read.ok) return read;
  const move = typeof read === 'string' ? read : read.value;
  const next = position.play(move);
  return next.ok ? ok(usualSpelling(move, position)) : next;
}

/** What a test of a slip asks for. It names only moves that are surely right, or surely wrong. */
function demandOf(position: Position, played: Move): string {
  const wins = winningMoves(position);
  if (wins.length > 0) return `best ${wins.join(' ')}`;
  const safe = position.legalMoves().filter((move) => !allowsWin(position, move));
  if (safe.length === 0 || safe.includes(played)) return `avoid ${played}`;
  const losing = position.legalMoves().filter((move) => !safe.includes(move));
  return safe.length <= losing.length ? `best ${safe.join(' ')}` : `avoid ${losing.join(' ')}`;
}

/**
 * Adds a test of the slip that was played after these moves. False if the suite has it already. It gives the moves, and
 * not only the position, so that a bot is asked just what it was asked in the game.
 */
export function addSlipToSuite(
  path: string,
  before: GameHistory,
  played: Move,
  note: string,
): Result<boolean> {
  const position = positionAfter(before);
  const given = before.from === undefined && before.moves.length > 0 ? before.moves.join(' ') : position;
  const test = `${given} ; ${demandOf(position, usualSpelling(played, position))}`;
  const earlier = existsSync(path) ? readTextFile(path) : ok('');
  if (!earlier.ok) return withContext(`cannot read ${path}`, earlier);
  if (earlier.value.split(/[\r\n]/).some((line) => withoutDecoration(line) === test)) return ok(false);
  try {
    const start = /[^\r\n]$/.test(earlier.value) ? '\n' : '';
    appendFileSync(path, inEncodingOf(path, `${start}${test}  # ${printable(note)}\n`));
    return ok(true);
  } catch (error) {
    return fail(`cannot write ${path}: ${errorMessage(error)}`);
  }
}

/** Windows' editors and shell may have saved the suite as UTF-16. */
function inEncodingOf(path: string, text: string): Buffer {
  const encoding = existsSync(path) ? decoderFor(readFileSync(path)).encoding : 'utf-8';
  if (encoding === 'utf-8') return Buffer.from(text);
  const bytes = Buffer.from(text, 'utf16le');
  return encoding === 'utf-16be' ? bytes.swap16() : bytes;
}
