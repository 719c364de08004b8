// The built app on a pty: npx tsx bench/screen.ts [part…]
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { keys, still } from './screen/play.ts';
import { memory, spectate } from './screen/spectate.ts';
import { browser, firstFrames, headless } from './screen/start.ts';

const PARTS = new Map(
  Object.entries({ start: firstFrames, headless, browser, keys, still, spectate, memory }),
);

// Options such as extra certificates slow every start alike, which would flatter the ratios.
for (const name of Object.keys(process.env)) if (name.startsWith('NODE_')) delete process.env[name];

for (const name of process.argv.length > 2 ? process.argv.slice(2) : PARTS.keys()) {
  const part = PARTS.get(name);
  if (!part) throw new Error(`${name} is not one of ${[...PARTS.keys()].join(', ')}`);
  const home = mkdtempSync(join(tmpdir(), 'tableflip-bench-'));
  process.env.TABLEFLIP_HOME = home;
  try {
    await part(home);
  } finally {
    rmSync(home, { recursive: true, force: true });
  }
}
