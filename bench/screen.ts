// The built app on a pty: npx tsx bench/screen.ts [part…] [--against PATH] [--runs N]
// PATH is another build's folder or its tableflip.cjs. The parts start and keys measure it beside this one.
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { APP } from '../scripts/pty.ts';
import { unwrap } from '../src/cli/errors.ts';
import { withContext } from '../src/common/result.ts';
import { parseWholeNumber } from '../src/plans/inputs.ts';
import type { AppBuild, BenchOptions } from './screen/compare.ts';
import { friend, keys, still } from './screen/play.ts';
import { progress } from './screen/progress.ts';
import { memory, spectate } from './screen/spectate.ts';
import { browser, firstFrames, headless, tricks } from './screen/start.ts';

const PARTS = new Map<string, (options: BenchOptions) => Promise<void>>(
  Object.entries({
    start: firstFrames,
    headless,
    tricks,
    browser,
    progress,
    keys,
    friend,
    still,
    spectate,
    memory,
  }),
);

function otherBuild(path: string): AppBuild {
  const executable = resolve(path.endsWith('.cjs') ? path : join(path, 'dist', 'tableflip.cjs'));
  if (!existsSync(executable)) throw new Error(`--against: there is no ${executable}`);
  return { name: 'the other build', executable };
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { against: { type: 'string' }, runs: { type: 'string', default: '7' } },
});
const runs = unwrap(withContext('--runs', parseWholeNumber(1, 1000)(values.runs)));
const builds = [
  ...(values.against ? [otherBuild(values.against)] : []),
  { name: 'this build', executable: APP },
];

// Options such as extra certificates slow every start alike, which would flatter the ratios.
for (const name of Object.keys(process.env)) if (name.startsWith('NODE_')) delete process.env[name];

for (const name of positionals.length > 0 ? positionals : PARTS.keys()) {
  const part = PARTS.get(name);
  if (!part) throw new Error(`${name} is not one of ${[...PARTS.keys()].join(', ')}`);
  const home = mkdtempSync(join(tmpdir(), 'tableflip-bench-'));
  process.env.TABLEFLIP_HOME = home;
  try {
    await part({ builds, runs, home });
  } finally {
    rmSync(home, { recursive: true, force: true });
  }
}
