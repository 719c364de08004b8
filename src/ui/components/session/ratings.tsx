import type { ReactElement } from 'react';
import type { Standing, TournamentView } from '../../../session/summaries.ts';
import { signedElo } from '../../../tournament/result-tables.ts';
import { Heading } from '../heading.tsx';
import { Label } from '../label.tsx';
import { Cell, Row } from '../layout.tsx';
import { aligned, nameWidthOf, POINTS_WIDTH, RANK_WIDTH, roundText, StandingRow } from './standings.tsx';

const COUNT_WIDTH = 4;
const ELO_WIDTH = 6;
const INTERVAL_WIDTH = 16;
const MIN_BAR_WIDTH = 12;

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
  const barWidth = width - fixed - nameWidth - (hasCounts ? 3 * countWidth : 0) - 2;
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
      <Cell hue="dim">
        {'points'.padStart(RANK_WIDTH + nameWidth + POINTS_WIDTH)}
        {hasCounts && aligned(['W', 'D', 'L'], countWidth)}
        {isRated && 'Elo'.padStart(ELO_WIDTH) + '95% interval'.padStart(INTERVAL_WIDTH)}
      </Cell>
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
            <Cell>
              <Label bold>{signedElo(elo).padStart(ELO_WIDTH)}</Label>
              <Label hue="dim">
                {`${signedElo(eloLow)} to ${signedElo(eloHigh)}`.padStart(INTERVAL_WIDTH)}
              </Label>
              {barWidth >= MIN_BAR_WIDTH && (
                <IntervalBar standing={standing} limit={limit} width={barWidth} isFirst={place === 0} />
              )}
            </Cell>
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
    <Label hue={isFirst ? 'warn' : 'accent'}>
      {`${' '.repeat(2 + Math.max(0, low))}${line(middle - low)}●${line(high - middle)}`}
    </Label>
  );
}
