import type { ReactNode } from 'react';
import { printable } from '../../common/text.ts';
import { HELP_MARK } from '../../match/ending.ts';
import type { Standing, TournamentView } from '../../session/summaries.ts';
import { Cell, Label, Meter, Row } from '../components/text.tsx';
import { clamp } from '../utils/geometry.ts';
import { widthOf } from '../utils/text-width.ts';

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
