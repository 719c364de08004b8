import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { ENGINES } from '../../src/engines/engines.ts';
import { EnginePool } from '../../src/engines/pool.ts';
import { GAME_IDS, threatsIn, winningMoves } from '../../src/games/games.ts';
import { parseMoveList } from '../../src/games/move-list.ts';
import { after } from '../../src/games/walk.ts';
import { Match } from '../../src/match/match.ts';
import { accuracyOf } from '../../src/review/evaluate.ts';
import { hintFor, judgeAttempt, puzzlesOf } from '../../src/review/puzzle.ts';
import { Review } from '../../src/review/review.ts';
import { findSlip, losingMove, slideSlip } from '../../src/review/slip.ts';
import { positionAfter, randomGame, split } from '../support/games.ts';

const SIDES = { players: { first: 'Ada', second: 'Bo' }, ownSeat: 'first' };
const SANTORINI_CLIMB = 'a1 f6 c3 f4 a1b1a1 f6e6f6 b1a1b1 e6d6e6 c3c2b1 d6c6d6 a1b1a1 c6b6c6 c2b2a1';

describe('threats', () => {
  test.each([
    ['tic-tac-toe', 'C NW N W', { first: ['S'], second: ['SW'] }],
    ['connect4', 'C C D D E', { first: ['B', 'F'], second: [] }],
    ['quoridor', 'e2 d9 e3 c9 e4 b9 e5 a9 e6 a8 e7 a7 e8', { first: ['e9'], second: [] }],
    ['santorini', SANTORINI_CLIMB, { first: ['b1a1'], second: [] }],
    ['connect4', 'A B A B A B A', { first: [], second: [] }],
  ])('in %s after %s', (game, moves, threats) => {
    expect(threatsIn(positionAfter(game, moves))).toEqual(threats);
  });

  test('a last step that the ply limit turns into a draw is no threat', () => {
    const moves = 'e2 d9 e3 c9 e4 b9 e5 a9 e6 a8 e7 a7 e8';
    expect(threatsIn(positionAfter('quoridor', moves, { drawAtPly: 15 })).first).toEqual([]);
    expect(threatsIn(positionAfter('quoridor', moves, { drawAtPly: 16 })).first).toEqual(['e9']);
  });

  test.each(GAME_IDS)('of %s are exactly the moves that win', (game) => {
    const nearTheEnd = fc.property(fc.nat(), (seed) => {
      const { moves } = randomGame(game, seed, 600);
      for (const back of [1, 2, 3]) {
        const position = positionAfter(game, moves.slice(0, -back).join(' '));
        const wins = position
          .legalMoves()
          .filter((move) => after(position, move).outcome?.winner === position.turn);
        expect(winningMoves(position).toSorted()).toEqual(wins.toSorted());
      }
    });
    fc.assert(nearTheEnd, { seed: 1, numRuns: game === 'quoridor' ? 5 : 40 });
  });
});

describe('a slip', () => {
  const estimate = (outlook, line) => ({ outlook, exact: false, line: split(line) });
  const proof = (result, plies, line) => ({
    ...estimate({ win: 1, draw: 0, loss: -1 }[result], line),
    verdict: { result, plies },
  });
  /** Judges the last of the moves. */
  function slipOf(game, text, before, next) {
    const moves = split(text);
    const position = positionAfter(game, moves.slice(0, -1).join(' '));
    return findSlip({ position, move: moves.at(-1), before, next }, SIDES);
  }

  test.each([
    ['connect4', 'A D A D B D G', 'D', 'D', 'lets Bo win at once in D'],
    ['connect4', 'A D A D A B', 'A', 'A', 'lets you win at once in A'],
    ['connect4', 'A D A D A D G', 'A', 'D', 'misses a win at once in A, and lets Bo win at once in D'],
    ['connect4', 'D D C C G', 'E', 'E', 'cuts your chances from 70% to 30%, if it is answered with E'],
    ['quoridor', 'e2 e8 e3 e7 d3h a7h f3h h7h c3v', 'f3', 'e6', 'adds 2 steps to your own path'],
    [
      'quoridor',
      'e2 e8 e3 e7 e3h',
      'e4',
      'e6',
      'cuts your chances from 70% to 30%, if it is answered with e6',
    ],
    ['quoridor', 'e2 e8 e3 e7 e4 e6 e5 e4 e5h', 'e6', 'e3', 'adds 1 step to your own path'],
    ['quoridor', 'e2 e8 a3h', 'e3', 'e7', "spends a wall without making Bo's path longer"],
    ['quoridor', 'e2 e8 e1', 'e3', 'e7', 'makes your own path 1 step longer'],
    ['santorini', 'c3 d4 a1', 'd3', 'c4', 'puts a worker at the edge, where it has less room'],
    ['santorini', 'c3 d4 a1 f6 c3c4d5', 'a1b2a1', 'd4d5d4', 'builds a step for Bo to climb to floor 1 on d5'],
    ['santorini', 'c3 d4 a1 f6 a1b1a1 f6f5f6 c3c2c1', 'b1a1b1', 'd4d5d6', 'misses a climb to floor 1 on a1'],
  ])('in %s, %s: says why', (game, moves, better, reply, why) => {
    expect(slipOf(game, moves, estimate(0.4, better), estimate(0.4, reply))).toMatchObject({ better, why });
  });

  test('names a short forced win, and the threats that decide it', () => {
    expect(slipOf('connect4', 'D D C G', proof('draw', 39, 'E'), proof('win', 3, 'E B F')).why).toBe(
      'lets you play E, and then nothing stops a win in B or F',
    );
    expect(slipOf('tic-tac-toe', 'C N S', proof('win', 5, 'NW'), proof('draw', 6, 'SW')).why).toBe(
      'misses a win in 3',
    );
  });

  test('throws a win at once away, though the game stays won', () => {
    const slip = slipOf('connect4', 'C C D D E E G', proof('win', 1, 'B'), proof('loss', 2, 'B'));
    expect(slip).toMatchObject({ kind: 'mistake', why: 'misses a win at once in B or F' });
  });

  test('is not marked where every move allows a win, even if the search before it saw nothing', () => {
    expect(slipOf('connect4', 'C C D D E A', estimate(0, 'B'), proof('win', 1, 'B'))).toBeUndefined();
  });

  test('lost a game slowly if it cost most since the game was last open, however little', () => {
    const position = positionAfter('connect4', 'D D C C');
    const moves = [
      [0.5, 0.25],
      [0, -0.1],
      [-0.25, -0.35],
      [-0.4, -0.6],
      [-0.7, -0.8],
    ].map(([from, to]) => ({ position, move: 'G', before: estimate(from, 'E'), next: estimate(-to, 'E') }));
    expect(moves.map((move) => findSlip(move, SIDES))).toEqual(moves.map(() => undefined));
    expect(losingMove(moves)).toBe(moves[3]);
    expect(slideSlip(moves[3], SIDES)).toMatchObject({ kind: 'mistake', reason: 'slide', better: 'E' });
  });

  test("is not the engine's own placement in the other order", () => {
    const [position, next] = [positionAfter('santorini', '', { size: 5 }), estimate(0.6, 'c2c4')];
    const judge = (move) => findSlip({ position, move, before: estimate(0.1, 'b3d3'), next }, SIDES)?.better;
    expect(['d3b3', 'a1e5'].map(judge)).toEqual([undefined, 'b3d3']);
  });

  test('never offers a better move that loses at once', () => {
    expect(slipOf('connect4', 'A D A D B D G', estimate(0, 'G'), proof('win', 1, 'D')).better).toBe('D');
  });
});

test.each([
  [0, 100],
  [0.2, 64.58],
  [1, 9.53],
  [2, 0],
])('a move that loses %f of outlook has an accuracy of %f', (lost, accuracy) => {
  expect(accuracyOf(lost)).toBeCloseTo(accuracy, 1);
});

/** A reviewed game in which the person had this seat. */
async function reviewed(game, moves, seat, pool = new EnginePool(2)) {
  onTestFinished(() => pool.close());
  const match = new Match({ id: 'id', game, source: 'local' });
  for (const move of split(moves)) match.play(move, match.position.turn === seat ? 'person' : 'engine');
  const review = new Review(match);
  return { review, pool, result: await review.run(pool) };
}

function reviewWithFewerNodes(game, divisor) {
  const { reviewNodes } = ENGINES[game];
  ENGINES[game].reviewNodes /= divisor;
  onTestFinished(() => Object.assign(ENGINES[game], { reviewNodes }));
}

/** For a game of Connect 4 whose slips are wins at once, which need no deep search. */
function reviewedQuickly(moves, seat) {
  reviewWithFewerNodes('connect4', 100);
  return reviewed('connect4', moves, seat, new EnginePool(1));
}

const movesIn = (name) => parseMoveList(readFileSync(`test/fixtures/move-lists/${name}`, 'utf8')).value.moves;

describe('a review', () => {
  test('is the same with any number of workers, and after other searches', async () => {
    const moves = movesIn('q-review-twice.txt');
    const verdicts = ({ review }) => moves.map((_, ply) => [review.moveAt(ply).before, review.slipAt(ply)]);
    // A tenth of the nodes shows any difference as well.
    reviewWithFewerNodes('quoridor', 10);
    const used = new EnginePool(3);
    await used.analyse({ game: 'quoridor', moves }, { timeMs: 50 });
    const first = await reviewed('quoridor', moves.join(' '), 'first', new EnginePool(1));
    expect(first.review.slips.length).toBeGreaterThan(5);
    expect(verdicts(await reviewed('quoridor', moves.join(' '), 'first', used))).toEqual(verdicts(first));
  });

  test('shows where a slow slide lost the game, and does not flatter it', async () => {
    const { review } = await reviewed('santorini', movesIn('s-slow-slide.txt').join(' '), 'first');
    expect([2, 4, 6]).toContain(review.lostAt);
    expect(review.slips[0]).toBe(review.lostAt);
    expect(review.accuracy('first')).toBeLessThan(70);
    expect(review.accuracy('second')).toBeGreaterThan(90);
  });

  test('of a game that was lost from the start marks the move that hastened the end', async () => {
    const { review } = await reviewed('connect4', 'D G D', 'second');
    expect(review.lostAt).toBe(1);
    expect(review.slipAt(1)).toMatchObject({
      reason: 'slide',
      why: expect.stringMatching(/best defence lasts 20 moves/),
    });
  });

  test('puts a win at once that was allowed before a win in 20 that was thrown away', async () => {
    const { review } = await reviewed('connect4', 'D D C E B A E D F C C G G B F F A E', 'first');
    expect(review.slipAt(2).reason).toBe('result');
    expect(review.slipAt(review.slips[0]).reason).toBe('allows-win');
    expect(review.slips.indexOf(2)).toBeGreaterThan(0);
  });

  test('marks a move that allows a win at once in a game that was lost already', async () => {
    const { review } = await reviewedQuickly('A D A D A A B D B D');
    expect(review.slipAt(8)).toMatchObject({
      kind: 'blunder',
      better: 'D',
      why: 'lets Second win at once in D',
    });
  });

  test("puts the person's slips first, and rates each side", async () => {
    const { review } = await reviewed('tic-tac-toe', 'C N S W SW NW SE', 'first');
    expect(review.slips).toEqual([2, 3, 1]);
    expect(review.ownSlips).toEqual([2]);
    expect([review.accuracy('first'), review.accuracy('second')]).toEqual([77.4, 13.8]);
  });

  test('keeps every worker busy', async () => {
    const pool = new EnginePool(2);
    const analyse = pool.analyse.bind(pool);
    const running = { now: 0, max: 0 };
    pool.analyse = (...args) => {
      running.max = Math.max(running.max, ++running.now);
      return analyse(...args).finally(() => running.now--);
    };
    await reviewed('tic-tac-toe', 'C N S W', 'first', pool);
    expect(running.max).toBe(2);
  });
});

test('a puzzle takes every move that is as good as the best, and no other', async () => {
  const { review, pool } = await reviewed('tic-tac-toe', 'C N NW SE W E SW', 'second');
  const [puzzle, ...others] = puzzlesOf(review);
  const moves = puzzle.played.position.legalMoves();
  const judged = await Promise.all(moves.map((move) => judgeAttempt(puzzle, move, pool)));
  expect(moves.filter((_, index) => judged[index].value.isGood)).toEqual(['NW', 'NE', 'SW', 'SE']);
  expect(others).toEqual([]);
});

test('neither a hint nor a wrong try gives a missed win away', async () => {
  const { review, pool } = await reviewedQuickly('A D A D A G G', 'first');
  const puzzle = puzzlesOf(review)[0];
  expect(hintFor(puzzle)).toBe('G misses a win at once. Look at columns A to C.');
  expect((await judgeAttempt(puzzle, 'D', pool)).value).toEqual({
    isGood: false,
    why: 'misses a win at once',
  });
});

test('a win that is overlooked turn after turn is one puzzle', async () => {
  const { review } = await reviewedQuickly('A G A F A G G F F G B B', 'first');
  const missed = (slip) => slip.reason === 'misses-win';
  expect(review.ownSlips.filter((ply) => missed(review.slipAt(ply))).length).toBeGreaterThan(2);
  expect(puzzlesOf(review).filter(({ slip }) => missed(slip))).toHaveLength(1);
});

test('a puzzle knows a placement in either order, with no search', async () => {
  const match = new Match({ id: 'id', game: 'santorini', variant: { size: 5 }, source: 'local' });
  const value = { outlook: 0.5, exact: false, line: [] };
  const played = { position: match.position, move: 'a1e5', before: value, next: value };
  const puzzle = { match, played, slip: { better: 'c2c4' } };
  expect(hintFor(puzzle)).toMatch(/^a1e5 puts a worker at the edge.* Look at rows 2 and 4\.$/);
  const judged = await Promise.all(['c4c2', 'e5a1'].map((move) => judgeAttempt(puzzle, move)));
  expect(judged.map(({ value }) => value.isGood)).toEqual([true, false]);
});
