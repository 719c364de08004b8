import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { APP } from '../../scripts/pty.ts';
import { fileWith, freshHome, jsonLines, run, tableflip } from '../support/command.ts';

const ran = (words, ...more) => tableflip(...words.split(' ').filter(Boolean), ...more).exit;
const json = async (words, ...more) => jsonLines((await ran(words, ...more, '--json')).stdout);

test('a game is printed as it is played, and its record replays to the same lines', async () => {
  const lines = await json('play connect4 --vs baseline --seat second --auto --seed 3 --time 20');
  const result = lines.at(-1);
  expect(result).toMatchObject({
    type: 'result',
    game: 'connect4',
    winner: 'second',
    reason: 'four in a row',
  });
  expect(lines.slice(0, -1)).toEqual(
    result.moves.map((move, ply) => ({
      type: 'move',
      match: result.match,
      seat: ply % 2 ? 'second' : 'first',
      move,
    })),
  );
  expect(await json('replay', result.record)).toEqual(lines);
  expect(await json('replay')).toMatchObject([{ type: 'record', record: result.record, winner: 'second' }]);
  const exported = fileWith((await ran('replay --export', result.record)).stdout);
  expect((await json('replay', exported)).at(-1).moves).toEqual(result.moves);
});

test('--no-record leaves nothing behind', async () => {
  const home = freshHome();
  expect((await ran('play tic-tac-toe --auto --no-record')).stdout).toMatch(/Draw: the board is full/);
  expect(readdirSync(home)).toEqual([]);
});

test.runIf(process.platform === 'linux')(
  'a data folder that cannot be made gives one warning, and stops no game',
  async () => {
    const { status, stdout, stderr } = await run(
      'env',
      'TABLEFLIP_HOME=/proc/none',
      process.execPath,
      APP,
      'play',
      'tic-tac-toe',
      '--auto',
    ).exit;
    expect([status, stdout]).toEqual([0, expect.stringContaining('Draw')]);
    expect(stderr).toMatch(/^tableflip: records cannot be written.*\n$/);
  },
);

test('a review names each slip', async () => {
  const { stdout } = await ran('replay --review', fileWith('C N NW SE W E SW'));
  expect(stdout).toMatch(/2\. Second: N is a blunder; [NS][EW] was better/);
});

describe('analyse', () => {
  test('solves, counts and reads a file', async () => {
    expect(await json('analyse connect4 4 4 5 5 --solve --no-book')).toMatchObject([
      { type: 'analysis', best: expect.stringMatching(/[CF]/), score: 18, exact: true },
    ]);
    expect(await json('analyse quoridor --perft 2')).toEqual([{ type: 'perft', depth: 2, count: 16_677 }]);
    expect(await json('analyse tic-tac-toe', fileWith('A title line\nnw, w\nn c\n'))).toMatchObject([
      { best: 'NE' },
    ]);
  });

  test('answers each line of a batch before the next has come', async () => {
    const { child, exit } = tableflip('analyse', 'tic-tac-toe', '--batch', '--json');
    for (const line of ['\ufeffNW W N C\r\n', 'C C\n', `${'C '.repeat(40_000)}\n`, '\n']) {
      child.stdin.write(line);
      await once(child.stdout, 'data');
    }
    child.stdin.end('NW W N C NE');
    expect(jsonLines((await exit).stdout)).toMatchObject([
      { best: 'NE', exact: true },
      { type: 'error', message: 'move 2: C is already taken' },
      { type: 'error', message: expect.stringContaining('over 65536') },
      { score: 0 },
      { type: 'error', message: expect.stringContaining('the game is over') },
    ]);
  });

  test('takes a closed pipe for no error', async () => {
    const { child, exit } = tableflip('analyse', 'tic-tac-toe', '--batch');
    child.stdin.on('error', () => {}).write('C\n'.repeat(20_000));
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect(await exit).toMatchObject({ status: 0, stderr: '' });
  });
});

test.each([
  ['play chess', 2, /'chess' is invalid.*tic-tac-toe, connect4/],
  ['plya connect4', 2, /unknown command 'plya'.*Did you mean play/],
  ['play connect4 --clock soon', 2, /such as 18\+2/],
  ['play connect4', 2, /--auto/],
  ['play connect4 --auto --continue', 1, /no unfinished game/],
  ['analyse quoridor e2 e8 e4h e4v', 2, /move 4: e4v crosses e4h/],
  ['replay nowhere.txt', 1, /cannot read nowhere.txt: there is no such file/],
  ['replay --moves e2', 1, /--game/],
])('%s fails in one line', async (words, status, message) => {
  const exit = await ran(words);
  expect(exit).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(/^tableflip: .*\n$/) });
  expect(exit.stderr).toMatch(message);
});

test('with --json an error is a line of JSON, wherever the flag stands', async () => {
  expect(jsonLines((await ran('--json play chess')).stdout)).toMatchObject([{ type: 'error' }]);
});

test("a player's escape sequences reach the output as text", async () => {
  const players = { first: '\x1b[2J\x9b', second: 'b' };
  const header = {
    type: 'match',
    version: 1,
    id: '',
    game: 'connect4',
    variant: {},
    source: 'local',
    label: '',
    players,
  };
  const record = [
    { ...header, startedAt: '2026-01-01T00:00:00Z' },
    { type: 'move', seat: 'first', move: 'D', by: 'bot' },
  ];
  const { stdout } = await ran('replay', fileWith(record.map((line) => JSON.stringify(line)).join('\n')));
  expect(stdout).toBe('1. \\u001b[2J\\u009b: D\n');
});

test("every command's help has an example", async () => {
  const check = async (words) => {
    const { stdout, status } = await ran(`${words} --help`);
    const names = [
      ...(stdout.split('Commands:')[1]?.split('\n\n')[0] ?? '').matchAll(/^ {2}(?!help)(\w+)/gm),
    ];
    expect([status, stdout], words).toEqual([0, expect.stringMatching(/Example:\n {2}tableflip/)]);
    let count = 1;
    for (const [, name] of names) count += await check(`${words} ${name}`);
    return count;
  };
  expect(await check('')).toBeGreaterThanOrEqual(21);
});

test('a flag may come before either spelling of analyse', async () => {
  const { stdout } = await tableflip('--json', 'analyze', 'connect4', '--perft', 1).exit;
  expect(jsonLines(stdout)).toEqual([{ type: 'perft', depth: 1, count: 7 }]);
});
