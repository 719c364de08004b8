import { errorMessage } from './errors.ts';
import { fail, ok, type Result } from './result.ts';

/** Runs a call to the file system, and turns its exception into a failure. */
export function tryFileSystem<T>(call: () => T): Result<T> {
  try {
    return ok(call());
  } catch (error) {
    return fail(errorMessage(error));
  }
}
