import { ok, type Result } from '../common/result.ts';
import type { EnginePool, ThinkOptions } from '../engines/pool.ts';
import type { Move, Position } from '../games/rules.ts';
import { evaluationOf, finalEvaluation, type PositionValue } from './evaluation.ts';

/** Searches the position that these moves lead to. Undefined if the search is cancelled. */
export async function evaluate(
  pool: EnginePool,
  position: Position,
  moves: readonly Move[],
  options: Pick<ThinkOptions, 'timeMs' | 'owner' | 'signal'>,
): Promise<Result<PositionValue> | undefined> {
  const final = finalEvaluation(position);
  if (final) return ok(final);
  // With one line an engine may answer an obvious position without evaluating it.
  const request = { game: position.game, variant: position.variant, moves, lines: 2 };
  const analysis = await pool.analyse(request, options);
  return analysis?.ok ? ok(evaluationOf(analysis.value)) : analysis;
}
