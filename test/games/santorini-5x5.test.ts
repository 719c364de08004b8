import { expect, test } from 'vitest';
import { GAMES, isSameMove, setupOf, setupVersion, usualSpelling } from '../../src/games/games.ts';
import { parseMoveList } from '../../src/games/move-list.ts';
import { findPosition } from '../../src/games/position-reading.ts';
import { positionAfter } from '../support/games.ts';

const { santorini } = GAMES;
const boxed = (moves) => positionAfter('santorini', moves, { size: 5 });
const FLAT = '0'.repeat(25);

test('a side places both its workers in one move, in either order', () => {
  expect(boxed('').legalMoves()).toHaveLength((25 * 24) / 2);
  expect(boxed('b3d3').legalMoves()).toHaveLength((23 * 22) / 2);
  expect(String(boxed('d3b3'))).toBe(`${FLAT}/2/b3,d3/-`);
  expect(boxed('d3b3 c4c2').legalMoves()).toEqual(boxed('b3d3 c2c4').legalMoves());
});

test.each([
  ['', 'b3', /name the fields of both/],
  ['', 'b3b3', /a worker stands on b3/],
  ['', 'b3f1', /f1 is off the 5x5 board/],
  ['', 'z9', /a1 to e5/],
  ['b3d3', 'c2d3', /a worker stands on d3/],
  ['a1e5 c2c4', 'e5e4e6', /e6 is off the 5x5 board/],
])('after "%s", %s is refused', (moves, move, reason) => {
  expect(boxed(moves).play(move).reason).toMatch(reason);
});

test.each([
  [`${FLAT}/1/-/-`, { size: 6 }, /25 heights, and the 6x6 board has 36/],
  [`${'0'.repeat(36)}/1/-/-`, { size: 5 }, /36 heights, and the 5x5 board has 25/],
  [`${FLAT}/1/a1,f1/b2,b3`, {}, /"f1" is not a field from a1 to e5/],
  [`${FLAT}/2/a1/-`, {}, /two or none/],
])('%s with %o is refused', (word, options, reason) => {
  expect(santorini.parse(word, options).reason).toMatch(reason);
});

test("santorini-ai's spelling is read, and gives the size", () => {
  const { value } = santorini.parse('0112001210102100110000100/2/mortal:B4,D2/mortal:C2,D4');
  expect(value.variant).toEqual({ size: 5 });
  expect(String(value)).toBe('0112001210102100110000100/2/b4,d2/c2,d4');
  expect(value.toText().picture.at(0)).toBe('5  .  1  1  2  .');
});

test('only 5x5 needs the newer format', () => {
  expect([5, 6].map((size) => setupVersion(setupOf(santorini.start({ size }))))).toEqual([2, 1]);
});

test.each(['', 'b3d3', 'b3d3 c2c4 b3b4b5'])('our picture of the board after "%s" is read back', (moves) => {
  const { value } = findPosition(boxed(moves).toText().picture.join('\n'), 'santorini');
  expect(String(value.position)).toBe(String(boxed(moves)));
});

test('a move list is on 5x5 if it begins with two fields, and must fit a size that is asked for', () => {
  const read = (text, size) => parseMoveList(text, 'santorini', size && santorini.start({ size }));
  expect(String(read('1. b3d3 c2c4').value.position)).toBe(`${FLAT}/1/b3,d3/c2,c4`);
  expect(String(read(`${FLAT}/2/b3,d3/- c2c4`, 5).value.position)).toBe(`${FLAT}/1/b3,d3/c2,c4`);
  expect(read(`${FLAT}/2/b3,d3/-`, 6).reason).toMatch(/another size/);
  expect(read('b3d3', 6).reason).toMatch(/name one field/);
});

test('the order of a placement makes no other move, and that of a turn does', () => {
  expect(usualSpelling('d3b3', boxed(''))).toBe('b3d3');
  expect(isSameMove('santorini', 'b3d3', 'd3b4')).toBe(false);
  expect(isSameMove('santorini', 'b3c3c4', 'b3c4c3')).toBe(false);
});

test.each([
  ['', 'c4d2', 'Look at rows 2 and 4'],
  ['', 'b3d3', 'Look at row 3'],
  ['b3d3 c2c4', 'b3b4b5', 'Move the worker on b3'],
])('after "%s", the hint for %s is "%s"', (moves, move, hint) => {
  expect(santorini.tactics.hint(move, boxed(moves))).toBe(hint);
});
