import { Box } from 'ink';
import { HELP_MARK } from '../../match/ending.ts';
import type { Standing, TournamentView } from '../../session/summaries.ts';
import { hadHelpBetween, signedElo } from '../../tournament/result-tables.ts';
import { Cell, ColumnTitle, Heading, Label, Row } from '../components/text.tsx';
import { ScrollList } from '../components/text-page.tsx';
import type { Scroll } from '../input/scroll.ts';
import { clamp, type Size } from '../utils/geometry.ts';
import { range } from '../utils/lists.ts';
import { aligned, nameWidthOf, POINTS_WIDTH, RANK_WIDTH, roundText, StandingRow } from './standings.tsx';

const HEAD_ROWS = 2;
const HEIGHT_PER_BLANK_ROW = 17;
const MAX_COLUMN_WIDTH = 7;
/** The share of the width after the counts that the opponents' columns may grow to. */
const COLUMNS_SHARE = 0.65;
const MIN_BAR_WIDTH = 10;
const ELO_WIDTH = 5;
const ELO_FROM_WIDTH = 60;
const COUNT_WIDTH = 4;
/** Wins, draws, losses and a gap. */
const COUNTS_WIDTH = 3 * COUNT_WIDTH + 2;

interface CrossTableProps extends Size {
  readonly tournament: TournamentView;
  /** The place of the first opponent that gets a column, where not all fit. */
  readonly firstOpponent: number;
  readonly scroll: Scroll;
}

/** Spare width goes to wider columns and then to a bar for each score. Spare height goes between the rows. */
export function layOutCrossTable({ standings, games }: TournamentView, { width, height }: Size) {
  const players = Math.max(1, standings.length);
  const nameWidth = nameWidthOf(standings, Math.floor(width / 3));
  const eloWidth = width >= ELO_FROM_WIDTH && standings.some(({ elo }) => elo !== undefined) ? ELO_WIDTH : 0;
  const rest = width - RANK_WIDTH - nameWidth - POINTS_WIDTH - eloWidth - COUNTS_WIDTH;
  const minColumnWidth = players > 99 || games > players ** 2 / 2 ? 5 : 3;
  const columnWidth = clamp(Math.floor((rest * COLUMNS_SHARE) / players), minColumnWidth, MAX_COLUMN_WIDTH);
  const columns = clamp(Math.floor(rest / columnWidth), 1, players);
  const spare = rest - columns * columnWidth;
  const barWidth = spare >= MIN_BAR_WIDTH ? spare : 0;
  const blankRows = clamp(
    Math.floor((height - HEAD_ROWS) / players) - 1,
    0,
    Math.floor(height / HEIGHT_PER_BLANK_ROW),
  );
  return { eloWidth, nameWidth, columnWidth, columns, barWidth, blankRows };
}

/** The full standings, with the points that each player took from each other. */
export function CrossTableView({ tournament, firstOpponent, scroll, width, height }: CrossTableProps) {
  const { standings, phase } = tournament;
  const { eloWidth, nameWidth, columnWidth, columns, barWidth, blankRows } = layOutCrossTable(tournament, {
    width,
    height,
  });
  const first = clamp(firstOpponent, 0, Math.max(0, standings.length - columns));
  const opponents = range(standings.length).slice(first, first + columns);
  const topScore = Math.max(1, ...standings.map(({ score }) => score));

  const rows = [...standings.entries()].flatMap(([place, standing]) => [
    ...range(blankRows).map((row) => <Row key={`above ${place} ${row}`} />),
    <StandingRow key={place} standing={standing} place={place} phase={phase} nameWidth={nameWidth}>
      {barWidth > 0 && (
        <Cell width={barWidth} hue={place === 0 ? 'warn' : 'accent'}>
          {`  ${'▇'.repeat(Math.round(((barWidth - 2) * Math.max(0, standing.score)) / topScore))}`}
        </Cell>
      )}
      <Cell width={COUNTS_WIDTH}>
        {aligned([standing.wins, standing.draws, standing.losses], COUNT_WIDTH)}
      </Cell>
      {eloWidth > 0 && (
        <Cell width={eloWidth} align="right">
          {standing.elo === undefined ? '' : signedElo(standing.elo)}
        </Cell>
      )}
      <PointsAgainst place={place} standings={standings} opponents={opponents} columnWidth={columnWidth} />
    </StandingRow>,
  ]);
  const isFinal = phase === 'finished';
  const notes = [
    standings.some(({ helped }) => helped) && `${HELP_MARK} had help`,
    !isFinal && roundText(tournament),
  ];
  return (
    <Box width={width} flexDirection="column">
      <Heading
        title={isFinal ? 'Final standings' : 'Standings'}
        note={notes.filter(Boolean).join(' · ') || undefined}
        width={width}
      />
      <Row>
        <ColumnTitle width={RANK_WIDTH + nameWidth + POINTS_WIDTH}>points</ColumnTitle>
        <Cell width={barWidth} />
        <Cell width={COUNTS_WIDTH} hue="dim">
          {aligned(['W', 'D', 'L'], COUNT_WIDTH)}
        </Cell>
        {eloWidth > 0 && <ColumnTitle width={eloWidth}>Elo</ColumnTitle>}
        <Cell hue="dim">
          {aligned(
            opponents.map((place) => place + 1),
            columnWidth,
          )}
        </Cell>
      </Row>
      <ScrollList scroll={scroll} rows={rows} height={height - HEAD_ROWS} />
    </Box>
  );
}

interface PointsAgainstProps {
  readonly place: number;
  readonly standings: readonly Standing[];
  readonly opponents: readonly number[];
  readonly columnWidth: number;
}

function PointsAgainst({ place, standings, opponents, columnWidth }: PointsAgainstProps) {
  return (
    <Cell>
      {opponents.map((opponent) => {
        const points = opponent === place ? null : (standings[place]?.against[opponent] ?? null);
        const text = opponent === place ? '×' : points === 0.5 ? '½' : (points ?? '·');
        const mark = hadHelpBetween(standings[place], standings[opponent]) ? HELP_MARK : '';
        const hue = points === null ? 'faint' : points === 0 ? 'dim' : 'good';
        return (
          <Label key={opponent} hue={hue}>
            {aligned([`${mark}${text}`], columnWidth)}
          </Label>
        );
      })}
    </Cell>
  );
}
