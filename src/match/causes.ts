import type { Failure } from '../common/result.ts';
import type { Seat } from '../games/rules.ts';

export const FORFEIT_CAUSES = ['time', 'illegal', 'disconnected', 'crashed', 'absent'] as const;
export type ForfeitCause = (typeof FORFEIT_CAUSES)[number];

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
  readonly diagnosis?: Diagnosis;
}

export function playerFailure(cause: ForfeitCause, reason: string, diagnosis?: Diagnosis): PlayerFailure {
  return { ok: false, reason, cause, diagnosis };
}

export const LOST_ON_TIME = playerFailure('time', 'the opponent ran out of time');

export const absence = (diagnosis?: Diagnosis): PlayerFailure =>
  playerFailure('absent', 'the opponent was absent', diagnosis);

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
