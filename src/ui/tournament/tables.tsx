import { Box } from 'ink';
import type { ReactElement } from 'react';
import { plural } from '../../common/text.ts';
import { FORFEIT_CAUSES } from '../../match/causes.ts';
import type { Standing, TournamentView } from '../../session/summaries.ts';
import { signedElo } from '../../tournament/result-tables.ts';
import { Cell, ColumnTitle, Heading, Label, Row } from '../components/text.tsx';
import { wrapPrintable } from '../utils/text-width.ts';
import {
  aligned,
  nameWidthOf,
  PlayerCells,
  POINTS_WIDTH,
  RANK_WIDTH,
  roundText,
  StandingRow,
} from './standings.tsx';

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
              <Cell width={INTERVAL_WIDTH} align="right" hue="dim">
                {eloLow === eloHigh ? 'fixed at 0' : `${signedElo(eloLow)} to ${signedElo(eloHigh)}`}
              </Cell>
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

const TIME_WIDTH = 8;
const GAP = 2;
const MIN_FORFEITS_WIDTH = 16;

function timeText(ms: number | undefined): string {
  if (ms === undefined) return '·';
  if (ms < 1) return '<1 ms';
  return ms < 1000 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(1)} s`;
}

function memoryText(megabytes: number | undefined): string {
  if (megabytes === undefined) return '·';
  return megabytes < 10_000 ? `${megabytes} MB` : `${Math.round(megabytes / 1024)} GB`;
}

function remarksOn({ conduct, helped }: Standing): string {
  const forfeits = FORFEIT_CAUSES.flatMap((cause) =>
    conduct?.forfeits[cause] ? `${conduct.forfeits[cause]} ${cause}` : [],
  );
  const refused = conduct?.refusedAnswers && `${plural(conduct.refusedAnswers, 'answer')} refused`;
  const help = helped && `help in ${plural(helped, 'game')}`;
  return [forfeits.join(', ') || 'none', refused, help].filter(Boolean).join('; ');
}

/** Each player's mean and worst time for a move, its program's peak memory, and its forfeits by cause. */
export function conductRows({ standings, phase }: TournamentView, width: number): ReactElement[] {
  const hasMemory = standings.some(({ conduct }) => conduct?.peakMb);
  const fixed = RANK_WIDTH + (hasMemory ? 3 : 2) * TIME_WIDTH + GAP;
  const nameWidth = nameWidthOf(standings, width - fixed - MIN_FORFEITS_WIDTH);
  return [
    <Heading key="conduct" title="Conduct" width={width} />,
    <Row key="conduct header">
      <ColumnTitle width={RANK_WIDTH + nameWidth + TIME_WIDTH}>mean</ColumnTitle>
      <ColumnTitle width={TIME_WIDTH}>worst</ColumnTitle>
      {hasMemory && <ColumnTitle width={TIME_WIDTH}>memory</ColumnTitle>}
      <Cell width={GAP} />
      <Cell hue="dim">forfeits</Cell>
    </Row>,
    ...[...standings.entries()].flatMap(([place, standing]) => {
      const { meanMs, worstMs, peakMb } = standing.conduct ?? {};
      const figures = [timeText(meanMs), timeText(worstMs), ...(hasMemory ? [memoryText(peakMb)] : [])];
      const lines = wrapPrintable(remarksOn(standing), width - fixed - nameWidth);
      return [...lines.entries()].map(([index, line]) => (
        <Row key={`conduct ${place} ${index}`}>
          {index === 0 && (
            <PlayerCells standing={standing} place={place} phase={phase} nameWidth={nameWidth} />
          )}
          <Cell width={index === 0 ? fixed - RANK_WIDTH : fixed + nameWidth}>
            {index === 0 && aligned(figures, TIME_WIDTH)}
          </Cell>
          <Cell hue={standing.forfeits ? 'bad' : 'dim'}>{line}</Cell>
        </Row>
      ));
    }),
  ];
}
