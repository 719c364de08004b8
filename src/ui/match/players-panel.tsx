import { Box } from 'ink';
import { Fragment } from 'react';
import { SEATS, type Seat } from '../../games/rules.ts';
import { winnerOf } from '../../match/ending.ts';
import { useStore } from '../app/hooks.ts';
import type { SideStyle } from '../boards/game-view.ts';
import { LARGE_DIGIT_ROWS, LargeDigits } from '../components/large-text.tsx';
import { Cell, Label, Meter, Pointer, Row, SideSymbol } from '../components/text.tsx';
import { clamp } from '../utils/geometry.ts';
import { formatClock } from '../utils/times.ts';
import { isLowOnTime } from './match-status.ts';
import type { MatchViewStore } from './match-view-store.ts';
import { exactly, type PanelProps, type SidePanel } from './panel.tsx';

const CLOCK_INDENT = 4;
const TIME_WIDTH = 8;
const LARGE_TIME_WIDTH = 22;
/** The pointer, the symbol and the start of a name. */
const MIN_NAME_WIDTH = 12;

interface ClockReading {
  readonly leftMs: number;
  /** The time at which the bar is full. */
  readonly fullMs: number;
  readonly state: 'stopped' | 'running' | 'low';
}

interface PlayerInfo {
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
  players.some(({ summary }) => summary && MIN_NAME_WIDTH + summary.length >= width);

function playersHeight(players: readonly PlayerInfo[], width: number, isLarge = false): number {
  const clockRows = isLarge ? LARGE_DIGIT_ROWS : 1;
  const rowsOf = (player: PlayerInfo) =>
    1 + Number(isCrowded(players, width)) + (player.clock ? clockRows : 0);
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
        {isCrowded(players, width) && (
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

type ClockRowProps = Omit<PlayersProps, 'players'> & { clock: ClockReading; side: SideStyle };

function ClockRow({ clock, side, width, isLarge }: ClockRowProps) {
  const { leftMs, fullMs, state } = clock;
  const hue = state === 'low' ? 'bad' : state === 'running' ? side.hue : 'dim';
  const text = formatClock(leftMs) + (state === 'low' ? '!' : '');
  if (isLarge)
    return (
      <Box height={LARGE_DIGIT_ROWS} paddingLeft={CLOCK_INDENT} justifyContent="space-between">
        <LargeDigits text={text} hue={hue} />
        <Box alignItems="center" flexShrink={0}>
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

/** The bars and figures are no finer than this, so finer readings would only cause needless renders. */
const CLOCK_STEP_MS = 100;

/** At a past move, a clock shows what its player had left at their last move before it. */
function readClock({ match, ply, isAtPresent }: MatchViewStore, seat: Seat): ClockReading | undefined {
  const clock = match.clocks[seat];
  // A tournament's clock starts again for every move, so only its present reading means anything.
  if (match.traits.isPartOfRound && (!clock || !isAtPresent || match.result)) return undefined;
  if (clock && isAtPresent) {
    const leftMs = Math.floor((match.timeLeft(seat) ?? 0) / CLOCK_STEP_MS) * CLOCK_STEP_MS;
    const state = isLowOnTime(match, seat) ? 'low' : clock.since === undefined ? 'stopped' : 'running';
    return { leftMs, fullMs: clock.fullMs, state };
  }
  const own = match.plies.filter((_, index) => match.turnAt(index) === seat);
  const last = match.plies.findLast((_, index) => index < ply && match.turnAt(index) === seat) ?? own[0];
  if (last?.clockMs === undefined) return undefined;
  const fullMs = clock?.fullMs ?? Math.max(1, ...own.map(({ clockMs = 0 }) => clockMs));
  return { leftMs: last.clockMs, fullMs, state: 'stopped' };
}

function selectPlayers(matchView: MatchViewStore, width: number): PlayerInfo[] {
  const { match, position, gameView, input, isAtPresent } = matchView;
  const result = isAtPresent ? match.result : undefined;
  // On a board that can be turned, the player who starts at the top is listed first.
  const seats = gameView.canTurn && !input.isTurned ? SEATS.toReversed() : SEATS;
  return seats.map((seat) => ({
    seat,
    name: match.players[seat],
    side: matchView.sides[seat],
    summary: gameView.playerSummary?.(position, seat).find(({ length }) => length <= width) ?? '',
    isToMove: position.turn === seat && !position.outcome && !result,
    hasWon: winnerOf({ result }) === seat,
    clock: readClock(matchView, seat),
  }));
}

function PlayersPanel({ matchView, width, height }: PanelProps) {
  const players = useStore(matchView, (store) => selectPlayers(store, width));
  return <Players players={players} width={width} isLarge={height > playersHeight(players, width, false)} />;
}

export const playersPanel: SidePanel = {
  measure: ({ matchView }, width, isRoomy) =>
    exactly(
      playersHeight(selectPlayers(matchView, width), width, isRoomy && !matchView.match.traits.isPartOfRound),
    ),
  Component: PlayersPanel,
};
