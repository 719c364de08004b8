import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { GAME_IDS, GAMES } from '../../src/games/games.ts';
import { ALL_WALLS, formatSquare, formatWall, parseWall } from '../../src/games/quoridor/notation.ts';
import { GOAL_ROW } from '../../src/games/quoridor/quoridor.ts';
import { SEATS } from '../../src/games/rules.ts';
import { FIELDS, formatFields, neighbours } from '../../src/games/santorini/notation.ts';
import { playMoves } from '../../src/games/walk.ts';
import refusedWalls from '../fixtures/refused-walls.json';
import { anyGame, positionAfter, randomGame, split } from '../support/games.ts';

const SPELLINGS = {
  'tic-tac-toe': ['NW', 'N', 'NE', 'W', 'C', 'E', 'SW', 'S', 'SE'],
  connect4: [...'ABCDEFG'],
  quoridor: [
    ...Array.from({ length: 81 }, (_, square) => formatSquare(square)),
    ...ALL_WALLS.map(formatWall),
  ],
  santorini: FIELDS.flatMap((from) => [
    [from],
    ...neighbours(from).flatMap((to) => [[from, to], ...FIELDS.map((build) => [from, to, build])]),
  ]).map(formatFields),
};

describe.each(GAME_IDS)('%s', (game) => {
  it('is registered under its own id', () => {
    expect([GAMES[game].id, GAMES[game].start().game]).toEqual([game, game]);
  });

  it('accepts exactly the moves that it lists', () => {
    fc.assert(
      fc.property(anyGame(game), ({ position }) => {
        const accepted = SPELLINGS[game].filter((move) => position.play(move).ok);
        expect(accepted.sort()).toEqual(position.legalMoves().sort());
        expect(accepted.length === 0).toBe(position.outcome !== undefined);
      }),
    );
  });

  it('leaves a position unchanged by playing on it', () => {
    fc.assert(
      fc.property(anyGame(game), ({ position }) => {
        const before = JSON.stringify(position);
        for (const move of position.legalMoves()) position.play(move);
        expect(JSON.stringify(position)).toBe(before);
      }),
    );
  });

  it('reads every move in either letter case', () => {
    fc.assert(
      fc.property(fc.constantFrom(...SPELLINGS[game]), (move) => {
        expect(GAMES[game].readMove(move.toUpperCase())).toBe(move);
        expect(GAMES[game].readMove(move.toLowerCase())).toBe(move);
      }),
    );
  });

  it('refuses other text as notation', () => {
    fc.assert(
      fc.property(fc.string({ unit: 'binary' }), (text) => {
        fc.pre(GAMES[game].readMove(text) === undefined);
        expect(GAMES[game].start().play(text)).toMatchObject({ ok: false, code: 'notation' });
      }),
    );
  });
});

it.each([
  ['tic-tac-toe', 'C', 'C', 'C is already taken'],
  ['tic-tac-toe', 'NW W N C NE', 'S', 'the game is over'],
  ['connect4', 'D D D D D D', 'D', 'column D is full'],
  ['connect4', '', 'd', '"d" is not a Connect 4 move: write a column from A to G'],
  ['quoridor', 'e4h', 'e4v', 'e4v crosses e4h'],
  ['quoridor', 'e4h', 'f4h', 'f4h overlaps e4h'],
  ['quoridor', 'e1h e8', 'e2', 'a wall stands between e1 and e2'],
  ['quoridor', '', 'e5', 'e5 is out of reach from e1'],
  ['quoridor', 'd1v f1v', 'e2h', 'e2h cuts e1 off from row 9'],
  ['santorini', 'a1', 'a1', 'a worker stands on a1'],
  ['santorini', 'a1 f6 a2 f5', 'f6e6d6', 'no worker of yours stands on f6'],
  ['santorini', 'a1 f6 a2 f5', 'a1b1', 'a1b1 needs a field to build on'],
  ['santorini', 'a1 f6 a2 f5', 'a1b1d1', 'd1 is not next to b1'],
  ['santorini', 'b2 d4 a1 f5 b2b3c3 d4d3c3', 'b3c3c4', 'c3 is too high'],
])('%s after "%s" refuses %s', (game, moves, move, reason) => {
  expect(positionAfter(game, moves).play(move).reason).toBe(reason);
});

it('numbers the refused move of a list', () => {
  expect(playMoves(GAMES.quoridor.start(), ['e2', 'e4h', 'e4v']).reason).toBe('move 3: e4v crosses e4h');
});

it('finds the winning line', () => {
  expect(positionAfter('tic-tac-toe', 'NE N C W SW').winningLine).toEqual([2, 4, 6]);
  expect(positionAfter('connect4', 'A A B B D D C').winningLine.map(({ column }) => column)).toEqual([
    0, 1, 2, 3,
  ]);
});

describe('variants', () => {
  it.each(refusedWalls)("the Arena's wall rule refuses only $refused", ({ moves, refused }) => {
    const strict = positionAfter('quoridor', moves, { arenaWalls: true }).legalMoves();
    const standard = positionAfter('quoridor', moves).legalMoves();
    expect(standard.filter((move) => !strict.includes(move))).toEqual(refused);
  });

  it('draws Quoridor at the limit, even by a winning step', () => {
    const race = 'e2 d9 e3 c9 e4 d9 e5 c9 e6 d9 e7 c9 e8 d9 e9';
    expect(positionAfter('quoridor', race).outcome.winner).toBe('first');
    expect(positionAfter('quoridor', race, { drawAtPly: 15 }).outcome.winner).toBe('draw');
  });

  it('draws Santorini at the turn limit', () => {
    expect(positionAfter('santorini', 'a1 f6 a2 f5 a1b1c1', { drawAtPly: 5 }).outcome.winner).toBe('draw');
  });
});

it("the shortcut past far walls never changes what the Arena's wall rule allows", () => {
  const expectSame = (moves) => {
    const [strict, standard] = [true, false].map((arenaWalls) =>
      positionAfter('quoridor', moves.join(' '), { arenaWalls }),
    );
    const { pawns, maze } = strict;
    const leavesWays = (wall) =>
      SEATS.every((seat) =>
        maze.withWall(wall).reachesPastPawns(pawns[seat], GOAL_ROW[seat], [pawns.first, pawns.second]),
      );
    expect(strict.legalMoves()).toEqual(
      standard.legalMoves().filter((move) => !parseWall(move) || leavesWays(parseWall(move))),
    );
  };
  for (const { moves } of refusedWalls)
    for (let ply = 10; ply <= split(moves).length; ply++) expectSame(split(moves).slice(0, ply));
  fc.assert(
    fc.property(fc.nat(), fc.nat(22), (seed, plies) =>
      expectSame(randomGame('quoridor', seed, plies, { arenaWalls: true }).moves),
    ),
  );
});
