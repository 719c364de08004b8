import { fail, ok, type Result } from '../../common/result.ts';
import type { Seat } from '../rules.ts';
import { isNumber, quote, type Token } from './tokens.ts';

/** The words of one notation. */
export interface Spelling {
  isMove(word: string): boolean;
  /** Splits moves that were written without separators, such as 4453. */
  split(word: string): string[];
}

interface MoveTokens {
  /** One token for each move. Unknown words are kept, to be reported in their turn. */
  readonly moves: readonly Token[];
  readonly notices: readonly string[];
}

/** Markdown lets every item of a list be numbered 1. */
const isAlwaysOne = (number: number): boolean => number === 1;

/** Whether a number is right for the move after `ply` others, in each way that people number moves. */
const NUMBERING_STYLES: readonly ((number: number, ply: number) => boolean)[] = [
  (number, ply) => number === Math.floor(ply / 2) + 1,
  (number, ply) => number === ply + 1,
  (number, ply) => number === Math.floor(ply / 2),
  (number, ply) => number === ply,
  isAlwaysOne,
];
/** Pascal Pons' scores, which solvers print after a position, are within this. */
const MAX_SOLVER_SCORE = 21;

/** Tells move numbers from moves, and checks that each number is in its right place. */
export function separateMoves(
  allTokens: readonly Token[],
  spelling: Spelling,
  firstMover: Seat,
): Result<MoveTokens> {
  // Where the second player begins, the first numbered pair may lack its first move.
  const lead = firstMover === 'second' ? 1 : 0;
  const notices: string[] = [];
  const tokens = markBareNumbers(withoutSolverScore(allTokens, spelling, notices), spelling, notices);
  const isMoves = ({ text }: Token) => spelling.split(text).every(spelling.isMove);
  const moves: Token[] = [];
  let styles = [
    (number: number, ply: number) => number === Math.floor((ply + lead) / 2) + 1,
    ...NUMBERING_STYLES,
  ];
  let pliesAtLastNumber = -1;

  for (const [index, token] of tokens.entries()) {
    const { text, suffix, line } = token;
    const next = tokens[index + 1];
    const ply = moves.length;
    // "1..." stands before the second player's move.
    const canStandHere =
      suffix && ply > pliesAtLastNumber && (!suffix.includes('..') || (ply + lead) % 2 === 1);
    const fitting = canStandHere ? styles.filter((fits) => fits(Number(text), ply)) : [];
    const couldBeMove = suffix?.startsWith('.') && isMoves(token);
    const leadsMove = next !== undefined && next.suffix === undefined;
    const isNumbered = pliesAtLastNumber >= 0;
    const isMoveNumber =
      fitting.length > 0 &&
      (!couldBeMove || leadsMove || (next ? ply === 0 || isNumbered : isNumbered && (ply + lead) % 2 === 0));

    if (isMoveNumber) {
      const isDoubtful = couldBeMove && (!leadsMove || (ply > 0 && !isNumbered));
      if (isDoubtful) notices.push(`read ${quote(text + suffix)} as a move number, not as a move`);
      if (
        isNumbered &&
        ply - pliesAtLastNumber > 1 &&
        !fitting.some((fits) => fits(Number(text), ((ply + lead) ^ 1) - lead))
      )
        notices.push("read the numbers as counting both players' moves");
      if (fitting[0] === isAlwaysOne)
        notices.push('read each "1." as a move number, and all the lines as one game');
      [styles, pliesAtLastNumber] = [fitting, ply];
    } else if (!suffix || (couldBeMove && !(leadsMove && next.line === line))) {
      if (suffix && isNumbered && fitting.length > 0)
        notices.push(`read ${quote(text + suffix)} as a move, not as a move number`);
      for (const move of spelling.split(text)) moves.push({ text: move, line });
    } else
      return fail(
        `line ${line}: the move numbers are out of order: number ${text} comes after ${ply} ${ply === 1 ? 'move' : 'moves'}`,
      );
  }
  const runs = tokens.filter(({ text, suffix }) => !suffix && spelling.split(text).length > 2);
  const linesOfRuns = new Set(runs.map(({ line }) => line)).size;
  if (linesOfRuns > 1) notices.push(`read ${linesOfRuns} lines of moves as one game`);
  return ok({ moves, notices: [...new Set(notices)] });
}

/** A solver's row is a position and its score: `4453 2`. */
function withoutSolverScore(
  tokens: readonly Token[],
  spelling: Spelling,
  notices: string[],
): readonly Token[] {
  const [position, score, ...others] = tokens;
  if (!position || !score || others.length > 0 || position.suffix || position.line !== score.line)
    return tokens;
  const isRun = isNumber(position.text) && spelling.split(position.text).length > 2;
  if (!isRun || !/^[+-]?\d+$/.test(score.text) || Math.abs(Number(score.text)) > MAX_SOLVER_SCORE)
    return tokens;
  notices.push(
    `read the last number, ${score.text}, as a solver's score: leave out the blank if it is a move`,
  );
  return [position];
}

/** Finds move numbers that have no dot, as in `1 e2 e8 2 e3`. Digits that can be moves leave more room for doubt. */
function markBareNumbers(tokens: readonly Token[], spelling: Spelling, notices: string[]): readonly Token[] {
  const isBare = (token: Token | undefined) => token !== undefined && !token.suffix && isNumber(token.text);
  const words = tokens.filter(({ suffix }) => !suffix);
  const bare = words.filter(isBare);
  const leadsWord = (token: Token, index: number) =>
    isBare(token) && index + 1 < tokens.length && !isNumber(tokens[index + 1]?.text ?? '');
  const allLeadWords =
    isBare(tokens[0]) && tokens.every((token, index) => !isBare(token) || leadsWord(token, index));
  const countsUp = (numbers: readonly Token[]) =>
    numbers.every(({ text }, index) => Number(text) === index + 1);
  if (!spelling.isMove('1') || (allLeadWords && countsUp(bare))) {
    if (spelling.isMove('1') && bare.length < 3) notices.push('read the digits as move numbers');
    return tokens.map((token, index) => (leadsWord(token, index) ? { ...token, suffix: ')' } : token));
  }

  const lengths = bare.map(({ text }) => text.length);
  const isMixed =
    (bare.length > 0 && bare.length < words.length) ||
    (lengths.includes(1) && lengths.some((length) => length > 2));
  const mayBeNumbered = [2, 3].some(
    (step) =>
      tokens.length > step + 1 &&
      isBare(tokens[0]) &&
      countsUp(tokens.filter((_, index) => index % step === 0)),
  );
  if (isMixed || mayBeNumbered) notices.push('read every digit as a move: write "1." for a move number');
  return tokens;
}
