// Finds where each game begins in a text that may hold several: one after another as in PGN, or one on each line.

import { GAMES } from './games.ts';
import { findNotation } from './move-list/notations.ts';
import { gamesNamedIn, isAnyMove, isGameName, looksLikeMoves } from './move-list/title.ts';
import { wordsOf } from './move-list/tokens.ts';
import { type MoveList, parseMoveList, type ReadOptions } from './move-list.ts';
import { findPosition } from './position-reading.ts';

/** One game's part of a text, and how to read it. */
export interface GameText extends ReadOptions {
  readonly text: string;
}

export interface SplitText {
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
function withHeader(game: GameText, header: string): GameText {
  const [named, ...others] = gamesNamedIn(header);
  const isOwnGame = others.length > 0 || gamesNamedIn(game.text).length > 0;
  return {
    ...game,
    game: game.game ?? (isOwnGame ? undefined : named?.id),
    notation: game.notation ?? findNotation(game.text).name ?? findNotation(header).name,
  };
}

const read = ({ text, game, from, ...options }: GameText) => parseMoveList(text, game, from, options);

/** Whether the parts are games of their own. A few may be faulty, and are then reported when they are chosen. */
function asSeparateGames(games: readonly GameText[], whole: () => boolean): SplitText | undefined {
  const sample = games.slice(0, SAMPLED_LINES).map(read);
  const isWholeGame = ({ moves, start, game }: MoveList) =>
    moves.length >= MIN_MOVES || String(start) !== String(games[0]?.from ?? GAMES[game].start());
  const lists = sample.flatMap((list) => (list.ok && isWholeGame(list.value) ? list.value : []));
  if (lists.length < 2 || lists.length <= sample.length / 2) return undefined;
  const openings = new Set(lists.map(({ moves }) => moves.slice(0, 2).join()));
  if (!whole() || (openings.size === 1 && lists.length === sample.length)) return { games };
  return { games, isDoubtful: true };
}

/** The games of a text. One that holds a single game, or none that can be told apart, is given whole. */
export function splitGames(original: string, options: ReadOptions = {}): SplitText {
  const text = original.replaceAll(/\r\n?/g, '\n');
  const lines = text.split('\n');
  const top = lines.slice(0, MAX_HEADER_LINES);
  const headerLength = Math.max(
    0,
    top.findIndex((line) => line.trim() !== '' && (holdsMoves(line) || findPosition(line) !== undefined)),
  );
  const header = top
    .slice(0, headerLength)
    .filter((line) => !TAG.test(line))
    .join('\n');
  const cutAt = (starts: readonly number[]): GameText[] =>
    starts
      .map((start, index) => ({
        ...options,
        text: lines.slice(start, starts[index + 1]).join('\n'),
        firstLine: start + 1,
      }))
      .map((game) => withHeader(game, header));

  const starts = gameStarts(text);
  if (starts.length > 1) return { games: cutAt(starts) };

  const whole = { ...options, text };
  const isOneGame = () => read(whole).ok;
  const filled = [...lines.keys()].filter(
    (index) => index >= headerLength && lines[index]?.trim() && !COMMENT.test(lines[index] ?? ''),
  );
  const paragraphs = filled.filter((index, at) => at === 0 || lines[index - 1]?.trim() === '');
  const byLine = filled.map((index) =>
    withHeader(
      { ...options, text: lines[index]?.replace(LINE_LABEL, '') ?? '', firstLine: index + 1 },
      header,
    ),
  );
  return (
    (paragraphs.length > 1 ? asSeparateGames(cutAt(paragraphs), isOneGame) : undefined) ??
    (filled.length > 1 ? asSeparateGames(byLine, isOneGame) : undefined) ?? { games: [whole] }
  );
}
