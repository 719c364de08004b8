import { SEATS } from '../../games/rules.ts';
import type { Match } from '../../match/match.ts';
import type { Session } from '../../session/session.ts';
import type { TournamentView } from '../../session/summaries.ts';
import { isOnOffer, isPersons } from '../match/hand.ts';

const TENTHS_UNDER_MS = 10_000;

const tables = new WeakMap<
  Session,
  { readonly version: number; readonly view: TournamentView | undefined }
>();

/** A large field's table is costly, and one frame asks for it several times. */
export function tournamentOf(room: Session): TournamentView | undefined {
  if (tables.get(room)?.version !== room.version)
    tables.set(room, { version: room.version, view: room.tournament?.() });
  return tables.get(room)?.view;
}

/** The match in which the person must move or flip. */
export const matchThatWaits = (room: Session): Match | undefined =>
  [...room.matches].find(
    (match) =>
      !match.result && room.pilotsOf(match).some((pilot) => isPersons(pilot) && (match.cheat || !pilot.hold)),
  );

/** What would be lost by leaving the room. A local game is in its record, and can be taken up again. */
export function stakesOf(room: Session): string | undefined {
  if (room.isOver) return undefined;
  const open = [...room.matches].filter(({ result, source }) => !result && source !== 'local');
  if (room.address && tournamentOf(room)?.phase === 'playing')
    return `The tournament would stop${room.address.tournament ? ', and can be resumed later' : ''}`;
  if (open.some((match) => room.pilotsOf(match).some(isOnOffer))) return 'You would forfeit the game';
  return room.address && open.length > 0 ? 'The open battles would be lost' : undefined;
}

/** How long until a clock on screen shows another figure. */
export function nextTickMs(room: Session, shown: Match | undefined): number | undefined {
  const running = SEATS.find((seat) => shown?.clocks[seat]?.since !== undefined);
  const leftMs = (running && shown?.timeLeft(running)) ?? 0;
  if (leftMs > 0) return (leftMs % (leftMs < TENTHS_UNDER_MS ? 100 : 1000)) + 1;
  return [...room.matches].some(({ status, startBy }) => status === 'waiting' && startBy) ? 1000 : undefined;
}
