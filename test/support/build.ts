import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { buildPatchedInk } from '../../scripts/build/bundle.ts';

export const PATCHED_INK = '.cache/patched-ink';

/** Workers, kernels and the pty tests all run from dist/, so it must match the source. */
export default async function build() {
  const buildApp = promisify(execFile)(process.execPath, ['--import', 'tsx', 'scripts/build/index.ts']);
  await Promise.all([buildApp, buildPatchedInk(PATCHED_INK)]);
}
