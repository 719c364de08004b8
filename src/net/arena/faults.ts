import type { Failure, Result } from '../../common/result.ts';
import { illegal, type Seat } from '../../games/rules.ts';
import type { Cheat, Match } from '../../match/match.ts';
import { type ArenaAction, isFlip } from './protocol.ts';

/** A way in which a team forfeits a battle. */
export interface TeamFault {
  /** What the Arena reports for the battle in place of a score. */
  readonly message: string;
  /** The same in plain words, worded to follow the name of the team. */
  readonly why: string;
}

/** A post holds no action. With a `fault`, the Arena could not even read it, which explains whatever follows. */
export interface ActionFailure extends Failure {
  readonly fault?: TeamFault;
}

export const OUT_OF_TIME: TeamFault = { message: 'You ran out of time', why: 'ran out of time' };
export const NEEDLESS_FLIP: TeamFault = {
  message: 'flipped the table without cause',
  why: 'flipped without cause',
};
export const TOO_EARLY: TeamFault = {
  message: 'send move before arena replies',
  why: 'moved before the Arena had replied',
};
export const SECOND_START: TeamFault = {
  message: 'game already started',
  why: 'opened the stream a second time; an EventSource reconnects by itself unless it is closed',
};

export const missedFlip = ({ reason }: Cheat): TeamFault => ({
  message: 'should have flipped the table',
  why: `missed a flip: ${reason}`,
});

/** The fault that a team commits with this action, if any. The embedded Arena and the client both use it. */
export function findTeamFault(
  { cheat, position }: Match,
  team: Seat,
  action: Result<ArenaAction, ActionFailure>,
): TeamFault | undefined {
  if (!action.ok && action.fault) return action.fault;
  if (isFlip(action)) return cheat ? undefined : NEEDLESS_FLIP;
  if (cheat) return missedFlip(cheat);
  if (position.turn !== team) return TOO_EARLY;
  const played = action.ok ? position.play(action.value) : action;
  return played.ok ? undefined : { message: played.reason, why: `sent an illegal move: ${played.reason}` };
}

/** Gives the Arena's move if it is legal. A failure means that the Arena has cheated. */
export function checkArenaAction(
  { position }: Match,
  arena: Seat,
  action: Result<ArenaAction>,
): Result<ArenaAction> {
  if (!action.ok) return action;
  if (isFlip(action)) return illegal('the Arena flipped the table without cause');
  if (position.turn !== arena && !position.outcome)
    return illegal(
      `${action.value} ${position.ply === 0 ? 'opens out of turn' : 'is a second move in a row'}`,
    );
  const played = position.play(action.value);
  return played.ok ? action : played;
}

/** Whether either server's line for a battle says only that the team fell silent, which is a symptom. */
export const isSilenceMessage = (message: string): boolean =>
  /^(You ran out of time|did ?no?t start|stalled)/.test(message);
