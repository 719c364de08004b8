import { printable } from '../../common/text.ts';
import { GAMES } from '../../games/games.ts';
import type { Seat } from '../../games/rules.ts';
import { HELP_MARK } from '../../match/ending.ts';
import type { Match } from '../../match/match.ts';
import type { Session } from '../../session/session.ts';
import { useStore } from '../app/hooks.ts';
import { MouseArea } from '../components/mouse-area.tsx';
import { Cell, Heading, Label, POINTER_WIDTH, Pointer, Row } from '../components/text.tsx';
import type { PanelProps, SidePanel } from '../match/panel.tsx';
import type { Hue } from '../theme/palettes.ts';
import { clamp, type Size } from '../utils/geometry.ts';
import { visibleItems } from '../utils/lists.ts';
import { truncate } from '../utils/text-width.ts';
import { formatClock } from '../utils/times.ts';
import { battleScores, hasFullScore, isPlayedByPerson, ownSeats } from './session-queries.ts';
import type { SessionProps } from './session-view-store.ts';

/** The mark before a winner's name, and " won" after it. */
const AROUND_WINNER_WIDTH = 6;

type SessionMatchesProps = SessionProps & Size & { onSelect(match: Match): void };

/** The session's matches, scrolled to the selected one. */
export function SessionMatches({ view, width, height, onSelect }: SessionMatchesProps) {
  const table = useStore(view, ({ session, selector }) => {
    const matches = [...session.matches];
    const selectedIndex = selector.match ? matches.indexOf(selector.match) : -1;
    const rows = visibleItems(matches, selectedIndex, height).map(([index, match]) => ({
      index,
      name: nameOf(session, match),
      status: match.status,
      ...statusOf(session, match, stateWidthOf(width) - AROUND_WINNER_WIDTH),
    }));
    return { rows, selectedIndex, total: matches.length };
  });
  const selectAt = (index: number) => {
    const match = [...view.session.matches][index];
    if (match) onSelect(match);
  };
  return <MatchTable {...table} width={width} onSelect={selectAt} />;
}

function nameOf(session: Session, match: Match): MatchRowInfo['name'] {
  const { traits, players, label, id, game, result } = match;
  const marked = (seat: Seat) => (result?.helped?.includes(seat) ? HELP_MARK : '') + players[seat];
  if (traits.isPartOfRound) return { round: label, first: marked('first'), second: marked('second') };
  // A client learns a battle's case only from the scorecard.
  const battleCase = match.case ?? battleScores(session).find((battle) => battle.id === id)?.case;
  return { game: GAMES[game].title, id, case: battleCase };
}

function statusOf(
  session: Session,
  match: Match,
  nameWidth: number,
): Pick<MatchRowInfo, 'statusText' | 'hue'> {
  const { status, startBy, plies, result, players } = match;
  if (status === 'waiting' && match.traits.isPartOfRound) return { statusText: 'to come' };
  if (status === 'waiting')
    return { statusText: startBy ? `waiting ${formatClock(startBy - Date.now()).slice(0, 4)}` : 'waiting' };
  if (!result)
    return { statusText: `${isPlayedByPerson(session, match) ? 'yours' : 'live'}, move ${plies.length}` };
  if (result.flippedBy)
    return result.cause === 'cheat'
      ? { statusText: 'cheat caught', hue: 'good' }
      : { statusText: 'forfeited', hue: 'bad' };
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

const STATE_WIDTH = { min: 15, max: 26 };
/** The width from which the state's column grows. */
const STATE_GROWS_FROM = 54;
const GAME_WIDTH = 12;
const ROUND_FROM_WIDTH = 30;
const GAME_AND_CASE_FROM_WIDTH = 26;

/** A tournament game is known by its players, and a battle by its game and its case. */
type MatchName =
  | { readonly round: string; readonly first: string; readonly second: string }
  | { readonly game: string; readonly id: string; readonly case?: string };

interface MatchRowInfo {
  /** Its place in the whole list, from 0. */
  readonly index: number;
  readonly name: MatchName;
  readonly status: 'waiting' | 'live' | 'finished';
  /** Such as "live, move 12" or "won". */
  readonly statusText: string;
  readonly hue?: Hue;
}

interface MatchTableProps {
  /** The visible part of the list. */
  readonly rows: readonly MatchRowInfo[];
  readonly total: number;
  readonly selectedIndex: number;
  readonly width: number;
  onSelect(index: number): void;
}

/** The width of the last column, which says how a match stands. */
const stateWidthOf = (width: number): number =>
  clamp(STATE_WIDTH.min + Math.floor((width - STATE_GROWS_FROM) / 2), STATE_WIDTH.min, STATE_WIDTH.max);

export function MatchTable({ rows, total, selectedIndex, width, onSelect }: MatchTableProps) {
  const numberWidth = `${total}`.length;
  const nameWidth = width - POINTER_WIDTH - numberWidth - stateWidthOf(width) - 2;
  return (
    <MouseArea onClick={({ y }) => rows[y] && onSelect(rows[y].index)}>
      {rows.map((row) => (
        <Row key={row.index} gap={1}>
          <Cell>
            <Pointer isOn={row.index === selectedIndex} />
            <Label hue="dim">{`${row.index + 1}`.padStart(numberWidth)}</Label>
          </Cell>
          <Cell width={nameWidth} bold={row.index === selectedIndex}>
            {nameText(row.name, nameWidth)}
          </Cell>
          <StatusCell row={row} />
        </Row>
      ))}
    </MouseArea>
  );
}

function nameText(name: MatchName, width: number): string {
  if ('round' in name) {
    const pair = `${truncate(printable(name.first), Math.floor(width / 2) - 2)} – ${name.second}`;
    return width < ROUND_FROM_WIDTH ? pair : `${name.round}  ${pair}`;
  }
  if (width < GAME_AND_CASE_FROM_WIDTH) return name.case ?? name.game;
  return name.game.padEnd(GAME_WIDTH) + (name.case ?? name.id);
}

function StatusCell({ row: { status, statusText, hue } }: { row: MatchRowInfo }) {
  const isLive = status === 'live';
  if (status !== 'finished')
    return (
      <Cell width="rest" hue={isLive ? 'accent' : 'dim'} bold={isLive}>
        {isLive ? '●' : '○'} {statusText}
      </Cell>
    );
  return (
    <Cell width="rest">
      <Label hue={hue === 'bad' ? hue : 'dim'}>{hue === 'bad' ? '×' : '✓'}</Label>{' '}
      <Label hue={hue}>{statusText}</Label>
    </Cell>
  );
}

const MIN_BATTLES = 2;
const MAX_BATTLES = 13;

function BattlesPanel({ view, width, height }: PanelProps) {
  const count = useStore(view, ({ session }) => session.matches.size);
  return (
    <>
      <Heading title="Battles" note={`${count}`} width={width} />
      <SessionMatches
        view={view}
        width={width}
        height={height - 1}
        onSelect={(match) => view.selector.select(match)}
      />
    </>
  );
}

/** The other matches of a session that is not a tournament. */
export const battlesPanel: SidePanel = {
  measure({ view: { session } }) {
    const { size } = session.matches;
    if (session.layout === 'single' || size < MIN_BATTLES || session.tournament.view) return undefined;
    return { min: 1 + MIN_BATTLES, max: 1 + Math.min(size, MAX_BATTLES) };
  },
  Component: BattlesPanel,
};
