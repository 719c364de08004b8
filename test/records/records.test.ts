import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { unwrap } from '../../src/cli/errors.ts';
import { GAME_IDS } from '../../src/games/games.ts';
import { Match } from '../../src/match/match.ts';
import { openSavedFile } from '../../src/net/saved-file.ts';
import { findUnfinishedGame, listRecords } from '../../src/records/record-store.ts';
import { restore } from '../../src/records/saved-game.ts';
import { startLocalGame } from '../../src/session/local-game.ts';
import { fileWith, freshHome } from '../support/command.ts';
import { anyGame, split } from '../support/games.ts';
import { openSession } from '../support/session.ts';

const read = (path, game) => unwrap(openSavedFile(path, game));
const unfinishedGame = async (game) => unwrap(await findUnfinishedGame(game));
const open = (path, game) => restore(read(path, game));
const fixture = (name) => readFileSync(`test/fixtures/records/${name}-v1.jsonl`, 'utf8');

function recorded(setup, moves) {
  const { session } = openSession('many', { record: true });
  const match = new Match({ id: 'id', source: 'local', ...setup });
  session.matches.add(match);
  match.begin();
  for (const [ply, move] of moves.entries()) match.play(move, ply % 2 ? 'engine' : 'person', ply * 7);
  if (match.position.outcome) match.finish(match.position.outcome);
  return { session, match };
}

test.each(GAME_IDS)('a game of %s comes back whole from its record', (game) => {
  fc.assert(
    fc.property(anyGame(game), fc.string({ unit: 'binary' }), ({ moves }, name) => {
      fc.pre(moves.length > 0);
      const { match } = recorded({ game, players: { first: name, second: '__proto__' } }, moves);
      const { plies, players, result } = match;
      expect(open(match.record)).toMatchObject({ game, plies, players, result });
    }),
  );
});

test('an undo and a cheat are kept', () => {
  const { match } = recorded({ game: 'connect4' }, split('A B A B A B A'));
  const cheat = { seat: 'second', reason: 'why', event: '{"x":1}' };
  match.undo(2);
  match.play('G', 'person');
  match.accuse(cheat);
  expect(open(match.record)).toMatchObject({ moves: split('A B G'), cheat, result: undefined });
});

test.each([
  ['local', { game: 'connect4', source: 'local', result: { winner: 'first' } }],
  ['arena', { game: 'tic-tac-toe', source: 'arena', cheat: { event: expect.stringContaining('putSymbol') } }],
  ['relay', { game: 'tic-tac-toe', source: 'relay' }],
  ['tournament', { game: 'santorini', source: 'tournament', label: 'round 1' }],
  ['remote', { game: 'santorini', source: 'remote' }],
])('a version 1 %s record opens', (kind, facts) => {
  const text = fixture(kind);
  const match = open(fileWith(text));
  expect(match).toMatchObject(facts);
  expect(match.status).toBe('finished');
  expect(match.moves.at(-1)).toBe([...text.matchAll(/"move":"(\w+)"/g)].at(-1)[1]);
});

test('a record cut off anywhere after its first line opens up to its last whole move', () => {
  const text = fixture('relay');
  for (let end = text.indexOf('\n'); end < text.length; end += 3) {
    const kept = text.slice(0, end);
    const saved = read(fileWith(kept));
    expect(saved.plies).toHaveLength(kept.match(/\{"type":"move"[^}]*\}/g)?.length ?? 0);
    expect(Boolean(saved.notices[0])).toBe(!/\}\n?$/.test(kept));
  }
});

test.each([
  [
    'from a newer version',
    () => fixture('local').replace('"version":1', '"version":2'),
    /version 2 record.*update tableflip/,
  ],
  ['over 16 MB', () => Buffer.alloc(2 ** 24 + 1, ' '), /over the limit of 16 MB/],
  [
    'broken in the middle',
    () => fixture('local').replace('"seat":"second"', '"seat'),
    /line 3 is cut off or is not JSON/,
  ],
  [
    'with a wrong field',
    () => fixture('local').replace('"by":"person"', '"by":7'),
    /line 2 .* "by" is missing or wrong/,
  ],
  [
    'with an illegal move',
    () => fixture('local').replace('"move":"D"', '"move":"Z"'),
    /move 1: "Z" is not a Connect 4 move/,
  ],
  ['that is binary', () => Buffer.from([137, 80, 78, 71, 0, 0]), /not a text file/],
])('a file %s is refused', (_, content, message) => {
  expect(() => open(fileWith(content()))).toThrow(message);
});

test.each([
  ['UTF-8 with a mark', (text) => Buffer.from(`\ufeff${text}`)],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['UTF-16 with no mark', (text) => Buffer.from(text, 'utf16le')],
  ['big-endian UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
])('%s is read', (_, encode) => {
  expect(open(fileWith(encode('My game\r\n\r\n1. E2, e8\r\n'))).moves).toEqual(['e2', 'e8']);
  expect(open(fileWith(encode(fixture('local')))).result.winner).toBe('first');
});

describe('a saved Arena stream', () => {
  const battles = JSON.parse(readFileSync('test/fixtures/battles.json', 'utf8'));
  const eventsOf = ({ log }) => log.flatMap(({ event }) => event ?? []);
  const streamOf = (battle) =>
    eventsOf(battle)
      .map((event) => `data: ${JSON.stringify(event)}\n\n`)
      .join('');

  test('of every recorded battle opens with its game, its end and its cheat', () => {
    for (const battle of battles) {
      const match = open(fileWith(streamOf(battle)));
      const hasWinner = eventsOf(battle).some(({ winner }) => winner);
      expect([match.game, match.status], battle.case).toEqual([battle.game, 'finished']);
      expect(Boolean(match.result.winner), battle.case).toBe(hasWinner);
      if (battle.score > 0) expect(Boolean(match.cheat), battle.case).toBe(!hasWinner);
    }
  });

  test('that is cut off says so, and takes that for no cheat', () => {
    const saved = read(fileWith(streamOf(battles[0]).slice(0, 200)));
    expect(saved).toMatchObject({ cheat: undefined, notices: [expect.stringContaining('cut off')] });
    expect(saved.plies.map(({ move }) => move)).toEqual(['NW', 'C']);
  });
});

test('a disk that takes nothing gives one warning, and stops no game', () => {
  writeFileSync(join(freshHome(), 'games'), '');
  const { session, match } = recorded({ game: 'connect4' }, split('A B A B A B A'));
  const second = new Match({ id: 'two', game: 'connect4', source: 'local' });
  session.matches.add(second);
  second.play('A', 'person');
  expect([match.result.winner, match.record]).toEqual(['first', undefined]);
  expect(session.notices.items).toEqual([expect.stringContaining('records cannot be written')]);
});

test('names and ids never become paths, and games never share a file', () => {
  const home = freshHome();
  const setup = { game: 'connect4', id: '../../id', players: { first: '../x', second: '/etc/y' } };
  const paths = [recorded(setup, ['A']), recorded(setup, ['A'])].map(({ match }) => match.record);
  expect(readdirSync(home)).toEqual(['games']);
  expect(unwrap(listRecords()).sort()).toEqual(paths.sort());
  expect(new Set(paths).size).toBe(2);
});

test('an unfinished local game is on offer until it has been taken up and finished', async () => {
  freshHome();
  const { session, pool } = openSession('many', { record: true });
  const setup = { game: 'connect4', vs: 'human', seat: 'first' };
  const start = (extra, moves) =>
    startLocalGame(
      session,
      { ...setup, ...extra, opening: split(moves).map((move) => ({ move, by: 'person' })) },
      { pool, mode: 'manual' },
    );
  const { id } = start({}, 'A B');
  expect((await unfinishedGame()).header).toMatchObject({ id, local: { vs: 'human' } });
  expect(await unfinishedGame('quoridor')).toBeUndefined();
  start({ continues: id }, 'A B A B A B A');
  expect(await unfinishedGame()).toBeUndefined();
});

test('a game that nobody played leaves no file', () => {
  const home = freshHome();
  recorded({ game: 'connect4' }, []);
  expect(readdirSync(home)).toEqual([]);
});

test('records are listed newest first, across games and tournaments', () => {
  const home = freshHome();
  const paths = ['games/20260103T0.jsonl', 'tournaments/a/20260102T0.jsonl', 'games/20260101T0.jsonl'].map(
    (path) => join(home, path),
  );
  for (const path of paths) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, '');
  }
  expect(unwrap(listRecords())).toEqual(paths);
});
