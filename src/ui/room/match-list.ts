import { GAMES } from '../../games/games.ts';
import type { Match } from '../../match/match.ts';
import type { Room } from '../../match/room.ts';
import type { Look } from '../look/look.ts';
import { isOnOffer, isPersons } from '../match/hand.ts';
import { pointer, type Row } from '../parts/rows.tsx';
import { column, padEnd, timeText, windowAround } from '../text.ts';
import { scoreOf } from './scorecards.ts';

const STATE_WIDTH = 15;
const GAME_WIDTH = 12;
const ROUNDS_FROM_WIDTH = 30;
const BOTH_FROM_WIDTH = 26;

function endText(look: Look, room: Room, match: Match): string {
  const { result, players, cheat } = match;
  const own = room.pilotsOf(match).find(isOnOffer)?.seat;
  const isFair = result?.flippedBy && cheat && cheat.seat !== result.flippedBy;
  if (result?.flippedBy) return isFair ? look.tint('good', 'cheat caught') : look.tint('bad', 'forfeited');
  if (!result?.winner) return look.tint('bad', 'no result');
  if (result.winner === 'draw') return 'draw';
  if (own) return result.winner === own ? look.tint('good', 'won') : look.tint('bad', 'lost');
  return `${column(players[result.winner], STATE_WIDTH - 6).trimEnd()} won`;
}

function stateText(look: Look, room: Room, match: Match): string {
  if (match.status === 'finished') return `${look.dim('✓')} ${endText(look, room, match)}`;
  if (match.status === 'waiting')
    return look.dim(
      `○ waiting${match.startBy ? ` ${timeText(match.startBy - Date.now()).slice(0, 4)}` : ''}`,
    );
  const whose = room.pilotsOf(match).some(isPersons) ? 'yours,' : 'live,';
  return look.bold(`● ${whose} move ${match.plies.length}`, 'accent');
}

function nameText(room: Room, match: Match, width: number): string {
  const { source, players, label, id, game } = match;
  if (source === 'tournament') {
    const pair = `${column(players.first, Math.floor(width / 2) - 2).trimEnd()} – ${players.second}`;
    return column(width < ROUNDS_FROM_WIDTH ? pair : `${label}  ${pair}`, width);
  }
  // A server labels a battle with its case, and a client learns that only from the scorecard.
  const battleCase = /^[A-Z_\d]+$/.test(label) ? label : scoreOf(room, match)?.case;
  const { title } = GAMES[game];
  return column(
    width < BOTH_FROM_WIDTH ? (battleCase ?? title) : title.padEnd(GAME_WIDTH) + (battleCase ?? id),
    width,
  );
}

export function countsText({ matches }: Room): string {
  const count = (status: Match['status']) => [...matches].filter((match) => match.status === status).length;
  return (['live', 'waiting', 'finished'] as const)
    .flatMap((status) => (count(status) > 0 ? `${count(status)} ${status}` : []))
    .join(' · ');
}

interface Listing {
  readonly room: Room;
  readonly chosen: Match | undefined;
  onChoose(match: Match): void;
}

export function matchRows(
  look: Look,
  { room, chosen, onChoose }: Listing,
  width: number,
  height: number,
): Row[] {
  const matches = [...room.matches];
  const digits = `${matches.length}`.length;
  const nameWidth = width - STATE_WIDTH - digits - 4;
  return windowAround(matches, chosen ? matches.indexOf(chosen) : 0, height).map((match) => {
    const name = nameText(room, match, nameWidth);
    const number = look.dim(`${matches.indexOf(match) + 1}`.padStart(digits));
    const shown = match === chosen ? look.bold(name) : name;
    return {
      text: `${pointer(look, match === chosen)}${number} ${padEnd(shown, nameWidth)} ${stateText(look, room, match)}`,
      onClick: () => onChoose(match),
    };
  });
}
