import { parseJson } from '../common/json.ts';
import { ok, type Result } from '../common/result.ts';
import { illegal, type Seat } from '../games/rules.ts';
import { fieldAt, type SantoriniField, SIZE, xOf, yOf } from '../games/santorini/notation.ts';
import type { PlayerNames } from '../match/match.ts';
import { MAX_NAME_CHARACTERS } from './settings.ts';

export const QUESTIONS = ['placeWorker', 'moveWorker', 'build'] as const;
export type Question = (typeof QUESTIONS)[number];

export const DRAW = 'Draw';
export const TRY_AGAIN = 'try again';
export const CLOSED = 'closed';

/** Unlike a position, this may stand between a step and its build. */
export interface Board {
  readonly heights: readonly number[];
  readonly workers: Readonly<Record<Seat, readonly SantoriniField[]>>;
}

export interface State {
  readonly status: Question | 'gameOver';
  readonly turn: string;
  readonly board: Board;
  readonly players: PlayerNames;
}

export interface Answer {
  /** From 0. Only `moveWorker` names one. */
  readonly worker?: number;
  readonly field: SantoriniField;
}

export interface Score {
  readonly name: string;
  readonly score: number;
}

const AXIS = Array.from({ length: SIZE }, (_, index) => index);
const line = (message: unknown): string => `${JSON.stringify(message)}\n`;

export function stateLine({ status, turn, board, players }: State): string {
  const side = (seat: Seat) => {
    const numbers: number[] = [];
    for (const field of board.workers[seat]) numbers.push(xOf(field), yOf(field));
    return [players[seat], numbers];
  };
  const heights = AXIS.map((x) => AXIS.map((y) => board.heights[fieldAt(x, y)]));
  return line([status, turn, heights, side('first'), side('second')]);
}

export const tryAgainLine = (reason: string): string => line(`${TRY_AGAIN}: ${reason}`);
export const closedLine = (reason: string): string => line(`${CLOSED}: ${reason}`);
export const resultsLine = (scores: readonly Score[]): string =>
  line(['results', scores.map(({ name, score }) => [name, score])]);

export const answerLine = ({ worker, field }: Answer): string =>
  `${worker === undefined ? '' : `${worker + 1} `}${xOf(field)} ${yOf(field)}\n`;

/** Bare, as every host reads it, unless that would change it. */
export const nameLine = (name: string): string => (/^"|\p{Cc}/u.test(name) ? line(name) : `${name}\n`);

/** Blanks, commas, and whatever a bot's language prints around a list or a string. */
const wordsOf = (text: string): string[] => text.match(/[^\s,"[\]()]+/g) ?? [];
const wordsIn = (question: Question): number => (question === 'moveWorker' ? 3 : 2);
const isNumber = (word: string): boolean => /^-?\d+$/.test(word);

export function readAnswer(text: string, question: Question): Result<Answer> {
  const words = wordsOf(text);
  if (words.length !== wordsIn(question) || !words.every(isNumber))
    return illegal(
      `${question} takes ${wordsIn(question) === 3 ? 'three numbers: w x y' : 'two numbers: x y'}`,
    );
  const [y = 0, x = 0, worker] = words.map(Number).reverse();
  if (worker !== undefined && worker !== 1 && worker !== 2) return illegal('the worker must be 1 or 2');
  if (Math.min(x, y) < 0 || Math.max(x, y) >= SIZE) return illegal(`x and y must be from 0 to ${SIZE - 1}`);
  return ok({ worker: worker === undefined ? undefined : worker - 1, field: fieldAt(x, y) });
}

/** Whether more text could still make an answer of it. */
export function isPartOfAnswer(text: string, question: Question): boolean {
  const words = wordsOf(text);
  return words.length < wordsIn(question) && words.every(isNumber);
}

/** Undefined for a quote that is not closed. */
function unquoted(text: string): string | undefined {
  const name = text.startsWith('"') ? parseJson(text) : text;
  return typeof name === 'string' ? name : undefined;
}

export const isPartOfName = (text: string): boolean => text === '' || unquoted(text) === undefined;

export function readName(text: string): Result<string> {
  const name = unquoted(text) ?? text;
  if (name.trim() === '') return illegal('the name is empty');
  if ([...name].length > MAX_NAME_CHARACTERS)
    return illegal(`a name has at most ${MAX_NAME_CHARACTERS} characters`);
  return name === DRAW ? illegal(`${DRAW} is what a drawn game is called, so it is no name`) : ok(name);
}
