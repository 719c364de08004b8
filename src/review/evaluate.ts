import { withOwnAbort } from '../common/abort.ts';
import { ok, type Result } from '../common/result.ts';
import type { Analysis } from '../engines/engine.ts';
import type { EnginePool, ThinkOptions } from '../engines/pool.ts';
import type { GameHistory } from '../games/games.ts';
import type { Position } from '../games/rules.ts';
import { analysedValue, finalValue, type PositionValue } from './position-value.ts';

/** Searches the position that this game has reached. Undefined if the search is cancelled. */
export async function evaluate(
  pool: EnginePool,
  position: Position,
  history: GameHistory,
  options: Pick<ThinkOptions, 'timeMs' | 'owner' | 'signal'>,
): Promise<Result<PositionValue> | undefined> {
  const final = finalValue(position);
  if (final) return ok(final);
  // With one line an engine may answer an obvious position without evaluating it.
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
