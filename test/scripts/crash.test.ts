import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { APP } from '../../scripts/pty.ts';
import { fileWith, freshHome, jsonLines, onPty, run, tableflip } from '../support/command.ts';

/** Runs the shipped app with a bug put in: the first write to standard output throws. */
const BUG = `const { write } = process.stdout;
process.stdout.write = () => {
  process.stdout.write = write;
  throw new Error('a bug \\x1b[31m');
};`;
const buggyApp = () => ['--require', fileWith(BUG, 'bug.cjs'), APP];
const COMMAND = ['play', 'tic-tac-toe', '--auto', '--vs', 'baseline', '--json'];

function setDebug(value) {
  freshHome();
  vi.stubEnv('TABLEFLIP_DEBUG', value);
}

/** The text of the first line of src/ that a stack names. */
function firstSourceLine(stack) {
  const [, file, line] = /at .*?\b(src\/[\w/.-]+):(\d+):\d+/.exec(stack);
  return readFileSync(file, 'utf8').split('\n')[line - 1];
}

test('a crash says how to get its stack', async () => {
  setDebug('');
  const { status, stdout, stderr } = await run(process.execPath, ...buggyApp(), ...COMMAND).exit;
  expect(status).toBe(1);
  expect(jsonLines(stdout).at(-1)).toMatchObject({ type: 'error' });
  expect(stderr).toMatch(/^tableflip: unexpected fault: a bug.*\n.*again with TABLEFLIP_DEBUG=1\n$/);
});

test('TABLEFLIP_DEBUG=1 prints the stack with the right line of src/, from either bundle', async () => {
  setDebug('1');
  const { status, stderr } = await run(process.execPath, ...buggyApp(), ...COMMAND).exit;
  expect(status).toBe(1);
  expect(firstSourceLine(stderr)).toContain('stream.write(');
  expect(stderr).not.toContain('\x1b');

  const app = onPty(COMMAND, { program: [process.execPath, ...buggyApp()] });
  await app.exited;
  expect(firstSourceLine(app.output)).toContain('stream.write(');
});

test.each(['', '1'])("a user's mistake gets one line, with TABLEFLIP_DEBUG=%s", async (value) => {
  setDebug(value);
  const { stderr } = await tableflip('replay', 'no-such-file').exit;
  expect(stderr).toMatch(/^tableflip: .*no-such-file.*\n$/);
});

test('a bug in a component ends the app with its cause', async () => {
  setDebug('');
  // The key bar calls this method, so the fault is in a line of the bundle.
  const bug = fileWith('delete Array.prototype.findLastIndex', 'bug.cjs');
  const app = onPty('play connect4', { program: [process.execPath, '--require', bug, APP] });
  expect((await app.exited).exitCode).toBe(1);
  expect(app.output).toMatch(/tableflip: unexpected fault: .*findLastIndex is not a function/);
});
