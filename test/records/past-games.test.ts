import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Match } from '../../src/match/match.ts';
import { continueGamePlan } from '../../src/plans/continue-game.ts';
import { findUnfinishedGame, listRecords, RecordGroups } from '../../src/records/record-store.ts';
import { showHome } from '../../src/ui/home/home-screen.tsx';
import { showRecords } from '../../src/ui/records/records-screen.tsx';
import { freshHome } from '../support/command.ts';
import { openSession } from '../support/session.ts';
import { TestApp } from '../ui/support.tsx';

const fixture = (name) => readFileSync(`test/fixtures/records/${name}-v1.jsonl`, 'utf8');

/** Stores each text, or each pair of a folder and a text, as a record that is newer than the one before. */
function store(...records) {
  const home = freshHome();
  for (const [index, record] of records.entries()) {
    const [folder, text] = Array.isArray(record) ? record : ['games', record];
    mkdirSync(join(home, folder), { recursive: true });
    writeFileSync(join(home, folder, `20260101T${String(index).padStart(9, '0')}Z-a.jsonl`), text);
  }
}

const lines = (...values) => values.map((value) => `${JSON.stringify(value)}\n`).join('');
const HEADER = JSON.parse(fixture('arena').split('\n')[0]);
const battle = (changes, ...rest) => lines({ ...HEADER, ...changes }, ...rest);
const unfinished = (id, ...moves) =>
  battle(
    {
      id,
      source: 'local',
      label: '',
      players: { first: 'You', second: 'Baseline' },
      local: { vs: 'baseline', seat: 'first' },
    },
    ...moves.map((move, ply) => ({ type: 'move', seat: ply % 2 ? 'second' : 'first', move, by: 'person' })),
  );

function groups() {
  const grouped = new RecordGroups(listRecords().value, true);
  grouped.load(Number.POSITIVE_INFINITY);
  return grouped.items.map(({ kind, paths }) => `${kind} ${paths.length}`).reverse();
}

test('old records are folded where they can be told to be of one tournament or evaluation', () => {
  const served = (label) => battle({ label });
  store(
    ['tournaments/a', fixture('tournament')],
    battle({ label: 'Arena 127.0.0.1:1' }),
    ['tournaments/a', fixture('tournament')],
    ...[served('AB_AI_O'), served('C_AI_DUP'), served('AB_AI_O'), served('C_AI_DUP')],
    ...[battle(), battle(), battle()],
    battle({ startedAt: '2027-01-01T00:00:00Z' }),
    'not a record',
  );
  expect(groups()).toEqual([
    'game 1',
    'tournament 2',
    'evaluation 2',
    'evaluation 2',
    'evaluation 3',
    'game 1',
    'game 1',
  ]);
});

test('battles that are open together are recorded as one evaluation', () => {
  freshHome();
  const { session } = openSession('many', { record: true });
  for (const count of [3, 1]) {
    const matches = Array.from(
      { length: count },
      () => new Match({ id: 'id', game: 'connect4', source: 'arena' }),
    );
    for (const match of matches) session.matches.add(match);
    for (const match of matches) match.finish({ winner: 'draw', reason: 'why' });
  }
  expect(groups().sort()).toEqual(['evaluation 3', 'game 1']);
});

test('only the rows that are asked for are read', () => {
  store(...Array.from({ length: 200 }, () => battle()));
  const grouped = new RecordGroups(listRecords().value, true);
  grouped.load(2);
  expect(grouped.items.flatMap(({ paths }) => paths).length).toBeLessThan(40);
});

test('a game is found however many records are newer', async () => {
  store(unfinished('old', 'C'), ...Array.from({ length: 200 }, () => battle()));
  expect((await findUnfinishedGame('tic-tac-toe')).value.header.id).toBe('old');
});

test('the home screen finds it too', async () => {
  store(unfinished('old', 'C'), ...Array.from({ length: 200 }, () => battle()));
  const app = new TestApp();
  void showHome(app.state);
  expect(await app.see('Continue Tic-Tac-Toe')).toMatch(/▸ . Play/);
});

test('a record with an illegal move is not continued', async () => {
  store(unfinished('id', 'C', 'C', 'NW'));
  expect((await continueGamePlan({ game: 'tic-tac-toe' }, { mode: 'manual' })).reason).toMatch(
    /^cannot continue .*jsonl: move 2: /,
  );
});

test('a damaged record is named, and one that is cut off is continued with a warning', async () => {
  store(unfinished('id', 'C', 'N').replace('"first","move"', '"third","move"'));
  expect((await continueGamePlan({ game: 'tic-tac-toe' }, { mode: 'manual' })).reason).toMatch(
    /jsonl cannot be read: line 2/,
  );
  store(unfinished('id', 'C', 'N', 'S').slice(0, -9));
  const { session } = openSession('single');
  (await continueGamePlan({ game: 'tic-tac-toe' }, { mode: 'manual' })).value.open(session);
  expect(session.notices.items).toEqual([expect.stringContaining('ends at move 2')]);
});

test("the list tells flips from the person's side, opens a group, and continues an older game", async () => {
  const cheat = { type: 'cheat', seat: 'second', reason: 'NE is a second move in a row' };
  const flip = (flippedBy, reason) => ({ type: 'result', winner: null, flippedBy, reason });
  const series = { series: 'one' };
  store(
    unfinished('older', 'C', 'N'),
    unfinished('newer', 'SE'),
    battle(series, cheat, flip('first', cheat.reason)),
    battle(series, flip('first', 'it had no cause, and forfeits')),
  );
  const app = new TestApp();
  app.state.runTask(showRecords(app.state));
  await app.see(/Evaluation +2 battles[\s\S]*You won 1, drew 0 and lost 1/);
  await app.send('\r');
  await app.see(/Lost +against Arena.*\n.*Won +against Arena/);
  await app.send('\x1b');
  await app.send('jj');
  await app.send('c');
  expect(await app.see('Your move')).toMatch(/ C .*›N\b/);
});
