import { Fragment } from 'react';
import type { Seat } from '../../../games/rules.ts';
import type { SideStyle } from '../../boards/game-view.ts';
import { formatClock } from '../../utils/format.ts';
import { clamp } from '../../utils/geometry.ts';
import { Meter, Pointer, SideSymbol } from '../indicators.tsx';
import { Label } from '../label.tsx';
import { Cell, Row } from '../layout.tsx';

const CLOCK_INDENT = 4;
const TIME_WIDTH = 8;
/** The pointer, the symbol and the start of a name. */
const MIN_NAME_WIDTH = 12;

export interface ClockReading {
  readonly leftMs: number;
  /** The time at which the bar is full. */
  readonly fullMs: number;
  readonly state: 'stopped' | 'running' | 'low';
}

export interface PlayerInfo {
  readonly seat: Seat;
  readonly name: string;
  readonly side: SideStyle;
  /** A few words at the right, such as the walls that are left. */
  readonly summary: string;
  readonly isToMove: boolean;
  readonly hasWon: boolean;
  readonly clock?: ClockReading;
}

/** Whether the summaries need rows of their own. */
const isCrowded = (players: readonly PlayerInfo[], width: number): boolean =>
  players.some(({ summary }) => MIN_NAME_WIDTH + summary.length >= width);

export const playersHeight = (players: readonly PlayerInfo[], width: number): number =>
  players.length * (isCrowded(players, width) ? 2 : 1) + players.filter(({ clock }) => clock).length;

/** Each player's name, and under it their clock if they have one. */
export function Players({ players, width }: { players: readonly PlayerInfo[]; width: number }) {
  const isSummaryBelow = isCrowded(players, width);
  return players.map(({ seat, name, side, summary, isToMove, hasWon, clock }) => (
    <Fragment key={seat}>
      <Row gap={1}>
        <Cell width="rest">
          {hasWon ? (
            <Label hue="warn" bold>
              {'★ '}
            </Label>
          ) : (
            <Pointer isOn={isToMove} />
          )}
          <SideSymbol side={side} /> <Label bold={isToMove}>{name}</Label>
        </Cell>
        {summary && !isSummaryBelow && <Cell hue="dim">{summary}</Cell>}
      </Row>
      {clock && <ClockRow clock={clock} side={side} width={width} />}
      {isSummaryBelow && (
        <Row>
          <Cell width={clamp(width - summary.length, 0, CLOCK_INDENT)} />
          <Cell width="rest" hue="dim">
            {summary}
          </Cell>
        </Row>
      )}
    </Fragment>
  ));
}

function ClockRow({ clock, side, width }: { clock: ClockReading; side: SideStyle; width: number }) {
  const { leftMs, fullMs, state } = clock;
  const hue = state === 'low' ? 'bad' : state === 'running' ? side.hue : 'dim';
  return (
    <Row>
      <Cell width={CLOCK_INDENT} />
      <Cell width={TIME_WIDTH} hue={hue} bold>
        {formatClock(leftMs) + (state === 'low' ? '!' : '')}
      </Cell>
      <Meter share={leftMs / fullMs} width={width - CLOCK_INDENT - TIME_WIDTH} hue={hue} />
    </Row>
  );
}
