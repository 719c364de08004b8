import type { Failure } from '../common/result.ts';
import type { Seat } from '../games/rules.ts';

// Why a game ended, as fields. Code decides by these, and never by a `reason`, which is only for people to read.

export const FORFEIT_CAUSES = ['time', 'illegal', 'disconnected', 'crashed', 'absent', 'memory'] as const;
export type ForfeitCause = (typeof FORFEIT_CAUSES)[number];

export const CAUSES = [
  // On the board. `Outcome` explains these.
  ...(['line', 'goal', 'stuck', 'full', 'limit'] as const),
  ...FORFEIT_CAUSES,
  'resigned',
  // Two people agreed to a draw.
  'agreed',
  // The loser cheated, and the winner flipped the table.
  'cheat',
  // The winner cheated, and the loser did not flip the table.
  'missed-flip',
  // The loser flipped the table, but nobody had cheated.
  'needless-flip',
  // The game broke off, and nobody won.
  'abandoned',
  // Someone else's referee did not say, or a later release named a cause that this one lacks.
  'unknown',
] as const;
export type Cause = (typeof CAUSES)[number];

export interface MatchResult {
  /** Null where the table was flipped or the match broke off. `winnerOf` also knows who won a flip. */
  readonly winner: Seat | 'draw' | null;
  readonly cause: Cause;
  readonly reason: string;
  /** What the loser did wrong, worded to follow their name: "exited with status 1". */
  readonly detail?: string;
  readonly flippedBy?: Seat;
  /** Who lost after a flip, if that is known. */
  readonly loser?: Seat;
  readonly forfeit?: Forfeit;
  /** The seats in which a person, or their engine, moved for a bot, or a friend had the engine's help. Absent if there are none. */
  readonly helped?: readonly Seat[];
}

export const abandoned = (reason: string): MatchResult => ({ winner: null, cause: 'abandoned', reason });

export const resignation = (winner: Seat): MatchResult => ({
  winner,
  cause: 'resigned',
  reason: 'the opponent resigned',
});

/** What a bot's author needs to know about a forfeit. Each part is given only where it is known. */
export interface Diagnosis {
  /** The last message that the bot was sent. */
  readonly lastSent?: string;
  readonly lastAnswer?: string;
  /** Why the last answer was refused. */
  readonly refusal?: string;
  /** The common mistake that fits, as a sentence. */
  readonly likelyCause?: string;
  /** The last lines that the bot's process printed. */
  readonly output?: readonly string[];
}

/** A loss that was not decided on the board. */
export interface Forfeit extends Diagnosis {
  /** Who forfeited. It is `both` only if neither player came. */
  readonly seat: Seat | 'both';
  readonly cause: ForfeitCause;
}

/** Why a player cannot go on. Its `reason` ends the sentence "ada won: …". */
export interface PlayerFailure extends Failure {
  /** A failure that names no cause counts as a crash. */
  readonly cause?: ForfeitCause;
  readonly detail?: string;
  readonly diagnosis?: Diagnosis;
}

/** `detail` is worded to follow the player's name: "closed its stream". */
export function playerFault(cause: ForfeitCause, detail: string, diagnosis?: Diagnosis): PlayerFailure {
  return { ok: false, reason: `the opponent ${detail}`, cause, detail, diagnosis };
}

export const LOST_ON_TIME = playerFault('time', 'ran out of time');

export const absence = (diagnosis?: Diagnosis): PlayerFailure =>
  playerFault('absent', 'was absent', diagnosis);

export const hasForfeited = (forfeit: Forfeit | undefined, seat: Seat): boolean =>
  forfeit?.seat === seat || forfeit?.seat === 'both';

/** A diagnosis as lines of text, with the most useful first. */
export function diagnosisLines(diagnosis: Diagnosis = {}): string[] {
  const { likelyCause, lastAnswer, refusal, lastSent, output = [] } = diagnosis;
  const parts = [
    ['Likely cause', likelyCause],
    ['Last answer', lastAnswer],
    ['Refused because', refusal],
    ...output.map((line) => ['Output', line]),
    ['Last message sent', lastSent],
  ];
  return parts.flatMap(([label, text]) => (text === undefined ? [] : `${label}: ${text}`));
}

export const CHEAT_KINDS = [
  // The codes with which the rules refuse a move.
  ...(['notation', 'illegal', 'over', 'occupied', 'out-of-reach'] as const),
  ...(['through-wall', 'wall-crosses', 'no-walls', 'wall-seals'] as const),
  'opens-out-of-turn',
  'moves-twice',
  'needless-flip',
  'no-move',
  'unknown-action',
  // Any other event that is untrue or has no meaning, such as a false winner.
  'false-event',
  'unknown',
] as const;
export type CheatKind = (typeof CHEAT_KINDS)[number];

export interface Cheat {
  /** The offender. */
  readonly seat: Seat;
  readonly kind: CheatKind;
  readonly reason: string;
  /** The reason without its advice on notation, which is meant for whoever sent the move. */
  readonly brief?: string;
  /** The offending event, as it was on the wire. */
  readonly event?: string;
}

/** Why an event is a cheat. A move that the rules refuse is one. */
export interface Offence extends Failure {
  readonly code: CheatKind;
  readonly brief?: string;
}

export const offence = (code: CheatKind, reason: string): Offence => ({ ok: false, code, reason });

export const cheatOf = (seat: Seat, { code, reason, brief }: Offence, event?: string): Cheat => ({
  seat,
  kind: code,
  reason,
  brief,
  event,
});
