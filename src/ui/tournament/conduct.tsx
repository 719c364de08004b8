import type { ReactElement } from 'react';
import { plural } from '../../common/text.ts';
import { FORFEIT_CAUSES } from '../../match/causes.ts';
import type { Standing, TournamentView } from '../../session/summaries.ts';
import { Cell, ColumnTitle, Heading, Row } from '../components/text.tsx';
import { wrapPrintable } from '../utils/text-width.ts';
import { aligned, nameWidthOf, PlayerCells, RANK_WIDTH } from './standings.tsx';

const TIME_WIDTH = 8;
const GAP = 2;
const MIN_FORFEITS_WIDTH = 16;

function timeText(ms: number | undefined): string {
  if (ms === undefined) return '·';
  if (ms < 1) return '<1 ms';
  return ms < 1000 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(1)} s`;
}

function remarksOn({ conduct, helped }: Standing): string {
  const forfeits = FORFEIT_CAUSES.flatMap((cause) =>
    conduct?.forfeits[cause] ? `${conduct.forfeits[cause]} ${cause}` : [],
  );
  return (forfeits.join(', ') || 'none') + (helped ? `; help in ${plural(helped, 'game')}` : '');
}

/** Each player's mean and worst time for a move, and its forfeits by cause. */
export function conductRows({ standings, phase }: TournamentView, width: number): ReactElement[] {
  const fixed = RANK_WIDTH + 2 * TIME_WIDTH + GAP;
  const nameWidth = nameWidthOf(standings, width - fixed - MIN_FORFEITS_WIDTH);
  return [
    <Heading key="conduct" title="Conduct" width={width} />,
    <Row key="conduct header">
      <ColumnTitle width={RANK_WIDTH + nameWidth + TIME_WIDTH}>mean</ColumnTitle>
      <ColumnTitle width={TIME_WIDTH}>worst</ColumnTitle>
      <Cell width={GAP} />
      <Cell hue="dim">forfeits</Cell>
    </Row>,
    ...[...standings.entries()].flatMap(([place, standing]) => {
      const times = [standing.conduct?.meanMs, standing.conduct?.worstMs].map(timeText);
      const lines = wrapPrintable(remarksOn(standing), width - fixed - nameWidth);
      return [...lines.entries()].map(([index, line]) => (
        <Row key={`conduct ${place} ${index}`}>
          {index === 0 && (
            <PlayerCells standing={standing} place={place} phase={phase} nameWidth={nameWidth} />
          )}
          <Cell width={index === 0 ? fixed - RANK_WIDTH : fixed + nameWidth}>
            {index === 0 && aligned(times, TIME_WIDTH)}
          </Cell>
          <Cell hue={standing.forfeits ? 'bad' : 'dim'}>{line}</Cell>
        </Row>
      ));
    }),
  ];
}
