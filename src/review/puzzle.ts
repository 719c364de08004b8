import { ok, type Result } from '../common/result.ts';
import type { EnginePool } from '../engines/pool.ts';
import { GAMES, isSameMove, winningMoves } from '../games/games.ts';
import type { Move } from '../games/rules.ts';
import { after } from '../games/walk.ts';
import type { Match } from '../match/match.ts';
import { defenceKept, type EvaluatedMove, evaluate, outlookLost, type PositionValue } from './evaluate.ts';
import type { Review } from './review.ts';
import { difficultyOf, explainMove, findSlip, type Slip } from './slip.ts';

/** A move that loses less outlook than this is about as good as the best. It is half of a mistake. */
const TOLERANCE = 0.15;

/** A slip to try again: the task is to find a better move in the position before it. */
export interface Puzzle {
  readonly match: Match;
  readonly played: EvaluatedMove;
  readonly slip: Slip;
}

/** How good a tried move is. `why` follows the move, and does not say where a missed win is. */
export type Judgement = { readonly isGood: true } | { readonly isGood: false; readonly why: string };

/** The person's own slips in a review, one for each idea. The one that teaches most comes first. */
export function puzzlesOf(review: Review): Puzzle[] {
  const all = review.ownSlips.flatMap((ply) => {
    const [played, slip] = [review.moveAt(ply), review.slipAt(ply)];
    return played && slip ? [{ match: review.match, played, slip }] : [];
  });
  const seen = new Set<Puzzle>();
  const markIdea = (puzzle: Puzzle): void => {
    seen.add(puzzle);
    for (const other of all) if (!seen.has(other) && isSameIdea(puzzle, other, review)) markIdea(other);
  };
  return all.filter((puzzle) => {
    if (seen.has(puzzle)) return false;
    markIdea(puzzle);
    return true;
  });
}

/** Whether one side's two slips have the same answer or punishment, or overlook a chance that stayed on the board. */
function isSameIdea(a: Puzzle, b: Puzzle, review: Review): boolean {
  const [one, other] = [a.played, b.played];
  if (one.position.turn !== other.position.turn) return false;
  const isAlike = difficultyOf(one, a.slip) === difficultyOf(other, b.slip);
  const isNextTurn = Math.abs(one.position.ply - other.position.ply) === 2;
  if (a.slip.better === b.slip.better) return isAlike || isNextTurn;
  const wentUnpunished =
    isNextTurn && review.slipAt((one.position.ply + other.position.ply) / 2) !== undefined;
  return (
    isAlike &&
    (wentUnpunished || (a.slip.reason === b.slip.reason && one.next.line[0] === other.next.line[0]))
  );
}

const whyNot = ({ match, slip }: Puzzle, move: EvaluatedMove): string =>
  explainMove(move, slip.better, match, { hidesAnswer: true });

/** What was wrong with the move that was played, and where to look for a better one. */
export function hintFor(puzzle: Puzzle): string {
  const { match, played, slip } = puzzle;
  const where = GAMES[match.game].tactics.hint?.(slip.better, played.position);
  return `${played.move} ${whyNot(puzzle, played)}.${where ? ` ${where}.` : ''}`;
}

/** Judges a legal move. It fails if the engine does, and is undefined after an abort. */
export async function judgeAttempt(
  puzzle: Puzzle,
  move: Move,
  pool: EnginePool,
  signal?: AbortSignal,
): Promise<Result<Judgement> | undefined> {
  const { match, played, slip } = puzzle;
  const { position } = played;
  if (isSameMove(match.game, move, slip.better) || winningMoves(position).includes(move))
    return ok({ isGood: true });
  if (isSameMove(match.game, move, played.move)) return ok({ isGood: false, why: whyNot(puzzle, played) });

  const moves = match.moves.slice(0, position.ply);
  const evaluateAfter = (each: Move) =>
    evaluate(pool, after(position, each), { ...match.setup, moves: [...moves, each] }, { signal });
  // An estimate changes with the depth, so the answer is searched again, exactly as the tried move is.
  const [tried, answer] = await Promise.all([
    evaluateAfter(move),
    played.before.exact ? undefined : evaluateAfter(slip.better),
  ]);
  if (!tried?.ok) return tried;
  if (answer && !answer.ok) return answer;

  const outlook = Math.min(played.before.outlook, answer ? -answer.value.outlook : 1);
  const before: PositionValue = { ...played.before, outlook };
  const attempt = { position, move, before, next: tried.value };
  if (findSlip(attempt, match)) return ok({ isGood: false, why: whyNot(puzzle, attempt) });
  // A slide may have cost less than the tolerance, and an answer must be clearly better than it.
  const tolerance = Math.min(TOLERANCE, outlookLost(played) / 2 || TOLERANCE);
  const isLongEnough = slip.reason !== 'slide' || defenceKept(attempt) >= (1 + defenceKept(played)) / 2;
  if (outlookLost(attempt) < tolerance && isLongEnough) return ok({ isGood: true });
  return ok({ isGood: false, why: 'is close, but there is a stronger move' });
}
