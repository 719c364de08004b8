import type { Analysis } from '../engines/engine.ts';
import type { EnginePool } from '../engines/pool.ts';
import type { Match } from './match.ts';

/** Bounded, so that a game left open does not keep a core busy. */
const ADVICE_MS = 12_000;

export interface Advice {
  readonly analysis: Analysis;
  readonly ms: number;
}

/** Analyses one position at a time, for a person to read. An engine that must move takes its worker first. */
export class Adviser {
  private current: { readonly match: Match; readonly line: string; advice?: Advice } | undefined;
  private task: AbortController | undefined;

  constructor(
    private readonly pool: EnginePool,
    private readonly onAdvice: () => void,
  ) {}

  /** The analysis so far of the position after `ply` moves, if that is the one being analysed. */
  adviceOn(match: Match, ply: number): Advice | undefined {
    return this.isOn(match, ply) ? this.current?.advice : undefined;
  }

  consider(match: Match, ply: number, lines: number): void {
    if (this.isOn(match, ply)) return;
    this.stop();
    const moves = match.moves.slice(0, ply);
    const current: Adviser['current'] = { match, line: moves.join() };
    const start = performance.now();
    const onProgress = (analysis: Analysis | undefined) => {
      if (analysis) current.advice = { analysis, ms: performance.now() - start };
      this.onAdvice();
    };
    this.current = current;
    this.task = new AbortController();
    const question = { game: match.game, variant: match.position.variant, moves, lines };
    const options = { timeMs: ADVICE_MS, owner: `${match.id} advice`, signal: this.task.signal, onProgress };
    void this.pool.think(question, { ...options, priority: 'advice' }).then(onProgress);
  }

  stop(): void {
    this.task?.abort();
    this.task = undefined;
    this.current = undefined;
  }

  private isOn(match: Match, ply: number): boolean {
    return this.current?.match === match && this.current.line === match.moves.slice(0, ply).join();
  }
}
