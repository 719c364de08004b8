import type { Result } from '../../common/result.ts';
import { illegal, type Seat } from '../../games/rules.ts';
import type { Cheat, Match } from '../../match/match.ts';
import { type Action, isFlip } from './protocol.ts';

/** A way in which a team forfeits a battle. */
export interface Fault {
  /** The Arena's line for it. */
  readonly message: string;
  /** In plain words, to follow the team's name. */
  readonly why: string;
}

export const OUT_OF_TIME: Fault = { message: 'You ran out of time', why: 'ran out of time' };
export const NEEDLESS_FLIP: Fault = {
  message: 'flipped the table without cause',
  why: 'flipped without cause',
};
export const TOO_EARLY: Fault = {
  message: 'send move before arena replies',
  why: 'moved before the Arena had replied',
};
export const SECOND_START: Fault = {
  message: 'game already started',
  why: 'opened the stream a second time; an EventSource reconnects by itself unless it is closed',
};

export const missedFlip = ({ reason }: Cheat): Fault => ({
  message: 'should have flipped the table',
  why: `missed a flip: ${reason}`,
});

/** What is wrong with a team's action, if anything. The embedded Arena and the relay judge alike. */
export function faultOf({ cheat, position }: Match, team: Seat, action: Result<Action>): Fault | undefined {
  if (isFlip(action)) return cheat ? undefined : NEEDLESS_FLIP;
  if (cheat) return missedFlip(cheat);
  if (position.turn !== team) return TOO_EARLY;
  const played = action.ok ? position.play(action.value) : action;
  return played.ok ? undefined : { message: played.reason, why: `sent an illegal move: ${played.reason}` };
}

/** The move that the Arena made, or what makes its action a cheat. */
export function judgeArena({ position }: Match, arena: Seat, action: Result<Action>): Result<Action> {
  if (!action.ok) return action;
  if (isFlip(action)) return illegal('the Arena flipped the table without cause');
  if (position.turn !== arena && !position.outcome)
    return illegal(
      `${action.value} ${position.ply === 0 ? 'opens out of turn' : 'is a second move in a row'}`,
    );
  const played = position.play(action.value);
  return played.ok ? action : played;
}
