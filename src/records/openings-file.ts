// A file of openings for a match: a move list or a position on each line, or else whole games or drawn boards.

import { fail, ok, type Result, withContext } from '../common/result.ts';
import { GAMES, type GameHistory, setupOf } from '../games/games.ts';
import { findNotation, STANDARD } from '../games/move-list/notations.ts';
import { isTitle } from '../games/move-list/title.ts';
import { parseMoveList } from '../games/move-list.ts';
import { findPosition } from '../games/position-reading.ts';
import { type GameId, type Position, quote } from '../games/rules.ts';
import { splitGames } from '../games/several-games.ts';
import { readTextFile } from './files.ts';
import { MAX_BAD_LINES_NAMED, withoutDecoration } from './suite.ts';

/** The moves that are on the board before the players take over. */
export type Opening = Omit<GameHistory, 'game' | 'variant'>;

export interface OpeningsFile {
  readonly openings: readonly Opening[];
  /** What was skipped or assumed. */
  readonly notices: readonly string[];
}

interface OpeningsOptions {
  readonly game: GameId;
  /** The position that moves follow. */
  readonly from?: Position;
  readonly maxCount: number;
  /** A game is drawn at this length, so an opening must be shorter. */
  readonly maxPlies: number;
}

/** One opening's part of the file. */
interface OpeningEntry {
  readonly text: string;
  readonly line: number;
}

const MAX_BOARD_LINES = 30;
const MAX_NOTICES = 3;
/** A PGN tag, or a numbered line after the first, shows that an opening may take several lines. */
const SEVERAL_LINES = /^[ \t]*(?:\[\w+ +"|2[.):]\s)/m;

export function readOpenings(path: string, options: OpeningsOptions): Result<OpeningsFile> {
  const text = readTextFile(path);
  return withContext(`cannot read ${path}`, text.ok ? parseOpenings(text.value, options) : text);
}

/** All lines are read in one notation, since `1` is another column where a later line counts from `0`. */
export function parseOpenings(original: string, options: OpeningsOptions): Result<OpeningsFile> {
  const { game, maxCount } = options;
  const header = findNotation(original.replaceAll(/\r\n?/g, '\n'));
  const entries = entriesOf(header.rest, options);
  if (entries.length > maxCount) return fail(`it has more than ${maxCount} openings`);
  let best: OpeningsReading | undefined;
  for (const notation of header.name
    ? [header.name]
    : [STANDARD, ...GAMES[game].otherNotations.map(({ name }) => name)]) {
    const reading = readEntries(entries, notation, options);
    if (!best || reading.openings.length > best.openings.length) best = reading;
    if (reading.faults.length === 0 && reading.openings.length > 0) {
      const { openings, notices } = reading;
      return ok({ openings, notices: [...notices].slice(0, MAX_NOTICES) });
    }
  }
  return fail(best?.faults.join('; ') || 'it has no openings: write moves or a position on each line');
}

function entriesOf(text: string, { game, from }: OpeningsOptions): OpeningEntry[] {
  if (SEVERAL_LINES.test(text))
    return splitGames(text, { game, from }).games.map((each) => ({
      text: each.text,
      line:
        (each.firstLine ?? 1) +
        Math.max(
          0,
          each.text.split('\n').findIndex((line) => line.trim()),
        ),
    }));
  const paragraphs: OpeningEntry[][] = [[]];
  for (const [index, whole] of text.split('\n').entries()) {
    const entry = { text: withoutDecoration(whole), line: index + 1 };
    if (/[^\s;,]/.test(entry.text)) paragraphs.at(-1)?.push(entry);
    else paragraphs.push([]);
  }
  return paragraphs.flatMap((lines) => {
    const [first] = lines;
    if (!first || lines.length > MAX_BOARD_LINES || lines.some((each) => findPosition(each.text, game)))
      return lines;
    const board = lines.map((each) => each.text).join('\n');
    return findPosition(board, game)?.ok ? { ...first, text: board } : lines;
  });
}

interface OpeningsReading {
  readonly openings: Opening[];
  readonly notices: Set<string>;
  readonly faults: string[];
}

function readEntries(
  entries: readonly OpeningEntry[],
  notation: string,
  { game, from, maxPlies }: OpeningsOptions,
): OpeningsReading {
  const reading: OpeningsReading = { openings: [], notices: new Set(), faults: [] };
  const { openings, notices, faults } = reading;
  for (const { text, line } of entries) {
    if (faults.length === MAX_BAD_LINES_NAMED) break;
    const hasPosition = findPosition(text, game) !== undefined;
    const list = parseMoveList(text, game, from, { notation });
    const isEmpty = list.ok && list.value.moves.length === 0 && !hasPosition;
    const isHeading = isEmpty || (!list.ok && !hasPosition && !text.includes('\n') && isTitle(text, ''));
    if (isHeading && openings.length === 0) notices.add(`skipped line ${line} as a title: ${quote(text)}`);
    else if (!list.ok) faults.push(`line ${line}: ${list.reason}`);
    else if (isEmpty) faults.push(`line ${line}: ${quote(text)} has no moves and no position`);
    else if (list.value.position.outcome)
      faults.push(`line ${line}: the game is over there (${list.value.position.outcome.reason})`);
    else if (list.value.moves.length >= maxPlies)
      faults.push(`line ${line}: it is not shorter than --max-plies`);
    else {
      const { moves } = list.value;
      const word = setupOf(list.value.start).from;
      openings.push(word === undefined ? { moves } : { from: word, moves });
      for (const notice of list.value.notices) notices.add(notice);
    }
  }
  return reading;
}
