import { buildApp, buildPatchedInk } from '../../scripts/build/bundle.ts';
import { writeChecksums } from '../../scripts/build/checksums.ts';
import { writeCodeCaches } from '../../scripts/build/code-caches.ts';
import { buildKernels } from '../../scripts/build/kernels.ts';

export const PATCHED_INK = '.cache/patched-ink';

/** Workers, kernels and the pty tests all run from dist/, so it must match the source. */
export default async function build() {
  await Promise.all([buildKernels(), buildApp(), buildPatchedInk(PATCHED_INK)]);
  writeChecksums();
  await writeCodeCaches();
}
