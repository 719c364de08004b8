// The TypeScript side of kernel/: what the searches of Quoridor and Santorini have in common.
import type { Move } from '../games/rules.ts';
import {
  type Analysis,
  type AnalysisLine,
  knownMove,
  type ProvenResult,
  type SearchParams,
} from './engine.ts';

/** What both kernels export. A move is a number, in the game's own code. */
export interface SearchKernel {
  readonly memory: WebAssembly.Memory;
  setRootProof(score: number, move: number): void;
  exclude(move: number): void;
  includeAll(): void;
  lineLength(): number;
  lineMove(index: number): number;
}

// As in kernel/proof.ts.
export const WIN = 30_000;
export const PROVEN = WIN - 1000;
/** Quoridor's table stores a depth in six bits. */
export const MAX_DEPTH = 60;

/** The win or loss that a kernel's score proves, if any. */
export const verdictOf = (score: number): ProvenResult | undefined =>
  Math.abs(score) > PROVEN ? { result: score > 0 ? 'win' : 'loss', plies: WIN - Math.abs(score) } : undefined;

/** The best line of the latest search: empty if no move beat alpha. */
export const bestLine = (kernel: SearchKernel): number[] =>
  Array.from({ length: kernel.lineLength() }, (_, index) => kernel.lineMove(index));

/** Gives the kernel what an earlier search has proven about the root. */
export function setKnownResult(
  kernel: SearchKernel,
  { known, position }: SearchParams,
  encode: (move: Move) => number,
  noMove: number,
): void {
  if (!known?.plies) return;
  const move = knownMove(known, position);
  if (known.result === 'loss') kernel.setRootProof(known.plies - WIN, move ? encode(move) : noMove);
  else if (move) kernel.setRootProof(WIN - known.plies, encode(move));
}

/** The analysis with these lines, best first. It is exact if the best has a verdict. */
export function analysisOf(
  [best, ...rest]: readonly AnalysisLine[],
  depth: number,
  nodes: number,
  source: Analysis['source'],
): Analysis {
  if (!best) throw new Error('the game is over');
  return { lines: [best, ...rest], exact: best.verdict !== undefined, depth, nodes, source };
}
