import { expect, test } from 'vitest';
import { freshHome, onPty } from '../support/command.ts';
import { keysTo } from '../support/home.ts';

const click = ({ x, y }) => `\x1b[<0;${x + 1};${y + 1}M`;

function cellOf(app, text) {
  const y = app.lines.findIndex((line) => line.includes(text));
  return { x: app.lines[y].indexOf(text), y };
}

test('at 50x20, Quoridor is played by the mouse and the keys, and then found among the past games', async () => {
  const options = { columns: 50, rows: 20, env: { TABLEFLIP_HOME: freshHome() } };
  const app = onPty('play quoridor --vs human --clock 600+0', options);
  expect(await app.see('Player 1 to move')).toMatch(/^ 9 [\s\S]*10:00[\s\S]*\d:\d\d[\s\S]*^ 1 .*a .*i /m);
  const pawn = cellOf(app, '◢◣');
  app.send(click({ x: pawn.x, y: pawn.y - 2 }));
  await app.see(/›e2[\s\S]*Player 2 to move/);
  app.send('j\r');
  await app.see(/›e8[\s\S]*Player 1 to move/);
  await app.stop();

  const home = onPty('', options);
  await home.see('Your games');
  home.send(keysTo('Analysis board'));
  await home.see('▸ Analysis board');
  home.send(click(cellOf(home, 'Past games')));
  await home.see('▸ Past games');
  home.send('\r');
  await home.see(/▸ \d\d-\d\d Quoridor[\s\S]*Enter replay/);
});
