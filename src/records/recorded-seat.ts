import { SEATS, type Seat } from '../games/rules.ts';
import type { MatchSetup, Ply } from '../match/match.ts';

/** The seat that the person had in a past game. Undefined if they only watched it, or two people played. */
export function recordedSeat(
  { ownSeat, local, players, source }: Pick<MatchSetup, 'ownSeat' | 'local' | 'players' | 'source'>,
  plies: readonly Ply[],
): Seat | undefined {
  if (ownSeat) return ownSeat;
  // Older records do not say, but it can mostly be told. Their games all begin with the first seat.
  if (local) return local.vs === 'human' ? undefined : local.seat;
  const seatsWhere = (isOurs: (ply: Ply) => boolean) =>
    SEATS.filter((seat) => plies.some((ply, index) => SEATS[index % 2] === seat && isOurs(ply)));
  // At someone else's host our engine plays for us, but in our own tournament it is an opponent.
  const moved = seatsWhere(({ by }) => by === 'person' || (source === 'remote' && by === 'engine'));
  const seats = moved.length > 0 ? moved : SEATS.filter((seat) => players?.[seat] === 'You');
  return seats.length === 1 ? seats[0] : undefined;
}
