import { expect, test } from 'vitest';
import { RATING_SCALES, ratingOfStrength, strengthOfRating } from '../../src/engines/level-ratings.ts';
import { levelForMove } from '../../src/engines/levels.ts';
import { seededRandom } from '../../src/engines/random.ts';
import { fittingStrength, ratingAfter } from '../../src/progress/rating.ts';

const PLAYERS = 20;

/** The games of a player whose true rating is fixed, against the opponent that fits them at the time. */
function playAuto(scale, rating, count, random, results = []) {
  for (let game = 0; game < count; game++) {
    const strength = fittingStrength(scale, results);
    const chance = 1 / (1 + 10 ** ((ratingOfStrength(scale, strength) - rating) / 400));
    results.push({ strength, score: Number(random() < chance) });
  }
  return results;
}

test.each(RATING_SCALES)('in $game $size, weak, middling and strong players score about half', (scale) => {
  const random = seededRandom(1);
  for (const strength of [0.8, 2.5, 4.3]) {
    const later = Array.from({ length: PLAYERS }, () =>
      playAuto(scale, ratingOfStrength(scale, strength), 35, random).slice(15),
    ).flat();
    const share = later.reduce((sum, { score }) => sum + score, 0) / later.length;
    expect(Math.abs(share - 0.5), `strength ${strength}`).toBeLessThanOrEqual(0.1);
  }
});

test('the rating follows a player who improves', () => {
  const [, scale] = RATING_SCALES;
  const random = seededRandom(1);
  const results = playAuto(scale, 1400, 60, random, playAuto(scale, 1000, 100, random));
  expect(Math.abs(ratingAfter(scale, results) - 1400)).toBeLessThan(120);
});

test.each(RATING_SCALES)(
  'in $game $size, a first game is at level 1, and strengths keep their order',
  (scale) => {
    expect(fittingStrength(scale, [])).toBe(1);
    const strengths = Array.from({ length: 51 }, (_, tenths) => tenths / 10);
    expect(strengths.map((each) => strengthOfRating(scale, ratingOfStrength(scale, each)))).toEqual(
      strengths,
    );
  },
);

test('an opponent between two levels plays its share of moves at each', () => {
  const random = seededRandom(1);
  const levels = Array.from({ length: 1000 }, () => levelForMove(2.3, random));
  expect(new Set(levels)).toEqual(new Set([2, 3]));
  expect(levels.filter((level) => level === 3).length / 1000).toBeCloseTo(0.3, 1);
});
