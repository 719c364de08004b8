import type { Result } from '../common/result.ts';

/** Ends a command. Its message names the cause, and is shown without a stack. */
export class CommandError extends Error {
  readonly exitCode: number = 1;
}

/** The command was written wrongly. */
export class UsageError extends CommandError {
  override readonly exitCode = 2;
}

/** The value of a result. A failure ends the command. */
export function unwrap<T>(result: Result<T>): T {
  if (result.ok) return result.value;
  throw new (result.isUsage ? UsageError : CommandError)(result.reason);
}
