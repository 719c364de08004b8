import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { advancedMove, baselineMove } from '../../src/engines/opponents.ts';
import { createQuoridorEngine } from '../../src/engines/quoridor/engine.ts';
import { newKernel, setPosition } from '../../src/engines/quoridor/kernel.ts';
import { seededRandom } from '../../src/engines/random.ts';
import { parseSquare, parseWall } from '../../src/games/quoridor/notation.ts';
import { QuoridorPosition } from '../../src/games/quoridor/quoridor.ts';
import { otherSeat, SEATS } from '../../src/games/rules.ts';
import { after, playMoves } from '../../src/games/walk.ts';
import perftCounts from '../fixtures/quoridor-perft.json';
import refusedWalls from '../fixtures/refused-walls.json';
import { anyGame, positionAfter, randomGame, split } from '../support/games.ts';
import { playOut, searchOf } from './searches.ts';

const EVERY_MOVE = 200;
const ARENA = { arenaWalls: true, drawAtPly: 79 };

const engine = createQuoridorEngine();
/** A clock that runs out after being read this often, about once in 500 nodes: the same on any machine. */
const polls = (left) => () => left--;
const analyse = (position, options) => engine(searchOf(position, { timeLeft: polls(40), ...options }));
const movesKnown = (position) =>
  analyse(position, { lines: EVERY_MOVE, maxDepth: 1, timeLeft: () => 1 }).lines.map(({ move }) => move);
const unfinished = (variant) => anyGame('quoridor', variant).filter(({ position }) => !position.outcome);

/** The first seat is to move, at ply 40. `spent` walls of each seat are gone without standing in anyone's way. */
function diagram(first, second, walls, spent, variant = {}) {
  return new QuoridorPosition({
    variant,
    pawns: { first: parseSquare(first), second: parseSquare(second) },
    walls: split(walls).map(parseWall),
    reserves: { first: 10 - spent[0], second: 10 - spent[1] },
    ply: 40,
  });
}

/** By the rules alone: whether `seat` can force a win within so many plies. */
function wins(seat, position, plies, known = new Map()) {
  if (position.outcome || plies === 0) return position.outcome?.winner === seat;
  const key = JSON.stringify([position.pawns, plies, position.walls.slice(18)]);
  if (!known.has(key)) {
    const onward = (move) => wins(seat, after(position, move), plies - 1, known);
    known.set(key, position.legalMoves()[position.turn === seat ? 'some' : 'every'](onward));
  }
  return known.get(key);
}

describe('moves', () => {
  const kernel = newKernel(() => false);

  it.each(perftCounts.filter(({ perft }) => perft[0] > 0))('counts $perft', ({ moves, perft }) => {
    setPosition(kernel, positionAfter('quoridor', moves));
    expect([1, 2, 3].map((depth) => kernel.perft(depth))).toEqual(perft);
  });

  it.each([{}, ARENA])('are exactly those of the rules in the variant %j', (variant) => {
    fc.assert(
      fc.property(fc.nat(), fc.nat(24), (seed, plies) => {
        const { position } = randomGame('quoridor', seed, plies, variant);
        expect(movesKnown(position).sort()).toEqual(position.legalMoves().sort());
      }),
      { numRuns: 25 },
    );
  });

  it.each(refusedWalls)('leave out $refused only under the Arena’s wall rule', ({ moves, refused }) => {
    const strict = movesKnown(positionAfter('quoridor', moves, ARENA));
    const dropped = movesKnown(positionAfter('quoridor', moves)).filter((move) => !strict.includes(move));
    expect(dropped.sort()).toEqual(refused.toSorted());
  });
});

describe('analysis', () => {
  it('streams three distinct lines, best first, that can be played out', () => {
    for (const plies of [0, 5, 10, 15]) {
      const { position } = randomGame('quoridor', plies, plies);
      const reports = [];
      const last = analyse(position, { lines: 3, report: (analysis) => reports.push(analysis) });
      expect(reports.map(({ depth }) => depth).slice(0, 4)).toEqual([1, 2, 3, 4]);
      for (const { lines } of reports) {
        expect(lines.map(({ score }) => score)).toEqual(
          lines.map(({ score }) => score).sort((a, b) => b - a),
        );
      }
      for (const { lines } of [...reports, last]) {
        expect(new Set(lines.map(({ move }) => move)).size).toBe(3);
        for (const { moves } of lines) expect(playMoves(position, moves).ok).toBe(true);
      }
    }
  });

  it('has a legal move with no time at all', () => {
    fc.assert(
      fc.property(unfinished(ARENA), ({ position, moves }) => {
        expect(position.play(analyse(position, { history: moves, timeLeft: () => 0 }).lines[0].move).ok).toBe(
          true,
        );
      }),
      { numRuns: 30 },
    );
  });

  it.each([
    ['a step onto the goal row', diagram('e8', 'a5', 'a1v', [1, 1]), /^e9$/],
    ['the one wall that stops a win', diagram('e5', 'a2', 'h8h', [1, 1]), /^a1h$/],
    ['a wall that turns a lost race', diagram('i6', 'a3', 'a2v', [9, 10]), /^a[12]h$/],
  ])('plays %s without using its time', (_, position, best) => {
    const timeLeft = polls(2000);
    expect(analyse(position, { timeLeft }).lines[0].move).toMatch(best);
    expect(timeLeft()).toBeGreaterThan(1000);
  });
});

describe('races', () => {
  const race = fc
    .tuple(fc.nat(), fc.integer({ min: 9, max: 71 }), fc.constantFrom(-18, -10, -9, -1, 1, 8, 9, 18, 27))
    .map(([seed, first, apart]) => {
      const { walls, maze } = randomGame('quoridor', seed, 30).position;
      return new QuoridorPosition({
        pawns: { first, second: first + apart },
        walls,
        maze,
        reserves: { first: 0, second: 0 },
      });
    })
    .filter(
      ({ pawns, walls, outcome }) =>
        pawns.second >= 0 && pawns.second <= 80 && walls.length === 20 && !outcome,
    )
    .filter((position) => SEATS.every((seat) => position.stepsToGoal(seat) < 12));

  it('are solved to the ply, as brute force finds', () => {
    fc.assert(
      fc.property(race, (position) => {
        const { lines, exact, source } = analyse(position);
        const { result, plies } = lines[0].verdict;
        const winner = result === 'win' ? 'first' : 'second';
        expect([exact, source]).toEqual([true, 'solver']);
        expect([wins(winner, position, plies - 1), wins(winner, position, plies)]).toEqual([false, true]);
        expect(after(position, ...lines[0].moves).outcome.winner).toBe(winner);
      }),
      { numRuns: 25 },
    );
  });

  it.each([
    ['solver', [10, 10]],
    ['search', [9, 10]],
  ])('are not won by the %s on the ply of the draw', (_, spent) => {
    const verdict = (drawAtPly) => analyse(diagram('e6', 'a9', 'h1v', spent, { drawAtPly })).lines[0].verdict;
    expect(verdict(46)).toEqual({ result: 'win', plies: 5 });
    expect(verdict(45)?.result).not.toBe('win');
  });
});

describe.each(SEATS)('as %s in the Arena', (seat) => {
  it.each([
    ['random', baselineMove, ARENA],
    // The rules take too long over the stricter wall test for a 2-ply search.
    ['2-ply', advancedMove, { drawAtPly: ARENA.drawAtPly }],
  ])('beats the %s opponent before the draw', (_, opponent, variant) => {
    const random = seededRandom(5);
    const end = playOut(new QuoridorPosition({ variant }), {
      [seat]: (position, history) => analyse(position, { history, timeLeft: polls(20) }).lines[0].move,
      [otherSeat(seat)]: (position) => opponent(position, random),
    });
    expect(end.outcome.winner).toBe(seat);
  });
});
