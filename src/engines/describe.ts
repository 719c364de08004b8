import type { Analysis, AnalysisLine, ProvenResult } from './engine.ts';

/** The winner's own moves, as people count "win in 3". */
export const movesToEnd = ({ plies }: ProvenResult): number | undefined => plies && Math.ceil(plies / 2);

/** "win in 3", "draw" or "+0.8". */
export function valueText({ verdict, score }: AnalysisLine): string {
  if (!verdict) return `${score < 0 ? '-' : '+'}${Math.abs(score).toFixed(Math.abs(score) < 20 ? 1 : 0)}`;
  const moves = movesToEnd(verdict);
  return verdict.result === 'draw' || !moves ? verdict.result : `${verdict.result} in ${moves}`;
}

/** Where the values come from, which says how far to trust them. */
export function basisText({ source, exact, depth }: Analysis): string {
  if (source === 'book') return 'opening book';
  return exact || source === 'solver' ? 'solved' : `estimate, depth ${depth}`;
}

export function countText(count: number): string {
  if (count >= 1e6) return `${(count / 1e6).toFixed(1)}M`;
  return count >= 1e3 ? `${Math.round(count / 1e3)}k` : `${Math.round(count)}`;
}
