// Runs the app as its source stands now: npm run dev -- <args>
// It bundles the source first, so Ink's patches and the engine workers are the same as in the package.
// This file is JavaScript so that the app runs in this very process, with no TypeScript loader in its way.
import { spawnSync } from 'node:child_process';

const build = spawnSync(process.execPath, ['--import', 'tsx', 'scripts/build/index.ts', '--no-caches'], {
  stdio: 'inherit',
});
if (build.status !== 0) process.exit(1);

// npm runs scripts at the package's root, but paths in the arguments start from where the user is.
process.chdir(process.env.INIT_CWD ?? '.');
process.env.TABLEFLIP_DEBUG ??= '1';
await import('../dist/tableflip.cjs');
