import { printable } from '../../match/printable.ts';
import type { Room } from '../../match/room.ts';
import type { TournamentView } from '../../match/summaries.ts';
import type { Look } from '../look/look.ts';
import { logRows } from '../match/log-rows.ts';
import { heading } from '../parts/rows.tsx';
import { column, sentence, wrap } from '../text.ts';
import { tournamentOf } from './room-state.ts';

const NAME_WIDTH = 22;
const RECENT_LINES = 5;

export function addressRows(look: Look, { address }: Room, isBrief = false): string[] {
  if (!address) return [];
  const row = (name: string, text: string | undefined) => (text ? [look.dim(name.padEnd(10)) + text] : []);
  return [
    ...row('Address', look.bold(printable(address.url), 'accent')),
    ...row('Spectate', address.watch && `${isBrief ? '' : 'tableflip watch '}${printable(address.watch)}`),
    ...row(
      'Resume',
      isBrief || !address.tournament
        ? undefined
        : `tableflip santorini host --resume ${printable(address.tournament)}`,
    ),
  ];
}

export const noticeRows = (look: Look, { notices }: Room, count: number, width: number): string[] =>
  notices
    .slice(-count)
    .flatMap((text) => wrap(sentence(printable(text)), width).map((line) => look.tint('warn', line)));

function playerRows(look: Look, { standings, expected }: TournamentView, width: number): string[] {
  const present = standings.filter(({ connected }) => connected).length;
  const across = Math.max(1, Math.floor(width / (NAME_WIDTH + 3)));
  const names = standings.map(({ name, connected }) =>
    connected
      ? `${look.tint('good', '●')} ${column(name, NAME_WIDTH)}`
      : look.dim(`○ ${column(name, NAME_WIDTH)}`),
  );
  const rows = Array.from({ length: Math.ceil(names.length / across) }, (_, row) =>
    names.slice(row * across, (row + 1) * across).join(' '),
  );
  const count = expected ? `${present} of ${expected}` : `${present}`;
  return [
    '',
    heading(look, 'Players', width, count),
    ...(rows.length > 0 ? rows : [look.dim('Nobody has joined yet.')]),
  ];
}

/** A room that has no match yet: where to find it, and who is there. */
export function lobbyRows(look: Look, room: Room, width: number): string[] {
  const view = tournamentOf(room);
  const wire = logRows(look, room.log.slice(-RECENT_LINES), width);
  const offers = room.actions
    .filter(({ needsMatch }) => !needsMatch)
    .map(({ key, label }) => `${look.bold(key === 'enter' ? 'Enter' : key, 'accent')}  ${label}`);
  return [
    ...addressRows(look, room),
    ...(view ? playerRows(look, view, width) : ['', look.dim('No match has come yet.'), '', ...offers]),
    ...(wire.length > 0 ? ['', heading(look, 'Wire', width), ...wire] : []),
    '',
    ...noticeRows(look, room, RECENT_LINES, width),
  ];
}
