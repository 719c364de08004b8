import { type BoardSize, FIELDS, fieldAt, SIZE, xOf, yOf } from '../../games/santorini/notation.ts';
import { SantoriniPosition } from '../../games/santorini/santorini.ts';
import type { Diagnosis, ForfeitCause } from '../../match/causes.ts';
import { readAnswer, type SantoriniQuestion, withCoordinates, wordsOf } from '../protocol.ts';
import { type FirstPart, moveFromAnswer } from '../turn.ts';
import type { BotConnection } from './bot-connection.ts';

// The mistakes that people commonly make in a bot, and how each one shows on the wire.

const MAX_KEPT_REFUSALS = 30;
const MAX_SHOWN_LENGTH = 400;

interface RefusedAnswer {
  readonly text: string;
  readonly reason: string;
  readonly question: SantoriniQuestion;
  readonly position: SantoriniPosition;
  readonly part: FirstPart | undefined;
}

function isLegal(numbers: readonly number[], { question, position, part }: RefusedAnswer): boolean {
  const answer = readAnswer(numbers.join(' '), question, position.size);
  return answer.ok && moveFromAnswer(position, part, answer.value).ok;
}

function transposed(position: SantoriniPosition): SantoriniPosition {
  const swapped = FIELDS.map((field) => position.height(fieldAt(yOf(field), xOf(field))));
  return new SantoriniPosition({ ...position, heights: swapped });
}

const STRAY_TEXT =
  'It sends text that is no answer, perhaps its debug output. Print that to the terminal instead.';
const WRONG_COUNT =
  'It sends too many or too few numbers: "w x y" for moveWorker, and "x y" otherwise, all on one line.';

/** Each mistake, with a test of whether it explains a refused answer. Of two that fit as well, the first is named. */
const mistakesOn = (size: BoardSize): [string, (numbers: number[], refused: RefusedAnswer) => boolean][] => [
  [
    `It names fields as the screen does. An answer has two numbers from 0 to ${size - 1} for a field: c4 is "2 3".`,
    (_, { text }) => /^[\W\d]*([a-f][1-6]\W*)+$/i.test(text),
  ],
  [
    'It sends a JSON object. An answer is only numbers with blanks between them.',
    (_, { text }) => /^\{.*\d.*\}$/.test(text),
  ],
  [STRAY_TEXT, (numbers) => numbers.some(Number.isNaN)],
  [
    'It sends its step and its build in one line. They are two answers, each on a line of its own.',
    (numbers, refused) => numbers.length === 5 && isLegal(numbers.slice(0, 3), refused),
  ],
  [
    'It writes a decimal point. The numbers are whole: "2 3", not "2.0 3.0".',
    (_, { text }) => /\d\.\d/.test(text),
  ],
  [
    "It gives the field that its worker stands on. It must give the worker's number, 1 or 2, instead.",
    ([x = 0, y = 0, ...to], { question, position }) =>
      question === 'moveWorker' && to.length === 2 && position.workers[position.turn].includes(fieldAt(x, y)),
  ],
  [
    'It puts no blank between its numbers.',
    (_, refused) => /^\d{2,3}$/.test(refused.text) && isLegal([...refused.text].map(Number), refused),
  ],
  [WRONG_COUNT, (numbers, { question }) => numbers.length !== (question === 'moveWorker' ? 3 : 2)],
  [
    'It reads the heights the other way round. They are heights[x][y].',
    (numbers, refused) => isLegal(numbers, { ...refused, position: transposed(refused.position) }),
  ],
  [
    'It numbers its workers 0 and 1. They are 1 and 2.',
    ([worker = 0, ...field], refused) => field.length === 2 && isLegal([worker + 1, ...field], refused),
  ],
  [
    'It sends y before x.',
    (numbers, refused) => isLegal([...numbers.slice(0, -2), ...numbers.slice(-2).reverse()], refused),
  ],
  [
    'It plays as if on 6x6, but this board is 5x5. The length of the heights gives the size.',
    (numbers) => size === 5 && numbers.slice(-2).includes(size),
  ],
  [
    `It counts x and y from 1. They run from 0 to ${size - 1}.`,
    (numbers, refused) => isLegal([...numbers.slice(0, -2), ...numbers.slice(-2).map((n) => n - 1)], refused),
  ],
];

/** The answers of one game that were refused. */
export class Refusals {
  /** Present until the bot gives a legal answer. */
  latest: RefusedAnswer | undefined;
  /** How many answers to the current question were refused. */
  count = 0;
  private readonly different: RefusedAnswer[] = [];

  add(refused: RefusedAnswer): void {
    this.latest = refused;
    this.count++;
    if (this.different.some(({ text, position }) => text === refused.text && position === refused.position))
      return;
    if (this.different.push(refused) > MAX_KEPT_REFUSALS) this.different.shift();
  }

  onLegalAnswer(): void {
    this.latest = undefined;
    this.count = 0;
  }

  /**
   * The mistake that explains the most of them, if it explains more than half. Stray text counts even when it
   * is rare, since it makes the lines after it answer the wrong questions.
   */
  get likelyMistake(): string | undefined {
    let best = { mistake: undefined as string | undefined, explained: this.different.length / 2 };
    for (const [mistake, explains] of mistakesOn(this.different[0]?.position.size ?? SIZE)) {
      const { length } = this.different.filter((each) => explains(wordsOf(each.text).map(Number), each));
      if (length > best.explained) best = { mistake, explained: length };
    }
    const hasText = this.different.some(({ text }) => wordsOf(text).map(Number).some(Number.isNaN));
    return hasText && (best.mistake ?? WRONG_COUNT) === WRONG_COUNT ? STRAY_TEXT : best.mistake;
  }
}

const REPEATS = 'It does not follow the rules here, and does not try another answer when one is refused.';
const FIVE_FIELDS =
  'It takes every line for a state with five fields. "try again" is a string, and the results have two fields.';
const FOUR_NUMBERS =
  'It expects four worker numbers from the start. Until its workers are placed, a player has none or two. Or it reads too few bytes for a whole state.';
const ONE_READ =
  'It may take one read for one message, and two may have come together. If so, read lines, or raise --pace.';

/** The guesses at why a bot has crashed, each with what its language would print if the guess were right. */
const SIGNS = new Map([
  [FIVE_FIELDS, /unpack|index|undefined|not iterable|cast/i],
  [FOUR_NUMBERS, /unpack|index|undefined|json/i],
  [ONE_READ, /json|extra data/i],
]);
const ERROR_LINE =
  /(Error|Exception)\b|^panic:|panicked at|Segmentation fault|^Killed|^Aborted|out of memory/;

function causeOfSilence({ traffic, unendedText, name }: BotConnection, question: SantoriniQuestion): string {
  if (unendedText) return `It sent only a part of an answer: ${unendedText}`;
  if (traffic.answers === 0)
    return `It has never answered. It may not flush what it writes, or look for another name than the one that it sent: ${name}`;
  if (question === 'build') return 'It is too slow, or does not answer "build" as a question of its own.';
  return 'It thought for too long, or hung.';
}

function causeOfLeaving({ traffic, outbox }: BotConnection, refusals: Refusals): string | undefined {
  const { answers, sentSinceAnswer, idleSince, lastSent } = traffic;
  if (refusals.latest) return [FIVE_FIELDS, refusals.likelyMistake ?? []].flat().join(' Also: ');
  if (idleSince !== undefined) return 'It quits after a game. One connection serves all its games.';
  if (answers === 0 && lastSent?.startsWith('["placeWorker"')) return FOUR_NUMBERS;
  return sentSinceAnswer > 1 && outbox.gapMs === 0 ? ONE_READ : undefined;
}

const shown = (text: string | undefined) =>
  text && text.length > MAX_SHOWN_LENGTH ? `${text.slice(0, MAX_SHOWN_LENGTH)}…` : text?.trim();

/** What the wire shows about a bot's forfeit. `question` is the one that stood last. */
export function diagnoseBot(
  cause: ForfeitCause,
  connection: BotConnection,
  refusals = new Refusals(),
  question: SantoriniQuestion = 'placeWorker',
): Diagnosis {
  if (connection.isPerson) return {};
  const likelyCause = () => {
    if (cause !== 'time' && cause !== 'illegal') return causeOfLeaving(connection, refusals);
    if (!refusals.latest) return causeOfSilence(connection, question);
    return (
      refusals.likelyMistake ?? (refusals.count > 1 ? REPEATS : 'It does not answer again after "try again".')
    );
  };
  return {
    lastSent: shown(connection.traffic.lastSent),
    lastAnswer: shown(connection.traffic.lastAnswer),
    refusal: refusals.latest && withCoordinates(refusals.latest.reason),
    likelyCause: likelyCause(),
  };
}

/**
 * Adds what a bot printed last. That is evidence, so it takes the place of a guess which it does not bear out. An
 * answer that was refused is evidence too, and its explanation stays.
 */
export function withOutput(diagnosis: Diagnosis, cause: ForfeitCause, output?: readonly string[]): Diagnosis {
  // We ended it ourselves, so there is nothing to guess.
  if (cause === 'memory') return { ...diagnosis, likelyCause: undefined, output };
  const { likelyCause = '', refusal } = diagnosis;
  const error = output?.findLast((line) => ERROR_LINE.test(line));
  const hasCrashedAloud = error !== undefined || (cause === 'crashed' && output !== undefined);
  const isExplained = refusal !== undefined && (cause === 'illegal' || cause === 'time');
  const isBorneOut = [...SIGNS].some(
    ([guess, sign]) => likelyCause.startsWith(guess) && sign.test(`${output}`),
  );
  if (!hasCrashedAloud || isExplained || isBorneOut) return { ...diagnosis, output };
  return { ...diagnosis, likelyCause: error && `It printed an error of its own: ${error}`, output };
}
