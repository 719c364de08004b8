import { plural } from '../../common/text.ts';
import { bestScoreText, pointsSoFar } from '../../session/stores.ts';
import type { BattleScore } from '../../session/summaries.ts';
import type { StyledText } from '../components/text.tsx';
import { textPanel } from '../match/panel.tsx';
import { hasFullScore } from '../session/session-queries.ts';

/** The heading, the best score, and the latest battle. */
const KEPT_ROWS = 3;

const markOf = (battle: BattleScore): string => (hasFullScore(battle) ? '✓' : '×');

const battleLine = (battle: BattleScore): StyledText => ({
  text: `${markOf(battle)} ${battle.score}${battle.max === undefined ? '' : `/${battle.max}`} ${battle.message}`,
  hue: hasFullScore(battle) ? 'good' : 'bad',
});

/** The scorecard of a run through all cases, as it fills in. The latest battle comes first. */
export const runningScorePanel = textPanel(
  ({ view }) => {
    const run = view.session.status.score;
    if (!run) return undefined;
    const { battles, count, max } = run;
    const best = bestScoreText(run);
    return {
      title: 'Scorecard',
      note: `${pointsSoFar(run)} of ${max} points`,
      paragraphs: [
        ...(best ? [{ text: best, hue: 'dim' } as const] : []),
        ...battles.toReversed().map(battleLine),
        ...(battles.length === 0
          ? [{ text: `${plural(count, 'battle')} to play.`, hue: 'dim' } as const]
          : []),
      ],
    };
  },
  (rows) => ({ least: 2, min: Math.min(rows, KEPT_ROWS), max: rows }),
);
