import { parseJson } from '../common/json.ts';
import { fail, ok, type Result } from '../common/result.ts';
import type { Seat } from '../games/rules.ts';
import {
  type BoardSize,
  fieldAt,
  fieldsOf,
  parseFields,
  type SantoriniField,
  xOf,
  yOf,
} from '../games/santorini/notation.ts';
import type { StoredResult } from '../match/legacy.ts';
import type { PlayerNames } from '../match/match.ts';
import type { TournamentView } from '../session/summaries.ts';
import { MAX_NAME_CHARACTERS } from './settings.ts';

// The lines of the protocol, which docs/formats/santorini-protocol.md describes.

export const QUESTIONS = ['placeWorker', 'moveWorker', 'build'] as const;
export type SantoriniQuestion = (typeof QUESTIONS)[number];

export const DRAW = 'Draw';
export const TRY_AGAIN = 'try again';
export const CLOSED = 'closed';

/** The board as a state shows it. Unlike a position, it may be from between the two parts of a move. */
export interface BoardSnapshot {
  readonly size: BoardSize;
  readonly heights: readonly number[];
  readonly workers: Readonly<Record<Seat, readonly SantoriniField[]>>;
}

export interface StateMessage {
  readonly status: SantoriniQuestion | 'gameOver';
  /** The name of the player who is asked or, after `gameOver`, of the winner. */
  readonly turn: string;
  readonly board: BoardSnapshot;
  readonly players: PlayerNames;
}

export interface SantoriniAnswer {
  /** Counted from 0. Only an answer to `moveWorker` names one. */
  readonly worker?: number;
  readonly field: SantoriniField;
}

export interface ReportedScore {
  readonly name: string;
  readonly score: number;
}

const line = (message: unknown): string => `${JSON.stringify(message)}\n`;

/** The JSON of the heights, with a digit to fill in for each field. This is much quicker than building it anew. */
function heightsTemplate(size: BoardSize) {
  const json = Buffer.from(JSON.stringify(Array(size).fill(Array(size).fill(0))));
  const digits = fieldsOf(size).map((field) => ({
    field,
    at: 2 + xOf(field) * (2 * size + 2) + yOf(field) * 2,
  }));
  return { json, digits };
}

const HEIGHTS_TEMPLATES = { 5: heightsTemplate(5), 6: heightsTemplate(6) };
const DIGIT_ZERO = 0x30;

function heightsJson({ size, heights }: BoardSnapshot): string {
  const { json, digits } = HEIGHTS_TEMPLATES[size];
  for (const { field, at } of digits) json[at] = DIGIT_ZERO + (heights[field] ?? 0);
  return json.toString('latin1');
}

export function stateLine({ status, turn, board, players }: StateMessage): string {
  const side = (seat: Seat) => {
    let numbers = '';
    for (const field of board.workers[seat]) numbers += `${numbers && ','}${xOf(field)},${yOf(field)}`;
    return `[${JSON.stringify(players[seat])},[${numbers}]]`;
  };
  return `["${status}",${JSON.stringify(turn)},${heightsJson(board)},${side('first')},${side('second')}]\n`;
}

/** The rules name a field as the screen does. This adds the numbers that a bot knows it by: "c4 (x 2, y 3)". */
export const withCoordinates = (reason: string): string =>
  reason.replaceAll(/\b[a-f][1-6]\b/g, (name) => {
    const [field = 0] = parseFields(name) ?? [];
    return `${name} (x ${xOf(field)}, y ${yOf(field)})`;
  });

export const tryAgainLine = (reason: string): string => line(`${TRY_AGAIN}: ${reason}`);
export const closedLine = (reason: string): string => line(`${CLOSED}: ${reason}`);
export const resultsLine = (scores: readonly ReportedScore[]): string =>
  line(['results', scores.map(({ name, score }) => [name, score])]);

export const answerLine = ({ worker, field }: SantoriniAnswer): string =>
  `${worker === undefined ? '' : `${worker + 1} `}${xOf(field)} ${yOf(field)}\n`;

/** The name goes without quotes, which every host can read, unless only a JSON string keeps it unchanged. */
export const nameLine = (name: string, mark = ''): string =>
  `${/^"|\p{Cc}/u.test(name) ? JSON.stringify(name) : name}${mark}\n`;

/** Splits at blanks and commas, and drops the brackets and quotes that a bot's language may print. */
export const wordsOf = (text: string): string[] => text.match(/[^\s,"[\]()]+/g) ?? [];
const wordCount = (question: SantoriniQuestion): number => (question === 'moveWorker' ? 3 : 2);
const isNumber = (word: string): boolean => /^-?\d+$/.test(word);

const PLAIN_FIELD = { 5: /^[0-4] [0-4]$/, 6: /^[0-5] [0-5]$/ };
const PLAIN_STEP = { 5: /^[12] [0-4] [0-4]$/, 6: /^[12] [0-5] [0-5]$/ };

export function readAnswer(
  text: string,
  question: SantoriniQuestion,
  size: BoardSize,
): Result<SantoriniAnswer> {
  // Nearly every answer has this form, which is much quicker to read.
  if ((question === 'moveWorker' ? PLAIN_STEP : PLAIN_FIELD)[size].test(text)) {
    const digit = (index: number) => text.charCodeAt(index) - DIGIT_ZERO;
    const field = fieldAt(digit(text.length - 3), digit(text.length - 1));
    return ok({ worker: question === 'moveWorker' ? digit(0) - 1 : undefined, field });
  }
  const words = wordsOf(text);
  if (words.length !== wordCount(question) || !words.every(isNumber))
    return fail(
      `${question} takes ${wordCount(question) === 3 ? 'three numbers: w x y' : 'two numbers: x y'}`,
    );
  const [y = 0, x = 0, worker] = words.map(Number).reverse();
  if (worker !== undefined && worker !== 1 && worker !== 2) return fail('the worker must be 1 or 2');
  if (Math.min(x, y) < 0 || Math.max(x, y) >= size) return fail(`x and y must be from 0 to ${size - 1}`);
  return ok({ worker: worker === undefined ? undefined : worker - 1, field: fieldAt(x, y) });
}

/** Whether the text is the start of an answer, with numbers still to come. */
export function isPartOfAnswer(text: string, question: SantoriniQuestion): boolean {
  const words = wordsOf(text);
  return words.length < wordCount(question) && words.every(isNumber);
}

/** Gives undefined if the text opens a JSON string and is not a whole one. */
function unquoted(text: string): string | undefined {
  const name = text.startsWith('"') ? parseJson(text) : text;
  return typeof name === 'string' ? name : undefined;
}

export const isPartOfName = (text: string): boolean => text === '' || unquoted(text) === undefined;

export function readName(text: string): Result<string> {
  const name = unquoted(text) ?? text;
  if (name.trim() === '') return fail('the name is empty');
  if ([...name].length > MAX_NAME_CHARACTERS)
    return fail(`a name has at most ${MAX_NAME_CHARACTERS} characters`);
  return name === DRAW ? fail(`${DRAW} is what a drawn game is called, so it is no name`) : ok(name);
}

// The one extension of the protocol. A person's client asks for it, and docs/formats/santorini-protocol.md describes it.

/** Blanks after a name, which other hosts drop. They say that a person plays, and that `info` lines are understood. */
export const PERSON_MARK = ' \t \t';

/** With more players, the cross table would make the line too long. */
const MAX_CROSS_TABLE_PLAYERS = 32;

/** What the protocol does not tell. */
export interface HostInfo {
  /** The person's time for an answer. */
  readonly moveMs?: number;
  /** The result of the game whose `gameOver` follows. */
  readonly result?: StoredResult;
  readonly standings?: TournamentView;
}

export function infoLine({ standings: view, ...info }: HostInfo): string {
  const isLarge = view && view.standings.length > MAX_CROSS_TABLE_PLAYERS;
  const rows = view?.standings.map((row) => (isLarge ? { ...row, against: [] } : row));
  const standings = view && { ...view, standings: rows, history: undefined };
  return `${JSON.stringify(['info', { ...info, standings }])}\n`;
}
