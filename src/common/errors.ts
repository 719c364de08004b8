import type { Result } from './result.ts';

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

export const errorMessage = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);

/** The system's name for what went wrong, such as ENOENT, from an error or its causes. */
export function errorCode(error: unknown): string | undefined {
  if (!(error instanceof Error)) return undefined;
  return 'code' in error && typeof error.code === 'string' ? error.code : errorCode(error.cause);
}
