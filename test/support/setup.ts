import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll } from 'vitest';
import { closeBrowser } from './browser.ts';

fc.configureGlobal({ seed: 20_211_009, numRuns: 50 });

// No test may touch the real records or settings.
const home = mkdtempSync(join(tmpdir(), 'tableflip-test-'));
process.env.TABLEFLIP_HOME = home;
afterAll(() => rmSync(home, { recursive: true, force: true }));
afterAll(closeBrowser);
