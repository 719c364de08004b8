import { copyFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { SantoriniBoard } from '../../scripts/puzzles/boards.ts';
import { differenceFrom, RECIPES } from '../../scripts/puzzles/recipes.ts';
import { EnginePool } from '../../src/engines/pool.ts';
import { pick, seededRandom } from '../../src/engines/random.ts';
import { startOf, winningMoves } from '../../src/games/games.ts';
import { after } from '../../src/games/walk.ts';
import { ProgressFile } from '../../src/records/progress-file.ts';
import { nextPuzzle, PUZZLE_ATTEMPTS } from '../../src/records/puzzle-history.ts';
import { choosePuzzles } from '../../src/review/puzzle-set.ts';
import { winTask } from '../../src/review/puzzle-task.ts';
import { WinRound } from '../../src/ui/puzzles/puzzle-round.ts';
import { PuzzleStore } from '../../src/ui/puzzles/puzzle-store.ts';
import { freshHome } from '../support/command.ts';

const setOf = (game) => choosePuzzles({ game }).value;
const positionOf = ({ game, position }) => startOf({ game, from: position });

/** The moves that win in this many, by the rules alone. It shares nothing with the script's prover. */
function* winsIn(position, moves) {
  if (moves === 1) return yield* winningMoves(position);
  for (const move of position.legalMoves()) {
    const next = after(position, move);
    const holds = (reply) => winsIn(after(next, reply), moves - 1).next().done;
    if (next.outcome ? next.outcome.winner === position.turn : !next.legalMoves().some(holds)) yield move;
  }
}

/** Every line of a solution is legal, and ends with a win at once on its last move and no sooner. */
function isWhole(position, winIn, solution) {
  if (winIn === 1) return winningMoves(position).length > 0 && solution === undefined;
  return (
    winningMoves(position).length === 0 &&
    Object.keys(solution).length > 0 &&
    Object.entries(solution).every(([move, [reply, rest]]) =>
      isWhole(after(position, move, reply), winIn - 1, rest),
    )
  );
}

describe.each([
  ['connect4', [2, 3, 4, 5]],
  ['quoridor', [2, 3]],
  ['santorini', [2]],
])('the %s puzzles', (game, affordable) => {
  const set = setOf(game);

  test('are at least 300 whole solutions with few first moves, the short ones first', () => {
    const lengths = set.map(({ winIn }) => winIn);
    expect(set.length).toBeGreaterThanOrEqual(300);
    expect([...new Set(lengths)]).toEqual([2, 3, 4, 5]);
    expect(lengths).toEqual(lengths.toSorted());
    expect(set.filter(({ solution }) => Object.keys(solution).length > 3)).toEqual([]);
    expect(set.filter((each) => !isWhole(positionOf(each), each.winIn, each.solution))).toEqual([]);
  });

  test.each(affordable)('agree with a plain search of the rules, in a win in %i', (winIn) => {
    const puzzle = set.find((each) => each.winIn === winIn);
    expect([...winsIn(positionOf(puzzle), winIn - 1)]).toEqual([]);
    expect([...winsIn(positionOf(puzzle), winIn)]).toEqual(Object.keys(puzzle.solution));
  });
});

test('a mirror image is no new puzzle', () => {
  const [one, mirrored, other] = ['A B B', 'G F F', 'G F E'].map((moves) =>
    after(startOf({ game: 'connect4' }), ...moves.split(' ')),
  );
  expect([mirrored, other].map(RECIPES.connect4.pieces).map(differenceFrom(one))).toEqual([0, 2]);
});

test("the prover's Santorini board keeps to the rules", () => {
  const random = seededRandom(1);
  for (const puzzle of setOf('santorini').slice(-40)) {
    let position = positionOf(puzzle);
    const board = new SantoriniBoard(position);
    while (winningMoves(position).length === 0) {
      expect(board.canWinAtOnce()).toBe(false);
      expect(board.steps().sort()).toEqual(position.legalMoves().map(board.stepOf).sort());
      const move = pick(position.legalMoves(), random);
      board.play(board.stepOf(move));
      position = after(position, move);
    }
    expect(board.canWinAtOnce()).toBe(true);
  }
});

async function attempt(puzzle, move) {
  puzzle.defenceDelayMs = 0;
  puzzle.attempt(move);
  await new Promise((resolve) => puzzle.subscribe(() => puzzle.isBusy || resolve()));
  return puzzle.state.type;
}

test('every move that wins as fast counts at a later step too, and no other', async () => {
  const hasChoice = ({ winIn, solution }) =>
    winIn === 3 && Object.keys(Object.values(solution)[0][1]).length > 1;
  const puzzle = setOf('connect4').find(hasChoice);
  const [[first, [defence]]] = Object.entries(puzzle.solution);
  const second = after(positionOf(puzzle), first, defence);
  const taken = [];
  for (const move of second.legalMoves()) {
    const store = new PuzzleStore(winTask(puzzle), { number: 1, count: 1 });
    await attempt(store, first);
    if ((await attempt(store, move)) === 'open') taken.push(move);
  }
  expect(taken).toEqual([...winsIn(second, 2)]);
});

test('the daily puzzle is the same all day, and another the next', () => {
  const daily = (...date) => choosePuzzles({ daily: true }, new Date(...date)).value;
  expect(daily(2027, 0, 1, 0, 1)).toHaveLength(1);
  expect(daily(2027, 0, 1, 0, 1)).toEqual(daily(2027, 0, 1, 23, 59));
  expect(daily(2027, 0, 2)).not.toEqual(daily(2027, 0, 1));
});

describe('the next puzzle', () => {
  const set = setOf('connect4');
  const at = new Date(0).toISOString();
  function historyOf(results) {
    const history = [];
    for (const result of results) history.push({ ...nextPuzzle(set, history, 1, 0), result, at });
    return history;
  }

  test('gets harder with each that is solved, and easier after a miss', () => {
    const indexAfter = (results) => set.indexOf(nextPuzzle(set, historyOf(results), 1, 0));
    const solved = Array(10).fill('solved');
    expect(indexAfter([])).toBe(0);
    expect(set[indexAfter(solved)].winIn).toBe(3);
    expect(indexAfter([...solved, 'revealed'])).toBeLessThan(indexAfter(solved));
  });

  test('is a missed one after twelve others or a day, until it is solved', () => {
    const missedThen = (count) => historyOf(['helped', ...Array(count).fill('solved')]);
    expect(nextPuzzle(set, missedThen(11), 0, 0)).not.toBe(set[0]);
    expect(nextPuzzle(set, missedThen(12), 0, 0)).toBe(set[0]);
    expect(nextPuzzle(set, missedThen(0), 0, 86_400_000)).toBe(set[0]);
    expect(nextPuzzle(set, [...missedThen(0), { ...set[0], result: 'solved', at }], 0, 86_400_000)).not.toBe(
      set[0],
    );
  });

  test('may be a slip of your own, whose result is kept', async () => {
    freshHome();
    const [progress, pool] = [new ProgressFile(expect.unreachable), new EnginePool(1)];
    const key = { game: 'tic-tac-toe', position: 'OO./.X./.X.', slip: { played: 'E', better: 'NE' } };
    copyFileSync('test/fixtures/progress-v1-puzzles.jsonl', progress.path);
    await new WinRound(progress, pool, setOf('tic-tac-toe')).play(async (puzzle) => {
      expect(puzzle.describe('X')[0].text).toMatch(/^You played E here/);
      expect(await attempt(puzzle, 'NE')).toBe('solved');
    });
    await pool.close();
    const kept = new ProgressFile(expect.unreachable).entries(PUZZLE_ATTEMPTS);
    expect(kept.at(-1)).toMatchObject({ ...key, result: 'solved' });
  });
});
