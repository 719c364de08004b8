import { Box } from 'ink';
import type { ReactElement } from 'react';
import type { Standing, TournamentView } from '../../session/summaries.ts';
import { signedElo } from '../../tournament/result-tables.ts';
import { Cell, ColumnTitle, Heading, Label, Row } from '../components/text.tsx';
import { aligned, nameWidthOf, POINTS_WIDTH, RANK_WIDTH, roundText, StandingRow } from './standings.tsx';

const COUNT_WIDTH = 4;
const ELO_WIDTH = 6;
const INTERVAL_WIDTH = 16;
const MIN_BAR_WIDTH = 12;
const BAR_GAP = 2;

/** Each player's points, results, and rating with its 95% interval, as far as they are known and fit. */
export function ratingRows(tournament: TournamentView, width: number): ReactElement[] {
  const { standings, phase } = tournament;
  const isRated = standings.some(({ elo }) => elo !== undefined);
  const fixed = RANK_WIDTH + POINTS_WIDTH + (isRated ? ELO_WIDTH + INTERVAL_WIDTH : 0);
  const nameWidth = nameWidthOf(standings, width - fixed);
  const countWidth = Math.max(COUNT_WIDTH, `${tournament.gamesDone}`.length + 1);
  // A guest of a tournament is told only the points.
  const hasCounts =
    standings.some(({ against }) => against.length > 0) && width - fixed - nameWidth >= 3 * countWidth;
  const barWidth = width - fixed - nameWidth - (hasCounts ? 3 * countWidth : 0) - BAR_GAP;
  const limit = Math.max(1, ...standings.flatMap(({ eloLow = 0, eloHigh = 0 }) => [-eloLow, eloHigh]));
  const isFinal = phase === 'finished';
  const tieNote =
    new Set(standings.map(({ score }) => score)).size < standings.length
      ? 'ties go by tie-breaks'
      : undefined;
  return [
    <Heading
      key="ratings"
      title={isFinal ? 'Final standings' : 'Standings'}
      note={isFinal ? tieNote : roundText(tournament)}
      width={width}
    />,
    <Row key="ratings header">
      <ColumnTitle width={RANK_WIDTH + nameWidth + POINTS_WIDTH}>points</ColumnTitle>
      {hasCounts && <Cell hue="dim">{aligned(['W', 'D', 'L'], countWidth)}</Cell>}
      {isRated && <ColumnTitle width={ELO_WIDTH}>Elo</ColumnTitle>}
      {isRated && <ColumnTitle width={INTERVAL_WIDTH}>95% interval</ColumnTitle>}
    </Row>,
    ...[...standings.entries()].map(([place, standing]) => {
      const { wins, draws, losses, elo, eloLow = 0, eloHigh = 0 } = standing;
      return (
        <StandingRow
          key={`rating ${place}`}
          standing={standing}
          place={place}
          phase={phase}
          nameWidth={nameWidth}
        >
          {hasCounts && <Cell>{aligned([wins, draws, losses], countWidth)}</Cell>}
          {elo !== undefined && (
            <>
              <Cell width={ELO_WIDTH} align="right" bold>
                {signedElo(elo)}
              </Cell>
              <Cell
                width={INTERVAL_WIDTH}
                align="right"
                hue="dim"
              >{`${signedElo(eloLow)} to ${signedElo(eloHigh)}`}</Cell>
              {barWidth >= MIN_BAR_WIDTH && (
                <IntervalBar standing={standing} limit={limit} width={barWidth} isFirst={place === 0} />
              )}
            </>
          )}
        </StandingRow>
      );
    }),
  ];
}

interface IntervalBarProps {
  readonly standing: Standing;
  /** The bar runs from minus this many Elo to plus this many. */
  readonly limit: number;
  readonly width: number;
  readonly isFirst: boolean;
}

function IntervalBar({ standing, limit, width, isFirst }: IntervalBarProps) {
  const columnOf = (elo = 0) => Math.round(((elo + limit) / (2 * limit)) * (width - 1));
  const [low, middle, high] = [columnOf(standing.eloLow), columnOf(standing.elo), columnOf(standing.eloHigh)];
  const line = (length: number) => '─'.repeat(Math.max(0, length));
  return (
    <Box marginLeft={BAR_GAP + Math.max(0, low)} flexShrink={0}>
      <Label hue={isFirst ? 'warn' : 'accent'}>{`${line(middle - low)}●${line(high - middle)}`}</Label>
    </Box>
  );
}
