import type { Match } from '../../match/match.ts';
import type { SeatController } from '../../match/seat-controller.ts';
import type { Session } from '../../session/session.ts';
import type { BattleScore } from '../../session/summaries.ts';

// Questions about a session that several stores and screens ask.

/** A game against someone's program has no `local` setup to go on from, since its command is never stored. */
const canBeContinued = ({ traits, local }: Match) => traits.canBeContinued && (local || traits.isLessonStep);

/** The seats of a match that the person plays or can take over. */
export const ownSeats = (session: Session, match: Match): SeatController[] =>
  session.seats.of(match).filter((seat) => seat.canBeTakenOver);

/** Whether it is a tournament game in which the person has no seat. Only such a game gets the engine's commentary. */
export const isSpectated = (session: Session, match: Match): boolean =>
  session.layout === 'many' && Boolean(match.traits.isPartOfRound) && ownSeats(session, match).length === 0;

export const isPlayedByPerson = (session: Session, match: Match): boolean =>
  session.seats.of(match).some((seat) => seat.isPlayedByPerson);

/** The match in which the person must move or flip the table. */
export const matchAwaitingPerson = (session: Session): Match | undefined =>
  [...session.matches].find(
    (match) =>
      !match.result &&
      session.seats
        .of(match)
        .some((seat) => seat.isPlayedByPerson && (match.cheat || seat.checkCanMove().ok)),
  );

/** Whether there is a scorecard, or a tournament that has begun. */
export const hasScores = ({ scorecards, tournament }: Session): boolean =>
  scorecards.items.length > 0 || (tournament.view?.phase ?? 'lobby') !== 'lobby';

export const hasFullScore = ({ score, max, why }: BattleScore): boolean =>
  max === undefined ? !why : score >= max;

export const battleScores = ({ scorecards }: Session): BattleScore[] =>
  scorecards.items.flatMap(({ battles }) => battles);

/** What would be lost by leaving the session, if anything. */
export function leaveWarning(session: Session): string | undefined {
  if (session.lifetime.isOver) return undefined;
  const { address, friend } = session.status;
  if (friend && ![...session.matches].at(-1)?.result)
    return friend.isHost
      ? 'Your friend would have to wait until you continue the game'
      : 'The game would go on, and the same invite brings you back';
  if (address && session.tournament.view?.phase === 'playing')
    return `The tournament would stop${address.tournament ? ', and can be resumed later' : ''}`;
  const open = [...session.matches].filter((match) => !match.result && !canBeContinued(match));
  if (open.some((match) => ownSeats(session, match).length > 0)) return 'You would forfeit the game';
  return address && open.length > 0 ? 'The open battles would be lost' : undefined;
}
