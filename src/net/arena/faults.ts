import type { Failure, Result } from '../../common/result.ts';
import { otherSeat, type Seat } from '../../games/rules.ts';
import { type Cause, type Cheat, type MatchResult, type Offence, offence } from '../../match/causes.ts';
import type { Match } from '../../match/match.ts';
import { type ArenaAction, isFlip } from './protocol.ts';

/** A way in which a team forfeits a battle. */
export interface TeamFault {
  readonly cause: Cause;
  /** What the Arena reports for the battle in place of a score. */
  readonly message: string;
  /** The same in plain words, worded to follow the name of the team. */
  readonly why: string;
}

/** A post holds no action. With a `fault`, the Arena could not even read it, which explains whatever follows. */
export interface ActionFailure extends Failure {
  readonly fault?: TeamFault;
}

export const OUT_OF_TIME: TeamFault = {
  cause: 'time',
  message: 'You ran out of time',
  why: 'ran out of time',
};
export const NEEDLESS_FLIP: TeamFault = {
  cause: 'needless-flip',
  message: 'flipped the table without cause',
  why: 'flipped without cause',
};
export const TOO_EARLY: TeamFault = {
  cause: 'illegal',
  message: 'send move before arena replies',
  why: 'moved before the Arena had replied',
};
export const SECOND_START: TeamFault = {
  cause: 'illegal',
  message: 'game already started',
  why: 'opened the stream a second time; an EventSource reconnects by itself unless it is closed',
};

export const missedFlip = ({ reason }: Cheat): TeamFault => ({
  cause: 'missed-flip',
  message: 'should have flipped the table',
  why: `missed a flip: ${reason}`,
});

/** The Arena flips the table when the team forfeits. Whatever the fault, after a cheat the team should have flipped. */
export const lostByFault = (
  { trueCheat: cheat }: Match,
  team: Seat,
  name: string,
  { cause, why }: TeamFault,
): MatchResult => ({
  winner: null,
  cause: cheat ? 'missed-flip' : cause,
  reason: `${name} ${why}`,
  detail: why,
  flippedBy: otherSeat(team),
  loser: team,
});

export const wonByFlip = ({ seat, reason }: Cheat): MatchResult => ({
  winner: null,
  cause: 'cheat',
  reason,
  flippedBy: otherSeat(seat),
  loser: seat,
});

/** The fault that a team commits with this action, if any. The embedded Arena and the client both use it. */
export function findTeamFault(
  { trueCheat: cheat, position }: Match,
  team: Seat,
  action: Result<ArenaAction, ActionFailure>,
): TeamFault | undefined {
  if (!action.ok && action.fault) return action.fault;
  if (isFlip(action)) return cheat ? undefined : NEEDLESS_FLIP;
  if (cheat) return missedFlip(cheat);
  if (position.turn !== team) return TOO_EARLY;
  const played = action.ok ? position.play(action.value) : action;
  return played.ok
    ? undefined
    : { cause: 'illegal', message: played.reason, why: `sent an illegal move: ${played.reason}` };
}

/** Gives the Arena's move if it is legal. A failure means that the Arena has cheated. */
export function checkArenaAction(
  { position }: Match,
  arena: Seat,
  action: Result<ArenaAction, Offence>,
): Result<ArenaAction, Offence> {
  if (!action.ok) return action;
  if (isFlip(action)) return offence('needless-flip', 'the Arena flipped the table without cause');
  if (position.turn !== arena && !position.outcome)
    return position.ply === 0
      ? offence('opens-out-of-turn', `${action.value} opens out of turn`)
      : offence('moves-twice', `${action.value} is a second move in a row`);
  const played = position.play(action.value);
  return played.ok ? action : played;
}

/** What an Arena's line for a battle means. */
interface ScoreLine {
  /** Undefined if the battle was forfeited. */
  readonly score?: number;
  readonly fault?: TeamFault;
  /** It says only that the team fell silent, which is a symptom. */
  readonly isSilence: boolean;
  /** The team gave no answer when it was told of the battle. */
  readonly isUnanswered: boolean;
}

/** The original server tells how a battle went only in words. This is the one place that reads them. */
export function readScoreLine(message: string): ScoreLine {
  const digits = /^scored (\d+)$/.exec(message)?.[1];
  return {
    score: digits === undefined ? undefined : Number(digits),
    fault: [OUT_OF_TIME, TOO_EARLY, SECOND_START].find((fault) => fault.message === message),
    isSilence: /^(You ran out of time|did ?no?t start|stalled)/.test(message),
    isUnanswered: /^POST \S+ failed: (?!it answered)/.test(message),
  };
}
