import { plural } from '../common/text.ts';
import { EnginePool } from '../engines/pool.ts';
import type { STATS } from '../plans/commands/games.ts';
import type { ValuesOf } from '../plans/declaration.ts';
import { accuracyTrend, reviewAccuracy } from '../progress/accuracy.ts';
import { readPlayedGames } from '../progress/played-games.ts';
import { allStats, type GameStats } from '../progress/stats.ts';
import { ProgressFile } from '../records/progress-file.ts';
import { hasScreen, printJson, printLine, warn } from './output.ts';
import { withStopSignal } from './signals.ts';

export async function stats(flags: ValuesOf<typeof STATS>): Promise<void> {
  if (hasScreen(flags)) return (await import('./run-screen.ts')).runScreen({ type: 'progress' }, flags);
  const { games, warning } = readPlayedGames();
  if (warning) warn(warning);
  const progress = new ProgressFile(warn, flags.record);
  const all = allStats(games);
  if (flags.review) await reviewMissing(all, progress);
  for (const each of all)
    (flags.json ? printStatsJson : printStatsPlain)(each, accuracyTrend(each.rated, progress).values);
}

function reviewMissing(all: readonly GameStats[], progress: ProgressFile): Promise<void> {
  return withStopSignal(async (stop) => {
    const pool = new EnginePool();
    for (const game of all.flatMap(({ rated }) => accuracyTrend(rated, progress).unreviewed)) {
      if (stop.aborted) break;
      const reviewed = await reviewAccuracy(game, progress, pool, stop);
      if (!reviewed.ok) warn(reviewed.reason);
    }
    await pool.close();
  });
}

function printStatsJson(stats: GameStats, accuracy: readonly number[]): void {
  const { scale, rated, unrated, rating = null, suggestedLevel, strength: autoLevel, levels } = stats;
  const { game, size } = scale;
  const games = rated.length;
  printJson({
    type: 'stats',
    game,
    size,
    games,
    rating,
    suggestedLevel,
    autoLevel,
    unrated,
    levels,
    accuracy,
  });
}

function printStatsPlain(stats: GameStats, accuracy: readonly number[]): void {
  const { title, rated, unrated, rating, strength, levels } = stats;
  const summary =
    rating === undefined ? 'no rated games yet' : `rated ${rating} after ${plural(rated.length, 'game')}`;
  const others = unrated > 0 ? `, and ${unrated} unrated` : '';
  printLine(`${title}: ${summary}${others}. Level ${strength} fits you.`);
  for (const { level, wins, draws, losses } of levels)
    if (wins + draws + losses > 0) printLine(`  Level ${level}: won ${wins}, drew ${draws}, lost ${losses}`);
  if (accuracy.length > 0)
    printLine(`  Accuracy, the oldest first: ${accuracy.map((each) => `${Math.round(each)}%`).join(' ')}`);
}
