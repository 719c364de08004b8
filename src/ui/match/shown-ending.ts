import { type Ending, endingOf } from '../../match/ending.ts';
import { recordedSeat } from '../../records/recorded-seat.ts';
import { personSeat } from '../../session/person-seat.ts';
import type { MatchViewStore } from './match-view-store.ts';

/** The ending of the match on screen, from the person's side if they played it. */
export function shownEnding({ session, match, replay }: MatchViewStore): Ending | undefined {
  return (
    match.result && endingOf(match, replay ? recordedSeat(match, match.plies) : personSeat(session, match))
  );
}
