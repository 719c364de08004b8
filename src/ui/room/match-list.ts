import { GAMES } from '../../games/games.ts';
import type { Match } from '../../match/match.ts';
import type { Room } from '../../match/room.ts';
import type { Look } from '../look/look.ts';
import { isOnOffer, isPersons } from '../match/hand.ts';
import { pointer, type Row } from '../parts/rows.tsx';
import { column, padEnd, timeText, windowAround } from '../text.ts';

const STATE_WIDTH = 15;
const GAME_WIDTH = 12;
const NAMES_FROM_WIDTH = 46;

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
  const whose = room.pilotsOf(match).some(isPersons) ? 'yours' : 'live';
  return look.bold(`● ${whose}, move ${match.plies.length}`, 'accent');
}

function nameText({ source, players, label, id, game }: Match, width: number): string {
  if (source === 'tournament') {
    const pair = `${column(players.first, Math.floor(width / 2) - 2).trimEnd()} – ${players.second}`;
    return column(width < NAMES_FROM_WIDTH - STATE_WIDTH ? pair : `${label}  ${pair}`, width);
  }
  if (width < GAME_WIDTH + 6) return GAMES[game].title;
  // A client's label is only the Arena's address, which all its battles share.
  return (
    padEnd(GAMES[game].title, GAME_WIDTH) + column(/^[A-Z_\d]+$/.test(label) ? label : id, width - GAME_WIDTH)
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
  const nameWidth = width - STATE_WIDTH - 4;
  return windowAround(matches, chosen ? matches.indexOf(chosen) : 0, height).map((match) => {
    const name = nameText(match, nameWidth);
    const shown = match === chosen ? look.bold(name) : name;
    return {
      text: `${pointer(look, match === chosen)}${padEnd(shown, nameWidth)} ${stateText(look, room, match)}`,
      onClick: () => onChoose(match),
    };
  });
}
