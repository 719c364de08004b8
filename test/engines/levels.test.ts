import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { loadEngine } from '../../src/engines/engines.ts';
import { searchAtLevel } from '../../src/engines/levels.ts';
import { seededRandom } from '../../src/engines/random.ts';
import { GAME_IDS } from '../../src/games/games.ts';
import { after } from '../../src/games/walk.ts';
import { anyGame, positionAfter, split } from '../support/games.ts';
import { playOut, searchOf } from './searches.ts';

const WINS_AT_ONCE = {
  'tic-tac-toe': 'NW C N S',
  connect4: 'A B A B A C',
  quoridor: 'e2 d9 e3 c9 e4 b9 e5 a9 e6 a8 e7 a7 e8 a6',
  santorini:
    'a1 f6 a6 f1 a1a2a1 f6f5f6 a2b2b1 f5e5e6 b2a1b1 e5e4e3 a1b2a1 e4d4d5 b2c2b2 d4d3d4 c2b2a1 d3e2f2 b2b1b2 e2f3f4',
};

describe.each(GAME_IDS)('%s', (game) => {
  async function player(level, seed) {
    const engine = await loadEngine(game);
    const random = seededRandom(seed);
    return (position, history, options) =>
      searchAtLevel(engine, searchOf(position, { history, ...options }), level, random);
  }

  it('gives a legal move, and no more lines than asked for, at each weaker level', async () => {
    const unfinished = anyGame(game).filter(({ position }) => !position.outcome);
    const levels = fc.integer({ min: 1, max: 4 });
    await fc.assert(
      fc.asyncProperty(unfinished, levels, fc.nat(), async ({ position, moves }, level, seed) => {
        const reports = [];
        const think = await player(level, seed);
        const analysis = think(position, moves, { report: (deeper) => reports.push(deeper) });
        for (const { lines } of [...reports, analysis]) expect(lines).toHaveLength(1);
        expect(position.legalMoves()).toContain(analysis.lines[0].move);
      }),
      { numRuns: 20 },
    );
  });

  it('never overlooks a win on the spot, even at level 1', async () => {
    const think = await player(1, 1);
    const position = positionAfter(game, WINS_AT_ONCE[game]);
    for (let tries = 0; tries < 20; tries++) {
      const [{ move }] = think(position, split(WINS_AT_ONCE[game])).lines;
      expect(after(position, move).outcome?.winner).toBe('first');
    }
  });

  it('repeats its games under a seed, and varies them between seeds', async () => {
    async function firstMoves(seed) {
      const think = await player(1, seed);
      const moves = [];
      const move = (position, history) => {
        moves.push(think(position, history).lines[0].move);
        return moves.at(-1);
      };
      playOut(positionAfter(game, ''), { first: move, second: move }, 12);
      return moves;
    }
    expect(await firstMoves(1)).toEqual(await firstMoves(1));
    expect(await firstMoves(1)).not.toEqual(await firstMoves(2));
  });

  it('beats level 1 at level 4', async () => {
    const [weak, strong] = [await player(1, 1), await player(4, 1)];
    const winners = Array.from(
      { length: 6 },
      () =>
        playOut(positionAfter(game, ''), {
          first: (position, history) => weak(position, history).lines[0].move,
          second: (position, history) => strong(position, history).lines[0].move,
        }).outcome?.winner,
    );
    const wins = (seat) => winners.filter((winner) => winner === seat).length;
    expect(wins('second')).toBeGreaterThan(wins('first'));
  });
});

it('makes its mistakes with the second, third or fourth best move, and no worse one', async () => {
  const engine = await loadEngine('connect4');
  const position = positionAfter('connect4', 'D C');
  const ranked = engine(searchOf(position, { lines: 7, maxDepth: 1 })).lines.map(({ move }) => move);
  const random = seededRandom(1);
  const played = Array.from(
    { length: 100 },
    () => searchAtLevel(engine, searchOf(position), 1, random).lines[0].move,
  );
  expect(new Set(played)).toEqual(new Set(ranked.slice(0, 4)));
});
