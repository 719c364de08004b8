import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { GAME_IDS, GAMES } from '../../src/games/games.ts';
import { formatMoveList, parseMoveList, typedMoves } from '../../src/games/move-list.ts';
import { anyGame, split } from '../support/games.ts';

const file = (name) => readFileSync(`test/fixtures/move-lists/${name}`, 'utf8');
const NONE = /^$/;

test.each([
  [file('c4-full-stop.txt'), undefined, 'connect4', 'D D E C', /assumed that the game is Connect 4/],
  [file('c4-full-stop-run.txt'), 'connect4', 'connect4', 'D D E C', NONE],
  [file('c4-table.tsv'), undefined, 'connect4', 'D D E C', /header/],
  [file('c4-position-and-score.txt'), undefined, 'connect4', 'D D E C', /2, as a solver's score/],
  [file('c4-cells.txt'), 'connect4', 'connect4', 'D E D E', /as cells/],
  [file('c4-cells.txt'), undefined, 'santorini', 'd1 e1 d2 e2', /assumed that the game is Santorini/],
  [file('c4-cells-long.txt'), undefined, 'connect4', 'D D D D D B', /Connect 4.*as cells/],
  [file('ttt-cells.txt'), 'tic-tac-toe', 'tic-tac-toe', 'C SW NE NW', /as cells/],
  [file('ttt-digits.txt'), 'tic-tac-toe', 'tic-tac-toe', 'C NW NE SW W', /as digits/],
  [file('q-rows-reversed.txt'), undefined, 'quoridor', 'e2 e8 e3 e7 e4 e6 c1v', /Glendenning/],
  [file('q-wall-prefix.txt'), undefined, 'quoridor', 'e2 e8 e3 e7 e3h d6v', /direction first/],
  [file('q-pgn.txt'), 'quoridor', 'quoridor', 'e2 e8 e3 e7', NONE],
  [file('s-arrows.txt'), undefined, 'santorini', 'c3 d4 c4 d3 c3b2a1', /Santorini.*signs/],
  ['https://solver.example/en/?pos=4453', 'connect4', 'connect4', 'D D E C', NONE],
  ['Connect 4\n1. D D\n2. E C\n', undefined, 'connect4', 'D D E C', NONE],
  ['Club night\n4453', 'connect4', 'connect4', 'D D E C', /^skipped line 1 as a title: "Club night"$/],
  ['The c3h opening\n1. c3h a3h', 'quoridor', 'quoridor', 'c3h a3h', /title/],
  ['D D E C.', 'connect4', 'connect4', 'D D E C', NONE],
  ['4. 4. 5. 3.', 'connect4', 'connect4', 'D D E C', NONE],
  ['1. 4 4.\n2. 5 3.', 'connect4', 'connect4', 'D D E C', NONE],
  ['1. 4 4 2. 5 2.', 'connect4', 'connect4', 'D D E B', /"2." as a move,/],
  ['1. 4 4 2.', 'connect4', 'connect4', 'D D', /"2." as a move number/],
  ['1. 4\n2. 4\n3. 5', 'connect4', 'connect4', 'D D E', NONE],
  ['1. 4 4\n1. 5 3', 'connect4', 'connect4', 'D D E C', /each "1."/],
  ['1.', 'connect4', 'connect4', 'A', NONE],
  ['1 4 4\n2 5 3', 'connect4', 'connect4', 'D D E C', /first column as move numbers/],
  ['1 4\n2 3', 'connect4', 'connect4', 'A D B C', /first column as moves/],
  ['Red,Yellow\n1,4\n2,3', 'connect4', 'connect4', 'A D B C', /header/],
  [
    'Final\n| # | Ann | Bo |\n|---|---|---|\n| 1 | 4 | 4 |\n| 2 | 5 | |',
    'connect4',
    'connect4',
    'D D E',
    /title.*header/,
  ],
  ['Ply;Column;Score\n1;4;1\n2;4;2', 'connect4', 'connect4', 'D D', /skipped the column "Score"/],
  ['Yellow,Red,Move,Checked\n1,4,1,yes\n3.0,5,2,no', 'connect4', 'connect4', 'D A E C', /column "Checked"/],
  ['\tRed\tYellow\n0\t4\t4\n1\t5\t', 'connect4', 'connect4', 'D D E', /header/],
  ['4,,5,3', 'connect4', 'connect4', 'D E C', /empty cell/],
  ['4453 -18', 'connect4', 'connect4', 'D D E C', /score/],
  ['44 53', 'connect4', 'connect4', 'D D E C', NONE],
  ['```4453```', 'connect4', 'connect4', 'D D E C', NONE],
  ['44\n# 5 3\n22', 'connect4', 'connect4', 'D D B B', /skipped line 2 as a comment/],
  ['{A start} 1. e2 $1 (1. d1 (1. f1) e8) 1... e8 ½-½', 'quoridor', 'quoridor', 'e2 e8', /round brackets/],
  ['[Variant "Quoridor"]\n1. e2 ; the usual start\ne8', undefined, 'quoridor', 'e2 e8', NONE],
  ['- e2\n- e8', 'quoridor', 'quoridor', 'e2 e8', NONE],
])('%j, given the game %s, is %s: %s', (text, given, game, moves, notice) => {
  const list = parseMoveList(text, given);
  expect(list.value, list.reason).toMatchObject({ game, moves: split(moves) });
  expect(list.value.notices.join('; ')).toMatch(notice);
});

test('PGN tags name the players and the event', () => {
  expect(parseMoveList(file('q-pgn.txt')).value).toMatchObject({
    title: 'Club',
    players: { first: 'Ann', second: 'Bo' },
  });
});

test.each([
  [file('c4-title-holds-moves.txt'), /"Red" .*\(line 1\)/],
  [file('q-title-holds-moves.txt'), /"Reed" .*\(line 1\)/],
  [file('c4-newest-first.txt'), /line 1: the move numbers are out of order/],
  ['Move\tRed\tYellow\n2\t5\t3\n1\t4\t4', /line 2: the move numbers are out of order/],
  ['1. 4 4\n2. 5 3\n4. 1 2', /line 3: the move numbers are out of order/],
  ['Move,Red,Yellow\n1,4,\n2,5,', /line 2: a move is missing/],
  ['Move,Red,Yellow\n1,4,4\n,5,3', /line 3: "" is not a move number/],
  ['#N/A,4,5,3', /"#N\/A"/],
  ['Move,Red\n1,4\n2,5', /only one player's moves/],
  ['1... 4', /out of order/],
  ['4, 4, 5 and 3', /"and"/],
  ['Connect 4\nd1 d3', /does not land on d3/],
  ['[FEN "x"]\n1. e2 e8', /FEN tag/],
  ['e2 e8 {never closed', /"\{never"/],
  ['4'.repeat(30_000), /more than 20000 moves/],
  ['{'.repeat(1_000_001), /too long/],
])('refusal %#', (text, reason) => {
  expect(parseMoveList(text).reason).toMatch(reason);
});

test('a game is offered only if the moves are legal in it', () => {
  expect(parseMoveList('a1 a1').reason).not.toMatch(/could be/);
});

test('a typed line keeps a move that has a full stop', () => {
  expect(typedMoves(GAMES.connect4, '7. 4 3.')).toEqual(['D', 'C']);
});

const inRows = (moves, width, row) =>
  Array.from({ length: Math.ceil(moves.length / width) }, (_, index) =>
    row(moves.slice(index * width, (index + 1) * width), index + 1),
  );

/** Ways to lay the moves out, as lines. */
const LAYOUTS = [
  (moves) => [moves.join(' ')],
  (moves) => [moves.join(', ')],
  (moves) => [moves.join('. ')],
  (moves) => moves,
  ...[1, 2].flatMap((width) =>
    ['. ', '.', ') ', ': ', ' ', '\t'].flatMap((mark) => {
      const rows = (moves) => inRows(moves, width, (row, number) => number + mark + row.join(' '));
      return [
        rows,
        (moves) => [rows(moves).join(' ')],
        (moves) => rows(moves).reverse(),
        (moves) => rows(moves).map((row) => `${row}.`),
      ];
    }),
  ),
  (moves) => ['Move,Red,Yellow', ...inRows(moves, 2, (row, number) => [number, ...row].join())],
  (moves) => [moves.map((move) => `${move} {a remark}`).join(' ')],
];

test.each([...GAME_IDS, 'connect4 in digits'])(
  'no decoration of a game of %s reads as another without a notice',
  (name) => {
    const [game, , inDigits] = name.split(' ');
    const spell = (move) => (inDigits ? `${'ABCDEFG'.indexOf(move) + 1}` : move);
    const titles = fc.constantFrom([], ['Ann against Bo'], ['# Game 3'], ['[Event "Final"]', '']);
    const endings = fc.constantFrom('', '.', '!', ' 1-0', ' *', '...');
    fc.assert(
      fc.property(
        anyGame(game),
        fc.integer({ min: 1, max: 30 }),
        titles,
        endings,
        (played, plies, title, ending) => {
          const moves = played.moves.slice(0, plies);
          // A single row of bare digits, such as "1 5", is a plain game as it stands.
          fc.pre(moves.length > 2);
          for (const layOut of LAYOUTS) {
            const body = layOut(moves.map(spell)).join('\n') + ending;
            const list = parseMoveList([...title, body].join('\n'), game);
            // The title's own notice must not excuse a misreading of the moves under it.
            if (list.ok && list.value.notices.every((notice) => notice.includes('title')))
              expect(list.value.moves, body).toEqual(moves);
          }
          expect(parseMoveList(formatMoveList({ game, moves })).value.notices).toEqual([]);
        },
      ),
      { numRuns: inDigits ? 100 : 5 },
    );
  },
);
