import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { hostCommand } from '../santorini/support.ts';
import { freshHome, onPty } from '../support/command.ts';
import { keysTo } from '../support/home.ts';

/** What the terminal has been told since the app started. */
function alertsOf({ terminal }) {
  const alerts = { bells: 0, titles: [] };
  terminal.onBell(() => alerts.bells++);
  terminal.onTitleChange((title) => alerts.titles.push(title));
  return alerts;
}

test('a cheat rings, is drawn, and ends in words; the title is given back', async () => {
  freshHome();
  const app = onPty('arena play tic-tac-toe --case C_AI_TWICE_A_ROW --clock off --no-animation');
  const alerts = alertsOf(app);
  await app.see('Your move');
  app.send(':c\r');
  expect(await app.see('CHEAT: NE')).toContain(' cheat ');
  app.send('f');
  const ending = await app.see('You won: the Arena cheated, and you flipped the table. 4 of 4 points.');
  expect(ending).not.toMatch(/C_AI|[{}]/);
  app.send('q');
  await app.exited;
  expect(alerts).toEqual({
    bells: 1,
    titles: ['Cheat! Flip the table in Tic-Tac-Toe against Arena - tableflip', ''],
  });
  expect(app.output).toContain('\x1b[23;2t');

  const past = onPty('replay');
  await past.see(/Won +against Arena[\s\S]*4 of 4 points/);
  past.send('\r');
  await past.see('Move 0 of 3');
  past.send('\x1b[F');
  await past.see(' cheat ');
});

test('with alerts off, a loss on time is silent, and still plain in the smallest window', async () => {
  writeFileSync(join(freshHome(), 'settings.json'), '{"version":1,"alerts":false}');
  const app = onPty('arena play connect4 --case BASE_AI_Y --clock 1', { columns: 50, rows: 20 });
  const alerts = alertsOf(app);
  await app.see('You lost: you ran out of time. 0 of 10 points.');
  expect(alerts).toEqual({ bells: 0, titles: [] });
});

test('a first battle waits, also under the help, and is relaxed; its rematch swaps the seats', async () => {
  freshHome();
  const app = onPty('');
  await app.see('The Arena');
  app.send(`${keysTo('One battle')}\rjljl\r`);
  expect(await app.see('Ready?')).toContain('If the Arena cheats');
  app.send('?');
  expect(await app.see('This game')).not.toContain('Your time');
  app.send('?');
  await app.see('Ready?');
  app.send('\r');
  expect(await app.see(/● You[\s\S]*Your move/)).not.toContain('Your time');
  app.send(':resign\r');
  await app.see('Resign?');
  app.send('y');
  await app.see('You lost: you resigned. 0 of 10 points.');
  app.send('n');
  await app.see(/○ You[\s\S]*You \(0 - 1\) Arena/);
});

test("a tournament's round ends on its last position, until a key", async () => {
  const app = onPty('santorini host --port 0 --players 3 --house human,baseline,baseline');
  for (const next of ['n next game', 'n final scores']) {
    await app.see('Your move');
    app.send('Xy');
    await app.see(next);
    app.send('\r ?');
    await app.see('Help');
    app.send('?');
    await app.see('You lost: you resigned. 0 points. Press n to go on.');
    app.send('n');
  }
  await app.see('Final standings');
});

test("resigning at someone else's host forfeits there", async () => {
  freshHome();
  const host = await hostCommand('--players', 2, '--house', 'baseline');
  const app = onPty(`santorini join 127.0.0.1:${host.port} --name ada`);
  await app.see('Your move');
  app.send('X');
  await app.see('by leaving it');
  app.send('y');
  await app.see('You lost: you resigned.');
  expect((await host.exit).stdout).toContain('the opponent disconnected');
  await onPty('replay').see(/Lost +against Baseline/);
});
