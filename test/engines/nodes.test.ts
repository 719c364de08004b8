import { expect, onTestFinished, test } from 'vitest';
import { EnginePool } from '../../src/engines/pool.ts';
import { split } from '../support/games.ts';

const GAMES = {
  'tic-tac-toe': 'C N NW',
  connect4: 'A G B F A G C B E E A D G C',
  quoridor: 'e2 e8 e3 e7 e2h e6 e4 d7h c2h f6',
  santorini: 'a1 c3 f1 c2 a1a2a1 c2b3b4 f1f2f1 b3b4c5 a2b1a2 b4c5b5',
};

function openPool(size) {
  const pool = new EnginePool(size);
  onTestFinished(() => pool.close());
  return pool;
}

test.each(Object.entries(GAMES))(
  'a search of %s by nodes ignores all that came before',
  async (game, text) => {
    const moves = split(text);
    const requests = [1, 3].map((lines) => ({ game, moves: moves.slice(0, -lines), lines, nodes: 30_000 }));
    const [fresh, used] = [openPool(1), openPool(2)];
    for (const request of requests) {
      await used.analyse({ game, moves, lines: 2 }, { timeMs: 30 });
      await used.analyse(request, { timeMs: 1 });
      await used.analyse({ ...request, nodes: undefined }, { timeMs: 30 });
      const expected = await fresh.analyse(request);
      expect(await used.analyse(request, { timeMs: 1, usesIdleWorkers: true })).toEqual(expected);
      expect(expected.value.nodes).toBeLessThan(32_000);
    }
  },
);

test.each(['advice', 'move'])(
  'a move that wants its worker does not cut short %s by nodes',
  async (priority) => {
    const pool = openPool(1);
    const request = { game: 'quoridor', moves: split(GAMES.quoridor), nodes: 100_000 };
    const expected = await pool.analyse(request);
    const search = pool.analyse(request, { priority });
    await pool.think({ game: 'quoridor', moves: [] }, { timeMs: 1 });
    expect(await search).toEqual(expected);
  },
);
