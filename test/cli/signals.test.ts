import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { freshHome, jsonLines, tableflip } from '../support/command.ts';

/** Starts a command, and resolves once it has printed its first line. */
async function started(words) {
  const app = tableflip(...words.split(' '), '--json');
  await once(app.child.stdout, 'data');
  return { ...app, firstLine: jsonLines(app.printed.stdout)[0] };
}

test.each([
  ['SIGINT', 130, 'arena serve --port 0'],
  ['SIGTERM', 143, 'arena listen --port 0 --auto'],
  ['SIGHUP', 129, 'arena serve --port 0'],
])('%s gives status %i, and tells the spectators of %s that it is over', async (signal, status, words) => {
  const server = await started(words);
  const feed = await fetch(server.firstLine.watch);
  server.child.kill(signal);
  expect(await feed.text()).toContain('{"type":"end"}');
  expect(await server.exit).toMatchObject({ status, stderr: '' });
});

test('a signal stops an engine in mid-search, and the moves so far are on record', async () => {
  const home = freshHome();
  const game = await started('play quoridor --vs baseline --seat second --auto --time 3600000');
  game.child.kill('SIGTERM');
  expect(await game.exit).toMatchObject({ status: 143, stderr: '' });
  expect(readdirSync(`${home}/games`)).toHaveLength(1);
});

test('a spectator keeps no record, and ends when the server is stopped', async () => {
  const home = freshHome();
  const server = await started('arena listen --port 0 --auto --ask tic-tac-toe --no-record');
  const spectator = tableflip('watch', server.firstLine.watch, '--json');
  await vi.waitFor(() => expect(spectator.printed.stdout).toContain('"move"'), 30_000);
  server.child.kill('SIGINT');
  expect((await spectator.exit).status).toBe(0);
  expect(readdirSync(home)).toEqual([]);
});
