import { accessSync, constants, mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { UsageError } from '../src/cli/errors.ts';
import { errorCode, errorMessage } from '../src/common/errors.ts';

/** Replaces a file in one step, so that a reader or an interrupted run never meets half of it. */
export function writeAtomically(
  path: string,
  contents: string | NodeJS.ArrayBufferView,
  mode?: number,
): void {
  const temporary = `${path}.${process.pid}.tmp`;
  writeFileSync(temporary, contents, { mode });
  renameSync(temporary, path);
}

export function writeIfChanged(path: string, contents: Uint8Array, mode?: number): void {
  if (readIfExists(path)?.equals(contents)) return;
  mkdirSync(dirname(path), { recursive: true });
  writeAtomically(path, contents, mode);
}

export function readIfExists(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return undefined;
    throw new UsageError(`cannot read ${path}: ${errorMessage(error)}`);
  }
}

export function checkWritable(path: string): void {
  try {
    accessSync(dirname(path), constants.W_OK);
    if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) throw new Error('it is a folder');
  } catch (error) {
    const cause = errorCode(error) === 'ENOENT' ? 'its folder does not exist' : errorMessage(error);
    throw new UsageError(`cannot write ${path}: ${cause}`);
  }
}
