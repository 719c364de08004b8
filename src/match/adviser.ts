import type { Analysis } from '../engines/engine.ts';
import type { EnginePool } from '../engines/pool.ts';
import type { Match } from './match.ts';

/** Bounded, so that a game left open does not keep a core busy. */
const ADVICE_MS = 12_000;

export interface Advice {
  readonly analysis: Analysis;
  readonly ms: number;
}

/** The engine's view of one position at a time, for a person to read. It yields to any engine that must move. */
export class Adviser {
  private subject: { readonly match: Match; readonly line: string; advice?: Advice } | undefined;
  private task: AbortController | undefined;

  constructor(
    private readonly pool: EnginePool,
    private readonly onAdvice: () => void,
  ) {}

  /** What is known so far of the position after so many plies. */
  adviceOn(match: Match, ply: number): Advice | undefined {
    return this.isOn(match, ply) ? this.subject?.advice : undefined;
  }

  consider(match: Match, ply: number, lines: number): void {
    if (this.isOn(match, ply)) return;
    this.stop();
    const moves = match.moves.slice(0, ply);
    const subject: Adviser['subject'] = { match, line: moves.join() };
    const start = performance.now();
    const onProgress = (analysis: Analysis | undefined) => {
      if (analysis) subject.advice = { analysis, ms: performance.now() - start };
      this.onAdvice();
    };
    this.subject = subject;
    this.task = new AbortController();
    const question = { game: match.game, variant: match.position.variant, moves, lines };
    const options = { timeMs: ADVICE_MS, owner: `${match.id} advice`, signal: this.task.signal, onProgress };
    void this.pool.think(question, { ...options, priority: 'advice' }).then(onProgress);
  }

  stop(): void {
    this.task?.abort();
    this.task = undefined;
    this.subject = undefined;
  }

  private isOn(match: Match, ply: number): boolean {
    return this.subject?.match === match && this.subject.line === match.moves.slice(0, ply).join();
  }
}
