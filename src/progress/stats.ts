import {
  nearestLevel,
  RATING_SCALES,
  type RatingScale,
  scaleOf,
  strengthOfRating,
} from '../engines/level-ratings.ts';
import { LEVELS, type Level } from '../engines/levels.ts';
import { GAMES, type GameSetup, startOf } from '../games/games.ts';
import { type PlayedGame, readPlayedGames } from './played-games.ts';
import { fittingStrength, ratingAfter } from './rating.ts';

/** How many of the latest games the trend of a rating covers. */
const TREND_GAMES = 40;

export interface LevelResults {
  readonly level: number;
  readonly wins: number;
  readonly draws: number;
  readonly losses: number;
}

/** How the person is doing in one game. */
export interface GameStats {
  readonly scale: RatingScale;
  readonly title: string;
  /** The oldest first. */
  readonly rated: readonly PlayedGame[];
  readonly unrated: number;
  /** Undefined without a rated game. */
  readonly rating?: number;
  /** The rating after each of the latest games. */
  readonly trend: readonly number[];
  /** The strength that `--level auto` would play at. */
  readonly strength: number;
  readonly suggestedLevel: Level;
  /** A game counts for the level that is nearest to its opponent. Level 0 is there only if it was played. */
  readonly levels: readonly LevelResults[];
}

function statsOf(scale: RatingScale, played: readonly PlayedGame[]): GameStats {
  const games = played.filter((game) => game.scale === scale);
  const rated = games.filter(({ isRated }) => isRated);
  const rating = ratingAfter(scale, rated);
  const strength = strengthOfRating(scale, rating);
  const { game, size } = scale;
  return {
    scale,
    title: GAMES[game].title + (size ? ` ${size}x${size}` : ''),
    rated,
    unrated: games.length - rated.length,
    rating: rated.length > 0 ? rating : undefined,
    trend: [...rated.keys()].slice(-TREND_GAMES).map((last) => ratingAfter(scale, rated.slice(0, last + 1))),
    strength,
    suggestedLevel: nearestLevel(strength),
    levels: [0, ...LEVELS].flatMap((level) => {
      const against = rated.filter((each) => Math.round(each.strength) === level);
      const count = (score: number) => against.filter((each) => each.score === score).length;
      const results = { level, wins: count(1), draws: count(0.5), losses: count(0) };
      return level > 0 || against.length > 0 ? results : [];
    }),
  };
}

/** Every game, and any other size of board that has been played. */
export const allStats = (played: readonly PlayedGame[]): GameStats[] =>
  RATING_SCALES.filter((scale) => !scale.size || played.some((game) => game.scale === scale)).map((scale) =>
    statsOf(scale, played),
  );

/** The strength of `--level auto`, and any warning about the records. On a board without a scale it is 1. */
export function fittingOpponent(setup: GameSetup): { strength: number; warning?: string } {
  const scale = scaleOf(startOf(setup));
  const { games, warning } = readPlayedGames();
  const rated = games.filter((game) => game.scale === scale && game.isRated);
  return { strength: scale ? fittingStrength(scale, rated) : 1, warning };
}
