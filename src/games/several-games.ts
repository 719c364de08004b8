// Finds where each game begins in a text that may hold several: one after another as in PGN, or one on each line.

import { GAMES } from './games.ts';
import { findNotation } from './move-list/notations.ts';
import { readTable } from './move-list/table.ts';
import { gamesNamedIn, isAnyMove, isGameName, looksLikeMoves } from './move-list/title.ts';
import { wordsOf } from './move-list/tokens.ts';
import { type MoveList, parseMoveList, type ReadOptions } from './move-list.ts';
import { findPosition } from './position-reading.ts';
import type { Game } from './rules.ts';
import { playMoves } from './walk.ts';

/** One game's part of a text, and how to read it. */
interface GameText extends ReadOptions {
  readonly text: string;
}

interface SplitText {
  readonly games: readonly GameText[];
  /** The text is one legal game as it stands, and is only perhaps these games. */
  readonly isDoubtful?: boolean;
}

const TAG = /^\s*\[[A-Za-z]\w{2,40}[ \t]+"/;
const COMMENT = /^\s*(?:#|```)/;
const GAME_HEADING = /^[\s#*=-]*(?:game|round|match)\s*#?\d+\b/i;
const FINAL_SCORE = /(?:^|\s)(?:1[-–]0|0[-–]1|(?:1\/2|½)[-–](?:1\/2|½)|\*)\s*$/;
const MOVE_NUMBER = /(?<!\S)(\d+)(?:\.(?!0\b)|[):])/g;
/** A line's number in a list of games: `2.` or `Game 2:`. */
const LINE_LABEL = /^\s*(?:game\s*#?)?\d+[.):]\s+(?!.*\s\d+[.):])/i;
/** A shorter line is a turn, and not a game. */
const MIN_MOVES = 3;
const SAMPLED_LINES = 12;
const MAX_HEADER_LINES = 5;

/** The lines with comments and variations blanked, since they may hold anything that would begin a game. */
function withoutAsides(text: string): string[] {
  const blank = (aside: string) => aside.replaceAll(/[^\n]+/g, ' ');
  let plain = text.replaceAll(/\{[^{}]*\}/g, blank);
  for (let depth = 0; depth < 8 && plain.includes('('); depth++)
    plain = plain.replaceAll(/\([^()]*\)/g, blank);
  return plain.split('\n');
}

function holdsMoves(line: string): boolean {
  if (TAG.test(line) || COMMENT.test(line) || isGameName(line)) return false;
  return /^\s*\d+[.):]/.test(line) || looksLikeMoves(line) || wordsOf(line).every(isAnyMove);
}

/** The indexes of the lines at which a game begins: after a final score, at a header, or where numbers start again. */
function gameStarts(text: string): number[] {
  const starts = [0];
  let game = { lastMoves: -1, numbers: [] as number[], isOver: false, hasNewHeader: false };
  for (const [index, line] of withoutAsides(text).entries()) {
    if (line.trim() === '') continue;
    const hasMoves = game.lastMoves >= 0;
    if (!holdsMoves(line) && !FINAL_SCORE.test(line)) {
      game.hasNewHeader ||= hasMoves && (TAG.test(line) || isGameName(line) || GAME_HEADING.test(line));
      continue;
    }
    if (COMMENT.test(line)) continue;
    const numbers = [...line.matchAll(MOVE_NUMBER)].map(([, number]) => Number(number));
    const startsAgain = /^\s*1[.):](?!\.|0\b)/.test(line) && game.numbers[0] === 1 && game.numbers[1] === 2;
    const isOnlyScore = line.replace(FINAL_SCORE, '').trim() === '';
    if (hasMoves && (game.hasNewHeader || (!isOnlyScore && (game.isOver || startsAgain)))) {
      starts.push(game.lastMoves + 1);
      game = { lastMoves: -1, numbers: [], isOver: false, hasNewHeader: false };
    }
    // A title may end in a score too.
    if (!isOnlyScore && !holdsMoves(line)) continue;
    game.lastMoves = index;
    game.isOver = FINAL_SCORE.test(line);
    game.numbers = [...new Set([...game.numbers, ...numbers])].slice(0, 2);
  }
  return starts;
}

/** What the top of a file says of the game and the notation holds for every game that does not say otherwise. */
function withHeader(
  game: GameText,
  { named, notation }: { named: readonly Game[]; notation?: string },
): GameText {
  const takesGame = named.length === 1 && gamesNamedIn(game.text).length === 0;
  return {
    ...game,
    game: game.game ?? (takesGame ? named[0]?.id : undefined),
    notation: game.notation ?? (notation && (findNotation(game.text).name ?? notation)),
  };
}

const read = ({ text, game, from, ...options }: GameText) => parseMoveList(text, game, from, options);

/** Whether lines are the rows of a table, by its header or by a first column that counts them. */
function isTable(lines: readonly string[]): boolean {
  const rows = lines.filter((line) => line.trim()).map((text, number) => ({ text: text.trim(), number }));
  const [first = Number.NaN, ...others] = rows.map(({ text }) => Number(wordsOf(text)[0]));
  return (
    rows.slice(0, MAX_HEADER_LINES).some((row, index) => readTable(row, rows.slice(index + 1))) ||
    (first <= 1 && others.length > 1 && others.every((number, index) => number === first + index + 1))
  );
}

/** Whether the parts of a text are games of their own. A few may be faulty, which shows when they are chosen. */
function asSeparateGames(games: readonly GameText[], whole: GameText): SplitText | undefined {
  const sample = games.slice(0, SAMPLED_LINES).map(read);
  const hasOwnStart = ({ start, game }: MoveList) =>
    String(start) !== String(whole.from ?? GAMES[game].start());
  const lists = sample.flatMap((list) =>
    list.ok && (list.value.moves.length >= MIN_MOVES || hasOwnStart(list.value)) ? list.value : [],
  );
  const [first] = lists;
  if (!first || lists.length < 2 || lists.length <= sample.length / 2) return undefined;
  if (lists.every(hasOwnStart)) return { games };
  // The rows of a board may look like moves.
  if (findPosition(whole.text) || !/[^\W012]/.test(games.map(({ text }) => text).join())) return undefined;
  const openings = new Set(lists.map(({ moves }) => moves.slice(0, 2).join()));
  if (openings.size === 1 && lists.length === sample.length) return { games };
  const couldBeOne =
    playMoves(
      first.start,
      lists.flatMap(({ moves }) => moves),
    ).ok || read(whole).ok;
  return { games, isDoubtful: couldBeOne };
}

/** The games of a text. One that holds a single game, or none that can be told apart, is given whole. */
export function splitGames(original: string, options: ReadOptions = {}): SplitText {
  const whole = { ...options, text: original.replaceAll(/\r\n?/g, '\n') };
  const lines = whole.text.split('\n');
  const top = lines.slice(0, MAX_HEADER_LINES);
  const bodyStart = Math.max(
    0,
    top.findIndex((line) => line.trim() !== '' && (holdsMoves(line) || findPosition(line))),
  );
  const header = top
    .slice(0, bodyStart)
    .filter((line) => !TAG.test(line))
    .join('\n');
  const shared = { named: gamesNamedIn(header), notation: findNotation(header).name };
  const part = (text: string, index: number) =>
    withHeader({ ...options, text, firstLine: index + 1 }, shared);
  const cutAt = (starts: readonly number[]) =>
    starts.map((start, index) => part(lines.slice(start, starts[index + 1]).join('\n'), start));

  const starts = gameStarts(whole.text);
  if (starts.length > 1) return { games: cutAt(starts) };
  if (isTable(lines.slice(0, MAX_HEADER_LINES + SAMPLED_LINES))) return { games: [whole] };

  const body = [...lines.entries()].filter(
    ([index, line]) => index >= bodyStart && line.trim() !== '' && !COMMENT.test(line),
  );
  const paragraphs = body.flatMap(([index], at) =>
    at === 0 || lines[index - 1]?.trim() === '' ? index : [],
  );
  const byLine = () => body.map(([index, line]) => part(line.replace(LINE_LABEL, ''), index));
  return (
    (paragraphs.length > 1 ? asSeparateGames(cutAt(paragraphs), whole) : undefined) ??
    (body.length > 1 ? asSeparateGames(byLine(), whole) : undefined) ?? { games: [whole] }
  );
}
