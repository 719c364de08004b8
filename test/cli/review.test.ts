import { once } from 'node:events';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { APP } from '../../scripts/pty.ts';
import { freshHome, jsonLines, onPty, run, tableflip } from '../support/command.ts';

const review = (game, moves, ...flags) => ['replay', '--game', game, '--moves', moves, '--review', ...flags];
/** It would take hours, so a test that waits for its end fails. */
const ENDLESS = review('quoridor', 'e2 e8 e3 e7 e4 e6', '--time', '3600000', '--plain');

test('a review in JSON has a reason for each slip and an accuracy for each side', async () => {
  const { stdout } = await tableflip(...review('tic-tac-toe', 'C NW N W', '--json')).exit;
  const { moves, accuracy } = jsonLines(stdout).at(-1);
  expect(moves[0]).toEqual({ seat: 'first', move: 'C', outlook: 0, exact: true });
  expect(moves[3]).toMatchObject({ kind: 'blunder', better: 'S', why: 'lets First win at once at S' });
  expect(accuracy).toEqual({ first: 100, second: 54.8 });
});

test('a plain review comes after the game, through a pipe too', async () => {
  const args = review('tic-tac-toe', 'C NW N W');
  const { stdout } = await run('sh', '-c', '"$@" | cat', 'sh', process.execPath, APP, ...args).exit;
  expect(stdout).toMatch(
    /C\n.*NW\n.*N\n.*W\n4\. Second: W is a blunder; S was better\n +W lets First win at once at S\.\n +Better: S .*\nAccuracy: First 100%, Second 55%\n$/,
  );
});

test('a review whose engine has no net fails, and names the cause', async () => {
  const copy = freshHome();
  cpSync(dirname(APP), join(copy, 'dist'), { recursive: true });
  mkdirSync(join(copy, 'data'));
  writeFileSync(join(copy, 'package.json'), '{"name":"tableflip"}');
  const app = join(copy, 'dist', basename(APP));
  const { status, stdout, stderr } = await run(
    process.execPath,
    app,
    ...review('connect4', 'A D A D B D G D'),
  ).exit;
  expect([status, stderr]).toEqual([1, expect.stringMatching(/the Connect 4 engine failed: .*connect4-/)]);
  expect(stdout).not.toMatch(/mistake|Accuracy/);
});

test('a long review shows its progress on a terminal, and Ctrl-C stops it', async () => {
  const app = onPty(ENDLESS);
  await app.see('reviewed 0 of 7 positions');
  app.send('\x03');
  await app.exited;
  expect(app.lines.join('')).not.toMatch(/reviewed|Accuracy/);
});

test.runIf(process.platform === 'linux')('a long review stops when a pipe is closed', async () => {
  const { status, stdout } = await run('sh', '-c', '"$@" | head -1', 'sh', process.execPath, APP, ...ENDLESS)
    .exit;
  expect([status, stdout.split('\n').length]).toEqual([0, 2]);
});

test('a long review stops when a socket is closed', async () => {
  const { child, exit } = tableflip(...ENDLESS);
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect(await exit).toMatchObject({ status: 0, stderr: '' });
});
