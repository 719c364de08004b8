// Builds everything in dist/: npm run build
// With --no-caches it leaves out the code caches, which a run under TABLEFLIP_DEBUG=1 does not read.
import { errorMessage } from '../../src/common/errors.ts';
import { buildApp } from './bundle.ts';
import { writeChecksums } from './checksums.ts';
import { writeCodeCaches } from './code-caches.ts';
import { buildKernels } from './kernels.ts';

try {
  await Promise.all([buildKernels(), buildApp()]);
  writeChecksums();
  if (!process.argv.includes('--no-caches')) await writeCodeCaches();
} catch (error) {
  console.error(errorMessage(error));
  process.exitCode = 1;
}
