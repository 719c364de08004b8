import { printable } from '../../common/printable.ts';
import type { Session } from '../../session/session.ts';
import type { TournamentView } from '../../session/summaries.ts';
import { logRows } from '../match/log-rows.ts';
import { heading } from '../parts/rows.tsx';
import { column, sentence, wrap } from '../text.ts';
import type { Theme } from '../theme/theme.ts';
import { ACTION_KEYS, tournamentOf } from './room-state.ts';

const NAME_WIDTH = 22;
const RECENT_LINES = 5;

export function addressRows(theme: Theme, { status: { address } }: Session, isBrief = false): string[] {
  if (!address) return [];
  const row = (name: string, text: string | undefined) => (text ? [theme.dim(name.padEnd(10)) + text] : []);
  return [
    ...row('Address', theme.bold(printable(address.url), 'accent')),
    ...row('Spectate', address.watch && `${isBrief ? '' : 'tableflip watch '}${printable(address.watch)}`),
    ...row(
      'Resume',
      isBrief || !address.tournament
        ? undefined
        : `tableflip santorini host --resume ${printable(address.tournament)}`,
    ),
  ];
}

export const noticeRows = (theme: Theme, { notices }: Session, count: number, width: number): string[] =>
  notices.items
    .slice(-count)
    .flatMap((text) => wrap(sentence(printable(text)), width).map((line) => theme.tint('warn', line)));

function playerRows(theme: Theme, { standings, expected }: TournamentView, width: number): string[] {
  const present = standings.filter(({ connected }) => connected).length;
  const across = Math.max(1, Math.floor(width / (NAME_WIDTH + 3)));
  const names = standings.map(({ name, connected }) =>
    connected
      ? `${theme.tint('good', '●')} ${column(name, NAME_WIDTH)}`
      : theme.dim(`○ ${column(name, NAME_WIDTH)}`),
  );
  const rows = Array.from({ length: Math.ceil(names.length / across) }, (_, row) =>
    names.slice(row * across, (row + 1) * across).join(' '),
  );
  const count = expected ? `${present} of ${expected}` : `${present}`;
  return [
    '',
    heading(theme, 'Players', width, count),
    ...(rows.length > 0 ? rows : [theme.dim('Nobody has joined yet.')]),
  ];
}

/** A session that has no match yet: where to find it, and who is there. */
export function lobbyRows(theme: Theme, session: Session, width: number): string[] {
  const view = tournamentOf(session);
  const wire = logRows(theme, session.log.items.slice(-RECENT_LINES), width);
  const offers = session.actions.items
    .filter(({ needsMatch }) => !needsMatch)
    .map(
      ({ name, label }) =>
        `${theme.bold(ACTION_KEYS[name] === 'enter' ? 'Enter' : ACTION_KEYS[name], 'accent')}  ${label}`,
    );
  return [
    ...addressRows(theme, session),
    ...(view ? playerRows(theme, view, width) : ['', theme.dim('No match has come yet.'), '', ...offers]),
    ...(wire.length > 0 ? ['', heading(theme, 'Wire', width), ...wire] : []),
    '',
    ...noticeRows(theme, session, RECENT_LINES, width),
  ];
}
