// V8 compiles a function when it is first called. A cache that is saved after some usual starts spares later ones that.

import { execFile } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { BUNDLE_OF, cachePathOf, compileBundle, type StartKind } from '../../src/cli/code-cache.ts';
import { errorMessage } from '../../src/common/errors.ts';
import { writeAtomically } from '../files.ts';

const APP = ['-r', resolve('scripts/build/save-cache.cjs'), resolve('dist/tableflip.cjs')];
const TIMEOUT_MS = 20_000;
const MIN_FRAME_LINES = 10;

type Run = (args: string[], env: NodeJS.ProcessEnv) => Promise<unknown>;

const runToEnd: Run = (args, env) =>
  promisify(execFile)(process.execPath, [...APP, ...args], { env, timeout: TIMEOUT_MS });

const runToFirstFrame: Run = async (args, env) => {
  const { PtyApp } = await import('../pty.ts');
  const app = new PtyApp(args, { program: [process.execPath, ...APP], env });
  const timer = setTimeout(() => app.stop(), TIMEOUT_MS);
  try {
    await app.see(() => app.lines.filter(Boolean).length >= MIN_FRAME_LINES);
    app.send('\x03');
    await app.exited;
  } finally {
    clearTimeout(timer);
    await app.stop();
  }
};

/** A start reads its whole cache, so each command that is added here slows the others of its kind a little. */
const STARTS: Record<StartKind, { run: Run; commands: string[] }> = {
  quick: { run: runToEnd, commands: ['--help', 'analyse quoridor --time 0'] },
  headless: {
    run: runToEnd,
    commands: [
      'replay --moves 4453 --json',
      'match connect4 baseline engine:1 --json',
      'santorini host --port 0 --house baseline --house baseline --players 2 --json',
    ],
  },
  screen: { run: runToFirstFrame, commands: ['home', 'play quoridor'] },
};

async function writeCache(kind: StartKind): Promise<void> {
  const { run, commands } = STARTS[kind];
  const cache = resolve(cachePathOf('dist', kind));
  if (existsSync(cache)) return;
  writeAtomically(cache, compileBundle(join('dist', BUNDLE_OF[kind])).createCachedData());
  const home = mkdtempSync(join(tmpdir(), 'tableflip-build-'));
  const env = { ...process.env, CODE_CACHE: cache, TABLEFLIP_HOME: home, TABLEFLIP_DEBUG: undefined };
  try {
    for (const command of commands) await run(command.split(' '), env);
  } catch (error) {
    console.warn(`the app will start a little slower, since a trial run failed: ${errorMessage(error)}`);
  } finally {
    rmSync(home, { recursive: true, force: true });
  }
}

/** Writes the caches that are missing. It runs the app, so everything else must have been built. */
export async function writeCodeCaches(): Promise<void> {
  await Promise.all((Object.keys(STARTS) as StartKind[]).map(writeCache));
}
