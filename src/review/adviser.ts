import { OK, ok, type Result } from '../common/result.ts';
import type { Analysis } from '../engines/engine.ts';
import type { EnginePool } from '../engines/pool.ts';
import type { Position } from '../games/rules.ts';
import type { Match } from '../match/match.ts';

/** Bounded, so that a game left open does not keep a core busy. */
const ADVICE_MS = 12_000;

export interface Advice {
  readonly analysis: Analysis;
  readonly ms: number;
}

/** After a disguised cheat the engine sees a slightly different board, so some of its moves may not fit this one. */
export function playableIn(position: Position, analysis: Analysis): Analysis {
  const [best, ...others] = analysis.lines.filter(({ move }) => position.play(move).ok);
  return best ? { ...analysis, lines: [best, ...others] } : analysis;
}

/** Analyses one position at a time, for a person to read. An engine that must move takes its worker first. */
export class Adviser {
  private current: { readonly match: Match; readonly line: string; advice?: Result<Advice> } | undefined;
  private task: AbortController | undefined;

  constructor(
    private readonly pool: EnginePool,
    private readonly onAdvice: () => void,
  ) {}

  /** The analysis so far of the position after `ply` moves, if that is the one being analysed. */
  adviceOn(match: Match, ply: number): Advice | undefined {
    const advice = this.resultOn(match, ply);
    return advice?.ok ? advice.value : undefined;
  }

  /** Why the engine could not analyse that position, if it failed. */
  failureOn(match: Match, ply: number): string | undefined {
    const advice = this.resultOn(match, ply);
    return advice?.ok === false ? advice.reason : undefined;
  }

  consider(match: Match, ply: number, lines: number): void {
    if (this.isOn(match, ply)) return;
    this.stop();
    const request = { ...match.history(ply), lines };
    const current: Adviser['current'] = { match, line: match.moves.slice(0, ply).join() };
    const position = match.positionAt(ply);
    const start = performance.now();
    const onResult = (result: Result<Analysis> | undefined) => {
      const ms = performance.now() - start;
      if (result)
        current.advice = result.ok ? ok({ analysis: playableIn(position, result.value), ms }) : result;
      this.onAdvice();
    };
    const onProgress = (analysis: Analysis) => onResult(ok(analysis));
    this.current = current;
    this.task = new AbortController();
    const options = { timeMs: ADVICE_MS, owner: `${match.id} advice`, signal: this.task.signal, onProgress };
    void this.pool.analyse(request, { ...options, usesIdleWorkers: true }).then(onResult);
  }

  stop(): void {
    this.task?.abort();
    this.task = undefined;
    this.current = undefined;
  }

  private resultOn(match: Match, ply: number): Result<Advice> | undefined {
    return this.isOn(match, ply) ? this.current?.advice : undefined;
  }

  private isOn(match: Match, ply: number): boolean {
    return this.current?.match === match && this.current.line === match.moves.slice(0, ply).join();
  }
}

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
