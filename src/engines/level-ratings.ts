// How strong each level is, as measured in matches. docs/benchmarks.md has the method.

import type { GameSetup } from '../games/games.ts';
import { FULL_STRENGTH, LEVELS, type Level } from './levels.ts';

/** A game on one size of board, with the Elo rating of each opponent. Level 1 has 1000, so scales do not compare. */
export interface RatingScale extends Pick<GameSetup, 'game'> {
  /** Absent for the game's usual board. */
  readonly size?: number;
  /** By level, from 0, which is `baseline`, to 5. */
  readonly levels: readonly number[];
  readonly advanced: number;
}

export const RATING_SCALES: readonly RatingScale[] = [
  { game: 'tic-tac-toe', levels: [760, 1000, 1110, 1240, 1290, 1340], advanced: 1340 },
  { game: 'connect4', levels: [400, 1000, 1170, 1300, 1450, 1850], advanced: 1480 },
  { game: 'quoridor', levels: [710, 1000, 1550, 1870, 2200, 2650], advanced: 1600 },
  { game: 'santorini', levels: [80, 1000, 1150, 1880, 2280, 2990], advanced: 1430 },
  { game: 'santorini', size: 5, levels: [80, 1000, 1160, 1830, 2240, 2830], advanced: 1360 },
];

/** Undefined for a board on which the levels were never measured. */
export const scaleOf = ({ game, variant }: GameSetup): RatingScale | undefined =>
  RATING_SCALES.find((scale) => scale.game === game && scale.size === variant?.size);

/** A strength is a level that may have tenths, from 0 to 5. */
export function ratingOfStrength({ levels }: RatingScale, strength: number): number {
  const [lower = 0, upper = lower] = levels.slice(Math.floor(strength));
  return lower + (upper - lower) * (strength % 1);
}

/** The strength whose rating is nearest. */
export function strengthOfRating({ levels }: RatingScale, rating: number): number {
  const level = levels.findLastIndex((each) => each <= rating);
  if (level < 0 || level === FULL_STRENGTH) return Math.max(0, level);
  const [lower = 0, upper = 0] = levels.slice(level);
  return Math.round(10 * (level + (rating - lower) / (upper - lower))) / 10;
}

export const nearestLevel = (strength: number): Level =>
  LEVELS.find((level) => strength < level + 0.5) ?? FULL_STRENGTH;
