import fc from 'fast-check';
import { expect, it } from 'vitest';
import { boundsOf, combine, keyOf, readBook } from '../../scripts/train/connect4/book-file.ts';
import { Bitboard, winScore } from '../../src/engines/connect4/board.ts';
import { Connect4Kernel } from '../../src/engines/connect4/kernel.ts';
import { temptingColumns } from '../../src/engines/connect4/traps.ts';
import { advancedMove } from '../../src/engines/opponents.ts';
import { seededRandom, shuffled } from '../../src/engines/random.ts';
import { COLUMNS, Connect4Position } from '../../src/games/connect4.ts';
import { after } from '../../src/games/walk.ts';
import { anyGame } from '../support/games.ts';
import { carefulPosition, minimax } from './connect4-positions.ts';

const kernel = new Connect4Kernel(4);
const unfinished = anyGame('connect4').filter(({ position }) => !position.outcome);

it('knows the legal, winning and safe moves as the rules do', () => {
  const wins = (position) =>
    position.legalMoves().some((move) => after(position, move).winningLine.length > 0);
  fc.assert(
    fc.property(unfinished, ({ position }) => {
      const board = Bitboard.of(position);
      const safe = position.legalMoves().filter((move) => !wins(after(position, move)));
      expect(
        board
          .columns()
          .map((column) => COLUMNS[column])
          .sort(),
      ).toEqual(position.legalMoves());
      const [winNow, lossNext] = [winScore(board.ply), -winScore(board.ply + 1)];
      expect(kernel.bound(board, winNow) >= winNow).toBe(wins(position));
      if (wins(position) || board.ply >= 40) return;
      expect(
        board
          .safeColumns()
          .map((column) => COLUMNS[column])
          .sort(),
      ).toEqual(safe);
      expect(kernel.bound(board, lossNext + 1) > lossNext).toBe(safe.length > 0);
    }),
    { numRuns: 300 },
  );
});

it('bounds the score as plain minimax does, for every target', () => {
  fc.assert(
    fc.property(carefulPosition(30, 41), (position) => {
      const score = minimax(position);
      for (let target = -7; target <= 7; target++) {
        const bound = kernel.bound(Bitboard.of(position), target);
        const [low, high] = score >= target ? [target, score] : [score, target - 1];
        expect(bound).toBeGreaterThanOrEqual(low);
        expect(bound).toBeLessThanOrEqual(high);
      }
    }),
    { numRuns: 150 },
  );
});

it('agrees in the middle game with the other search, which has no table and no shortcuts', () => {
  fc.assert(
    fc.property(carefulPosition(22, 27), (position) => {
      const board = Bitboard.of(position);
      const score = kernel.estimate(board, 42);
      expect(kernel.bound(board, score)).toBeCloseTo(score);
      expect(kernel.bound(board, score + 1)).toBeCloseTo(score);
    }),
    { numRuns: 100 },
  );
});

it("foresees the advanced opponent's move", () => {
  fc.assert(
    fc.property(carefulPosition(0, 30), fc.nat(), (position, seed) => {
      const column = COLUMNS.indexOf(advancedMove(position, seededRandom(seed)));
      expect(temptingColumns(kernel, Bitboard.of(position))).toContain(column);
    }),
    { numRuns: 25 },
  );
});

/** A key's column is the mover's discs under a bit that marks its height. */
function boardOf(record) {
  const columns = COLUMNS.map((_, column) =>
    [...((keyOf(record) >> BigInt(7 * column)) & 127n).toString(2).slice(1)].reverse(),
  );
  const ply = columns.flat().length;
  const stacks = columns.map((bits) => bits.map((bit) => ((Number(bit) + ply) % 2 ? 'first' : 'second')));
  return Bitboard.of(new Connect4Position(stacks, ply % 2 ? 'second' : 'first'));
}

it('has a book in order, with one record for a position', () => {
  const book = readBook();
  expect(book.length).toBeGreaterThan(1000);
  expect(book.slice(1).every((record, index) => keyOf(record) > keyOf(book[index]))).toBe(true);
});

it('finds a sample of the book true when it solves it again', () => {
  const sample = shuffled([...readBook()], seededRandom(1))
    .slice(0, 200)
    .filter((record) => boardOf(record).ply >= 11)
    .slice(0, 12);
  expect(sample).toHaveLength(12);
  for (const record of sample) {
    const { lower, upper } = boundsOf(record);
    expect(kernel.bound(boardOf(record), lower)).toBeGreaterThanOrEqual(lower);
    expect(kernel.bound(boardOf(record), upper + 1)).toBeLessThanOrEqual(upper);
  }
});

it('learns records that together hold the score', () => {
  const board = Bitboard.after('4444433');
  const learnt = [];
  const learner = new Connect4Kernel(
    16,
    (record) => boardOf(record).ply === board.ply && learnt.push(record),
  );
  const lower = learner.bound(board, -1);
  const upper = learner.bound(board, 0);
  expect(boundsOf(learnt.reduce(combine))).toEqual({ lower, upper });
});
