import { sum } from '../../common/numbers.ts';

/** How many standard errors on either side of a mean hold 95% of a normal distribution. */
export const Z_95 = 1.96;

/**
 * How often each score came up, from the worst to the best, evenly spaced from 0 to 1. Single games have three
 * counts: losses, draws and wins. Pairs of games have five: two losses, loss and draw, even, win and draw, two wins.
 */
export type ScoreCounts = readonly number[];

/** A difference in strength. After a sweep, `elo` and one end of its interval are infinite. */
export interface EloEstimate {
  readonly elo: number;
  /** The 95% interval. */
  readonly eloLow: number;
  readonly eloHigh: number;
  /** The likelihood of superiority: how likely it is that the difference is above 0. */
  readonly los: number;
}

const eloOfScore = (score: number): number => 400 * Math.log10(score / (1 - score));
export const scoreOfElo = (elo: number): number => 1 / (1 + 10 ** (-elo / 400));

/** The mean of a function of the score. */
export const meanOf = (counts: ScoreCounts, value: (score: number) => number): number =>
  counts.reduce((total, count, index) => total + count * value(index / (counts.length - 1)), 0) / sum(counts);

/** There must be at least one score. */
export function estimateElo(counts: ScoreCounts): EloEstimate {
  const samples = sum(counts);
  const games = (samples * (counts.length - 1)) / 2;
  const mean = meanOf(counts, (score) => score);
  const error = Math.sqrt(meanOf(counts, (score) => (score - mean) ** 2) / samples);
  let [low, high] = [mean - Z_95 * error, mean + Z_95 * error];
  let los = normalCdf((mean - 0.5) / error);
  // That interval has no width if all scores are the same, and runs off the scale near a sweep.
  if (error === 0 || low <= 0 || high >= 1) {
    // A few scores that happen to be alike are worth no more than the games behind them.
    const trials = error === 0 ? games : Math.min(games, (mean * (1 - mean)) / error ** 2);
    [low, high] = wilsonInterval(mean, trials);
    los = normalCdf((mean - 0.5) / Math.sqrt(0.25 / trials));
  }
  return { elo: eloOfScore(mean), eloLow: eloOfScore(low), eloHigh: eloOfScore(high), los };
}

function wilsonInterval(mean: number, trials: number): [number, number] {
  const pull = Z_95 ** 2 / trials;
  const centre = (mean + pull / 2) / (1 + pull);
  const margin = Math.sqrt(pull * mean * (1 - mean) + pull ** 2 / 4) / (1 + pull);
  return [mean === 0 ? 0 : centre - margin, mean === 1 ? 1 : centre + margin];
}

/** By the series Φ(z) = ½ + φ(z)·(z + z³/3 + z⁵/(3·5) + …). */
function normalCdf(z: number): number {
  if (Math.abs(z) > 7) return z > 0 ? 1 : 0;
  let total = 0;
  for (let term = z, odd = 3; Math.abs(term) > 1e-12; term *= (z * z) / odd, odd += 2) total += term;
  return 0.5 + (total * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI);
}
