import { GAMES } from '../games.ts';
import type { Game } from '../rules.ts';
import { isNumber, wordsOf } from './tokens.ts';

const ALL_GAMES: readonly Game[] = Object.values(GAMES);
/** Numbers that belong to a name: "Connect 4", "Game 12", "Round no. 3". */
const NUMBERED_NAME = new RegExp(
  `\\b(${ALL_GAMES.map(({ id }) => id.replace(/\d+$/, '')).join('|')}|game|round|match|board|table|no\\.?)\\s*#?\\d+\\b`,
  'gi',
);

const normaliseName = (text: string): string => text.toLowerCase().replaceAll(/[\s_#-]/g, '');

export const isAnyMove = (word: string): boolean => ALL_GAMES.some((game) => game.readMove(word));

/** The games whose names stand in a text. */
export const gamesNamedIn = (text: string): Game[] =>
  ALL_GAMES.filter(({ id }) => normaliseName(text).includes(normaliseName(id)));

export const isGameName = (text: string): boolean =>
  ALL_GAMES.some(({ id }) => normaliseName(text) === normaliseName(id));

/** Whether a line of prose seems to hold moves: a square such as `c3h`, a run such as `4453`, or two in a row. */
export function looksLikeMoves(line: string): boolean {
  const withoutArticle = line.replace(/^a /i, '');
  const words = wordsOf(withoutArticle.replaceAll(NUMBERED_NAME, '$1').replaceAll(/[():!?]|\.(?!\d)/g, ' '));
  return words.some(
    (word, index) =>
      (isAnyMove(word) && (/^[a-z]\d/i.test(word) || isAnyMove(words[index + 1] ?? ''))) ||
      (/^\d{3,}$|^[A-Z]{4,}$/.test(word) && [...word].every(isAnyMove)),
  );
}

/**
 * Whether a line above the moves is a title. A doubtful line counts as moves, so that a typo is reported and
 * not skipped. There is no doubt if the next line starts with move number 1.
 */
export function isTitle(line: string, nextLine: string | undefined): boolean {
  if (isGameName(line)) return true;
  const words = wordsOf(line.replaceAll(NUMBERED_NAME, '$1 ×'));
  const minLength = words.length > 1 ? 3 : 4;
  const isProse = (word: string) =>
    word.length >= minLength &&
    /^\p{L}\D*$/u.test(word) &&
    !ALL_GAMES.some((game) => game.moveLetters?.test(word));
  if (nextLine === undefined || !words.some(isProse)) return false;
  if (/^\s*1[.)]/.test(nextLine)) return true;

  const [first = '', last = ''] = [words[0], words.at(-1)];
  const startsAsMoves = /^\d{1,3}([.):]|$)/.test(first) || (isAnyMove(first) && first.toLowerCase() !== 'a');
  const endsAsMoves = isNumber(last) ? /:\s[\s,1-9]{1,80}$/.test(line) : isAnyMove(last);
  const moveLike = words.filter((word) => !isNumber(word) && (isAnyMove(word) || /^[a-z]\d/i.test(word)));
  return !startsAsMoves && !endsAsMoves && moveLike.length < words.length / 2 && !looksLikeMoves(line);
}
