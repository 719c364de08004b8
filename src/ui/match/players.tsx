import { Box } from 'ink';
import { Fragment } from 'react';
import type { Seat } from '../../games/rules.ts';
import type { SideStyle } from '../boards/game-view.ts';
import { Meter, Pointer, SideSymbol } from '../components/indicators.tsx';
import { Label } from '../components/label.tsx';
import { Cell, Row } from '../components/layout.tsx';
import { formatClock } from '../utils/format.ts';
import { clamp } from '../utils/geometry.ts';
import { LARGE_DIGIT_ROWS, LargeDigits } from './large-digits.tsx';

const CLOCK_INDENT = 4;
const TIME_WIDTH = 8;
const LARGE_TIME_WIDTH = 22;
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

/** Whether the summaries do not fit beside the names. */
const isCrowded = (players: readonly PlayerInfo[], width: number): boolean =>
  players.some(({ summary }) => MIN_NAME_WIDTH + summary.length >= width);

/** A summary that only names the seat is not worth a row of its own. */
const isWorthRow = ({ summary, seat }: PlayerInfo): boolean => summary !== '' && summary !== seat;

export function playersHeight(players: readonly PlayerInfo[], width: number, isLarge = false): number {
  const clockRows = isLarge ? LARGE_DIGIT_ROWS : 1;
  const rowsOf = (player: PlayerInfo) =>
    1 + Number(isCrowded(players, width) && isWorthRow(player)) + (player.clock ? clockRows : 0);
  return players.reduce((rows, player) => rows + rowsOf(player), 0);
}

interface PlayersProps {
  readonly players: readonly PlayerInfo[];
  readonly width: number;
  /** Whether the clocks have large digits. */
  readonly isLarge?: boolean;
}

/** Each player's name, and under it their clock if they have one. */
export function Players({ players, width, isLarge }: PlayersProps) {
  return players.map((player) => {
    const { seat, name, side, summary, isToMove, hasWon, clock } = player;
    return (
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
          {summary && !isCrowded(players, width) && <Cell hue="dim">{summary}</Cell>}
        </Row>
        {clock && <ClockRow clock={clock} side={side} width={width} isLarge={isLarge} />}
        {isCrowded(players, width) && isWorthRow(player) && (
          <Row>
            <Cell width={clamp(width - summary.length, 0, CLOCK_INDENT)} />
            <Cell width="rest" hue="dim">
              {summary}
            </Cell>
          </Row>
        )}
      </Fragment>
    );
  });
}

function ClockRow({
  clock,
  side,
  width,
  isLarge,
}: { clock: ClockReading; side: SideStyle } & Omit<PlayersProps, 'players'>) {
  const { leftMs, fullMs, state } = clock;
  const hue = state === 'low' ? 'bad' : state === 'running' ? side.hue : 'dim';
  const text = formatClock(leftMs) + (state === 'low' ? '!' : '');
  if (isLarge)
    return (
      <Box height={LARGE_DIGIT_ROWS} paddingLeft={CLOCK_INDENT} justifyContent="space-between">
        <LargeDigits text={text} hue={hue} />
        <Box flexDirection="column" alignItems="flex-end" flexShrink={0}>
          <Label hue="dim">{text}</Label>
          <Meter share={leftMs / fullMs} width={width - CLOCK_INDENT - LARGE_TIME_WIDTH} hue={hue} />
        </Box>
      </Box>
    );
  return (
    <Row>
      <Cell width={CLOCK_INDENT} />
      <Cell width={TIME_WIDTH} hue={hue} bold>
        {text}
      </Cell>
      <Meter share={leftMs / fullMs} width={width - CLOCK_INDENT - TIME_WIDTH} hue={hue} />
    </Row>
  );
}
