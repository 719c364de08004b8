import { sum } from '../common/numbers.ts';

/** How many standard errors on either side of a mean hold 95% of a normal distribution. */
const Z_95 = 1.96;

/**
 * How often each score came up, from the worst to the best, evenly spaced from 0 to 1. Single games have three
 * counts: losses, draws and wins. Pairs of games have five: two losses, loss and draw, even, win and draw, two wins.
 */
type ScoreCounts = readonly number[];

/** A difference in strength. After a sweep, `elo` and one end of its interval are infinite. */
interface EloEstimate {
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
const meanOf = (counts: ScoreCounts, value: (score: number) => number): number =>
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
export function normalCdf(z: number): number {
  if (Math.abs(z) > 7) return z > 0 ? 1 : 0;
  let total = 0;
  for (let term = z, odd = 3; Math.abs(term) > 1e-12; term *= (z * z) / odd, odd += 2) total += term;
  return 0.5 + (total * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI);
}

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

/** A square matrix of numbers, all 0 at first. */
export class Matrix {
  private readonly cells: Float64Array;

  constructor(readonly size: number) {
    this.cells = new Float64Array(size * size);
  }

  static from(size: number, valueAt: (row: number, column: number) => number): Matrix {
    const matrix = new Matrix(size);
    for (let row = 0; row < size; row++)
      for (let column = 0; column < size; column++) matrix.set(row, column, valueAt(row, column));
    return matrix;
  }

  at(row: number, column: number): number {
    return this.cells[row * this.size + column] ?? 0;
  }

  set(row: number, column: number, value: number): void {
    this.cells[row * this.size + column] = value;
  }

  add(row: number, column: number, value: number): void {
    this.set(row, column, this.at(row, column) + value);
  }

  rowTotal(row: number): number {
    return this.cells.subarray(row * this.size, (row + 1) * this.size).reduce((a, b) => a + b, 0);
  }

  /** Replaces it by its inverse, by Gauss-Jordan elimination. It must be positive definite, so no pivot is 0. */
  invert(): void {
    const { size } = this;
    for (let step = 0; step < size; step++) {
      const pivot = this.at(step, step);
      this.set(step, step, 1);
      for (let column = 0; column < size; column++) this.set(step, column, this.at(step, column) / pivot);
      for (let row = 0; row < size; row++) {
        if (row === step) continue;
        const factor = this.at(row, step);
        this.set(row, step, 0);
        for (let column = 0; column < size; column++) this.add(row, column, -factor * this.at(step, column));
      }
    }
  }
}

/** A player's strength against the field's mean or an anchor, with its 95% interval. */
export interface Rating {
  readonly elo: number;
  readonly eloLow: number;
  readonly eloHigh: number;
}

/** How often each player, by row, has beaten and drawn with each other. */
export interface FieldResults {
  readonly wins: Matrix;
  readonly draws: Matrix;
}

const ELO_PER_UNIT = 400 / Math.LN10;
/** Each player is given this many drawn games, spread over the field, so that an unbeaten one's rating is finite. */
const PRIOR_GAMES = 1;
const MAX_STEPS = 100;
const TOLERANCE = 1e-6;

interface RatingOptions {
  readonly priorGames?: number;
  /** The player whose rating is 0. Until it has played, nobody is rated. By default the mean is 0. */
  readonly anchor?: number;
}

/** The ratings of those who have played. The others have none, and change nobody's. */
export function rateField(
  { wins, draws }: FieldResults,
  { priorGames = PRIOR_GAMES, anchor }: RatingOptions = {},
): (Rating | undefined)[] {
  const all = Array.from({ length: wins.size }, (_, player) => player);
  const rated = all.filter((a) => all.some((b) => wins.at(a, b) + draws.at(a, b) + wins.at(b, a) > 0));
  if (anchor !== undefined && !rated.includes(anchor)) return [];
  const among = (matrix: Matrix) =>
    Matrix.from(rated.length, (a, b) => matrix.at(rated[a] ?? 0, rated[b] ?? 0));
  const ratings = fitRatings(
    { wins: among(wins), draws: among(draws) },
    priorGames,
    anchor === undefined ? undefined : rated.indexOf(anchor),
  );
  return all.map((player) => ratings[rated.indexOf(player)]);
}

/** The Bradley-Terry ratings, found by Newton's method. A draw is half a win. */
function fitRatings(results: FieldResults, priorGames: number, anchor?: number): Rating[] {
  const { size } = results.wins;
  let strengths = Array<number>(size).fill(0);
  for (let step = 1; ; step++) {
    const { gradient, covariance, drawFactor } = fitAt(strengths, results, priorGames / (size - 1));
    const changes = strengths.map((_, i) => sum(gradient.map((slope, j) => covariance.at(i, j) * slope)));
    const largest = Math.max(...changes.map(Math.abs));
    if (largest < TOLERANCE || step === MAX_STEPS)
      return strengths.map((strength, i) => {
        const elo = (strength - (anchor === undefined ? 0 : (strengths[anchor] ?? 0))) * ELO_PER_UNIT;
        const ofAnchor =
          anchor === undefined ? 0 : covariance.at(anchor, anchor) - 2 * covariance.at(i, anchor);
        const margin = Z_95 * Math.sqrt((covariance.at(i, i) + ofAnchor) * drawFactor) * ELO_PER_UNIT;
        return { elo, eloLow: elo - margin, eloHigh: elo + margin };
      });
    // A long step can overshoot.
    strengths = strengths.map((strength, i) => strength + (changes[i] ?? 0) / Math.max(1, largest));
  }
}

/** The slope of the log-likelihood at these strengths, and the inverse of its curvature. */
function fitAt(strengths: readonly number[], { wins, draws }: FieldResults, priorPerPair: number) {
  const { size } = wins;
  const covariance = new Matrix(size);
  let [variance, drawCount] = [0, 0];
  const gradient = strengths.map((own, i) =>
    sum(
      strengths.map((other, j) => {
        // The ratings can all shift together, which leaves no inverse. This term pins their mean, and is taken out below.
        covariance.add(i, j, 1 / size);
        if (i === j) return 0;
        const drawn = draws.at(i, j) + priorPerPair;
        const games = wins.at(i, j) + wins.at(j, i) + drawn;
        const expected = 1 / (1 + Math.exp(other - own));
        const weight = games * expected * (1 - expected);
        covariance.add(i, i, weight);
        covariance.add(i, j, -weight);
        variance += weight;
        drawCount += draws.at(i, j);
        return wins.at(i, j) + drawn / 2 - games * expected;
      }),
    ),
  );
  covariance.invert();
  for (let i = 0; i < size; i++) for (let j = 0; j < size; j++) covariance.add(i, j, -1 / size);
  // The model knows only wins and losses. Each draw takes a quarter off the variance that it expects.
  return { gradient, covariance, drawFactor: Math.max(0.25, 1 - drawCount / 4 / variance) };
}
