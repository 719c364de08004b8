import { printable } from '../../common/text.ts';
import { GAMES } from '../../games/games.ts';
import type { Seat } from '../../games/rules.ts';
import { HELP_MARK } from '../../match/ending.ts';
import { isCaseName } from '../../match/labels.ts';
import type { Match } from '../../match/match.ts';
import type { Session } from '../../session/session.ts';
import { useStore } from '../hooks/use-store.ts';
import type { PlaybackFilter } from '../tournament/playback-filter.ts';
import { formatClock } from '../utils/format.ts';
import type { Size } from '../utils/geometry.ts';
import { visibleItems } from '../utils/lists.ts';
import { truncate } from '../utils/text-width.ts';
import { type MatchRowInfo, MatchTable, stateWidthOf } from './match-table.tsx';
import type { SessionProps } from './props.ts';
import { battleScores, hasFullScore, isPlayedByPerson, ownSeats } from './session-queries.ts';

/** The mark before a winner's name, and " won" after it. */
const AROUND_WINNER_WIDTH = 6;

/** The session's matches, scrolled to the selected one. */
export function SessionMatches({
  view,
  width,
  height,
  onSelect,
}: SessionProps & Size & { onSelect(match: Match): void }) {
  const table = useStore(view, ({ session, selector }) => {
    const matches = [...session.matches];
    const selectedIndex = selector.match ? matches.indexOf(selector.match) : -1;
    const rows = visibleItems(matches, selectedIndex, height).map(([index, match]) => ({
      index,
      name: nameOf(session, match, selector.playback),
      ...(pastStatusOf(selector.playback, match) ?? {
        status: match.status,
        ...statusOf(session, match, stateWidthOf(width) - AROUND_WINNER_WIDTH),
      }),
    }));
    return { rows, selectedIndex, total: matches.length };
  });
  const selectAt = (index: number) => {
    const match = [...view.session.matches][index];
    if (match) onSelect(match);
  };
  return <MatchTable {...table} width={width} onSelect={selectAt} />;
}

function nameOf(session: Session, match: Match, playback: PlaybackFilter): MatchRowInfo['name'] {
  const { traits, players, label, id, game, result } = match;
  const marked = (seat: Seat) =>
    (result?.helped?.includes(seat) && playback.isOver(match) ? HELP_MARK : '') + players[seat];
  if (traits.isPartOfRound) return { round: label, first: marked('first'), second: marked('second') };
  // A server labels a battle with its case. A client learns the case only from the scorecard.
  const battleCase = isCaseName(label)
    ? label
    : battleScores(session).find((battle) => battle.id === id)?.case;
  return { game: GAMES[game].title, id, case: battleCase };
}

/** What a playback shows of a match whose end it has not reached. */
export function pastStatusOf(
  playback: PlaybackFilter,
  match: Match,
): Pick<MatchRowInfo, 'status' | 'statusText'> | undefined {
  if (!playback.isPast || playback.isOver(match)) return undefined;
  if (playback.isToCome(match)) return { status: 'waiting', statusText: 'to come' };
  return { status: 'live', statusText: `move ${playback.plyOf(match)}` };
}

function statusOf(
  session: Session,
  match: Match,
  nameWidth: number,
): Pick<MatchRowInfo, 'statusText' | 'hue'> {
  const { status, startBy, plies, result, cheat, players } = match;
  if (status === 'waiting')
    return { statusText: startBy ? `waiting ${formatClock(startBy - Date.now()).slice(0, 4)}` : 'waiting' };
  if (!result)
    return { statusText: `${isPlayedByPerson(session, match) ? 'yours' : 'live'}, move ${plies.length}` };
  if (result.flippedBy) {
    const wasRight = cheat && cheat.seat !== result.flippedBy;
    return wasRight ? { statusText: 'cheat caught', hue: 'good' } : { statusText: 'forfeited', hue: 'bad' };
  }
  if (!result.winner) return { statusText: 'no result', hue: 'bad' };
  const lostPoints = match.points && match.points.score < match.points.max;
  const hue =
    lostPoints || battleScores(session).some((battle) => battle.id === match.id && !hasFullScore(battle))
      ? 'bad'
      : undefined;
  if (result.winner === 'draw') return { statusText: 'draw', hue };
  const [own] = ownSeats(session, match);
  if (!own) return { statusText: `${truncate(printable(players[result.winner]), nameWidth)} won`, hue };
  return result.winner === own.seat ? { statusText: 'won', hue: 'good' } : { statusText: 'lost', hue: 'bad' };
}
