import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { unwrap } from '../../src/cli/errors.ts';
import { openSavedFile } from '../../src/net/saved-file.ts';
import { continueGamePlan } from '../../src/plans/continue-game.ts';
import { newGamePlan } from '../../src/plans/local-game.ts';
import { matchPlan } from '../../src/plans/match.ts';
import { restore } from '../../src/records/saved-game.ts';
import { findJournal } from '../../src/tournament/find-journal.ts';
import { fileWith, freshHome, jsonLines, tableflip } from '../support/command.ts';
import { openSession } from '../support/session.ts';

const CORNER = 'O.X/.O./...';
/** Red, to move, wins in column C. */
const RED_WINS = '......./......./......./..R..../..RY.../..RYY..';
const RECORD = 'test/fixtures/records/position-v2.jsonl';

function open(plan) {
  const { session } = openSession(plan.layout, { record: true });
  return Promise.resolve(plan.open(session)).then(() => session);
}

test('a batch takes positions and moves, and names each position', async () => {
  const app = tableflip('analyse', 'tic-tac-toe', '--batch', '--json');
  app.child.stdin.end(`${CORNER}\nNW NE C\nXX./.../...\n`);
  const analysis = { type: 'analysis', position: CORNER, best: 'SE' };
  expect(jsonLines((await app.exit).stdout)).toMatchObject([
    analysis,
    analysis,
    { message: expect.stringMatching(/nobody the move/) },
  ]);
});

test('--legal lists the moves after --from and the moves that follow it', async () => {
  const { stdout } = await tableflip(
    'analyse',
    'tic-tac-toe',
    '--from',
    fileWith('O . X\n. . .\n. . .\n'),
    'C',
    '--legal',
    '--json',
  ).exit;
  expect(jsonLines(stdout)).toEqual([
    { type: 'position', position: CORNER, turn: 'second', legal: ['N', 'W', 'E', 'SW', 'S', 'SE'] },
  ]);
});

test('a version 2 record opens, and its review blames the side that moved', async () => {
  const { stdout } = await tableflip('replay', RECORD, '--review', '--json').exit;
  const [result, review] = jsonLines(stdout).slice(-2);
  expect(result).toMatchObject({ from: CORNER, moves: ['N', 'SE'], winner: 'first' });
  expect(review.moves).toMatchObject([
    { seat: 'second', kind: 'blunder', better: 'SE', outlook: 1 },
    { seat: 'first', outlook: 1 },
  ]);
  const damaged = fileWith(readFileSync(RECORD, 'utf8').replace(CORNER, 'OOO/OOO/...'));
  expect(openSavedFile(damaged).reason).toMatch(/first line.*nobody the move/);
});

test('a local game keeps its position in its record, when it is continued, and in a rematch', async () => {
  freshHome();
  const seat = { mode: 'manual' };
  const plan = unwrap(await newGamePlan({ game: 'tic-tac-toe', from: CORNER, vs: 'human' }, seat));
  const [match] = (await open(plan)).matches;
  match.play('SE', 'person');
  expect(JSON.parse(readFileSync(match.record, 'utf8').split('\n')[0])).toMatchObject({
    version: 2,
    local: { seat: 'second' },
  });
  expect(restore(unwrap(openSavedFile(match.record))).turnAt(0)).toBe('second');
  const [continued] = (await open(unwrap(await continueGamePlan({ game: 'tic-tac-toe' }, seat)))).matches;
  expect(String(continued.position)).toBe('O.X/.O./..X');
  const [rematch] = (await open(plan.rematch(match))).matches;
  expect(String(rematch.position)).toBe(CORNER);
});

test('a line engine is told of the position, which a journal keeps', async () => {
  freshHome();
  const players = ['a', 'b'].map((name) => `${name}=run:"${process.execPath}" examples/line-engine.mjs`);
  let name = '';
  const play = async (settings) => {
    const session = await open(unwrap(matchPlan({ game: 'connect4', players, concurrency: 1, ...settings })));
    await session.lifetime.over;
    await session.close();
    name = session.status.address.tournament;
    return [...session.matches].map(({ moves, result }) => `${moves} ${result.winner}`);
  };
  expect(await play({ from: RED_WINS })).toEqual(['C first', 'C first']);
  const path = unwrap(findJournal(name, 'match'));
  const [header] = readFileSync(path, 'utf8').split('\n');
  expect(JSON.parse(header).version).toBe(3);
  writeFileSync(path, `${header}\n`);
  expect(await play({ resume: path })).toEqual(['C first', 'C first']);
});

test.each([
  [
    { players: ['baseline', 'arena:true'], from: RED_WINS },
    /true cannot start from a position: .*empty board/,
  ],
  [
    { players: ['baseline', 'baseline'], from: RED_WINS.replace('......./..R', '..R..../..R') },
    /game is over/,
  ],
])('a match is refused: %j', (settings, reason) => {
  expect(matchPlan({ game: 'connect4', ...settings })).toMatchObject({
    reason: expect.stringMatching(reason),
    isUsage: true,
  });
});
