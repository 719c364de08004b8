import { SEATS, type Seat, seatAtPly } from '../../games/rules.ts';
import { winnerOf } from '../../match/ending.ts';
import { useStore } from '../hooks/use-store.ts';
import { isLowOnTime } from './match-status.ts';
import type { MatchViewStore } from './match-view-store.ts';
import { exactly, type PanelProps, type SidePanel } from './panel.ts';
import { type ClockReading, type PlayerInfo, Players, playersHeight } from './players.tsx';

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
  const own = match.plies.filter((_, index) => seatAtPly(index) === seat);
  const last = match.plies.findLast((_, index) => index < ply && seatAtPly(index) === seat) ?? own[0];
  if (last?.clockMs === undefined) return undefined;
  const fullMs = clock?.fullMs ?? Math.max(1, ...own.map(({ clockMs = 0 }) => clockMs));
  return { leftMs: last.clockMs, fullMs, state: 'stopped' };
}

function selectPlayers(matchView: MatchViewStore): PlayerInfo[] {
  const { match, position, gameView, input, isAtPresent } = matchView;
  const result = isAtPresent ? match.result : undefined;
  // On a board that can be turned, the player who starts at the top is listed first.
  const seats = gameView.canTurn && !input.isTurned ? SEATS.toReversed() : SEATS;
  return seats.map((seat) => ({
    seat,
    name: match.players[seat],
    side: matchView.sides[seat],
    summary: gameView.playerSummary?.(position, seat) ?? seat,
    isToMove: position.turn === seat && !position.outcome && !result,
    hasWon: winnerOf({ result }) === seat,
    clock: readClock(matchView, seat),
  }));
}

function PlayersPanel({ matchView, width, height }: PanelProps) {
  const players = useStore(matchView, selectPlayers);
  return <Players players={players} width={width} isLarge={height > playersHeight(players, width, false)} />;
}

export const playersPanel: SidePanel = {
  name: 'players',
  measure: ({ matchView }, width, isRoomy) =>
    exactly(playersHeight(selectPlayers(matchView), width, isRoomy && !matchView.match.traits.isPartOfRound)),
  Component: PlayersPanel,
};
