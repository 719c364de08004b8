import { sum } from '../../../common/numbers.ts';
import {
  type Gradebook,
  type ProgramFailure,
  publishedCause,
  type Scorecard,
} from '../../../session/summaries.ts';
import type { BattleCase } from '../cases.ts';
import type { ArenaGame } from '../names.ts';

/** The scorecard of a bot that could not be graded. */
export const emptyScorecard = (
  game: ArenaGame,
  cases: readonly BattleCase[],
  { reason: why, failedStart }: ProgramFailure,
): Scorecard => ({
  game,
  failedStart,
  score: 0,
  max: sum(cases.map(({ points }) => points)),
  battles: cases.map(({ name, points }) => ({
    id: name,
    score: 0,
    message: why,
    case: name,
    max: points,
    why,
  })),
});

/** One bot's row, from all of its scorecards. Repeated evaluations add up. */
export function gradebookRow(name: string, scorecards: readonly Scorecard[]): Gradebook['bots'][number] {
  const hasSeveralGames = new Set(scorecards.map(({ game }) => game)).size > 1;
  const cases: Record<string, number> = {};
  let cause: string | undefined;
  for (const { game, battles, failedStart } of scorecards)
    for (const { case: caseName = 'other', score, why } of battles) {
      const column = hasSeveralGames ? `${game} ${caseName}` : caseName;
      cases[column] = (cases[column] ?? 0) + score;
      cause ??= failedStart && publishedCause(failedStart);
      cause ??= why && (battles.every((other) => other.why === why) ? why : `${column}: ${why}`);
    }
  const total = (field: 'score' | 'max') => sum(scorecards.map((scorecard) => scorecard[field]));
  return { name, score: total('score'), max: total('max'), cases, cause };
}
