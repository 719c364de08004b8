import { describe, expect, test } from 'vitest';
import { freshHome, onPty } from '../support/command.ts';
import { keysTo } from '../support/home.ts';

const GAMES = [
  ['tic-tac-toe', 'nw w n c ne', 'three in a row'],
  ['connect4', 'a b a b a b a', 'four in a row'],
  ['quoridor', 'e2 d9 e3 c9 e4 b9 e5 a9 e6 a8 e7 a7 e8 a6 e9', 'reached row 9'],
  [
    'santorini',
    'a1 f6 c3 f4 a1b1a1 f6e6f6 b1a1b1 e6d6e6 c3c2b1 d6c6d6 a1b1a1 c6b6c6 c2b2a1 b6a6b6 b1a1',
    'climbed to floor 3',
  ],
];

/** The rows of the screen that have some surface of a board on them. */
function boardRows({ terminal }) {
  const isPainted = (line) =>
    Array.from({ length: terminal.cols }, (_, x) => line.getCell(x)).some((cell) => cell.isBgRGB());
  return Array.from({ length: terminal.rows }, (_, y) => terminal.buffer.active.getLine(y)).filter(isPainted)
    .length;
}

function cellOf(app, text) {
  const y = app.lines.findIndex((line) => line.includes(text));
  return { x: app.lines[y].indexOf(text), y };
}

const mouse = (button, { x, y }) => `\x1b[<${button};${x + 1};${y + 1}M`;

describe.each([
  [80, 24, 18],
  [160, 50, 42],
])('at %ix%i', (columns, rows, leastBoardRows) => {
  test.each(GAMES)('%s fills the window and is played from a paste', async (game, moves, reason) => {
    const app = onPty(`play ${game} --vs human`, { columns, rows });
    await app.see('Player 1 to move');
    expect(boardRows(app)).toBeGreaterThanOrEqual(leastBoardRows);
    expect([app.lines[0], app.lines.slice(-2).join()]).toEqual([
      expect.stringContaining('tableflip'),
      expect.stringContaining('q quit'),
    ]);
    app.send(`\x1b[200~${moves}\n\x1b[201~`);
    await app.see(`Player 1 won: ${reason}.`);
  });
});

test('a resize leaves no debris, even through a window that is too small', async () => {
  const app = onPty('play quoridor --vs human');
  await app.see('Player 1 to move');
  app.send('e2\r');
  const before = await app.see('Player 2 to move');
  app.resize(160, 50);
  await app.see(() => boardRows(app) > 40);
  app.resize(50, 10);
  await app.see('needs 50x20');
  app.resize(80, 24);
  await app.see((text) => text === before);
});

test('the mouse previews a wall in a groove, and clicks play', async () => {
  const app = onPty('play quoridor --vs human');
  await app.see('Player 1 to move');
  const pawn = cellOf(app, '▝▲▘');
  const groove = { x: pawn.x + 2, y: pawn.y - 3 };
  app.send(mouse(35, groove));
  await app.see('wall e2h');
  app.send(mouse(0, groove).repeat(2) + mouse(0, { x: pawn.x + 1, y: pawn.y - 14 }));
  await app.see(/1 +e2h +2 ›e8/);
});

test('keys that come all at once are all heard', async () => {
  const app = onPty('play connect4 --vs human');
  await app.see('Player 1 to move');
  app.send('\rh\rh\rlll\r:g\r1 \x1b[C\r');
  expect(await app.see(/7 ›B/)).toMatch(/1 +D +2 +C[\s\S]*3 +B +4 +E[\s\S]*5 +G +6 +A/);
});

test.each([
  ['NO_COLOR', '', { NO_COLOR: '1' }, /\[(3[0-8]|4[0-8]|9\d)[;m]/],
  ['16 colours', '', { TERM: 'xterm', COLORTERM: '' }, /\[[34]8;/],
  ['256 colours', '', { COLORTERM: '' }, /\[[34]8;2;/],
  ['--ascii', '--ascii', {}, /\P{ASCII}/u],
  ['--no-mouse', '--no-mouse', { CI: 'true' }, /\[\?100\dh/],
])('%s is respected', async (_, flag, env, forbidden) => {
  const app = onPty(`play connect4 --vs human --assist ${flag}`, { env });
  await app.see('Player 1 to move');
  app.send('a b a b a b a\r');
  await app.see('Player 1 won');
  expect(app.output).not.toMatch(forbidden);
});

test('a game that was left is offered on the home screen, and then is in the past games', async () => {
  freshHome();
  const first = onPty('play connect4 --vs human');
  await first.see('Player 1 to move');
  first.send(':a b a b a b\rq');
  await first.exited;

  const app = onPty('');
  await app.see('Continue Connect 4');
  app.send('k\r:a\r');
  await app.see('Player 1 won');
  app.send('\x1b');
  await app.see((text) => text.includes('Your games') && !text.includes('Continue Connect 4'));
  app.send(`${keysTo('Past games')}\r`);
  await app.see(/1-0 +Player 1 beat Player 2 +7 moves/);
  app.send('\r..');
  await app.see('Move 2 of 7');
});
