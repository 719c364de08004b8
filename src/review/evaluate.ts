import { withOwnAbort } from '../common/abort.ts';
import { ok, type Result } from '../common/result.ts';
import { type Analysis, OUTLOOK, type ProvenResult } from '../engines/engine.ts';
import { ENGINES } from '../engines/engines.ts';
import type { EnginePool, ThinkOptions } from '../engines/pool.ts';
import { type GameHistory, isSameMove } from '../games/games.ts';
import type { Move, Position } from '../games/rules.ts';

/** What a position is worth to the side to move. */
export interface PositionValue {
  readonly outlook: number;
  /** Whether the outlook is proven, and not an estimate. */
  readonly exact: boolean;
  readonly verdict?: ProvenResult;
  /** The best play from here. Empty once the game is over. */
  readonly line: readonly Move[];
}

function analysedValue({ lines: [best], exact }: Analysis): PositionValue {
  const { outlook, verdict, moves } = best;
  return { outlook, exact: exact || verdict !== undefined, verdict, line: moves };
}

/** The value of a finished game. Undefined while the game goes on. */
function finalValue({ outcome, turn }: Position): PositionValue | undefined {
  if (!outcome) return undefined;
  const result = outcome.winner === 'draw' ? 'draw' : outcome.winner === turn ? 'win' : 'loss';
  return { outlook: OUTLOOK[result], exact: true, verdict: { result, plies: 0 }, line: [] };
}

/** A move that is proven to win proves the position before it, even if the search there did not see that far. */
export function withProofOf(before: PositionValue, move: Move, next: PositionValue): PositionValue {
  if (before.verdict || next.verdict?.result !== 'loss') return before;
  const plies = next.verdict.plies === undefined ? undefined : next.verdict.plies + 1;
  return { outlook: OUTLOOK.win, exact: true, verdict: { result: 'win', plies }, line: [move, ...next.line] };
}

/** A move, with the values of the positions before and after it. */
export interface EvaluatedMove {
  /** The position before the move. */
  readonly position: Position;
  readonly move: Move;
  readonly before: PositionValue;
  /** This one is the opponent's, who is then to move. */
  readonly next: PositionValue;
}

const isEngineChoice = ({ position, move, before }: EvaluatedMove): boolean =>
  isSameMove(position.game, move, before.line[0]);

/** How much outlook a move loses, from 0 to 2. The engine's own choice loses none, whatever a later search finds. */
export const outlookLost = (move: EvaluatedMove): number =>
  isEngineChoice(move) ? 0 : Math.max(0, move.before.outlook + move.next.outlook);

/** An outlook as a winning chance from 0 to 100, in which a draw counts as half a win. */
export const winningChance = (outlook: number): number => 50 * (1 + outlook);

/** An estimated outlook as a winning chance: "62%". It is never 0% or 100%, which would claim a proof. */
export const chanceText = (outlook: number): string =>
  `${Math.min(99, Math.max(1, Math.round(winningChance(outlook))))}%`;

/** Lichess' accuracy, from 0 to 100, of a move that loses this much outlook. */
export const accuracyOf = (lost: number): number =>
  Math.min(100, Math.max(0, 103.1668 * Math.exp(-0.043544 * 50 * lost) - 2.1669));

/**
 * In a position that is proven lost, the share of the longest defence that a move keeps, from 0 to 1. It is 1 wherever
 * the lengths are not known.
 */
export function defenceKept(move: EvaluatedMove): number {
  const { before, next } = move;
  if (isEngineChoice(move) || before.verdict?.result !== 'loss' || next.verdict?.result !== 'win') return 1;
  const [longest, left] = [before.verdict.plies, next.verdict.plies];
  return longest && left ? Math.min(1, (left + 1) / longest) : 1;
}

/** What a move counts for in a game that is lost already, where any other counts for up to 1. */
const MIN_WEIGHT = 0.1;

/**
 * The accuracy of one side's moves, from 0 to 100. A move is judged and weighted by the chances that were left to
 * lose, since otherwise the moves of a lost game, which can lose little, would all count as perfect.
 */
export function meanAccuracy(moves: readonly EvaluatedMove[]): number {
  let [sum, weights] = [0, 0];
  for (const move of moves) {
    const weight = Math.max(MIN_WEIGHT, Math.min(1, 1 + move.before.outlook));
    sum += weight * accuracyOf(outlookLost(move) / weight) * defenceKept(move);
    weights += weight;
  }
  return sum / weights;
}

/**
 * Searches the position that this game has reached. Without `timeMs` it searches by nodes, and so always gives the
 * same value. Undefined if the search is cancelled.
 */
export async function evaluate(
  pool: EnginePool,
  position: Position,
  history: GameHistory,
  options: Pick<ThinkOptions, 'timeMs' | 'owner' | 'signal'>,
): Promise<Result<PositionValue> | undefined> {
  const final = finalValue(position);
  if (final) return ok(final);
  if (options.timeMs === undefined) {
    const analysis = await pool.analyse({ ...history, nodes: ENGINES[history.game].reviewNodes }, options);
    return analysis?.ok ? ok(analysedValue(analysis.value)) : analysis;
  }
  // With one line and a clock, an engine may answer an obvious position without evaluating it.
  const request = { ...history, lines: 2 };
  let settled: Analysis | undefined;
  const analysis = await withOwnAbort(options.signal, (search) => {
    const onProgress = (progress: Analysis) => {
      if (!isSettled(progress)) return;
      settled = progress;
      search.abort();
    };
    return pool.analyse(request, { ...options, signal: search.signal, onProgress });
  });
  if (settled) return ok(analysedValue(settled));
  return analysis?.ok ? ok(analysedValue(analysis.value)) : analysis;
}

/** Whether the best move is searched and shown to the end of the game, so that more time could only serve the second. */
function isSettled({ lines: [{ verdict, moves }], exact, depth }: Analysis): boolean {
  return exact && verdict?.plies !== undefined && verdict.plies <= Math.min(depth, moves.length);
}
