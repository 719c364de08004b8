import { Observable } from '../../common/observable.ts';
import { EnginePool } from '../../engines/pool.ts';
import { accuracyTrend, reviewAccuracy } from '../../progress/accuracy.ts';
import { type PlayedGame, readPlayedGames } from '../../progress/played-games.ts';
import { allStats, type GameStats } from '../../progress/stats.ts';
import type { AppState } from '../app/app-state.ts';
import { clamp } from '../utils/geometry.ts';

/** The person's progress in each game, and the reviews that fill in their accuracy in the selected one. */
export class ProgressStore extends Observable {
  readonly all: readonly GameStats[];
  readonly warning: string | undefined;
  /** At first it is the game that was played last. */
  index: number;
  private pool: EnginePool | undefined;
  private readonly unreviewable = new Set<PlayedGame>();

  constructor(private readonly app: AppState) {
    super();
    const { games, warning } = readPlayedGames();
    this.all = allStats(games);
    this.warning = warning;
    this.index = Math.max(
      0,
      this.all.findIndex(({ scale }) => scale === games.at(-1)?.scale),
    );
  }

  /** Of the selected game. */
  get accuracy(): { values: readonly number[]; unreviewed: readonly PlayedGame[] } {
    const { values, unreviewed } = accuracyTrend(this.all[this.index]?.rated ?? [], this.app.progress);
    return { values, unreviewed: unreviewed.filter((game) => !this.unreviewable.has(game)) };
  }

  select(index: number): void {
    this.index = clamp(index, 0, this.all.length - 1);
    this.emit();
  }

  /** Reviews the selected game's latest records that have no accuracy yet, until it is aborted. */
  async reviewMissing(signal: AbortSignal): Promise<void> {
    const { progress, messages } = this.app;
    for (const game of this.accuracy.unreviewed) {
      if (signal.aborted) return;
      this.pool ??= new EnginePool();
      const reviewed = await reviewAccuracy(game, progress, this.pool, signal);
      if (!reviewed.ok) this.unreviewable.add(game);
      messages.report(reviewed);
      this.emit();
    }
  }

  async close(): Promise<void> {
    await this.pool?.close();
  }
}
