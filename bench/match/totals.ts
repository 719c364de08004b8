import type { GameRecord, Side } from './referee.ts';

const POINTS = { a: 1, draw: 0.5, b: 0 };
/** Standard errors either side of the mean that hold 95% of a normal distribution. */
const CONFIDENCE = 1.96;

const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / Math.max(values.length, 1);

function formatElo(share: number): string {
  if (share <= 0 || share >= 1) return share <= 0 ? '-∞' : '+∞';
  const elo = Math.round(400 * Math.log10(share / (1 - share)));
  return elo > 0 ? `+${elo}` : `${elo}`;
}

/**
 * Wilson's interval for the share of points, which stays wide after a clean sweep. Games that share an opening
 * are not independent, so the number of trials is the one that gives the spread seen between pairs.
 */
function interval(points: readonly number[]): [number, number] {
  const share = mean(points);
  const pairs = points.flatMap((_, game) => (game % 2 === 0 ? [mean(points.slice(game, game + 2))] : []));
  const variance = mean(pairs.map((pair) => (pair - share) ** 2)) / pairs.length;
  const trials = variance > 0 ? (share * (1 - share)) / variance : points.length;
  const pull = CONFIDENCE ** 2 / trials;
  const centre = (share + pull / 2) / (1 + pull);
  const margin = Math.sqrt(pull * share * (1 - share) + pull ** 2 / 4) / (1 + pull);
  return [share === 0 ? 0 : centre - margin, share === 1 ? 1 : centre + margin];
}

/** Wins, draws and losses of side `a`, its share of the points, and its Elo lead with a 95% interval. */
export function formatScore(games: readonly Pick<GameRecord, 'winner'>[]): string {
  const count = (winner: GameRecord['winner']) => games.filter((game) => game.winner === winner).length;
  const points = games.map(({ winner }) => POINTS[winner]);
  const share = mean(points);
  const range = interval(points).map(formatElo).join(' to ');
  return `+${count('a')} =${count('draw')} -${count('b')}  ${(share * 100).toFixed(1)}%  Elo ${formatElo(share)} (${range})`;
}

export function formatConduct(games: readonly GameRecord[], side: Side, ms: number): string {
  const times = games.flatMap((game) => game.times[side]);
  const worst = times.reduce((most, time) => Math.max(most, time), 0);
  const forfeits = games.filter(({ forfeit, winner }) => forfeit && winner !== side).length;
  const overshoot = Math.max(worst - ms, 0);
  return `mean ${mean(times).toFixed(1)} ms a move, worst ${worst.toFixed(1)}, worst overshoot ${overshoot.toFixed(1)}, forfeits ${forfeits}`;
}
