import { defineConfig } from 'vitest/config';

// React's production build has no test helpers, so the tests ignore the caller's NODE_ENV.
process.env.NODE_ENV = 'test';

export default defineConfig({
  test: {
    include: ['test/**/*.test.{ts,tsx}'],
    globalSetup: 'test/support/build.ts',
    setupFiles: 'test/support/setup.ts',
    testTimeout: 60_000,
    hookTimeout: 60_000,
    // Most tests wait for a process or a timer, so two cores keep four files busy.
    maxWorkers: 4,
  },
});
