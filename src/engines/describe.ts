import type { Analysis, AnalysisLine, ProvenResult } from './engine.ts';

/** How many moves the winner still has to make: the 3 of "win in 3". */
export const movesToEnd = ({ plies }: ProvenResult): number | undefined => plies && Math.ceil(plies / 2);

/** "win in 3", "draw" or "+0.8". */
export function valueText({ verdict, score }: AnalysisLine): string {
  if (!verdict) return `${score < 0 ? '-' : '+'}${Math.abs(score).toFixed(Math.abs(score) < 20 ? 1 : 0)}`;
  const moves = movesToEnd(verdict);
  return verdict.result === 'draw' || !moves ? verdict.result : `${verdict.result} in ${moves}`;
}

/** Where the values come from: the opening book, the solver or an estimate. */
export function basisText({ source, exact, depth }: Analysis): string {
  if (source === 'book') return 'opening book';
  return exact || source === 'solver' ? 'solved' : `estimate, depth ${depth}`;
}

/** A count in short form: "950", "12k" or "3.4M". */
export function countText(count: number): string {
  if (count >= 1e6) return `${(count / 1e6).toFixed(1)}M`;
  return count >= 1e3 ? `${Math.round(count / 1e3)}k` : `${Math.round(count)}`;
}
