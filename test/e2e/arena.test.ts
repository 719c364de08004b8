import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { listRecords } from '../../src/records/record-store.ts';
import { post } from '../net/arena/support.ts';
import { freshHome, jsonLines, onPty, run } from '../support/command.ts';
import { keysTo } from '../support/home.ts';
import { freePort } from '../support/ports.ts';

const moversOf = (path, seat) =>
  jsonLines(readFileSync(path, 'utf8'))
    .filter((line) => line.type === 'move' && line.seat === seat)
    .map(({ by }) => by);

test('from the home screen, a battle is played to its end by keys', async () => {
  const app = onPty('');
  await app.see('The Arena');
  app.send(`${keysTo('One battle')}h\rjljl`);
  await app.see('tic-tac-toe --vs baseline');
  app.send('\r');
  await app.see('Ready?');
  app.send('\r');
  // The baseline takes the first free cell, so the middle row is ours.
  for (const [keys, answered] of [
    ['5\r', /Tab hints/],
    ['h\r', /›NW/],
    ['ll\r', /›N\b/],
  ]) {
    await app.see((text) => answered.test(text) && text.includes('Your move.'));
    app.send(keys);
  }
  await app.see('20 of 20 points');
  app.send('\x1b');
  await app.see('Out of time');
  app.send('q');
  expect(await app.exited).toMatchObject({ exitCode: 0 });
  expect(app.text).toMatch(/You won: three in a row\.[\s\S]*Moves: C NW W N E/);
});

test('Tab hands a battle to the engine in mid-game', async () => {
  freshHome();
  const app = onPty('arena play connect4 --case BASE_AI_Y --seed 1 --time 50');
  await app.see('Your move.');
  app.send('\r');
  await app.see(/1 +D +2 ›[A-G]/);
  app.send('\t');
  await app.see('ASSIST');
  app.send('\t');
  await app.see('10 of 10 points');
  const [first, ...later] = moversOf(listRecords().value[0], 'first');
  expect([first, new Set(later)]).toEqual(['person', new Set(['engine'])]);
});

test('a cheat is named, and F flips the table', async () => {
  const app = onPty('arena play quoridor --case C_AI_SECOND_FIRST');
  await app.see(/CHEAT: \w+ opens out of turn/);
  app.send('F');
  expect(await app.see('2 of 2 points')).toContain('(╯°□°)╯︵ ┻━┻');
  app.send('n');
  await app.see('CHEAT');
});

test("a relay's seat is taken from the bot and given back", async () => {
  freshHome();
  const port = await freePort();
  // The bot is slow enough for Tab to come before its first move, and quick enough for its clock.
  const bot = run(
    process.execPath,
    'examples/arena-bot.mjs',
    '--port',
    0,
    '--settle',
    700,
    '--arena',
    `http://127.0.0.1:${port}`,
  );
  const botUrl = String(await once(bot.child.stdout, 'data')).trim();
  const app = onPty(`arena relay --bot ${botUrl} --port ${port}`);
  await app.see('No match has come yet');
  const teamUrl = `http://127.0.0.1:${port}`;
  void post(`${teamUrl}/connect4/tryout`, { teamUrl, caseType: 'BASE_AI_Y' });
  await app.see('BOT');
  app.send('\t');
  await app.see('Your move.');
  app.send(':g\r');
  await app.see((text) => /\d +G +\d+ ›[A-G]/.test(text) && text.includes('Your move.'));
  app.send(`${'\x1b'}[Z`);
  await app.see(/\d +G +\d+ +[A-G]\s[\s\S]*›[A-G]/);
  expect(moversOf(listRecords().value[0], 'first').join()).toMatch(/^(bot,)*person(,bot)+$/);
  app.send('L');
  await app.see('"action":"putToken"');
});

test('an Arena that cannot be reached is a message, and the terminal is as it was', async () => {
  const app = onPty(`arena join connect4 id --arena http://127.0.0.1:${await freePort()}`);
  expect(await app.exited).toMatchObject({ exitCode: 1 });
  expect([app.terminal.buffer.active.type, app.text]).toEqual([
    'normal',
    expect.stringMatching(/^tableflip: .*Arena/),
  ]);
});
