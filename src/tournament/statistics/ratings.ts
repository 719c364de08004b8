import { sum } from '../../common/numbers.ts';
import { Z_95 } from './elo.ts';
import { Matrix } from './matrix.ts';

/** A player's strength against the field's mean, with its 95% interval. */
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

/** The Bradley-Terry ratings, centred on 0, found by Newton's method. A draw is half a win. */
export function rateField(results: FieldResults, priorGames = PRIOR_GAMES): Rating[] {
  const { size } = results.wins;
  let strengths = Array<number>(size).fill(0);
  for (let step = 1; ; step++) {
    const { gradient, covariance, drawFactor } = fitAt(strengths, results, priorGames / (size - 1));
    const changes = strengths.map((_, i) => sum(gradient.map((slope, j) => covariance.at(i, j) * slope)));
    const largest = Math.max(...changes.map(Math.abs));
    if (largest < TOLERANCE || step === MAX_STEPS)
      return strengths.map((strength, i) => {
        const elo = strength * ELO_PER_UNIT;
        const margin = Z_95 * Math.sqrt(covariance.at(i, i) * drawFactor) * ELO_PER_UNIT;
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
