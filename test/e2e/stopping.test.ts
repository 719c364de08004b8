import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { APP } from '../../scripts/pty.ts';
import { fileWith, freshHome, onPty } from '../support/command.ts';
import { keysTo } from '../support/home.ts';

test.each([
  ['SIGINT', 130],
  ['SIGHUP', 129],
])('%s ends a game that the home screen started, and restores the terminal', async (signal, exitCode) => {
  freshHome();
  const app = onPty('');
  await app.see('Your games');
  app.send(`${keysTo('At this keyboard')}\r\r:d\r`);
  await app.see('Player 2 to move');
  app.pty.kill(signal);
  expect(await app.exited).toMatchObject({ exitCode });
  expect([app.terminal.buffer.active.type, app.text]).toEqual([
    'normal',
    expect.stringContaining('Moves: D'),
  ]);
});

test('the app ends as on SIGHUP when its terminal is closed', async () => {
  // The shell ignores the hang-up, so that it lives to write the status down. The app gets no signal at all.
  const script = fileWith(`trap '' HUP; "$@"; echo $? > "$(dirname "$0")/status"`, 'run.sh');
  const app = onPty('santorini host --port 0', { program: ['sh', script, process.execPath, APP] });
  await app.see('Waiting for');
  app.pty.destroy();
  const status = () => readFileSync(join(dirname(script), 'status'), 'utf8');
  await vi.waitFor(() => expect(status()).toBe('129\n'), { timeout: 20_000 });
});
