import type { Seat } from '../games/rules.ts';
import type { Match } from '../match/match.ts';
import type { Session } from './session.ts';

/** The side from which a match's ending is told. There is none for a spectator, or where two people play. */
export function personSeat({ seats }: Pick<Session, 'seats'>, match: Match): Seat | undefined {
  const own = seats.of(match).filter(({ canBeTakenOver, mode }) => canBeTakenOver && mode !== 'bot');
  return own.length === 1 ? own[0]?.seat : undefined;
}
