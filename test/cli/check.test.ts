import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { GAME_IDS } from '../../src/games/games.ts';
import { addSlipToSuite, openSuite, parseSuite } from '../../src/records/suite.ts';
import { fileWith, freshHome, jsonLines, tableflip } from '../support/command.ts';

/** It plays the first open column. */
const bot = (fault = '') => `Bot=run:node test/tournament/engines/engine.mjs ${fault}`;
const SUITE = '# mine\n\nD ; best A B\nD D C C ; best B E\n; avoid A\n';

describe('a suite', () => {
  test.each([
    'D D C C ; best B E',
    'best B E ; D D C C',
    '1. d d 2. c c;BEST: b, e; # two ways',
    '"4433"\t"bm 2 or 5"',
    'D D C C\u00a0；best b1 e1!',
  ])('reads %j', (line) => {
    expect(parseSuite(`\r\n${line}\r`, 'connect4').value).toMatchObject([
      { line: 2, history: { moves: ['D', 'D', 'C', 'C'] }, best: ['B', 'E'] },
    ]);
  });

  test.each([
    ['D ; best A\nD D', /^line 2: "D D" has no best or avoid/],
    ['A A A A A A ; best B A', /^line 1: the best move "A" is not legal: column A is full/],
    ['D ; best\nD ; avoid Z', /^line 1: no move follows best; line 2: the avoid move "Z" is not legal/],
    ['A B A B A B A ; best C', /^line 1: the game is over/],
    ['D ; best A ; B', /^line 1: "B" is one part too many/],
    ['# nothing', /^it has no tests/],
  ])('refuses %j', (text, reason) => expect(parseSuite(text, 'connect4').reason).toMatch(reason));

  test('takes two workers that are placed at once in either order', () => {
    const [{ best }] = parseSuite(`${'0'.repeat(25)}/1/-/- ; best b3d3 d3b3`, 'santorini').value;
    expect(best[0]).toBe(best[1]);
  });

  test('takes a slip that places two workers, in whichever order it named them', () => {
    const path = fileWith('');
    const start = { game: 'santorini', from: `${'0'.repeat(25)}/1/-/-`, moves: [] };
    expect(['e5a1', 'a1e5'].map((move) => addSlipToSuite(path, start, move, '').value)).toEqual([
      true,
      false,
    ]);
    expect(openSuite(path, 'santorini').value).toMatchObject([{ avoid: ['a1e5'] }]);
  });

  test.each(GAME_IDS)('ships for %s', (game) =>
    expect(openSuite('starter', game).value.length).toBeGreaterThanOrEqual(10),
  );

  test('takes a slip once, in the encoding that it has', () => {
    const path = fileWith(Buffer.from('\ufeffD ; best A', 'utf16le'));
    const add = () => addSlipToSuite(path, { game: 'connect4', moves: [...'DADAD'] }, 'A', 'a\nnote').value;
    expect([add(), add()]).toEqual([true, false]);
    expect(openSuite(path, 'connect4').value.map(({ best }) => best)).toEqual([['A'], ['D']]);
  });
});

describe('check', () => {
  test('names each failure, and fails', async () => {
    const { status, stdout } = await tableflip('check', 'connect4', fileWith(SUITE), bot(), '--json').exit;
    const failures = [4, 5].map((line) => ({ line, played: 'A' }));
    expect(jsonLines(stdout)).toMatchObject([{ type: 'check', passed: 1, failed: 2, failures }]);
    expect(status).toBe(1);
  });

  test('is passed by the engine', async () => {
    const checked = await tableflip('check', 'tic-tac-toe', 'starter', 'engine', '--time', 5000).exit;
    expect(checked).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^engine passed (\d+) of \1 /),
    });
  });

  test.each([
    ['run:no-such-program', /no-such-program/],
    [bot('crash'), /3 tests in a row.* it crashed with status 3.*out of ideas/],
  ])('gives the cause, and no score, for %s', async (player, cause) => {
    const { status, stdout } = await tableflip('check', 'connect4', 'starter', player, '--json').exit;
    expect(jsonLines(stdout)).toEqual([{ type: 'error', message: expect.stringMatching(cause) }]);
    expect(status).toBe(1);
  });

  test('asks a Santorini bot over TCP, test after test, on either board', async () => {
    const suite = fileWith(
      'b2 c3 d4 e5 ; avoid b2a1a2\nd3b3 ; avoid c4c2\nb2 c3 d4 e5 b2a1a2 ; avoid c3c4c5\n',
    );
    const player = 'tcp:node examples/santorini-bot.mjs {host}:{port}';
    const [{ passed, failures }] = jsonLines(
      (await tableflip('check', 'santorini', suite, player, '--json').exit).stdout,
    );
    expect(passed + failures.filter(({ played }) => played).length).toBe(3);
  });
});

test("analyse --player shows a bot's move and output, and refuses a protocol that takes no position", async () => {
  const ask = (player) => tableflip('analyse', 'connect4', 'DDCC', '--player', player, '--json').exit;
  const [{ best, player }] = jsonLines((await ask(bot())).stdout);
  expect(best).toMatch(/[BE]/);
  expect(player).toEqual({ name: 'Bot', move: 'A', output: ['moves considered: 1'] });
  expect(await ask('arena:node bot.mjs')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/empty board/),
  });
});

test('play --vs takes a program, and its record has no command', async () => {
  freshHome();
  const { stdout } = await tableflip('play', 'connect4', '--vs', bot(), '--auto', '--time', 200, '--json')
    .exit;
  const { players, winner, cause, record } = jsonLines(stdout).at(-1);
  expect({ ...players, winner, cause }).toEqual({
    first: 'You',
    second: 'Bot',
    winner: 'first',
    cause: 'line',
  });
  expect(readFileSync(record, 'utf8')).not.toContain('engine.mjs');
});

test('puzzles --json lists the set, or the one of the day', async () => {
  const list = async (...flags) =>
    jsonLines((await tableflip('puzzles', 'quoridor', '--json', ...flags).exit).stdout);
  const [all, daily] = [await list(), await list('--daily')];
  expect(all.length).toBeGreaterThanOrEqual(300);
  expect(Object.keys(all[0])).toEqual(['type', 'game', 'position', 'winIn', 'best']);
  expect(daily).toHaveLength(1);
  expect(all).toContainEqual(daily[0]);
});
