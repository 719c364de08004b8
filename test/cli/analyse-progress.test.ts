import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { APP } from '../../scripts/pty.ts';
import { onPty, run, tableflip } from '../support/command.ts';

/** Each of these would run for minutes at least. */
const LONG_WORK = [
  ['analyse quoridor --perft 12', /\d+ s: [\d.]+% done, \d\S* sequences/],
  ['analyse connect4 --solve --no-book --lines 7', /\d+ s: searching; the best so far is [A-G]/],
];

const hasGnuTail = spawnSync('tail', ['--version'], { encoding: 'utf8' }).stdout?.includes('GNU');

test.each(LONG_WORK)('%s shows progress on a terminal, and Ctrl-C ends it', async (words, progress) => {
  const app = onPty(words);
  await app.see(progress);
  app.send('\x03');
  expect(await app.exited).toMatchObject({ signal: 2 });
});

test('the answer takes the place of the progress', async () => {
  const app = onPty('analyse quoridor --time 2000 --lines 1');
  await app.exited;
  expect(app.output).toContain('s: searching');
  expect(app.text).not.toContain('searching');
  expect(app.text).toContain('estimate, depth');
});

test.each(LONG_WORK)('%s ends quietly when its output is closed', async (words) => {
  const { child, exit } = tableflip(...words.split(' '));
  child.stdout.destroy();
  expect(await exit).toMatchObject({ status: 0, stderr: '' });
});

test.skipIf(!hasGnuTail)(
  'long work ends when the reader of a shell pipe has gone, and not before',
  async () => {
    const piped = (words, reader) =>
      run('sh', '-c', `("$0" "$1" analyse ${words}; echo "status $?" >&2) | ${reader}`, process.execPath, APP)
        .exit;
    const [closed, open] = await Promise.all([
      piped('quoridor --time 60000 --lines 9', 'true'),
      piped('quoridor --time 900', 'cat'),
    ]);
    expect(closed.stderr).toBe('status 0\n');
    expect(open.stdout).toContain('estimate, depth');
  },
);
