import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { readAsset } from '../../src/engines/assets.ts';
import { connect4Engine } from '../../src/engines/connect4/engine.ts';
import { EnginePool, ProofLog } from '../../src/engines/pool.ts';
import { createQuoridorEngine, repeatingMoves } from '../../src/engines/quoridor/engine.ts';
import { pick, randomMove, seededRandom } from '../../src/engines/random.ts';
import { Searcher } from '../../src/engines/santorini/engine.ts';
import { GAMES } from '../../src/games/games.ts';
import { formatSquare } from '../../src/games/quoridor/notation.ts';
import { after } from '../../src/games/walk.ts';
import { positionAfter, randomGame, split } from '../support/games.ts';
import { searchOf } from './searches.ts';

/** A clock that runs out after being read this often: the same on any machine. */
const polls = (left) => () => left--;

const NEW_ENGINE = {
  connect4: () => connect4Engine,
  quoridor: createQuoridorEngine,
  santorini: () => {
    const searcher = new Searcher(6, readAsset('data/santorini-6.net'));
    return (search) => searcher.analyse(search);
  },
};

const searchAfter = (engine, game, moves, options, variant = {}) =>
  engine(searchOf(after(GAMES[game].start(variant), ...moves), { history: moves, ...options }));

describe('a Quoridor position that has occurred before', () => {
  const LOST = split(
    'e2 e8 e3 e7 e4 e6 a6h f4v e6v e5h c2h d6 a2h d5 e2h e8v d4v d4 c3h c4 b4v c5 b5h d5 e3 d6 f3 f8h g3 h8h f3 ' +
      'c6h e3 d8h d3 c6 e3v b6 c3 a6 b3 a5 b4 b8h b3 a4 c3 a3 d3 b3 e3 c3 e4 d3 e3 c3',
  );
  const quoridor = createQuoridorEngine();
  const stateOf = ({ pawns, walls, turn }) => `${pawns.first} ${pawns.second} ${walls.length} ${turn}`;

  it.each([1, 3])('is still lost, with %i lines', (lines) => {
    for (const moves of [LOST, LOST.slice(0, -4)]) {
      const analysis = searchAfter(createQuoridorEngine(), 'quoridor', moves, {
        lines,
        timeLeft: polls(500),
      });
      expect(analysis.lines[0].verdict).toEqual({ result: 'loss', plies: 20 });
    }
  });

  /** A game, and the same game with four more plies in which both pawns step away and back. */
  const withDetour = fc.tuple(fc.nat(), fc.nat(30)).map(([seed, plies]) => {
    const { moves, position } = randomGame('quoridor', seed, plies);
    const random = seededRandom(seed);
    const step = (from) => formatSquare(pick(from.pawnTargets(), random));
    const first = step(position);
    const back = [position.pawns[position.turn], after(position, first).pawns[after(position, first).turn]];
    return { moves, detour: [...moves, first, step(after(position, first)), ...back.map(formatSquare)] };
  });

  it('has the value that it had the first time, whatever was searched in between', () => {
    fc.assert(
      fc.property(withDetour, fc.constantFrom(1, 3), ({ moves, detour }, lines) => {
        const scores = (history) =>
          searchAfter(createQuoridorEngine(), 'quoridor', history, { lines, maxDepth: 4 }).lines.map(
            ({ score }) => score,
          );
        expect(scores(detour)).toEqual(scores(moves));
      }),
      { numRuns: 15 },
    );
  });

  it('is recognised exactly', () => {
    fc.assert(
      fc.property(withDetour, fc.nat(3), ({ detour }, undone) => {
        const moves = detour.slice(0, detour.length - undone);
        const positions = [...moves.keys()].map((ply) =>
          positionAfter('quoridor', moves.slice(0, ply).join(' ')),
        );
        const position = positionAfter('quoridor', moves.join(' '));
        const seen = new Set(positions.map(stateOf));
        const steps = position.pawnTargets().map(formatSquare);
        expect(repeatingMoves(position, moves)).toEqual(
          steps.filter((move) => seen.has(stateOf(after(position, move)))),
        );
      }),
      { numRuns: 20 },
    );
  });

  it('is avoided by the side that is ahead, and not by the side that is behind', () => {
    const replay = (start, replyAndBack) => {
      const search = (moves) => searchAfter(quoridor, 'quoridor', moves, { maxDepth: 4 }).lines[0];
      const best = search(split(start));
      return [best, search(split(`${start} ${best.move} ${replyAndBack}`))];
    };
    const [ahead, aheadAgain] = replay('e2 a1h e3 h1h', 'e8 e3 e9');
    expect(ahead.score).toBeGreaterThan(0);
    expect(aheadAgain.move).not.toBe(ahead.move);
    const [behind, behindAgain] = replay('a8h e8 h8h e7', 'e6 e1 e7');
    expect(behind.score).toBeLessThan(0);
    expect(behindAgain.move).toBe(behind.move);
  });
});

it.each(['quoridor', 'santorini'])(
  'in %s, a win that the ply limit forbids is not read from the table',
  (game) => {
    const engine = NEW_ENGINE[game]();
    const moves = [];
    const search = (variant) => searchAfter(engine, game, moves, { timeLeft: polls(20) }, variant).lines[0];
    const random = seededRandom(1);
    let line = search();
    while (!line.verdict) {
      moves.push(line.move);
      moves.push(randomMove(positionAfter(game, moves.join(' ')), random));
      line = search();
    }
    expect(line.verdict.result).toBe('win');
    expect(search({ drawAtPly: moves.length + line.verdict.plies - 1 }).verdict?.plies).not.toBe(
      line.verdict.plies,
    );
    expect(search().verdict.plies).toBeLessThanOrEqual(line.verdict.plies);
  },
);

/** Checks that once a win has a length, every later verdict of the winner is a quicker win, down to the last move. */
function expectCountdown(verdicts) {
  const start = verdicts.findIndex((verdict) => verdict?.result === 'win' && verdict.plies);
  if (start < 0) return 0;
  const countdown = verdicts.slice(start);
  for (const [index, verdict] of countdown.entries()) {
    expect(verdict?.result).toBe('win');
    expect(verdict.plies).toBeLessThan(countdown[index - 1]?.plies ?? Infinity);
  }
  expect(countdown.at(-1).plies).toBe(1);
  return countdown.length;
}

describe.each([
  ['connect4', 12, 300],
  ['quoridor', 6, 12],
  ['santorini', 6, 12],
])('a proven win in %s', (game, openingPlies, pollCount) => {
  const [winner, defender] = [NEW_ENGINE[game](), NEW_ENGINE[game]()];

  it.each([
    ['in auto', 1],
    ['in advice', 3],
  ])('stays proven and gets shorter with every move, %s', (_, lines) => {
    let provenMoves = 0;
    for (let seed = 1; seed <= 6; seed++) {
      const proofs = new ProofLog();
      const verdicts = [];
      let { moves, position } = randomGame(game, seed, openingPlies);
      const seat = position.turn;
      while (!position.outcome && moves.length < 150) {
        const request = { game, variant: {}, moves };
        const known = proofs.find(request)?.known;
        const options = { lines, known, timeLeft: polls(known ? 20 * pollCount : pollCount) };
        const isWinner = position.turn === seat;
        const analysis = isWinner
          ? searchAfter(winner, game, moves, options)
          : searchAfter(defender, game, moves, { maxDepth: 3 });
        const [{ move, verdict }] = analysis.lines;
        if (isWinner) {
          proofs.record(request, analysis, 0);
          verdicts.push(verdict);
        }
        [moves, position] = [[...moves, move], after(position, move)];
      }
      provenMoves += expectCountdown(verdicts);
    }
    expect(provenMoves).toBeGreaterThan(12);
  });

  it('is kept by an engine with empty tables and no time, while the game follows its line', () => {
    let { moves } = randomGame(game, 2, openingPlies);
    let line = searchAfter(winner, game, moves, { timeLeft: polls(pollCount), lines: 2 }).lines[0];
    while (line.verdict?.result !== 'win' || !line.verdict.plies) {
      moves = [...moves, line.move];
      line = searchAfter(winner, game, moves, { timeLeft: polls(pollCount), lines: 2 }).lines[0];
    }
    const known = { ...line.verdict, moves: line.moves };
    const [again] = searchAfter(NEW_ENGINE[game](), game, moves, { known, timeLeft: () => 0 }).lines;
    expect(line.verdict.plies).toBeGreaterThan(3);
    expect([again.move, again.verdict?.result]).toEqual([line.move, 'win']);
  });
});

it('a forced Connect 4 move keeps its proof', () => {
  const [line] = connect4Engine(searchOf(positionAfter('connect4', 'E A E D C F G C A F D A C F A A'))).lines;
  expect(line.verdict).toEqual({ result: 'win', plies: 19 });
});

it('the pool passes a proof from advice to the engine, and reports nothing weaker', async () => {
  const pool = new EnginePool(2);
  onTestFinished(() => pool.close());
  const request = { game: 'connect4', variant: {}, moves: split('E B A E E F D A F A') };
  const [best] = (await pool.analyse({ ...request, lines: 2 }, { timeMs: 60_000 })).value.lines;
  const reported = [];
  const onProgress = ({ lines }) => reported.push(lines[0].verdict);
  const next = { ...request, moves: [...request.moves, ...best.moves.slice(0, 2)] };
  const { lines } = await pool.think(next, { timeMs: 60_000, onProgress });
  expect(best.verdict.result).toBe('win');
  for (const verdict of [...reported, lines[0].verdict])
    expect(verdict).toEqual({ result: 'win', plies: best.verdict.plies - 2 });
});
