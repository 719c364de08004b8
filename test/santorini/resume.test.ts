import { mkdirSync, readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, test } from 'vitest';
import { unwrap } from '../../src/cli/errors.ts';
import { tournamentsFolder } from '../../src/records/files.ts';
import { HOST_JOURNAL_SCHEMA } from '../../src/santorini/host/journal-schema.ts';
import { findJournal, newestUnfinishedTournament } from '../../src/tournament/find-journal.ts';
import { loadTournament } from '../../src/tournament/journal.ts';
import { Bot, hostCommand, isGameOver, santorini, startHost } from './support.ts';

/** All but the game between Baseline and ada have been played. */
const VERSION_1 = readFileSync('test/fixtures/tournament-v1.jsonl', 'utf8');
const LINES = VERSION_1.trimEnd().split('\n');

const load = (name) => unwrap(loadTournament(name, HOST_JOURNAL_SCHEMA));
const journalOf = (name) => unwrap(findJournal(name));

function save(text, name = 'evening') {
  mkdirSync(join(tournamentsFolder(), name), { recursive: true });
  const path = join(tournamentsFolder(), name, 'tournament.jsonl');
  writeFileSync(path, text);
  return path;
}

const linesOf = (path) =>
  readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

function resume(name, options) {
  const saved = load(name);
  return startHost({ saved, rules: saved.rules, record: true, ...options });
}

beforeEach(() => rmSync(tournamentsFolder(), { recursive: true, force: true }));

test('a host killed in mid-tournament goes on with no result lost or counted twice', async () => {
  const names = ['ada', 'bob', 'cy', '__proto__', 'eve'];
  const killed = await hostCommand('--players', 6, '--house', 'baseline', '--games', 2);
  // Ada stops answering in her sixth game, so the kill cannot come too late.
  const before = names.map((name) => new Bot(killed.port, name));
  for (const bot of before)
    bot.play(
      (answer) =>
        (bot.name !== 'ada' || bot.messages.filter(isGameOver).length < 5) && bot.send(`${answer}\n`),
    );
  for (let count = 0; count < 14; count++) await killed.output.next(({ type }) => type === 'result');
  expect(() => load(killed.tournament)).toThrow(`process ${killed.child.pid} is still hosting`);
  expect(newestUnfinishedTournament()).toBeUndefined();
  killed.child.kill('SIGKILL');
  await killed.exit;
  const journal = journalOf(killed.tournament);
  const kept = linesOf(journal);

  const resumed = await hostCommand('--resume', 'last');
  const reports = await Promise.all(names.map((name) => new Bot(resumed.port, name).play().results()));
  expect(await resumed.exit).toMatchObject({ status: 0, stderr: '' });

  const [{ players }, ...entries] = linesOf(journal);
  expect(linesOf(journal).slice(0, kept.length)).toEqual(kept);
  expect(entries.pop()).toEqual({ type: 'end' });
  const games = entries.map(
    ({ first, second, winner }) => `${players[first].name} ${players[second].name} ${winner}`,
  );
  expect(new Set(entries.map(({ first, second }) => `${first} ${second}`)).size).toBe(30);
  expect(games).toHaveLength(30);
  const printed = ({ output }) =>
    output.messages
      .filter(({ type }) => type === 'result')
      .map(({ players, winner }) => `${players.first} ${players.second} ${winner}`);
  expect(games.slice(0, printed(killed).length)).toEqual(printed(killed));
  expect(games.slice(kept.length - 1)).toEqual(printed(resumed));

  const winners = entries.map((entry) => players[entry[entry.winner]].name);
  const { standings } = resumed.output.messages.at(-1);
  for (const { name, score } of standings)
    expect(score).toBe(winners.filter((winner) => winner === name).length);
  for (const report of reports) expect(report).toEqual(standings.map(({ name, score }) => [name, score]));
  expect(newestUnfinishedTournament()).toBeUndefined();
  expect(
    readdirSync(join(journal, '..')).filter((file) => file !== 'tournament.jsonl').length,
  ).toBeGreaterThanOrEqual(30);
});

test('a version 1 journal goes on as soon as the bots that have games left are back', async () => {
  save(VERSION_1);
  const host = await resume('evening');
  expect(host.session.status.text).toMatch(/1 more bot to come back/);
  expect(host.session.tournament.view).toMatchObject({ phase: 'lobby', gamesDone: 5, games: 6 });
  expect(await new Bot(host.port, 'stranger').next()).toMatch(/^closed/);
  const report = await new Bot(host.port, 'ada').play().results();
  expect(report).toEqual(
    expect.arrayContaining([
      ['zoë', 1.5],
      ['cy', 1],
    ]),
  );
  expect(report.reduce((sum, [, score]) => sum + score, 0)).toBe(5);
  expect(host.matches).toMatchObject([
    { label: 'round 3', position: { variant: { stuckDraws: true, drawAtPly: 84 } } },
  ]);
});

test('leaving the host forfeits nothing, and Enter goes on without a bot that is not back', async () => {
  const path = save(VERSION_1);
  const stopped = await resume('evening');
  const ada = new Bot(stopped.port, 'ada');
  await ada.next();
  await stopped.session.close();
  expect(ada.messages.at(-1)).toBe('closed: the host was stopped');
  expect(readFileSync(path, 'utf8')).toBe(VERSION_1);

  const host = await resume('evening');
  host.session.actions.items[0].run();
  await host.session.lifetime.over;
  expect(host.matches[0].result).toMatchObject({ winner: 'first', reason: 'the opponent was absent' });
});

test('a finished tournament gives its standings again, and its journal stays as it is', async () => {
  const text = `${VERSION_1}${LINES[1].replace('"second":3', '"second":1')}\n{"type":"end"}\n`;
  const path = save(text);
  const { status, stdout } = await santorini('host', '--port', 0, '--resume', path).exit;
  expect([status, stdout]).toEqual([0, expect.stringMatching(/1\. +2\.5 +ada/)]);
  expect(readFileSync(path, 'utf8')).toBe(text);
});

test.each([
  ['a torn last line', `${VERSION_1}{"type":"result","first":0,"sec`, 1],
  ['the zeros of a power cut', `${VERSION_1}\0\0\0\0`, 1],
  ['no last line end', VERSION_1.trimEnd(), 0],
  ['a result written twice', `${VERSION_1}${LINES[2]}\n`, 0],
  ['a byte-order mark, CRLF and blank lines', `\uFEFF${VERSION_1.replaceAll('\n', '\r\n\r\n')}`, 0],
])('a journal with %s keeps its results and can be added to', async (_, text, notices) => {
  save(text);
  const host = await resume('last');
  expect(host.session.tournament.view.gamesDone).toBe(5);
  expect(host.session.notices.items).toEqual(Array(notices).fill(expect.stringMatching(/cut off/)));
  await new Bot(host.port, 'ada').play().closed;
  expect(load('evening')).toMatchObject({ hasEnded: true, table: { gamesDone: 6 } });
});

describe('it refuses, naming the cause,', () => {
  test.each([
    ['a newer version', VERSION_1.replace('"version":1', '"version":2'), /newer version.*upgrade/],
    ['an empty file', '', /not a tournament's journal/],
    ["a game's record", '{"type":"match","version":1}\n', /not a tournament's journal/],
    ['UTF-16', Buffer.from(`\uFEFF${VERSION_1}`, 'utf16le'), /not UTF-8/],
    ['a code page', Buffer.from(VERSION_1, 'latin1'), /not UTF-8/],
    ['bad terms', VERSION_1.replace('"games":1', '"games":0'), /first line.*terms\.games/],
    ['one name twice', VERSION_1.replace('"cy"', '"ada"'), /first line.*players/],
    ['a damaged line', VERSION_1.replace(LINES[2], 'oops'), /line 3 .*damaged/],
    ['a player who is not there', VERSION_1.replace('"second":3', '"second":4'), /line 2 .*damaged/],
    [
      'two results for one game',
      `${VERSION_1}${LINES[2].replace('"game":1', '"game":2')}\n`,
      /line 7 .*damaged/,
    ],
  ])('%s', (_, text, cause) => {
    save(text);
    expect(() => load('evening')).toThrow(cause);
  });

  test('a file over 64 MB', () => {
    truncateSync(save(VERSION_1), 64 * 2 ** 20 + 1);
    expect(() => load('evening')).toThrow('larger than 64 MB');
  });

  test('a tournament that there is not', () => {
    expect(() => load('last')).toThrow('no unfinished tournament');
    expect(() => load('evening')).toThrow('no tournament "evening"');
  });

  test('other rules than it began with', async () => {
    save(VERSION_1);
    const { status, stderr } = await santorini('host', '--resume', 'evening', '--players', 4, '--games', 2)
      .exit;
    expect([status, stderr]).toEqual([
      2,
      'tableflip: this tournament began with --games 1: leave --games out\n',
    ]);
  });
});

test('the newest unfinished tournament is found among finished ones and stray files', () => {
  save(VERSION_1, '1');
  const path = save(VERSION_1, '2');
  save(`${VERSION_1}{"type":"end"}\n`, '3');
  save('', '4');
  writeFileSync(join(tournamentsFolder(), '5'), '');
  expect(newestUnfinishedTournament().name).toBe('2');
  expect(['last', '2', path, join(path, '..')].map(journalOf)).toEqual(Array(4).fill(path));
});

test('a disk that takes no writes gives one warning and stops nothing', async () => {
  writeFileSync(tournamentsFolder(), 'a file where the folder should be');
  const { status, stdout, stderr } = await santorini(
    'host',
    '--port',
    0,
    '--players',
    3,
    '--house',
    'baseline,baseline,baseline',
  ).exit;
  expect([status, stdout]).toEqual([0, expect.stringMatching(/3\. +\d +Baseline/)]);
  expect(stderr).toMatch(/^tableflip: records cannot be written[^\n]*\n$/);
});

test('with --no-record, a resumed tournament is played out and nothing is written', async () => {
  const path = save(VERSION_1);
  const host = await hostCommand('--resume', 'evening', '--no-record');
  expect(await new Bot(host.port, 'ada').play().results()).toHaveLength(4);
  await host.exit;
  expect(readdirSync(tournamentsFolder(), { recursive: true })).toEqual([
    'evening',
    join('evening', 'tournament.jsonl'),
  ]);
  expect(readFileSync(path, 'utf8')).toBe(VERSION_1);
});
