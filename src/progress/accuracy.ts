// The person's accuracy in their latest rated games. A review takes seconds, so its result is kept.

import * as z from 'zod/mini';
import { OK, type Result, withContext } from '../common/result.ts';
import type { EnginePool } from '../engines/pool.ts';
import type { ProgressFile } from '../records/progress-file.ts';
import { readRecord } from '../records/record-store.ts';
import { fromRecord, restore } from '../records/saved-game.ts';
import { Review } from '../review/review.ts';
import type { PlayedGame } from './played-games.ts';

const TREND_GAMES = 10;

const ACCURACIES = {
  name: 'accuracy',
  schema: z.object({
    match: z.string(),
    /** Null if the person made no move. */
    accuracy: z.nullable(z.number().check(z.nonnegative(), z.maximum(100))),
  }),
};

interface AccuracyTrend {
  /** From 0 to 100, the oldest first. */
  readonly values: readonly number[];
  /** The games that still need a review, the newest first. */
  readonly unreviewed: readonly PlayedGame[];
}

export function accuracyTrend(rated: readonly PlayedGame[], progress: ProgressFile): AccuracyTrend {
  const known = new Map(progress.entries(ACCURACIES).map(({ match, accuracy }) => [match, accuracy]));
  const latest = rated.slice(-TREND_GAMES);
  return {
    values: latest.flatMap(({ id }) => known.get(id) ?? []),
    unreviewed: latest.filter(({ id }) => !known.has(id)).reverse(),
  };
}

/** Reviews a game, and keeps the person's accuracy. After an abort it succeeds, but keeps nothing. */
export async function reviewAccuracy(
  { id, path, seat }: PlayedGame,
  progress: ProgressFile,
  pool: EnginePool,
  signal: AbortSignal,
): Promise<Result> {
  const record = readRecord(path);
  const saved = withContext(`cannot review ${path}`, record.ok ? fromRecord(record.value, path) : record);
  if (!saved.ok) return saved;
  const review = new Review(restore(saved.value));
  const reviewed = await review.run(pool, signal);
  if (!reviewed.ok) return reviewed;
  if (review.isComplete) progress.add(ACCURACIES, { match: id, accuracy: review.accuracy(seat) ?? null });
  return OK;
}
