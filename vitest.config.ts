import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';
import { PATCHED_INK } from './test/support/build.ts';
import { plainImports } from './test/support/plain-imports.ts';

// React's production build has no test helpers, so the tests ignore the caller's NODE_ENV.
process.env.NODE_ENV = 'test';
// Extra certificates triple the time that Node takes to start, and the tests start it very often.
delete process.env.NODE_EXTRA_CA_CERTS;

const ENGINE_TESTS = 'test/engines/**/*.test.ts';

const project = (options) => ({
  plugins: [plainImports],
  resolve: { alias: [{ find: /^(ink|ink-testing-library)$/, replacement: resolve(PATCHED_INK, '$1.js') }] },
  test: {
    setupFiles: 'test/support/setup.ts',
    server: { deps: { external: [/\.cache.patched-ink/] } },
    testTimeout: 60_000,
    hookTimeout: 60_000,
    ...options,
  },
});

export default defineConfig({
  test: {
    globalSetup: ['test/support/tools.ts', 'test/support/build.ts'],
    // Most tests wait for a process or a timer, so two cores keep four files busy.
    maxWorkers: 4,
    projects: [
      // Loading the app takes longer than most files' tests, so a worker keeps its modules from file to file.
      project({ name: 'app', include: ['test/**/*.test.{ts,tsx}'], exclude: [ENGINE_TESTS], isolate: false }),
      // An engine remembers its searches, so each of these files gets a new process.
      project({ name: 'engines', include: [ENGINE_TESTS] }),
    ],
  },
});
