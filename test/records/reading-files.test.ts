import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { GAME_IDS } from '../../src/games/games.ts';
import { formatMoveList } from '../../src/games/move-list.ts';
import { openSavedGames } from '../../src/net/saved-file.ts';
import { fromMoveLists } from '../../src/records/saved-game.ts';
import { fileWith } from '../support/command.ts';
import { anyGame } from '../support/games.ts';

const file = (name) => readFileSync(`test/fixtures/move-lists/${name}`, 'utf8');
const movesOf = ({ value, reason }) => value?.plies.map(({ move }) => move).join(' ') ?? reason;
const NONE = /^(?!.*(?:notation|count|games))/;

/** Every game of a file with this text. */
function read(text, options) {
  const games = openSavedGames(fileWith(text), options);
  return games.ok ? games.value.map((open) => open()) : [games];
}

test.each([
  [file('c4-from-zero.txt'), {}, 'C C C C B D', /1 as column A.*--notation from-zero/],
  ['3 3 3 2 4', {}, 'C C C B D', /1 as column A/],
  ['step,action\n1,2\n2,4', {}, 'B D', /1 as column A/],
  ['[3, 3, 7]', {}, 'C C G', NONE],
  ['4453', {}, 'D D E C', NONE],
  [file('c4-from-zero.txt'), { notation: 'standard' }, 'C C C C B D', NONE],
  [file('c4-from-zero.txt'), { notation: 'from-zero' }, 'D D D D C E', /counted from 0/],
  [file('c4-from-zero-with-0.txt'), {}, 'D D A E', /counted from 0/],
  ['3304', {}, 'D D A E', /counted from 0/],
  ['# columns 0-6\n3 3 2', {}, 'D D C', /counted from 0/],
  ['[Notation "zero-based"]\n1. 3 3 2. 2', {}, 'D D C', /counted from 0/],
  ['4 0 8', { game: 'tic-tac-toe' }, 'C NW SE', /0 at the top left/],
  ['5 1 8', { game: 'tic-tac-toe' }, 'C NW S', /--notation from-zero/],
  [file('q-named-notation.txt'), {}, 'c6h f3v a7h g2h', /Glendenning/],
  [file('q-named-notation.txt'), { notation: 'standard' }, 'c3h f6v a2h g7h', NONE],
  ["Quoridor, in Glendenning's notation\nc3h f6v", {}, 'c6h f3v', /Glendenning/],
  ['c3h f6v', { notation: 'glendenning' }, 'c6h f3v', /Glendenning/],
  ['[White "Glendenning"]\nc3h f6v', {}, 'c3h f6v', NONE],
  ['Notation: mine\nc3h f6v', {}, 'c3h f6v', /unknown notation "mine"/],
  ['4453\n1276', {}, 'D D E C A B G F', /may also be 2 games: --number/],
  [file('c4-episode.json'), {}, 'D C', NONE],
])('%j, read with %j, is %s', (text, options, moves, notice) => {
  const games = read(text, options);
  expect(games.map(movesOf)).toEqual([moves]);
  expect((games[0].value.notices ?? []).join('; ')).toMatch(notice);
});

test.each([
  ['3 0 7', { game: 'connect4' }, /7 is not a column from 0 to 6/],
  ['# Notation: Glendenning\ne2 e8', {}, /move 1: .*Glendenning/],
  ['D D', { game: 'connect4', notation: 'glendenning' }, /Connect 4 has no notation named glendenning/],
])('%j, read with %j, is refused', (text, options, reason) => {
  expect(read(text, options)[0].reason).toMatch(reason);
});

describe('several games', () => {
  test.each([
    [file('c4-two-games.pgn'), ['D D C C', 'A A B B']],
    [file('q-two-openings.txt'), ['e2 e8 e3 e7', 'e2 e8 d3h c6h']],
    ['D D C 1-0\nA A B 0-1', ['D D C', 'A A B']],
    ['Game 1\n1. D D\n\nGame 2\n1. A B', ['D D', 'A B']],
    ['1. 44445\n2. 43444', ['D D D D E', 'D C D D D']],
    ['e2 e8\ne3 e7\n\ne2 d9\nd3h d8', ['e2 e8 e3 e7', 'e2 d9 d3h d8']],
    ['# Notation: Glendenning\n1. c3h f6v 2. e8\n1. a2h g7h 2. e8', ['c6h f3v e2', 'a7h g2h e2']],
    ['Tic-Tac-Toe\n1. C E 2. N\n1. C E', ['C E N', 'C E']],
    ['O.X/.O./...\nOX./.../...', ['', '']],
    ['e2 e8 e3\nd1 e8 d2\ne2 e8 e9', ['e2 e8 e3', 'd1 e8 d2', expect.stringMatching(/move 3: .*\(line 3\)/)]],
    ['1. e2 e8 2. e3 {a note\n1. e2 1-0\n} (2. d2\n1. x) e7', ['e2 e8 e3 e7']],
    ['e2 e8 e3 e7\ne4 e6 d3h c6h', ['e2 e8 e3 e7 e4 e6 d3h c6h']],
    ['Ann - Bo 1-0\n1. D D\n2. C\n1-0', ['D D C']],
  ])('%j holds %j', (text, games) => {
    expect(read(text).map(movesOf)).toEqual(games);
  });

  test.each([
    ['D D E C\nB B X A\nC C D D', /move 7: "X"/],
    ['Move,Red,Yellow\n1,4,4\n#N/A,5,3\n3,2,6', /"#N\/A" is not a move number/],
    [`${'0,0,0,0,0,0,\n'.repeat(4)}0,0,0,2,0,0,\n0,0,1,1,2,0,`, /column A is full/],
  ])('are not what a fault makes of one: %j', (text, reason) => {
    expect(read(text).map((game) => game.reason)).toEqual([expect.stringMatching(reason)]);
  });

  test('keep their own players', () => {
    expect(read(file('c4-two-games.pgn'))[1].value.setup.players).toEqual({ first: 'two', second: 'three' });
  });

  test('are taken apart, where they could be one, once a number is given', () => {
    expect(read('4453\n1276', { number: 2 }).map(movesOf)).toEqual(['D D E C', 'A B G F']);
  });

  test('are found in exports that were joined, and never in one alone', () => {
    const history = fc.oneof(
      ...GAME_IDS.map((game) => anyGame(game).map(({ moves }) => ({ game, moves: moves.slice(0, 12) }))),
    );
    const played = history.filter(({ moves }) => moves.length > 0);
    const property = fc.property(fc.array(played, { minLength: 1, maxLength: 3 }), (games) => {
      const list = fromMoveLists(games.map(formatMoveList).join(''), 'id');
      expect(list.map((open) => movesOf(open()))).toEqual(games.map(({ moves }) => moves.join(' ')));
    });
    fc.assert(property, { seed: 1, numRuns: 12 });
  });
});

describe('a ConnectX episode', () => {
  const episode = (change = {}) => ({ ...JSON.parse(file('c4-episode.json')), ...change });
  const withStep = (step) => episode({ steps: [...episode().steps, step] });
  const readJson = (value) => read(JSON.stringify(value));

  test('gives its agents a board, which is a position', () => {
    const board = [...Array(31).fill(0), 2, 0, 0, 0, 0, 0, 1, 1, 2, 0, 0];
    for (const value of [board, { step: 4, board, mark: 1 }])
      expect(readJson(value)[0].value.setup.from).toBe('......./......./......./......./...Y.../..RRY..');
  });

  test('names its teams', () => {
    const [{ value }] = readJson(episode({ info: { TeamNames: ['Ann', 'Bo'] } }));
    expect(value.setup.players).toEqual({ first: 'Ann', second: 'Bo' });
  });

  test('may end in a forfeit, whose action is no move', () => {
    const [game] = readJson(withStep([{ action: 9, status: 'INVALID' }, { action: 0 }]));
    expect(movesOf(game)).toBe('D C');
    expect(game.value.result).toMatchObject({ winner: 'second', cause: 'illegal' });
  });

  test('may be only its steps, or one of several', () => {
    const line = JSON.stringify(episode());
    expect(read(`\`\`\`json\n${line}\n\`\`\`\n`).map(movesOf)).toEqual(['D C']);
    expect(readJson(episode().steps).map(movesOf)).toEqual(['D C']);
    for (const text of [`[${line},${line}]`, `${line}\n${line}\n`])
      expect(read(text).map(movesOf)).toEqual(['D C', 'D C']);
  });

  test.each([
    [episode({ configuration: { columns: 8 } }), /8 by 6 with 4 in a row/],
    [episode({ name: 'halite' }), /"halite", not of ConnectX/],
    [withStep([{ action: 7 }, { action: 0 }]), /step 3: the action "7" is not a column/],
    [withStep([{ action: 0, observation: { board: Array(42).fill(0) } }, {}]), /step 3: its board/],
  ])('refusal %#', (value, reason) => {
    expect(readJson(value)[0].reason).toMatch(reason);
  });
});
