import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { APP } from '../../scripts/pty.ts';
import { freshHome, onPty } from '../support/command.ts';
import { keysTo } from '../support/home.ts';

// The sleeps in this file are the pauses of a hand or of a slow link, which are what is being tested.

const ESC = '\x1b';
const mouse = (code, { x, y }) => `${ESC}[<${code};${x + 1};${y + 1}M`;
const click = (cell) => mouse(0, cell) + mouse(0, cell).replace('M', 'm');

function cellOf(app, text) {
  const y = app.lines.findIndex((line) => line.includes(text));
  return { x: app.lines[y].indexOf(text), y };
}

async function start(words, options) {
  const app = onPty(words, options);
  await app.see(/to move|Your move/);
  return app;
}

/** Ends the app, and gives the moves that it prints as it leaves. */
async function movesAtExit(app) {
  app.send('\x03');
  await app.exited;
  return /Moves: (.*)/.exec(app.text)?.[1].trim() ?? '';
}

test('Tab and Shift-Tab pass through auto without a move, and auto plays after its wait', async () => {
  const app = await start('play tic-tac-toe --vs human');
  app.send('\t\t');
  await app.see('starts to play in a second');
  await sleep(300);
  app.send(`\t${ESC}[Z${ESC}[Z${ESC}[Z:sw\r`);
  await app.see('Player 2 to move');
  app.send(`${ESC}[Z`);
  await app.see('Draw');
  expect(await movesAtExit(app)).toMatch(/^SW /);
});

test('late, split and unknown sequences do nothing but what they mean', async () => {
  const app = onPty('');
  await app.see('Your games');
  app.send(`${keysTo('At this keyboard')}\r\r`);
  await app.see('Player 1 to move');
  app.send(ESC);
  await sleep(60);
  app.send(`[C${ESC}]11;rg`);
  await sleep(200);
  app.send(`b:1e1e/1e1e/1e1e\x07${ESC}[MC%*${ESC}\r${ESC}P>|s \x1b\\`);
  await app.see('[E]');
  app.send('\r');
  expect(await movesAtExit(app)).toBe('E');
});

test('a double click, a held key and a click that only focuses make one move at most', async () => {
  const app = await start('play connect4 --vs human');
  const { x, y } = cellOf(app, '[D]');
  const column = { x: x + 1, y: y + 5 };
  app.send(`${ESC}[O${ESC}[I${click({ ...column, x: x + 7 })}${mouse(2, column)}${click(column)}`);
  await sleep(250);
  app.send(click(column));
  await app.see('double press');
  app.send('1');
  for (let count = 0; count < 30; count++) {
    app.send('\r');
    await sleep(30);
  }
  expect(await movesAtExit(app)).toBe('D A');
});

test('Enter that is typed before the board is there makes no move', async () => {
  const app = onPty('play connect4 --vs human');
  app.send('\r');
  await app.see('no move was made');
  expect(await movesAtExit(app)).toBe('');
});

test('no key or click makes a move in a window that shows no board', async () => {
  const app = await start('play connect4 --vs human');
  app.resize(40, 8);
  await app.see('40x8');
  app.send(`1\r2 s${click({ x: 10, y: 4 })}:a\r${ESC}[200~b\n${ESC}[201~`);
  expect(await movesAtExit(app)).toBe('');
});

test('s and Enter in one read play the suggestion, once', async () => {
  const app = await start('play tic-tac-toe --vs human --assist');
  app.send(':nw s n se\r');
  await app.see(/NE +win in 1/);
  app.send('s\r');
  await app.see('three in a row');
  expect(await movesAtExit(app)).toBe('NW S N SE NE');
});

test('Caps Lock, a Russian layout and the keypad work', async () => {
  const app = await start('play connect4 --vs human');
  app.send(`H\rдд\r${ESC}Ow${ESC}OMB\rф\rй`);
  await app.exited;
  expect(app.text).toContain('Moves: C E G B A');
});

test('mouse reports that come after q do not reach the shell', async () => {
  const script = `"${process.execPath}" "${APP}" play connect4 --vs human; echo ready; read line; echo "got <$line>"`;
  const shell = await start(['-c', script], { program: ['sh'] });
  shell.send(`${ESC}[1;4Rq`);
  await shell.see(() => shell.terminal.modes.mouseTrackingMode === 'none');
  await sleep(40);
  shell.send(`${mouse(35, { x: 19, y: 9 })}${ESC}[1;1R`);
  await shell.see('ready');
  shell.send('\r');
  expect(await shell.see('got <')).toContain('got <>');
});

test.each([
  ['a locale without UTF-8', '', { LC_ALL: 'C' }, 4, true],
  ['a terminal that draws the probe wide', '', {}, 7, true],
  ['a terminal that draws it narrow', '', {}, 4, false],
  ['--unicode, whatever they say', '--unicode', { LC_ALL: 'C' }, 7, false],
])('the characters suit %s', async (_, flag, env, column, isAscii) => {
  const app = await start(`play connect4 --vs human ${flag}`, { env });
  app.send(`${ESC}[1;${column}R:d\r`);
  expect(/^\p{ASCII}*$/u.test(await app.see('Player 2 to move'))).toBe(isAscii);
});

test('Settings saves neither flags nor what was detected, and -h in a field is only text', async () => {
  const home = freshHome();
  const app = onPty('--ascii --no-mouse', { env: { LC_ALL: 'C' } });
  await app.see('Your games');
  app.send(`${ESC}[F\rl`);
  await app.see('Dark');
  const saved = JSON.parse(readFileSync(join(home, 'settings.json'), 'utf8'));
  expect(saved).toMatchObject({ theme: 'dark', ascii: false, mouse: true });
  app.send(ESC);
  await app.see('set up');
  app.send(`${ESC}[H${keysTo('Watch an event')}\r-h\r`);
  await app.see('is not valid');
  expect(app.output).not.toContain('Usage:');
});
