import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadEngine } from '../../src/engines/engines.ts';
import { ProofLog } from '../../src/engines/pool.ts';
import { GAME_IDS, GAMES } from '../../src/games/games.ts';
import { ALL_WALLS, formatWall } from '../../src/games/quoridor/notation.ts';
import { after } from '../../src/games/walk.ts';
import { randomGame } from '../support/games.ts';
import { searchOf } from './searches.ts';

const limited = (polls) => () => polls--;

test.each(GAME_IDS)(
  'an exact result in %s is the same once the position is printed and parsed',
  async (game) => {
    const engine = await loadEngine(game);
    const search = (position) => engine(searchOf(position, { solve: true, timeLeft: limited(20) }));
    let exact = 0;
    fc.assert(
      fc.property(fc.nat(), fc.integer({ min: 1, max: 4 }), (seed, back) => {
        const position = after(GAMES[game].start(), ...randomGame(game, seed, 60).moves.slice(0, -back));
        const [parsed, played] = [GAMES[game].parse(String(position)).value, position].map(search);
        if (!parsed.exact || !played.exact) return;
        exact++;
        expect(parsed.lines[0].verdict).toEqual(played.lines[0].verdict);
        expect(parsed.lines[0].score).toBe(played.lines[0].score);
      }),
      { numRuns: 20, seed: 1 },
    );
    expect(exact).toBeGreaterThan(5);
  },
);

const word = (...parts) => fc.tuple(...parts).map((texts) => texts.join('/'));
const names = (files) => [...files].flatMap((file) => [...files].map((_, row) => file + (row + 1)));
const side = fc.constantFrom(1, 2);
const text = (characters, length) =>
  fc.string({ unit: fc.constantFrom(...characters), minLength: length, maxLength: length });

/** Words that play need not reach. Many are refused. */
const ANY_WORD = {
  connect4: fc
    .array(fc.array(fc.constantFrom('R', 'Y'), { minLength: 3, maxLength: 6 }), {
      minLength: 7,
      maxLength: 7,
    })
    .map((stacks) =>
      [5, 4, 3, 2, 1, 0].map((row) => stacks.map((stack) => stack[row] ?? '.').join('')).join('/'),
    ),
  quoridor: word(
    fc.shuffledSubarray(names('abcdefghi'), { minLength: 2, maxLength: 2 }),
    fc.subarray(ALL_WALLS.filter(({ corner }) => corner % 2 === 0).map(formatWall), {
      minLength: 1,
      maxLength: 6,
    }),
    fc.tuple(fc.constantFrom(0, 0, 1, 10), fc.constantFrom(0, 0, 1, 10)),
    side,
  ),
  santorini: word(
    text('012234', 36),
    side,
    fc
      .shuffledSubarray(names('abcdef'), { minLength: 1, maxLength: 4 })
      .map(
        (fields) =>
          `${fields.slice(0, fields.length >> 1).join() || '-'}/${fields.slice(fields.length >> 1)}`,
      ),
  ),
};

const winsAtOnce = (position) =>
  position.legalMoves().some((move) => after(position, move).outcome?.winner === position.turn);

test.each(Object.keys(ANY_WORD))(
  'the %s engine keeps to the rules in positions that play need not reach',
  async (game) => {
    const engine = await loadEngine(game);
    const positions = ANY_WORD[game]
      .map((each) => GAMES[game].parse(each).value)
      .filter((position) => position && !position.outcome);
    fc.assert(
      fc.property(positions, (position) => {
        const { lines } = engine(searchOf(position, { lines: 2, timeLeft: limited(6) }));
        for (const { moves, verdict } of lines) {
          const { outcome } = after(position, ...moves);
          if (outcome && verdict?.plies === moves.length)
            expect(outcome.winner === position.turn).toBe(verdict.result === 'win');
        }
        expect(lines[0].verdict?.result === 'win' && lines[0].verdict.plies === 1).toBe(winsAtOnce(position));
      }),
      { numRuns: 40, seed: 1 },
    );
  },
);

test('what is proven from one position says nothing of the same moves from another', () => {
  const proofs = new ProofLog();
  const request = { game: 'quoridor', from: 'a8,e8/-/0,1/1', moves: [] };
  const line = { move: 'a9', moves: ['a9'], verdict: { result: 'win', plies: 1 } };
  proofs.record(request, { lines: [line], exact: true }, 0);
  expect(proofs.find(request).known.result).toBe('win');
  expect(proofs.find({ ...request, from: 'a1,e2/-/0,1/1' })).toBeUndefined();
});
