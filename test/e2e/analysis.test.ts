import { readdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { fileWith, onPty } from '../support/command.ts';

test('a position is set up, gets two variations, and is saved and opened again', async () => {
  const cwd = dirname(fileWith(''));
  const app = onPty(['replay', '--game', 'tic-tac-toe', '--moves', ''], { cwd });
  await app.see('First is to move');
  app.send('s');
  await app.see('Set up a position');
  const y = app.lines.findIndex((line) => line.includes('NW'));
  app.send(`\x1b[<0;${app.lines[y].indexOf('NW') + 1};${y + 1}M`);
  await app.see('O../.../...');
  app.send('jl\r');
  await app.see('Not possible yet: 2 O and 0 X give nobody the move');
  app.send('2\r');
  await app.see('O../.X./...');
  app.send('a');
  await app.see('· Analysis');

  app.send(':se n\r');
  await app.see('›N');
  app.send(',:ne sw\r');
  await app.see(/or 2 +NE›SW/);
  app.send('\x1b[H:s\r');
  await app.see(/or 1 +›S/);
  app.send('x');
  await app.see('Saved.');
  app.send('q');
  await app.exited;

  const saved = readdirSync(cwd).find((name) => name.startsWith('tic-tac-toe'));
  const again = onPty(['replay', saved], { cwd });
  expect(await again.see('Moves')).toMatch(/1 +SE +2 ›N[\s\S]*or 1 +S[\s\S]*or 2 +NE SW/);
  again.send('\tp');
  expect(await again.see('Playing on')).toMatch(/1 +SE +2 ›NE/);
});
