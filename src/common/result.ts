/** Why something could not be done. */
export interface Failure {
  readonly ok: false;
  /** For a person to read: "e4v crosses e4h". */
  readonly reason: string;
  /** The command was written wrongly, so it exits with status 2 instead of 1. */
  readonly isUsage?: boolean;
}

/**
 * What every function returns that can fail because of its input, a disk or a network. Exceptions are for bugs.
 * `Result` alone means that success carries no value.
 */
export type Result<T = void, F extends Failure = Failure> = { readonly ok: true; readonly value: T } | F;

export const ok = <T>(value: T): Result<T, never> => ({ ok: true, value });

/** Success with no value. */
export const OK: Result<void, never> = ok(undefined);

export const fail = (reason: string): Failure => ({ ok: false, reason });

/** A failure that the user can mend by writing the command differently. */
export const usageFailure = (reason: string): Failure => ({ ok: false, reason, isUsage: true });

/** Puts what was being done in front of the reason of a failure: "cannot read game.txt: …". */
export const withContext = <T>(context: string, result: Result<T>): Result<T> =>
  result.ok ? result : { ...result, reason: `${context}: ${result.reason}` };
