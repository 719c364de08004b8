import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Bitboard } from '../../src/engines/connect4/board.ts';
import { connect4Engine } from '../../src/engines/connect4/engine.ts';
import { Connect4Kernel } from '../../src/engines/connect4/kernel.ts';
import { temptingColumns } from '../../src/engines/connect4/traps.ts';
import { advancedMove, baselineMove } from '../../src/engines/opponents.ts';
import { seededRandom } from '../../src/engines/random.ts';
import { COLUMNS, connect4 } from '../../src/games/connect4.ts';
import { SEATS } from '../../src/games/rules.ts';
import { after } from '../../src/games/walk.ts';
import { carefulPosition, minimax } from './connect4-positions.ts';
import { playOut, searchOf } from './searches.ts';

const at = (digits) => after(connect4.start(), ...[...digits].map((digit) => COLUMNS[digit - 1]));
const analyse = (position, options) => connect4Engine(searchOf(position, options));
const scoreOf = (position, move) => 0 - minimax(after(position, move));

/** A clock that runs out after being read this often, about once in 500 nodes: the same on any machine. */
const polls = (left) => () => left--;

describe('tactics', () => {
  it.each([
    ['wins at once rather than block', '121212', 'A'],
    ['blocks three in a column', '12121', 'A'],
    ['blocks three in a row', '11223', 'D'],
  ])('%s, after a quick look and with no time', (_, digits, move) => {
    const { lines, nodes } = analyse(at(digits));
    expect(lines[0].move).toBe(move);
    expect(nodes).toBeLessThan(101_000);
    expect(analyse(at(digits), { timeLeft: () => 0 }).lines[0].move).toBe(move);
  });

  it('makes three with both ends open', () => {
    const [line] = analyse(at('4455')).lines;
    expect(['C', 'F']).toContain(line.move);
    expect(line).toMatchObject({ score: 18, verdict: { result: 'win', plies: 3 } });
  });

  it('sees no further than a weaker level allows', () => {
    const { lines, depth, source } = analyse(at('4455'), { maxDepth: 2 });
    expect([lines[0].verdict, depth, source]).toEqual([undefined, 2, 'search']);
  });
});

it('solves for the exact score and a move that reaches it', () => {
  fc.assert(
    fc.property(carefulPosition(30, 41), (position) => {
      const { lines, exact } = analyse(position, { solve: true });
      const score = minimax(position);
      expect([exact, lines[0].score, scoreOf(position, lines[0].move)]).toEqual([true, score, score]);
    }),
    { numRuns: 50 },
  );
});

it('gives every column its verdict and distance, and never streams a false one', () => {
  fc.assert(
    fc.property(carefulPosition(30, 41), (position) => {
      const streamed = [];
      const { lines } = analyse(position, {
        lines: 7,
        report: (analysis) => streamed.push(...analysis.lines),
      });
      expect(lines.map(({ move }) => move).sort()).toEqual(position.legalMoves());
      for (const { move, score, verdict, moves } of lines) {
        expect(score).toBe(scoreOf(position, move));
        const lastPly = position.ply + verdict.plies;
        expect(score === 0 ? lastPly - 42 : 22 - Math.ceil(lastPly / 2)).toBe(Math.abs(score));
        expect(after(position, ...moves).ply).toBeLessThanOrEqual(lastPly);
      }
      for (const { move, verdict } of streamed.filter((line) => line.verdict)) {
        expect(lines.find((line) => line.move === move).verdict).toMatchObject(verdict);
      }
    }),
    { numRuns: 40 },
  );
});

it('streams verdicts one by one', () => {
  const counts = [];
  const report = ({ lines }) => counts.push(lines.filter(({ verdict }) => verdict).length);
  analyse(at('44444152'), { lines: 7, book: false, report });
  expect(new Set(counts).size).toBeGreaterThan(2);
  expect(counts.at(-1)).toBe(7);
});

it('keeps the result with every move that it chooses', () => {
  fc.assert(
    fc.property(carefulPosition(30, 40), (position) => {
      const [{ move }] = analyse(position).lines;
      expect(Math.sign(scoreOf(position, move))).toBe(Math.sign(minimax(position)));
    }),
    { numRuns: 60 },
  );
});

it('sets a trap in a drawn game: the reply that looks best loses', () => {
  const kernel = new Connect4Kernel(4);
  const springs = (position, move) => {
    const next = after(position, move);
    const replies = next.outcome ? [] : temptingColumns(kernel, Bitboard.of(next));
    const loses = (column) => scoreOf(next, COLUMNS[column]) < 0;
    return scoreOf(position, move) === 0 && replies.length > 0 && replies.every(loses);
  };
  const isDrawn = (position) => [0, 1].every((target) => kernel.bound(Bitboard.of(position), target) === 0);
  const chances = fc
    .sample(carefulPosition(30, 31), { numRuns: 150 })
    .filter((position) => isDrawn(position) && position.legalMoves().some((move) => springs(position, move)));
  expect(chances.length).toBeGreaterThan(0);
  for (const position of chances) expect(springs(position, analyse(position).lines[0].move)).toBe(true);
});

it.each([0, 1, 30, 400])('says that it guesses where %i polls of the clock are too few', (count) => {
  for (const options of [{ lines: 1 }, { lines: 7 }, { solve: true }]) {
    const analysis = analyse(at('17'), { ...options, book: false, timeLeft: polls(count) });
    expect(analysis).toMatchObject({ exact: false, source: 'search' });
    expect(analysis.lines[0].verdict).toBeUndefined();
    expect(analysis.nodes).toBeLessThan(1000 * (count + 1));
  }
});

it('knows the first moves from the book', () => {
  const { lines, exact, source } = analyse(at(''), { lines: 7, timeLeft: polls(2000) });
  expect([lines[0].move, lines[0].verdict, exact, source]).toEqual([
    'D',
    { result: 'win', plies: 41 },
    true,
    'book',
  ]);
  const scores = COLUMNS.map((column) => lines.find(({ move }) => move === column).score);
  expect(scores).toEqual([-2, -1, 0, 1, 0, -1, -2]);
});

it('has a won game by its fourth move as second player, against every tempting reply and with no time', () => {
  const kernel = new Connect4Kernel(4);
  kernel.useBook(true);
  const answer = (position) => {
    for (const column of temptingColumns(kernel, Bitboard.of(position))) {
      const next = after(position, COLUMNS[column]);
      if (kernel.bound(Bitboard.of(next), 1) >= 1) continue;
      expect(next.ply).toBeLessThan(7);
      answer(after(next, analyse(next, { timeLeft: () => 0 }).lines[0].move));
    }
  };
  answer(connect4.start());
});

describe.each(SEATS)('in the %s seat', (seat) => {
  it.each([
    ['advanced', advancedMove],
    ['baseline', baselineMove],
  ])('beats the %s opponent', (_, opponent) => {
    const random = seededRandom(1);
    const choose = (position) =>
      position.turn === seat ? analyse(position).lines[0].move : opponent(position, random);
    expect(playOut(connect4.start(), { first: choose, second: choose }).outcome.winner).toBe(seat);
  });
});
