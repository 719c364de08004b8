import { describe, expect, it } from 'vitest';
import { GAMES } from '../../src/games/games.ts';
import { perft } from '../../src/games/walk.ts';
import quoridorCounts from '../fixtures/quoridor-perft.json';
import boxedCounts from '../fixtures/santorini-5x5-perft.json';
import santoriniCounts from '../fixtures/santorini-perft.json';
import { positionAfter } from '../support/games.ts';

describe.each([
  ['quoridor', quoridorCounts],
  ['santorini', santoriniCounts],
])('%s', (game, table) => {
  it.each(table)('counts $perft', ({ moves, perft: counts }) => {
    const position = positionAfter(game, moves);
    expect([1, 2, 3].map((depth) => perft(position, depth))).toEqual(counts);
  });
});

it.each(boxedCounts)('counts Santorini on 5x5 from $position', ({ position, counts }) => {
  const start = GAMES.santorini.parse(position).value;
  expect([1, 2, 3, 4].map((depth) => perft(start, depth))).toEqual(counts);
});

it('counts the known Tic-Tac-Toe and Connect 4 sequences', () => {
  expect(perft(positionAfter('tic-tac-toe', ''), 9)).toBe(127_872);
  expect(perft(positionAfter('connect4', ''), 7)).toBe(823_536);
});
