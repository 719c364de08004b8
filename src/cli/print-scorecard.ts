import { GAMES } from '../games/games.ts';
import type { Scorecard } from '../session/summaries.ts';
import { scorecardNotes } from '../session/summaries.ts';
import { printLine } from './output.ts';

const CASE_WIDTH = 26;
const POINTS_WIDTH = 5;

export function printScorecard(scorecard: Scorecard): void {
  const { game, score, max, battles } = scorecard;
  const reasons = new Set(battles.map(({ why }) => why));
  const [shared] = battles.length > 1 && reasons.size === 1 ? reasons : [];
  if (shared) printLine(`  Every battle: ${shared}`);
  for (const { id, case: name = id, why = '', record, ...battle } of battles) {
    const points = `${battle.score}${battle.max === undefined ? '' : `/${battle.max}`}`;
    const start = `  ${name.padEnd(CASE_WIDTH)} ${points.padStart(POINTS_WIDTH)}  `;
    if (!shared) printLine((start + why).trimEnd());
    if (record) printLine(`${shared ? start : ' '.repeat(start.length)}record: ${record}`);
  }
  for (const { label, text } of scorecardNotes(scorecard)) printLine(`  ${label}: ${text}`);
  printLine(`${GAMES[game].title}: ${score} of ${max}`);
}
