import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { allowsWin, startOf, winningMoves } from '../../src/games/games.ts';
import { after } from '../../src/games/walk.ts';
import { choosePuzzles } from '../../src/review/puzzle-set.ts';
import { freshHome, jsonLines, onPty, tableflip } from '../support/command.ts';

const [{ position, solution }] = choosePuzzles({ game: 'connect4' }).value;
const [[right, [defence]]] = Object.entries(solution);
const start = startOf({ game: 'connect4', from: position });
const wrong = start.legalMoves().find((move) => !solution[move]);
const [last] = winningMoves(after(start, right, defence));

test('a puzzle takes a wrong try, is defended and solved, and its result is kept', async () => {
  const home = freshHome();
  const app = onPty('puzzles connect4');
  await app.see('Win in 2');
  app.send(`:${wrong}\r`);
  await app.see(`Not ${wrong}. Try again`);
  app.send(`:${right}\r`);
  await app.see(`The engine defends with ${defence}`);
  app.send(`:${last}\r`);
  await app.see('Yes! You won in 2.');
  app.send('n');
  await app.see('2 of 10');
  app.send('q');
  await app.exited;
  const kept = jsonLines(readFileSync(join(home, 'progress.jsonl'), 'utf8'));
  expect(kept).toMatchObject([{ section: 'puzzle', position, result: 'helped' }]);
});

test('a puzzle is played by typed lines', async () => {
  freshHome();
  const app = onPty('puzzles connect4 --plain', { rows: 100 });
  await app.see('Win in 2');
  app.send(`${right}\r${last}\rquit\r`);
  await app.see('You solved 1 of 1 puzzle.');
  expect((await app.exited).exitCode).toBe(0);
});

test("a bot's lost game leads through its review to a suite that the bot fails", async () => {
  const cwd = freshHome();
  const bot = `Bot=run:node ${resolve('test/tournament/engines/engine.mjs')}`;
  // The bot always plays A, which in this position turns its win into a loss at once.
  const lost = choosePuzzles({ game: 'connect4' })
    .value.map(({ position }) => startOf({ game: 'connect4', from: position }))
    .find((each) => each.turn === 'second' && each.play('A').ok && allowsWin(each, 'A'));
  const app = onPty(['play', 'connect4', '--vs', bot, '--from', String(lost), '--seat', 'first'], { cwd });
  await app.see('Your move');
  app.send(`:${winningMoves(after(lost, 'A'))[0]}\r`);
  await app.see('four in a row');
  app.send('R');
  await app.see('add test');
  app.send('a');
  await app.see('Added. Run: ');
  const { status, stdout } = await tableflip('check', 'connect4', join(cwd, 'connect4-suite.txt'), bot).exit;
  expect(stdout).toMatch(/^Line 1: Bot played A, but .*\n(.*\n){6} +A +B +C[\s\S]*Bot passed 0 of 1 test/);
  expect(status).toBe(1);
});
