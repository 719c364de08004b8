import { expect, test } from 'vitest';
import { GAMES } from '../../src/games/games.ts';
import { after } from '../../src/games/walk.ts';

const textAfter = (game, moves) => after(GAMES[game].start(), ...moves.split(' ')).toText();

test('Connect 4 is told column by column', () => {
  const { picture, sentences } = textAfter('connect4', 'D D A');
  expect(picture.slice(-3)).toEqual([
    '2  .  .  .  Y  .  .  .',
    '1  R  .  .  R  .  .  .',
    '   A  B  C  D  E  F  G',
  ]);
  expect(sentences).toEqual(['From the bottom up, column A: R; column D: R Y.']);
});

test("Quoridor's walls lie between the squares that they part", () => {
  const { picture, sentences } = textAfter('quoridor', 'a1h c1v');
  expect(picture.slice(-4)).toEqual([
    '2  .   .   . | .   .   .   .   .   .',
    '  -------    |',
    '1  .   .   . | .   A   .   .   .   .',
    '   a   b   c   d   e   f   g   h   i',
  ]);
  expect(sentences).toEqual([
    'A is on e1 and heads for row 9. Walls left: 9.',
    'B is on e9 and heads for row 1. Walls left: 9.',
    'Walls on the board: a1h, c1v.',
  ]);
});

test('a Santorini worker shows the floor that it stands on', () => {
  const { picture, sentences } = textAfter('santorini', 'a1 f6 c3 f4 a1b1a1 f6e6f6 b1a1b1');
  expect(picture.at(-2)).toBe('1  A1 1  .  .  .  .');
  expect(sentences).toEqual([
    'Workers of A: a1 on floor 1, c3 on floor 0.',
    'Workers of B: e6 on floor 0, f4 on floor 0.',
    '1 floor: a1, b1, f6.',
  ]);
});
