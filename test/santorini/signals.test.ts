import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { constants } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { tournamentsFolder } from '../../src/records/files.ts';
import { tableflip } from '../support/command.ts';
import { Bot, hostCommand } from './support.ts';

test.for(['SIGINT', 'SIGTERM', 'SIGHUP'])('%s stops a headless host cleanly', async (signal, { skip }) => {
  skip(process.platform === 'win32', 'Windows has no signals');
  const host = await hostCommand('--players', 2, '--move-time', 60_000);
  const bots = ['ada', 'bob'].map((name) => new Bot(host.port, name));
  const [, turn] = await bots[0].next();
  bots.find(({ name }) => name === turn).send('0 0\n');
  const watch = tableflip('watch', host.watch, '--json');
  await once(watch.child.stdout, 'data');
  const lock = join(tournamentsFolder(), host.tournament, 'tournament.jsonl.pid');
  expect(existsSync(lock)).toBe(true);

  host.child.kill(signal);
  expect(await host.exit).toMatchObject({ status: 128 + constants.signals[signal], stderr: '' });
  for (const bot of bots) {
    await bot.closed;
    expect(bot.messages.at(-1)).toBe('closed: the host was stopped');
  }
  expect(existsSync(lock)).toBe(false);
  expect((await watch.exit).status).toBe(0);
});
