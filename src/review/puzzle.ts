import { ok, type Result } from '../common/result.ts';
import type { EnginePool } from '../engines/pool.ts';
import { GAMES, winningMoves } from '../games/games.ts';
import type { Move } from '../games/rules.ts';
import { after } from '../games/walk.ts';
import type { Match } from '../match/match.ts';
import { type EvaluatedMove, evaluate, outlookLost, type PositionValue } from './evaluate.ts';
import type { Review } from './review.ts';
import { explainMove, findSlip, type Slip } from './slip.ts';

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

/** The person's own slips in a review. */
export const puzzlesOf = (review: Review): Puzzle[] =>
  review.ownSlips.flatMap((ply) => {
    const [played, slip] = [review.moveAt(ply), review.slipAt(ply)];
    return played && slip ? [{ match: review.match, played, slip }] : [];
  });

const whyNot = ({ match, slip }: Puzzle, move: EvaluatedMove): string =>
  explainMove(move, slip.better, match, { hidesAnswer: true });

/** What was wrong with the move that was played, and where to look for a better one. */
export function hintFor(puzzle: Puzzle): string {
  const { match, played, slip } = puzzle;
  const where = GAMES[match.game].tactics.hint?.(slip.better);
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
  if (move === slip.better || winningMoves(position).includes(move)) return ok({ isGood: true });
  if (move === played.move) return ok({ isGood: false, why: whyNot(puzzle, played) });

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
  if (outlookLost(attempt) < TOLERANCE) return ok({ isGood: true });
  return ok({ isGood: false, why: 'is close, but there is a stronger move' });
}
