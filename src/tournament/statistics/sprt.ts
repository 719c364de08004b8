import { sum } from '../../common/numbers.ts';
import { meanOf, type ScoreCounts, scoreOfElo } from './elo.ts';

// The sequential probability ratio test stops a duel as soon as its games favour one of two hypotheses enough.

/** H0 says that the first player is `elo0` stronger than the second, and H1 that it is `elo1` stronger. */
export interface SprtHypotheses {
  readonly elo0: number;
  readonly elo1: number;
}

/** The chance of accepting either hypothesis when the other is true. */
const ERROR_RATE = 0.05;
export const LLR_BOUND = Math.log((1 - ERROR_RATE) / ERROR_RATE);
/** A score that never came up counts this much, so that every mean stays possible. */
const EMPTY_COUNT = 0.001;
const BISECTIONS = 40;

export function logLikelihoodRatio(counts: ScoreCounts, { elo0, elo1 }: SprtHypotheses): number {
  if (sum(counts) === 0) return 0;
  const filled = counts.map((count) => count || EMPTY_COUNT);
  return sum(filled) * (logLikelihood(filled, scoreOfElo(elo1)) - logLikelihood(filled, scoreOfElo(elo0)));
}

export const sprtVerdict = (llr: number): 'H0' | 'H1' | null =>
  llr >= LLR_BOUND ? 'H1' : llr <= -LLR_BOUND ? 'H0' : null;

/**
 * Per sample, and up to a constant, under the likeliest distribution that has this mean. That distribution divides
 * each observed frequency by 1 + θ·(score − mean), for the one θ that gives it the mean.
 */
function logLikelihood(counts: ScoreCounts, mean: number): number {
  let [low, high] = [-1 / (1 - mean), 1 / mean];
  for (let step = 0; step < BISECTIONS; step++) {
    const theta = (low + high) / 2;
    if (meanOf(counts, (score) => (score - mean) / (1 + theta * (score - mean))) > 0) low = theta;
    else high = theta;
  }
  return -meanOf(counts, (score) => Math.log(1 + ((low + high) / 2) * (score - mean)));
}
