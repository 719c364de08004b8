import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { APP, PtyApp } from '../../scripts/pty.ts';

/** Starts a program that is ended with the test. `exit` gives its status and what it printed. */
export function run(program, ...args) {
  const child = spawn(program, args.map(String));
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'])
    child[stream].setEncoding('utf8').on('data', (text) => (output[stream] += text));
  onTestFinished(() => void child.kill('SIGKILL'));
  return { child, printed: output, exit: once(child, 'close').then(([status]) => ({ status, ...output })) };
}

export const tableflip = (...args) => run(process.execPath, APP, ...args);

export const jsonLines = (text) =>
  text
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line));

/** The built app on a pty, ended with the test. */
export function onPty(words, options) {
  const app = new PtyApp(Array.isArray(words) ? words : words.split(' ').filter(Boolean), options);
  onTestFinished(() => app.stop());
  return app;
}

/** Gives this test a data folder of its own. */
export function freshHome() {
  const home = mkdtempSync(join(process.env.TABLEFLIP_HOME, 'home-'));
  vi.stubEnv('TABLEFLIP_HOME', home);
  onTestFinished(() => void vi.unstubAllEnvs());
  return home;
}

export function fileWith(content, name = 'game.txt') {
  const path = join(mkdtempSync(join(process.env.TABLEFLIP_HOME, 'file-')), name);
  writeFileSync(path, content);
  return path;
}
