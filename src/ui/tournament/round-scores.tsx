import type { ReactElement } from 'react';
import type { TournamentView } from '../../session/summaries.ts';
import { Cell, ColumnTitle, Heading, Label, Row } from '../components/text.tsx';
import { aligned, nameWidthOf, PlayerCells, RANK_WIDTH } from './standings.tsx';

const MIN_ROUNDS_WIDTH = 24;

/** Everyone's points after each round, with each round's leaders picked out. Rounds that do not fit are skipped evenly. */
export function roundRows({ standings, history = [], phase }: TournamentView, width: number): ReactElement[] {
  const nameWidth = nameWidthOf(standings, width - RANK_WIDTH - MIN_ROUNDS_WIDTH);
  const columnWidth = `${Math.floor(standings[0]?.score ?? 0)}.5★ `.length;
  const stride = Math.ceil(history.length / Math.floor((width - RANK_WIDTH - nameWidth) / columnWidth));
  const rounds = history
    .filter((_, index) => (history.length - 1 - index) % stride === 0)
    .map((each) => ({ ...each, best: Math.max(...each.scores) }));
  return [
    <Heading key="rounds" title="Round by round" note="★ leads" width={width} />,
    <Row key="rounds header">
      <ColumnTitle width={RANK_WIDTH + nameWidth}>after round</ColumnTitle>
      <Cell hue="dim">
        {aligned(
          rounds.map(({ round }) => `${round} `),
          columnWidth,
        )}
      </Cell>
    </Row>,
    ...[...standings.entries()].map(([place, standing]) => (
      <Row key={`rounds ${place}`}>
        <PlayerCells standing={standing} place={place} phase={phase} nameWidth={nameWidth} />
        <Cell>
          {rounds.map(({ round, scores, best }) => {
            const leads = scores[place] === best;
            return (
              <Label key={round} hue={leads && 'warn'} bold={leads}>
                {aligned([`${scores[place] ?? ''}${leads ? '★' : ' '}`], columnWidth)}
              </Label>
            );
          })}
        </Cell>
      </Row>
    )),
  ];
}
