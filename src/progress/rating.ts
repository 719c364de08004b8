import { type RatingScale, ratingOfStrength, strengthOfRating } from '../engines/level-ratings.ts';
import { FULL_STRENGTH } from '../engines/levels.ts';

export interface RatedResult {
  /** The opponent's strength, from 0 to 5. */
  readonly strength: number;
  /** 1 for a win, and half for a draw. */
  readonly score: number;
}

/** Each game counts this much of the next, so the rating follows a player who improves. */
const DECAY = 0.95;
/** Older games would hardly count. */
const MAX_GAMES = 100;
/** A rating stays this close to the scale, since beyond it the games say nothing. */
const MARGIN = 400;
const PER_POINT = Math.LN10 / 400;

const expectedScore = (lead: number): number => 1 / (1 + Math.exp(-lead * PER_POINT));

/**
 * The likeliest Elo rating after these games, the oldest first. It starts at level 1, with a standard deviation of a
 * third of the way to level 5, and that guess fades as a game does.
 */
export function ratingAfter(scale: RatingScale, results: readonly RatedResult[]): number {
  const start = ratingOfStrength(scale, 1);
  const top = ratingOfStrength(scale, FULL_STRENGTH);
  const games = results.slice(-MAX_GAMES).map(({ strength, score }, index, { length }) => ({
    opponent: ratingOfStrength(scale, strength),
    score,
    weight: DECAY ** (length - 1 - index),
  }));
  const pull = DECAY ** games.length / (((top - start) / 3) ** 2 * PER_POINT);
  const surplus = (rating: number) =>
    games.reduce(
      (sum, { opponent, score, weight }) => sum + weight * (score - expectedScore(rating - opponent)),
      pull * (start - rating),
    );
  let [low, high] = [Math.max(0, ratingOfStrength(scale, 0) - MARGIN), top + MARGIN];
  while (high - low > 0.1) {
    const middle = (low + high) / 2;
    if (surplus(middle) > 0) low = middle;
    else high = middle;
  }
  return Math.round(low);
}

/** The opponent against whom the player should score half. */
export const fittingStrength = (scale: RatingScale, results: readonly RatedResult[]): number =>
  strengthOfRating(scale, ratingAfter(scale, results));
