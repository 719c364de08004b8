import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { advancedMove } from '../../src/engines/opponents.ts';
import { seededRandom } from '../../src/engines/random.ts';
import { santoriniEngine } from '../../src/engines/santorini/engine.ts';
import { otherSeat, SEATS } from '../../src/games/rules.ts';
import { parseFields } from '../../src/games/santorini/notation.ts';
import { SantoriniPosition } from '../../src/games/santorini/santorini.ts';
import { after, playMoves } from '../../src/games/walk.ts';
import { anyGame, positionAfter, randomGame } from '../support/games.ts';
import { playOut, searchOf } from './searches.ts';

const EVERY_MOVE = 300;

/** A clock that runs out after being read this often, about once in 1,000 nodes: the same on any machine. */
const polls = (left) => () => left--;
const analyse = (position, options) =>
  santoriniEngine(searchOf(position, { timeLeft: polls(40), ...options }));

/** Heights row by row from the top, as a board is drawn. The first seat is to move, at ply 20. */
function diagram(rows, first, second, variant = {}) {
  const heights = rows.split(' ').toReversed().join('').split('').map(Number);
  return new SantoriniPosition({
    variant,
    heights,
    workers: { first: parseFields(first), second: parseFields(second) },
    ply: 20,
  });
}

/** By the rules alone: whether `seat` can force a win within so many plies. */
function wins(seat, position, plies) {
  if (position.outcome || plies === 0) return position.outcome?.winner === seat;
  const onward = (move) => wins(seat, after(position, move), plies - 1);
  return position.turn === seat ? position.legalMoves().some(onward) : position.legalMoves().every(onward);
}

const unfinished = fc
  .oneof(anyGame('santorini'), anyGame('santorini', { size: 5 }))
  .filter(({ position }) => !position.outcome);

it('knows exactly the moves that the rules allow', () => {
  fc.assert(
    fc.property(unfinished, ({ position }) => {
      const { lines } = analyse(position, { lines: EVERY_MOVE, maxDepth: 1 });
      expect(lines.map(({ move }) => move).sort()).toEqual(position.legalMoves().sort());
    }),
    { numRuns: 150 },
  );
});

it('gives distinct lines, best first, that can be played out, wherever it is stopped', () => {
  fc.assert(
    fc.property(unfinished, fc.nat(40), ({ position }, time) => {
      const { lines } = analyse(position, { lines: 3, timeLeft: polls(time) });
      expect(new Set(lines.map(({ move }) => move)).size).toBe(Math.min(3, position.legalMoves().length));
      expect(lines).toEqual(lines.toSorted((a, b) => b.outlook - a.outlook));
      for (const { move, moves } of lines) {
        expect(moves[0]).toBe(move);
        expect(playMoves(position, moves).ok).toBe(true);
      }
    }),
    { numRuns: 80 },
  );
});

it('values a position and its mirror image alike', () => {
  const mirrored = (move, size) =>
    move.replace(/[a-f]/g, (file) => 'abcdef'[size - 1 - 'abcdef'.indexOf(file)]);
  const scores = (moves, size) =>
    analyse(positionAfter('santorini', moves.join(' '), { size }), {
      lines: EVERY_MOVE,
      maxDepth: 1,
    }).lines.map(({ score }) => score);
  fc.assert(
    fc.property(unfinished, ({ moves, position: { size } }) => {
      expect(
        scores(
          moves.map((move) => mirrored(move, size)),
          size,
        ),
      ).toEqual(scores(moves, size));
    }),
  );
});

describe('tactics', () => {
  it('agrees with plain minimax on which positions are won within three plies', () => {
    const answers = [];
    for (let seed = 0; seed < 20; seed++) {
      const { moves } = randomGame('santorini', seed);
      for (const back of [2, 3, 5]) {
        const position = positionAfter('santorini', moves.slice(0, -back).join(' '));
        const [{ move, verdict }] = analyse(position, { lines: 2 }).lines;
        const claimed = verdict?.result === 'win' && verdict.plies <= 3;
        expect(wins(position.turn, claimed ? after(position, move) : position, claimed ? 2 : 3)).toBe(
          claimed,
        );
        answers.push(claimed);
      }
    }
    expect(new Set(answers)).toEqual(new Set([true, false]));
  });

  it.each(SEATS)('beats the advanced opponent from the %s seat, as soon as it said it would', (seat) => {
    const random = seededRandom(1);
    const promises = [];
    const end = playOut(positionAfter('santorini', ''), {
      [otherSeat(seat)]: (position) => advancedMove(position, random),
      [seat]: (position) => {
        const [{ move, verdict }] = analyse(position).lines;
        if (verdict) promises.push(position.ply + verdict.plies);
        return move;
      },
    });
    expect(end.outcome.winner).toBe(seat);
    expect(promises.length).toBeGreaterThan(1);
    expect(Math.min(...promises)).toBeGreaterThanOrEqual(end.ply);
  });

  it.each([
    ['wins', diagram('000000 000000 000000 000000 030000 200000', 'a1f1', 'f6e6'), 'a1b2'],
    ['makes the only block', diagram('000000 000000 000000 044000 430000 244000', 'd2f6', 'a1f5'), 'd2c2b2'],
  ])('%s at once, however long it may think', (_, position, move) => {
    const analysis = analyse(position, { timeLeft: polls(1000) });
    expect(analysis.lines).toMatchObject([{ move }]);
    expect(analysis.depth).toBeLessThanOrEqual(2);
  });
});

describe('variants', () => {
  const nearlyShutIn = (variant) =>
    diagram('000000 000000 000000 000000 440000 001000', 'e2f6', 'a1b1', variant);
  const shutIn = (variant) => diagram('000000 000000 000000 000000 444000 001000', 'e2f6', 'a1b1', variant);

  it('shuts the other side in where that wins', () => {
    expect(analyse(shutIn()).lines[0].verdict).toEqual({ result: 'win', plies: 1 });
    expect(analyse(nearlyShutIn()).lines[0].verdict?.plies).not.toBe(1);
  });

  it('sees a draw in it where being stuck draws', () => {
    const { lines } = analyse(shutIn({ stuckDraws: true }), { lines: EVERY_MOVE, maxDepth: 1 });
    expect(lines.find(({ move }) => move === 'e2d1c1').verdict).toEqual({ result: 'draw', plies: 1 });
  });

  it.each([
    [undefined, { score: -29_998, verdict: { result: 'loss', plies: 2 } }],
    [22, { verdict: { result: 'loss', plies: 2 } }],
    [21, { score: 0, outlook: 0, verdict: { result: 'draw', plies: 1 } }],
  ])('faces a threat that it cannot stop, with a draw at ply %s', (drawAtPly, line) => {
    const position = diagram('000000 000000 000000 000000 030000 200000', 'f6e6', 'a1f1', { drawAtPly });
    expect(analyse(position).lines[0]).toMatchObject(line);
  });
});

describe('limits', () => {
  const midgame = randomGame('santorini', 1, 14).position;

  it('has a legal move with no time at all', () => {
    fc.assert(
      fc.property(unfinished, ({ position }) => {
        expect(position.legalMoves()).toContain(analyse(position, { timeLeft: () => 0 }).lines[0].move);
      }),
    );
  });

  it('reports each depth, and stops within a poll of being cancelled', () => {
    const reports = [];
    let pollsAfterReport = 0;
    const analysis = analyse(midgame, {
      lines: 3,
      report: (deeper) => reports.push(deeper),
      timeLeft: () => (reports.length < 5 || ++pollsAfterReport < 2 ? 1000 : 0),
    });
    expect(reports.map(({ depth }) => depth)).toEqual([1, 2, 3, 4, 5, 5]);
    expect(analysis.lines).toHaveLength(3);
    expect(analysis.nodes - reports[4].nodes).toBeLessThan(1200);
  });

  it('sees no further than its depth, even after a deeper search', () => {
    const position = diagram('000000 000000 000000 000000 033000 120000', 'a1f1', 'f6e6');
    expect(analyse(position).lines[0].verdict).toEqual({ result: 'win', plies: 3 });
    expect(analyse(position, { maxDepth: 2 })).toMatchObject({ exact: false, depth: 2 });
    expect(analyse(position, { maxDepth: 3 }).exact).toBe(true);
  });

  it('values every pair of fields on 5x5, and places a worker near the centre', () => {
    const start = positionAfter('santorini', '', { size: 5 });
    const { lines } = analyse(start, { lines: EVERY_MOVE, maxDepth: 1 });
    expect(lines.map(({ move }) => move).sort()).toEqual(start.legalMoves().sort());
    expect(analyse(start, { timeLeft: polls(300) }).lines[0].move).toMatch(/[b-d][2-4]/);
  });

  it('places its first worker in the centre', () => {
    expect(analyse(positionAfter('santorini', '')).lines[0].move).toMatch(/^[cd][34]$/);
  });
});
