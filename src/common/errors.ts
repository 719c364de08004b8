import { fail, ok, type Result } from './result.ts';

export const errorMessage = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);

/** The system's name for what went wrong, such as ENOENT, from an error or its causes. */
export function errorCode(error: unknown): string | undefined {
  if (!(error instanceof Error)) return undefined;
  return 'code' in error && typeof error.code === 'string' ? error.code : errorCode(error.cause);
}

/** Runs a call to the file system, and turns its exception into a failure. */
export function tryFileSystem<T>(call: () => T): Result<T> {
  try {
    return ok(call());
  } catch (error) {
    return fail(errorMessage(error));
  }
}

/** Whether the user has asked for the stack of a crash. */
export const isDebugging = (): boolean => process.env.TABLEFLIP_DEBUG === '1';

export const DEBUG_HINT = 'to see where this happened, run the command again with TABLEFLIP_DEBUG=1';
