import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';
import { PATCHED_INK } from './test/support/build.ts';

// React's production build has no test helpers, so the tests ignore the caller's NODE_ENV.
process.env.NODE_ENV = 'test';
// Extra certificates triple the time that Node takes to start, and the tests start it very often.
delete process.env.NODE_EXTRA_CA_CERTS;

export default defineConfig({
  resolve: { alias: [{ find: /^(ink|ink-testing-library)$/, replacement: resolve(PATCHED_INK, '$1.js') }] },
  test: {
    include: ['test/**/*.test.{ts,tsx}'],
    globalSetup: ['test/support/tools.ts', 'test/support/build.ts'],
    setupFiles: 'test/support/setup.ts',
    server: { deps: { external: [/\.cache.patched-ink/] } },
    testTimeout: 60_000,
    hookTimeout: 60_000,
    // Most tests wait for a process or a timer, so two cores keep four files busy.
    maxWorkers: 4,
  },
});
