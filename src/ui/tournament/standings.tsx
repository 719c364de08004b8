import type { ReactElement, ReactNode } from 'react';
import { printable } from '../../common/text.ts';
import { HELP_MARK } from '../../match/ending.ts';
import type { DuelSummary, Standing, TournamentView } from '../../session/summaries.ts';
import { duelScoreLine } from '../../tournament/result-tables.ts';
import { LLR_BOUND } from '../../tournament/statistics.ts';
import { useStore } from '../app/hooks.ts';
import { Cell, Heading, Label, lineRows, Meter, Row } from '../components/text.tsx';
import type { PanelProps, SidePanel } from '../match/panel.tsx';
import { clamp } from '../utils/geometry.ts';
import { widthOf, wrapPrintable } from '../utils/text-width.ts';

export const RANK_WIDTH = 4;
export const POINTS_WIDTH = 6;

const NARROW_WIDTH = 2;
const FULL_FROM_WIDTH = 22;

const NAME_WIDTH = { min: 12, max: 24 };

export const roundText = ({ phase, round, rounds }: TournamentView): string | undefined =>
  phase === 'finished' ? 'final' : rounds > 1 ? `round ${round} of ${rounds}` : undefined;

/** A large table has thousands of numbers, so they are aligned as text instead of getting a box each. */
export const aligned = (values: readonly (string | number)[], width: number): string =>
  values.map((value) => `${value}`.padStart(width)).join('');

/** The width of a column of names, given the most that can be spared. */
export function nameWidthOf(standings: readonly Standing[], space: number): number {
  const longest = Math.max(
    ...standings.map(({ name, helped }) => widthOf(printable(name)) + (helped ? 1 : 0)),
  );
  return clamp(longest + 1, Math.min(NAME_WIDTH.min, space), Math.min(NAME_WIDTH.max, space));
}

interface StandingRowProps {
  readonly standing: Standing;
  /** From 0. */
  readonly place: number;
  readonly phase: TournamentView['phase'];
  readonly nameWidth: number;
  /** Whether the place and the points get as few cells as they can. */
  readonly isNarrow?: boolean;
  /** More cells, after the points. */
  readonly children?: ReactNode;
}

const AWAY = ' away';

/** A player's place and name. An asterisk marks one that had help. */
export function PlayerCells({ standing, place, phase, nameWidth, isNarrow }: StandingRowProps) {
  const isChampion = phase === 'finished' && place === 0;
  const isAway = phase === 'playing' && !standing.connected;
  const width = nameWidth - (isAway ? AWAY.length : 0);
  return (
    <>
      <Cell
        width={isNarrow ? NARROW_WIDTH : RANK_WIDTH}
        align="right"
        hue={isChampion ? 'warn' : 'dim'}
        bold={isChampion}
      >
        {`${isChampion ? '★' : place + 1} `}
      </Cell>
      <Cell width={width} hue={isChampion ? 'warn' : isAway && 'dim'} bold={isChampion}>
        {standing.helped ? HELP_MARK + standing.name : standing.name}
      </Cell>
      {isAway && <Cell hue="dim">{AWAY}</Cell>}
    </>
  );
}

/** A player's place, name and points. */
export function StandingRow({ children, ...player }: StandingRowProps) {
  const { standing, isNarrow } = player;
  return (
    <Row>
      <PlayerCells {...player} />
      <Cell width={isNarrow ? NARROW_WIDTH + 1 : POINTS_WIDTH} align="right" bold>
        {standing.score}
      </Cell>
      {children}
    </Row>
  );
}

/** How far a tournament has come, and as many of its leaders as fit. */
export function Standings({
  tournament,
  width,
  height,
}: {
  tournament: TournamentView;
  width: number;
  height: number;
}) {
  const { standings, phase, gamesDone, games } = tournament;
  const shown = standings.slice(0, height - 1);
  const isNarrow =
    width < FULL_FROM_WIDTH && shown.length < 10 && shown.every(({ score }) => `${score}`.length <= 3);
  const progress = ` ${gamesDone}/${games} games`;
  return (
    <>
      <Label>
        <Meter share={gamesDone / Math.max(1, games)} width={width - progress.length} hue="accent" />
        <Label hue="dim">{progress}</Label>
      </Label>
      {[...shown.entries()].map(([place, standing]) => (
        <StandingRow
          key={place}
          standing={standing}
          place={place}
          phase={phase}
          isNarrow={isNarrow}
          nameWidth={width - (isNarrow ? 2 * NARROW_WIDTH + 1 : RANK_WIDTH + POINTS_WIDTH)}
        />
      ))}
    </>
  );
}

const MAX_GAUGE_WIDTH = 41;

/** A duel's line, under a gauge of how near its test is to accepting either hypothesis. */
export function duelRows(duel: DuelSummary | undefined, width: number): ReactElement[] {
  if (!duel) return [];
  const lines = lineRows(wrapPrintable(duelScoreLine(duel), width), {}, 'duel');
  return duel.llr === undefined ? lines : [<SprtGauge key="sprt" llr={duel.llr} width={width} />, ...lines];
}

function SprtGauge({ llr, width }: { llr: number; width: number }) {
  const half = Math.floor((Math.min(width, MAX_GAUGE_WIDTH) - 'H0 ┼ H1'.length) / 2);
  const filled = Math.round(clamp(Math.abs(llr) / LLR_BOUND, 0, 1) * half);
  const [left, right] = llr < 0 ? [filled, 0] : [0, filled];
  return (
    <Row>
      <Label hue="faint">
        <Label hue="bad">H0 </Label>
        {'─'.repeat(half - left)}
        <Label hue="bad">{'━'.repeat(left)}</Label>┼<Label hue="good">{'━'.repeat(right)}</Label>
        {'─'.repeat(half - right)}
        <Label hue="good"> H1</Label>
      </Label>
    </Row>
  );
}

const MIN_PLACES = 3;
const DUEL_FROM_WIDTH = 30;
/** The heading and the progress bar. */
const FIXED_ROWS = 2;

function StandingsPanel({ view, width, height }: PanelProps) {
  const tournament = useStore(view, ({ session }) => session.tournament.view);
  if (!tournament) return null;
  const places = tournament.standings.length;
  return (
    <>
      <Heading title="Standings" note={roundText(tournament)} width={width} />
      <Standings tournament={tournament} width={width} height={height - 1} />
      {duelRows(tournament.duel, width).slice(0, Math.max(0, height - FIXED_ROWS - places))}
    </>
  );
}

export const standingsPanel: SidePanel = {
  measure({ view }, width) {
    const tournament = view.session.tournament.view;
    if (!tournament) return undefined;
    const { standings, duel } = tournament;
    const duelHeight = duelRows(duel, width).length;
    const min = FIXED_ROWS + Math.min(standings.length, MIN_PLACES);
    // In a narrow panel a duel's line takes many rows, so it gets only those that are left over.
    const needed = width >= DUEL_FROM_WIDTH ? duelHeight : 0;
    return { min: min + needed, max: FIXED_ROWS + standings.length + duelHeight };
  },
  Component: StandingsPanel,
};
