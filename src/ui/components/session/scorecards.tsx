import type { ReactElement } from 'react';
import { GAMES } from '../../../games/games.ts';
import type { BattleScore, Scorecard } from '../../../session/summaries.ts';
import { hasFullScore } from '../../stores/session-queries.ts';
import type { Size } from '../../utils/geometry.ts';
import { wrapPrintable } from '../../utils/text-width.ts';
import { Heading } from '../heading.tsx';
import { Meter } from '../indicators.tsx';
import { Cell, Row } from '../layout.tsx';
import { ScrollList } from '../scroll-list.tsx';

const MARK_WIDTH = 2;
const GAME_WIDTH = 14;
const CASE_WIDTH = 26;
const POINTS_WIDTH = 6;
const METER_WIDTH = 30;
const GAP = 2;
const REASON_INDENT = MARK_WIDTH + CASE_WIDTH + POINTS_WIDTH + GAP;
const TOTALS_SHOWN = 6;

const lostFirst = (a: BattleScore, b: BattleScore): number =>
  Number(hasFullScore(a)) - Number(hasFullScore(b)) || (a.case ?? '').localeCompare(b.case ?? '');

/** The totals of the latest evaluations, and then each evaluation's battles, newest evaluation first. */
export function Scorecards({ scorecards, width, height }: { scorecards: readonly Scorecard[] } & Size) {
  const numbered = [...scorecards.entries()];
  const totals = numbered
    .slice(-TOTALS_SHOWN)
    .map(([number, card]) => <TotalRow key={`total ${number}`} scorecard={card} />);
  const details = numbered
    .toReversed()
    .flatMap(([number, { game, score, max, battles }]) => [
      <Row key={`above ${number}`} />,
      <Heading key={number} title={GAMES[game].title} note={`${score} of ${max}`} width={width} />,
      ...[...battles.toSorted(lostFirst).entries()].flatMap(([index, battle]) =>
        battleRows(battle, width, `${number} ${index}`),
      ),
    ]);
  return <ScrollList rows={[...totals, ...details]} height={height} />;
}

function TotalRow({ scorecard: { game, score, max } }: { scorecard: Scorecard }) {
  const hue = score >= max ? 'good' : 'warn';
  return (
    <Row>
      <Cell width={MARK_WIDTH} />
      <Cell width={GAME_WIDTH}>{GAMES[game].title}</Cell>
      <Cell width={METER_WIDTH + GAP}>
        <Meter share={score / Math.max(1, max)} width={METER_WIDTH} hue={hue} />
      </Cell>
      <Cell hue={hue} bold>{`${score} of ${max}`}</Cell>
    </Row>
  );
}

/** The reason for lost points may take several rows. */
function battleRows(battle: BattleScore, width: number, key: string): ReactElement[] {
  return [...wrapPrintable(battle.why ?? '', width - REASON_INDENT).entries()].map(([number, line]) => (
    <Row key={`${key} ${number}`}>
      {number === 0 ? <BattleCells battle={battle} /> : <Cell width={REASON_INDENT} />}
      <Cell width="rest">{line}</Cell>
    </Row>
  ));
}

function BattleCells({ battle }: { battle: BattleScore }) {
  const { score, max } = battle;
  const isFull = hasFullScore(battle);
  return (
    <>
      <Cell width={MARK_WIDTH} hue={isFull ? 'good' : 'bad'} bold={!isFull}>
        {isFull ? '✓' : '×'}
      </Cell>
      <Cell width={CASE_WIDTH}>{battle.case ?? battle.id}</Cell>
      <Cell width={POINTS_WIDTH} align="right">
        {max === undefined ? score : `${score}/${max}`}
      </Cell>
      <Cell width={GAP} />
    </>
  );
}
