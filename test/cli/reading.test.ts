import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fileWith, freshHome, jsonLines, tableflip } from '../support/command.ts';

test('a full stop after the moves changes no verdict', async () => {
  const { stdout, stderr } = await tableflip('analyse', 'connect4', '4453.', '--solve').exit;
  expect([stdout, stderr]).toEqual([expect.stringMatching(/^\w: loss in 18/), '']);
});

test('what is skipped or assumed goes to stderr, and the players come from the tags', async () => {
  const path = fileWith('[White "Ann"]\nClub night\n1. e8 e2 2. e7 e3');
  const { stdout, stderr } = await tableflip('replay', path, '--plain').exit;
  expect(stdout).toMatch(/^1\. Ann: e2\n2\. Second: e8\n/);
  expect(stderr).toMatch(/title: "Club night"\n.*game is Quoridor.*\n.*Glendenning.*\n$/);
});

function longRecord(moves) {
  const header = JSON.parse(readFileSync('test/fixtures/records/local-v1.jsonl', 'utf8').split('\n')[0]);
  const plies = Array.from({ length: moves }, (_, ply) => ({
    type: 'move',
    seat: ply % 2 ? 'second' : 'first',
    move: ['e2', 'e8', 'e1', 'e9'][ply % 4],
    by: 'person',
  }));
  return fileWith([{ ...header, game: 'quoridor' }, ...plies].map((line) => JSON.stringify(line)).join('\n'));
}

test('a record at the limit of moves is analysed, and one past it is refused', async () => {
  const analyse = (moves) =>
    tableflip('analyse', 'quoridor', longRecord(moves), '--time', '20', '--json').exit;
  expect(jsonLines((await analyse(20_000)).stdout)).toMatchObject([{ type: 'analysis' }]);
  expect(await analyse(20_001)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('more than 20000 moves'),
  });
});

test('the list of records stops with its pipe', async () => {
  const folder = join(freshHome(), 'games');
  const record = readFileSync('test/fixtures/records/local-v1.jsonl');
  mkdirSync(folder);
  for (let number = 1000; number < 4000; number++)
    writeFileSync(join(folder, `20260102T${number}.jsonl`), record);
  // The oldest is listed last, and would be complained of if it were reached.
  writeFileSync(join(folder, '20260101T0.jsonl'), 'damaged');
  const { child, exit } = tableflip('replay');
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect(await exit).toMatchObject({ status: 0, stderr: '' });
});
