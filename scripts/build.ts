import { buildApp } from './bundle.ts';
import { buildKernels } from './kernels.ts';

await Promise.all([buildKernels(), buildApp()]);
