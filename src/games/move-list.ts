import { fail, ok, type Result } from '../common/result.ts';
import { GAMES } from './games.ts';
import type { Game, GameId, Move, Position } from './rules.ts';
import { playMoves } from './walk.ts';

/** Longer input is refused at once. No real game comes near this. */
const MAX_WORDS = 20_000;
const SEPARATORS = /[\s,;|"'“”‘’[\]\u200b]+/;
const MOVE_NUMBER = /(?<![a-z\d])\d+(?:[.):]+|…)/gi;
const ANNOTATION = /(?<=\w)[?!]{1,2}(?![^\s,])/g;
const FINAL_SCORE = /\s(1-0|0-1|1\/2-1\/2)\s*$/;
const ALL_GAMES = Object.values(GAMES);
/** Matches a game's title that ends in a number, such as "Connect 4", whose 4 is not a move. */
const NUMBERED_TITLES = new RegExp(
  ALL_GAMES.map(({ title }) => title.replaceAll(' ', '\\s*'))
    .filter((title) => /\d$/.test(title))
    .join('|'),
  'i',
);

export interface MoveList {
  readonly game: GameId;
  readonly title?: string;
  readonly moves: readonly Move[];
  readonly position: Position;
}

const wordsOf = (text: string): string[] => text.split(SEPARATORS, MAX_WORDS + 2).filter(Boolean);
const isNumber = (word: string): boolean => /^\d+$/.test(word);
const isMove = (word: string): boolean => ALL_GAMES.some((game) => game.readMove(word));
const withoutNumber = (title: string): string => title.replace(/\s*\d+$/, '');
const normaliseName = (text: string): string => text.toLowerCase().replaceAll(/[\s_-]/g, '');

/** Writes the game's title, and then one numbered pair of moves on each line. */
export function formatMoveList(game: GameId, moves: readonly Move[]): string {
  const lines = [GAMES[game].title];
  for (let ply = 0; ply < moves.length; ply += 2)
    lines.push(`${ply / 2 + 1}. ${moves.slice(ply, ply + 2).join(' ')}`);
  return `${lines.join('\n')}\n`;
}

/** Reads moves as people write them. If `game` is not given, the title or the moves must identify it. */
export function parseMoveList(text: string, game?: GameId): Result<MoveList> {
  const lines = text
    .normalize('NFKC')
    .split(/\r\n?|\n/)
    .filter((line) => wordsOf(line).length > 0 && !line.startsWith('```'));
  const title =
    lines[0] !== undefined && isTitle(lines[0], lines.length > 1) ? lines.shift()?.trim() : undefined;
  const body = lines.filter((line) => !line.trimStart().startsWith('#')).join('\n');
  const words = moveWords(body);
  if (words.length > MAX_WORDS) return fail(`it has more than ${MAX_WORDS} moves`);
  const named = ALL_GAMES.filter(({ id }) => normaliseName(title ?? '').includes(normaliseName(id)));
  const list = game ? readAs(GAMES[game], words) : recognise(named.length > 0 ? named : ALL_GAMES, words);
  return list.ok ? ok({ ...list.value, title }) : list;
}

/**
 * The moves of one typed line, in their exact spelling. Unknown words are kept, so that `play` reports them.
 */
export const typedMoves = (game: Game, text: string): Move[] => movesOf(game, moveWords(text));

const moveWords = (text: string): readonly string[] =>
  withoutBareNumbers(
    wordsOf(text.replace(FINAL_SCORE, '').replaceAll(MOVE_NUMBER, ' ').replaceAll(ANNOTATION, '')),
  );

const movesOf = (game: Game, words: readonly string[]): Move[] =>
  splitRunTogether(game, words).map((word) => game.readMove(word) ?? word);

/** Whether the line ends in a colon and then digits that are moves, as in "My last game: 4 4". */
function endsInDigitMoves(line: string): boolean {
  const digits = /:\s([\s,\d]+)$/.exec(line)?.[1]?.match(/\d/g);
  return digits?.every(isMove) ?? false;
}

/**
 * Whether a first line is a title. A doubtful line counts as moves, so that a typo is reported, not skipped.
 */
function isTitle(line: string, hasMore: boolean): boolean {
  if (
    line.trimStart().startsWith('#') ||
    ALL_GAMES.some(({ id }) => normaliseName(line) === normaliseName(id))
  )
    return true;
  const words = wordsOf(line.replace(NUMBERED_TITLES, withoutNumber));
  const [first = ''] = words;
  const startsAsMoves = /^\d{1,3}([.):]|$)/.test(first) || (isMove(first) && first.toLowerCase() !== 'a');
  const last = words.at(-1) ?? '';
  const endsAsMoves = isNumber(last) ? endsInDigitMoves(line) : isMove(last);
  if (!hasMore || startsAsMoves || endsAsMoves) return false;
  const shortestWord = words.length > 1 ? 3 : 4;
  const isProse = (word: string) =>
    word.length >= shortestWord &&
    /^\p{L}\D*$/u.test(word) &&
    !ALL_GAMES.some((game) => game.moveLetters?.test(word));
  const moveLike = words.filter((word) => !isNumber(word) && (isMove(word) || /^[a-z]\d/i.test(word)));
  return words.some(isProse) && moveLike.length < words.length / 2;
}

/**
 * Removes move numbers that have no dot, as in "1 e2 e8 2 e3". They must count up from 1 and each be followed
 * by a move that is not a number; otherwise the numbers are moves themselves.
 */
function withoutBareNumbers(words: readonly string[]): readonly string[] {
  const moves = words.filter((word) => !isNumber(word));
  const countsUp = words.filter(isNumber).every((word, index) => Number(word) === index + 1);
  const standApart = words.every((word, index) => !isNumber(word) || !isNumber(words[index + 1] ?? '0'));
  return isNumber(words[0] ?? '') && countsUp && standApart ? moves : words;
}

/** Splits moves that were written without separators, where the game allows that. */
const splitRunTogether = (game: Game, words: readonly string[]): readonly string[] =>
  words.flatMap((word) => (game.runTogether?.test(word) ? [...word] : word));

function readAs(game: Game, words: readonly string[]): Result<MoveList> {
  const moves = movesOf(game, words);
  const played = playMoves(game.start(), moves);
  return played.ok ? ok({ game: game.id, moves, position: played.value }) : played;
}

/** Picks the game in which all the moves are legal or, failing that, whose notation fits the most words. */
function recognise(games: readonly Game[], words: readonly string[]): Result<MoveList> {
  const readings = games.map((game) => {
    const list = readAs(game, words);
    const known = words.filter((word) =>
      splitRunTogether(game, [word]).some((part) => game.readMove(part)),
    ).length;
    return { game, list, fit: list.ok ? Number.POSITIVE_INFINITY : known };
  });
  const bestFit = Math.max(...readings.map(({ fit }) => fit));
  const [best, ...ties] = readings.filter(({ fit }) => fit === bestFit);
  if (best && ties.length === 0) return best.list;
  if (words.length === 0) return fail('it holds no moves');
  if (bestFit === 0)
    return fail(`move 1: ${JSON.stringify(words[0]?.slice(0, 24))} is not a move of any game`);
  const titles = [best, ...ties].map((reading) => reading?.game.title).join(' or ');
  return fail(`these moves could be ${titles}: name the game with --game`);
}
