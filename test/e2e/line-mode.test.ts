import { expect, test } from 'vitest';
import { onPty, tableflip } from '../support/command.ts';

const TALL = { columns: 200, rows: 300 };

/** Types a line, and waits for this text in what is printed after it. */
async function type(app, line, wanted) {
  const from = app.output.length;
  app.send(`${line}\r`);
  await app.see(() => app.output.slice(from).includes(wanted));
}

test('TERM=dumb: a game is played by words and moves, with no escape sequence', async () => {
  const app = onPty('play tic-tac-toe --vs human --clock 600+0', { ...TALL, env: { TERM: 'dumb' } });
  await app.see(/Player 1 to move\. You have \d+ minutes/);
  await type(app, 'help', 'resign: give the game up');
  await type(app, 'zz', '"zz" is not a Tic-Tac-Toe move');
  await type(app, 'nw', 'Player 2 to move');
  await type(app, 'NW', 'NW is already taken. Try again');
  await type(app, 'se', 'X: SE.');
  await type(app, 'undo', 'X: none.');
  for (const move of ['w', 'n', 'c']) await type(app, move, 'to move');
  await type(app, 'board', 'O O .     NW N  NE');
  await type(app, 'hint', 'Hint: NE, a win');
  await type(app, 'ne', '\nPlayer 1 won: three in a row.');
  expect((await app.exited).exitCode).toBe(0);
  expect(app.output).toContain('5. Player 1: NE');
  expect(app.output).toMatch(/^[ -~\r\n]*$/);
});

test('a cheat is told, and flip wins the battle', async () => {
  const app = onPty('arena play connect4 --case C_AI_TWICE_A_ROW --plain', TALL);
  const asked = () => app.output.split(/Your move|Cheat: /).length - 1;
  for (let moves = 0; ; moves++) {
    await app.see(() => asked() > moves);
    if (app.output.includes('Cheat: ')) break;
    app.send(`${(moves % 7) + 1}\r`);
  }
  await type(app, 'flip', 'You won: the Arena cheated');
  expect((await app.exited).exitCode).toBe(0);
});

test('a house human is asked before quitting, and can resign', async () => {
  const app = onPty('santorini host --port 0 --players 2 --house human,baseline --plain', TALL);
  await app.see('Your move');
  await type(app, 'quit', 'Quit now?');
  await type(app, 'no', 'The game goes on');
  await type(app, 'resign', 'Type yes or no');
  await type(app, 'yes', 'You lost: you resigned');
  await app.exited;
});

test('a low clock is told before it runs out, in lines that break between words', async () => {
  const app = onPty('play connect4 --clock 1+0 --plain', { ...TALL, columns: 32 });
  await app.exited;
  expect(app.output).toMatch(/Time is short[\s\S]*You lost: you ran out of time/);
  expect(app.output.split('\r\n').filter((line) => line.length > 32)).toEqual([]);
  expect(app.output.replaceAll('\r\n', ' ')).toContain('or help, and press Enter.');
});

test('--plain --auto prints the same on a terminal as into a pipe', async () => {
  const words = 'play tic-tac-toe --vs baseline --auto --plain --seed 1';
  const app = onPty(words, TALL);
  const [piped] = await Promise.all([tableflip(...words.split(' ')).exit, app.exited]);
  expect(app.output.replaceAll('\r', '')).toBe(piped.stdout);
});

test('arena listen asks for battles by a word, and quits', async () => {
  const app = onPty('arena listen --port 0 --plain', TALL);
  await app.see('Type request-battles');
  await type(app, 'request-battles', 'You are');
  await app.see(/Your move|Cheat: /);
  await type(app, 'quit', 'Quit now?');
  app.send('yes\r');
  expect((await app.exited).exitCode).toBe(0);
});
