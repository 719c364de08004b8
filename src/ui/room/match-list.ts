import { GAMES } from '../../games/games.ts';
import type { Match } from '../../match/match.ts';
import type { Session } from '../../session/session.ts';
import { isOnOffer, isPersons } from '../match/hand.ts';
import { pointer, type Row } from '../parts/rows.tsx';
import { column, padEnd, timeText, windowAround } from '../text.ts';
import type { Theme } from '../theme/theme.ts';
import { scoreOf } from './scorecards.ts';

const STATE_WIDTH = 15;
const GAME_WIDTH = 12;
const ROUNDS_FROM_WIDTH = 30;
const BOTH_FROM_WIDTH = 26;

function endText(theme: Theme, session: Session, match: Match): string {
  const { result, players, cheat } = match;
  const own = session.seats.of(match).find(isOnOffer)?.seat;
  const isFair = result?.flippedBy && cheat && cheat.seat !== result.flippedBy;
  if (result?.flippedBy) return isFair ? theme.tint('good', 'cheat caught') : theme.tint('bad', 'forfeited');
  if (!result?.winner) return theme.tint('bad', 'no result');
  if (result.winner === 'draw') return 'draw';
  if (own) return result.winner === own ? theme.tint('good', 'won') : theme.tint('bad', 'lost');
  return `${column(players[result.winner], STATE_WIDTH - 6).trimEnd()} won`;
}

function stateText(theme: Theme, session: Session, match: Match): string {
  if (match.status === 'finished') return `${theme.dim('✓')} ${endText(theme, session, match)}`;
  if (match.status === 'waiting')
    return theme.dim(
      `○ waiting${match.startBy ? ` ${timeText(match.startBy - Date.now()).slice(0, 4)}` : ''}`,
    );
  const whose = session.seats.of(match).some(isPersons) ? 'yours,' : 'live,';
  return theme.bold(`● ${whose} move ${match.plies.length}`, 'accent');
}

function nameText(session: Session, match: Match, width: number): string {
  const { source, players, label, id, game } = match;
  if (source === 'tournament') {
    const pair = `${column(players.first, Math.floor(width / 2) - 2).trimEnd()} – ${players.second}`;
    return column(width < ROUNDS_FROM_WIDTH ? pair : `${label}  ${pair}`, width);
  }
  // A server labels a battle with its case, and a client learns that only from the scorecard.
  const battleCase = /^[A-Z_\d]+$/.test(label) ? label : scoreOf(session, match)?.case;
  const { title } = GAMES[game];
  return column(
    width < BOTH_FROM_WIDTH ? (battleCase ?? title) : title.padEnd(GAME_WIDTH) + (battleCase ?? id),
    width,
  );
}

export function countsText({ matches }: Session): string {
  const count = (status: Match['status']) => [...matches].filter((match) => match.status === status).length;
  return (['live', 'waiting', 'finished'] as const)
    .flatMap((status) => (count(status) > 0 ? `${count(status)} ${status}` : []))
    .join(' · ');
}

interface Listing {
  readonly session: Session;
  readonly chosen: Match | undefined;
  onChoose(match: Match): void;
}

export function matchRows(
  theme: Theme,
  { session, chosen, onChoose }: Listing,
  width: number,
  height: number,
): Row[] {
  const matches = [...session.matches];
  const digits = `${matches.length}`.length;
  const nameWidth = width - STATE_WIDTH - digits - 4;
  return windowAround(matches, chosen ? matches.indexOf(chosen) : 0, height).map((match) => {
    const name = nameText(session, match, nameWidth);
    const number = theme.dim(`${matches.indexOf(match) + 1}`.padStart(digits));
    const shown = match === chosen ? theme.bold(name) : name;
    return {
      text: `${pointer(theme, match === chosen)}${number} ${padEnd(shown, nameWidth)} ${stateText(theme, session, match)}`,
      onClick: () => onChoose(match),
    };
  });
}
