import { GAMES } from '../../games/games.ts';
import type { Match } from '../../match/match.ts';
import { printable } from '../../match/printable.ts';
import type { Room } from '../../match/room.ts';
import type { BattleScore, Scorecard } from '../../match/summaries.ts';
import type { Look } from '../look/look.ts';
import { heading } from '../parts/rows.tsx';
import { column, padEnd, wrap } from '../text.ts';

const CASE_WIDTH = 26;
const POINTS_WIDTH = 6;
const METER_WIDTH = 30;
const TOTALS_SHOWN = 6;

const isFull = ({ score, max, why }: BattleScore): boolean => (max === undefined ? !why : score >= max);

export const scoreOf = ({ scorecards }: Room, { id }: Match): BattleScore | undefined =>
  scorecards.flatMap(({ battles }) => battles).find((battle) => battle.id === id);

export function lostBattles({ scorecards, matches }: Room): Match[] {
  const ids = new Set(
    scorecards.flatMap(({ battles }) => battles.filter((battle) => !isFull(battle)).map(({ id }) => id)),
  );
  return [...matches].filter(({ id }) => ids.has(id));
}

function battleRows(look: Look, battle: BattleScore, width: number): string[] {
  const { score, max, why = '' } = battle;
  const mark = isFull(battle) ? look.tint('good', '✓') : look.bold('×', 'bad');
  const points = `${score}${max === undefined ? '' : `/${max}`}`.padStart(POINTS_WIDTH);
  const indent = 2 + CASE_WIDTH + POINTS_WIDTH + 2;
  const start = `${mark} ${column(battle.case ?? battle.id, CASE_WIDTH)}${points}  `;
  return wrap(printable(why), width - indent).map(
    (line, index) => (index === 0 ? start : ' '.repeat(indent)) + line,
  );
}

/** The totals, then each evaluation with its lost points first. The newest is on top. */
export function scorecardRows(look: Look, scorecards: readonly Scorecard[], width: number): string[] {
  const totals = scorecards.slice(-TOTALS_SHOWN).map(({ game, score, max }) => {
    const hue = score >= max ? 'good' : 'warn';
    const meter = look.meter(score / Math.max(1, max), METER_WIDTH, hue);
    return `  ${padEnd(GAMES[game].title, 14)}${meter}  ${look.bold(`${score} of ${max}`, hue)}`;
  });
  const details = scorecards
    .toReversed()
    .flatMap(({ game, score, max, battles }) => [
      '',
      heading(look, GAMES[game].title, width, `${score} of ${max}`),
      ...battles
        .toSorted(
          (a, b) => Number(isFull(a)) - Number(isFull(b)) || (a.case ?? '').localeCompare(b.case ?? ''),
        )
        .flatMap((battle) => battleRows(look, battle, width)),
    ]);
  return [...totals, ...details];
}
