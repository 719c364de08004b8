import { OK, type Result } from '../common/result.ts';
import type { EnginePool } from '../engines/pool.ts';
import type { Match } from '../match/match.ts';

const MS_PER_MOVE = 300;

/** Has the engine play both sides of a match, until it has this many plies or is over. It fails if the engine does. */
export async function extendLine(
  match: Match,
  plies: number,
  pool: EnginePool,
  signal: AbortSignal,
): Promise<Result> {
  while (match.plies.length < plies && !match.position.outcome) {
    const analysis = await pool.analyse(match.history(), { timeMs: MS_PER_MOVE, priority: 'move', signal });
    if (!analysis?.ok) return analysis ?? OK;
    match.play(analysis.value.lines[0].move, 'engine');
  }
  if (match.position.outcome) match.finish(match.position.outcome);
  return OK;
}
