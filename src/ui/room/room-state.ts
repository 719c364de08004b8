import { SEATS } from '../../games/rules.ts';
import type { Match } from '../../match/match.ts';
import type { ActionName } from '../../session/actions.ts';
import type { Session } from '../../session/session.ts';
import type { TournamentView } from '../../session/summaries.ts';
import { isOnOffer, isPersons } from '../match/hand.ts';

const TENTHS_UNDER_MS = 10_000;

export const ACTION_KEYS: Record<ActionName, string> = {
  'start-tournament': 'enter',
  'request-battles': 'b',
  'switch-game': 'o',
  'play-next': 'n',
  'hand-to-engine': 'a',
  'hand-all-to-engine': 'A',
};

export const tournamentOf = (session: Session): TournamentView | undefined => session.tournament.view;

/** The match in which the person must move or flip. */
export const matchThatWaits = (session: Session): Match | undefined =>
  [...session.matches].find(
    (match) =>
      !match.result &&
      session.seats.of(match).some((pilot) => isPersons(pilot) && (match.cheat || pilot.checkCanMove().ok)),
  );

/** What would be lost by leaving the session. A local game is in its record, and can be taken up again. */
export function stakesOf(session: Session): string | undefined {
  if (session.lifetime.isOver) return undefined;
  const open = [...session.matches].filter(({ result, source }) => !result && source !== 'local');
  if (session.status.address && tournamentOf(session)?.phase === 'playing')
    return `The tournament would stop${session.status.address.tournament ? ', and can be resumed later' : ''}`;
  if (open.some((match) => session.seats.of(match).some(isOnOffer))) return 'You would forfeit the game';
  return session.status.address && open.length > 0 ? 'The open battles would be lost' : undefined;
}

/** How long until a clock on screen shows another figure. */
export function nextTickMs(session: Session, shown: Match | undefined): number | undefined {
  const running = SEATS.find((seat) => shown?.clocks[seat]?.since !== undefined);
  const leftMs = (running && shown?.timeLeft(running)) ?? 0;
  if (leftMs > 0) return (leftMs % (leftMs < TENTHS_UNDER_MS ? 100 : 1000)) + 1;
  return [...session.matches].some(({ status, startBy }) => status === 'waiting' && startBy)
    ? 1000
    : undefined;
}
