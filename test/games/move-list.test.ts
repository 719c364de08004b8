import fc from 'fast-check';
import { expect, test } from 'vitest';
import { GAME_IDS } from '../../src/games/games.ts';
import { formatMoveList, parseMoveList } from '../../src/games/move-list.ts';
import { anyGame, split } from '../support/games.ts';

test.each(GAME_IDS)(
  'a game of %s comes back from its move list, in any case and with any separator',
  (game) => {
    const separators = fc.constantFrom(' ', ', ', ',', '\n', '\r\n', '\t', '\n\n', ';');
    fc.assert(
      fc.property(anyGame(game), separators, fc.boolean(), ({ moves }, separator, isUpper) => {
        expect(parseMoveList(formatMoveList({ game, moves })).value).toMatchObject({ game, moves });
        const bare = moves.join(separator);
        expect(parseMoveList(isUpper ? bare.toUpperCase() : bare.toLowerCase(), game).value.moves).toEqual(
          moves,
        );
      }),
    );
  },
);

test.each([
  ['1. e2 e8 2. e3', 'quoridor', 'e2 e8 e3'],
  ['1.e2 1...e8 2) E3H', 'quoridor', 'e2 e8 e3h'],
  ['1 e2 e8\n2 e3 e7', 'quoridor', 'e2 e8 e3 e7'],
  ['Ada vs Bob, 3 May\n\ne2 e8', 'quoridor', 'e2 e8'],
  ['A great game\r\nnw c', 'tic-tac-toe', 'NW C'],
  ['# a remark\nc3 c4\n# another\nd3 d4 c3b3a3', 'santorini', 'c3 c4 d3 d4 c3b3a3'],
  ['1. e2! e8?? 1-0\n', 'quoridor', 'e2 e8'],
  ['4453', 'connect4', 'D D E C'],
  ['1. 4 4 2. 5 3', 'connect4', 'D D E C'],
  ['4-4-5-3', 'connect4', 'D D E C'],
  ['D-D-E-C 1-0', 'connect4', 'D D E C'],
  ['1 2 3', 'connect4', 'A B C'],
  ['Connect 4\nc e', 'connect4', 'C E'],
  ['Game 1\n4 4', 'connect4', 'D D'],
])('%j is read and recognised', (text, game, moves) => {
  expect(parseMoveList(text).value).toMatchObject({ game, moves: split(moves) });
});

test('rows of run-together moves may be separate positions, so joining them gets a notice', () => {
  expect(parseMoveList('4453\n4454', 'connect4').value.notices).toEqual([
    'read 2 lines of moves as one game',
  ]);
  for (const text of ['4453', '44\n53', '1. 4 4\n2. 5 3'])
    expect(parseMoveList(text, 'connect4').value.notices).toEqual([]);
});

test.each([
  ['C E', /Tic-Tac-Toe or Connect 4: name the game with --game/],
  ['e2', /Quoridor or Santorini/],
  ['e2 e8 e4h e4v', /^move 4: e4v crosses e4h/],
  ['e22\ne8\ne3', /^move 1: "e22" is not a Quoridor move/],
  ['ez e8\ne3 e7', /^move 1: "ez"/],
  ['oops e8\ne3 e7', /^move 1: "oops"/],
  ['e2 horse\ne3 e7', /^move 2: "horse"/],
  ['Tom against Bob: D D\nE', /^move 1: "Tom"/],
  ['My last game: 4 4\n5', /^move 1: "My"/],
  ['NWW\nC\nSE', /^move 1: "NWW"/],
  ['4448', /^move 4: "8" is not a Connect 4 move/],
  ['4444444', /^move 7: column D is full/],
  ['hello', /"hello" is not a move of any game/],
  ['', /no moves/],
  ['e2 '.repeat(30_000), /more than 20000 moves/],
])('refusal %#', (text, reason) => {
  expect(parseMoveList(text).reason).toMatch(reason);
});
