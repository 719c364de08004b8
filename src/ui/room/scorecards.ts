import { printable } from '../../common/printable.ts';
import { GAMES } from '../../games/games.ts';
import type { Match } from '../../match/match.ts';
import type { Session } from '../../session/session.ts';
import type { BattleScore, Scorecard } from '../../session/summaries.ts';
import { heading } from '../parts/rows.tsx';
import { column, padEnd, wrap } from '../text.ts';
import type { Theme } from '../theme/theme.ts';

const CASE_WIDTH = 26;
const POINTS_WIDTH = 6;
const METER_WIDTH = 30;
const TOTALS_SHOWN = 6;

const isFull = ({ score, max, why }: BattleScore): boolean => (max === undefined ? !why : score >= max);

export const scoreOf = ({ scorecards }: Session, { id }: Match): BattleScore | undefined =>
  scorecards.items.flatMap(({ battles }) => battles).find((battle) => battle.id === id);

export function lostBattles({ scorecards, matches }: Session): Match[] {
  const ids = new Set(
    scorecards.items.flatMap(({ battles }) =>
      battles.filter((battle) => !isFull(battle)).map(({ id }) => id),
    ),
  );
  return [...matches].filter(({ id }) => ids.has(id));
}

function battleRows(theme: Theme, battle: BattleScore, width: number): string[] {
  const { score, max, why = '' } = battle;
  const mark = isFull(battle) ? theme.tint('good', '✓') : theme.bold('×', 'bad');
  const points = `${score}${max === undefined ? '' : `/${max}`}`.padStart(POINTS_WIDTH);
  const indent = 2 + CASE_WIDTH + POINTS_WIDTH + 2;
  const start = `${mark} ${column(battle.case ?? battle.id, CASE_WIDTH)}${points}  `;
  return wrap(printable(why), width - indent).map(
    (line, index) => (index === 0 ? start : ' '.repeat(indent)) + line,
  );
}

/** The totals, then each evaluation with its lost points first. The newest is on top. */
export function scorecardRows(theme: Theme, scorecards: readonly Scorecard[], width: number): string[] {
  const totals = scorecards.slice(-TOTALS_SHOWN).map(({ game, score, max }) => {
    const hue = score >= max ? 'good' : 'warn';
    const meter = theme.meter(score / Math.max(1, max), METER_WIDTH, hue);
    return `  ${padEnd(GAMES[game].title, 14)}${meter}  ${theme.bold(`${score} of ${max}`, hue)}`;
  });
  const details = scorecards
    .toReversed()
    .flatMap(({ game, score, max, battles }) => [
      '',
      heading(theme, GAMES[game].title, width, `${score} of ${max}`),
      ...battles
        .toSorted(
          (a, b) => Number(isFull(a)) - Number(isFull(b)) || (a.case ?? '').localeCompare(b.case ?? ''),
        )
        .flatMap((battle) => battleRows(theme, battle, width)),
    ]);
  return [...totals, ...details];
}
