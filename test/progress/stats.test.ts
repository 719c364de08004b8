import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { endingOf } from '../../src/match/ending.ts';
import { continueGamePlan } from '../../src/plans/continue-game.ts';
import { newGamePlan } from '../../src/plans/local-game.ts';
import { readPlayedGames } from '../../src/progress/played-games.ts';
import { gamesFolder } from '../../src/records/files.ts';
import { readRecord } from '../../src/records/record-store.ts';
import { fromRecord } from '../../src/records/saved-game.ts';
import { showProgress } from '../../src/ui/progress/progress-screen.tsx';
import { showRecords } from '../../src/ui/records/records-screen.tsx';
import { showReplay } from '../../src/ui/review/show-replay.ts';
import { freshHome, jsonLines, tableflip } from '../support/command.ts';
import { openSession, until } from '../support/session.ts';
import { localGame, TestApp } from '../ui/support.tsx';

const WIN = { type: 'result', winner: 'first', reason: 'three in a row' };
const move = (text, ply, by = ply % 2 ? 'engine' : 'person') => ({
  type: 'move',
  seat: ply % 2 ? 'second' : 'first',
  move: text,
  by,
});
const MOVES = ['W', 'NW', 'C', 'N', 'E'].map((text, ply) => move(text, ply));

/** A record as 0.2.0 wrote it. By default the person beats level 1 at Tic-Tac-Toe. */
const record = (local = {}, lines = [...MOVES, WIN], header = {}) => [
  {
    type: 'match',
    version: 1,
    game: 'tic-tac-toe',
    variant: {},
    source: 'local',
    label: '',
    players: { first: 'You', second: 'Engine 1' },
    startedAt: '2026-01-01T10:00:00.000Z',
    local: { vs: 'engine', seat: 'first', level: 1, ...local },
    ...header,
  },
  ...lines,
];

/** Stores records in a new data folder, the oldest first. Their ids count from 0. */
function store(...records) {
  freshHome();
  mkdirSync(gamesFolder());
  return records.map((lines, id) => {
    const path = join(gamesFolder(), `20260101T${100_000 + id}Z-a.jsonl`);
    const line = (fields, index) => `${JSON.stringify(index ? fields : { ...fields, id: `${id}` })}\n`;
    writeFileSync(path, typeof lines === 'string' ? lines : lines.map(line).join(''));
    return path;
  });
}

const UNDO = [move('S', 0), { type: 'undo', keptPlies: 0 }];

test.each([
  ['a plain game', [record()], [true]],
  ['an engine move', [record({}, [move('W', 0, 'engine'), ...MOVES.slice(1), WIN])], [false]],
  ['advice', [record({}, [...MOVES, { ...WIN, help: ['advice'] }])], [false]],
  ['a takeback', [record({}, [...UNDO, ...MOVES, WIN])], [false]],
  ['a chosen start', [record({}, [move('E', 0), WIN], { version: 2, from: 'XX./OO./...' })], [false]],
  ['playing on', [record({ playsOn: true })], [false]],
  ['playing on in 0.2.0', [record(), record({ level: undefined })], [true, false]],
  ['level 5 in 0.2.0', [record({ level: undefined })], [true]],
  ['two people', [record({ vs: 'human' })], []],
  [
    'a game that is continued twice',
    [record({}, MOVES.slice(0, 2)), record({ continues: '0' }), record({ continues: '0' })],
    [true, false],
  ],
  [
    'a takeback before it was continued',
    [record({}, [...UNDO, MOVES[0]]), record({ continues: '0' })],
    [false],
  ],
])('what is rated: %s', (_, records, rated) => {
  store(...records);
  const { games, warning } = readPlayedGames();
  expect([games.map(({ isRated }) => isRated), warning]).toEqual([rated, undefined]);
});

test("Santorini's two boards are rated apart", async () => {
  const lines = [move('b3d3', 0), { ...WIN, reason: 'by resignation' }];
  const header = { version: 2, game: 'santorini', variant: { size: 5 }, from: `${'0'.repeat(25)}/1/-/-` };
  store(record({}, lines, header));
  expect(jsonLines((await tableflip('stats', '--json').exit).stdout).slice(3)).toMatchObject([
    { game: 'santorini', games: 0, rating: null },
    { game: 'santorini', size: 5, games: 1, unrated: 0 },
  ]);
});

test('stats has a line for each game, warns once of damaged records, and keeps the accuracies', async () => {
  const loss = record({ level: 3 }, [MOVES[0], { ...WIN, winner: 'second', reason: 'by resignation' }]);
  const paths = store(record(), 'junk', record({}, [MOVES[0], 'junk', WIN]), loss, record({ playsOn: true }));
  const { status, stdout, stderr } = await tableflip('stats', '--json', '--review').exit;
  const [played, ...others] = jsonLines(stdout);
  expect([status, stderr]).toEqual([0, expect.stringMatching(/^[^\n]*2 damaged records[^\n]*\n$/)]);
  expect(played).toMatchObject({
    type: 'stats',
    game: 'tic-tac-toe',
    games: 2,
    unrated: 1,
    suggestedLevel: 1,
  });
  expect(played.rating).toBeGreaterThan(1000);
  expect(played.levels[2]).toEqual({ level: 3, wins: 0, draws: 0, losses: 1 });
  expect(others.map(({ games, rating }) => [games, rating])).toEqual(Array(3).fill([0, null]));
  expect(readFileSync(paths[1], 'utf8')).toBe('junk');
  expect((await tableflip('stats').exit).stdout).toMatch(/Level 1: won 1.*oldest first: \d+% \d+%\n/s);
});

test('the screen opens at once, fits a small window, and fills in the accuracy', async () => {
  store(record(), record({ level: 2 }));
  const app = new TestApp();
  void showProgress(app.state);
  expect(await app.see('reviewing 2 games')).toMatch(/▸ Tic-Tac-Toe +1\d{3} +2/);
  expect(await app.see(/\d+% of best play in the last 2 games/)).toMatch(
    / 1\d{3} +1\d{3}\n.*\n \d+% +\d+%\n/s,
  );
  app.state.windowSize.set({ width: 50, height: 20 });
  await app.send('j');
  expect(app.text).toMatch(/Level 5.*Accuracy.*Finish a game of Connect 4/s);
});

async function open(plan) {
  const { session, matches } = openSession('single', { record: true });
  await (await plan).value.open(session);
  const [match] = matches;
  return { session, match, seat: session.seats.of(match).find((each) => each.canBeTakenOver) };
}

test('auto rises with wins, keeps a whole level in its record, and fits again for a rematch', async () => {
  store(...Array.from({ length: 4 }, () => record({ level: 2 })));
  const plan = await newGamePlan({ game: 'tic-tac-toe', level: 'auto' }, { mode: 'manual' });
  const { match, seat } = await open(plan);
  const { strength, level } = match.local;
  expect(strength).toBeGreaterThan(1.5);
  expect([level, match.players.second]).toEqual([Math.round(strength), `Engine ${strength}`]);
  seat.resign();
  expect(readRecord(match.record).value.header.local).toMatchObject({ level, strength });
  const rematch = await open({ value: plan.value.rematch(match) });
  expect(rematch.match.local.strength).toBeLessThan(strength);
});

test('help is marked in the ending, the record and the list, also after the game is continued', async () => {
  freshHome();
  const first = await open(newGamePlan({ game: 'tic-tac-toe', vs: 'baseline' }, { mode: 'assist' }));
  first.seat.play('C');
  await first.session.close();
  const { match, seat } = await open(continueGamePlan({ game: 'tic-tac-toe' }, { mode: 'manual' }));
  await until(match, () => match.plies.length === 2);
  seat.play('S', 'engine');
  seat.undo();
  seat.resign();
  expect(endingOf(match).help).toBe('With help: advice, engine moves, a takeback');
  expect(readRecord(match.record).value.header.help).toEqual(['advice', 'engine', 'undo']);
  const app = new TestApp();
  void showRecords(app.state);
  await app.see('Lost, helped');
});

test('s makes no move until Tab has asked for help, which says that the game is marked', async () => {
  const { app, match } = localGame('tic-tac-toe', 'baseline');
  await app.see('Your move');
  await app.send('s');
  expect(app.text).not.toContain('play best');
  await app.send('\t');
  expect([match.moves, match.help]).toEqual([[], ['advice']]);
  expect(app.text).toMatch(/will not be rated.*play best/s);
});

test('playing on from a replay keeps the level', async () => {
  const [path] = store(record({ level: 2, strength: 2.4 }));
  const app = new TestApp();
  void showReplay(app.state, fromRecord(readRecord(path).value, path).value);
  await app.send('..p');
  expect(await app.see('Playing on at level 2.4')).toContain('Level 2.4');
});
