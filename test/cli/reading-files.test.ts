import { expect, test } from 'vitest';
import { jsonLines, onPty, tableflip } from '../support/command.ts';

const FILES = 'test/fixtures/move-lists';
const TWO_GAMES = `${FILES}/c4-two-games.pgn`;

test('output says that a file holds several games, and --number chooses one', async () => {
  const [plain, json, analysed, beyond] = await Promise.all([
    tableflip('replay', TWO_GAMES, '--plain').exit,
    tableflip('replay', TWO_GAMES, '--json', '--number', 2).exit,
    tableflip('analyse', 'connect4', TWO_GAMES, '--legal', '--json', '--number', 2).exit,
    tableflip('replay', TWO_GAMES, '--export', '--number', 3).exit,
  ]);
  expect(plain.stdout).toMatch(/^Game 1 of 2\n/);
  expect(plain.stderr).toContain('--number chooses another');
  const [games, ...moves] = jsonLines(json.stdout);
  expect(games).toEqual({ type: 'games', count: 2, number: 2 });
  expect(moves.map(({ move }) => move)).toEqual(['A', 'A', 'B', 'B']);
  expect(jsonLines(analysed.stdout)).toMatchObject([
    games,
    { position: expect.stringMatching(/\/RR\.{5}$/) },
  ]);
  expect(beyond).toMatchObject({ status: 2, stderr: expect.stringContaining('it holds 2 games') });
});

test('the screen lists the games of a file', async () => {
  const app = onPty(['replay', TWO_GAMES]);
  await app.see('one and two');
  app.send('j');
  await app.see('2 of 2');
  app.send('\r');
  expect(await app.see('Analysis')).toContain('three');
});

test('--notation reaches a file and a batch, whose answers by --nodes ignore the lines before', async () => {
  const exported = tableflip('replay', `${FILES}/c4-from-zero.txt`, '--notation', 'from-zero', '--export');
  const batch = tableflip(
    ...'analyse quoridor --batch --json --nodes 5000 --notation glendenning'.split(' '),
  );
  batch.child.stdin.end('e8 e2\ne8\ne8 e2\n');
  expect((await exported.exit).stdout).toBe('Connect 4\n1. D D\n2. D D\n3. C E\n');
  const [first, , again] = jsonLines((await batch.exit).stdout);
  expect(first.position).toBe('e2,e8/-/10,10/1');
  expect({ ...again, ms: 0 }).toEqual({ ...first, ms: 0 });
});
