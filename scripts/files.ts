import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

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
  if (existsSync(path) && readFileSync(path).equals(contents)) return;
  mkdirSync(dirname(path), { recursive: true });
  writeAtomically(path, contents, mode);
}
