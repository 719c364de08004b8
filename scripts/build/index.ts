// Builds everything in dist/: npm run build
import { errorMessage } from '../../src/common/errors.ts';
import { buildApp } from './bundle.ts';
import { writeChecksums } from './checksums.ts';
import { buildKernels } from './kernels.ts';

try {
  await Promise.all([buildKernels(), buildApp()]);
  writeChecksums();
} catch (error) {
  console.error(errorMessage(error));
  process.exitCode = 1;
}
