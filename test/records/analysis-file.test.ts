import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { GAME_IDS, GAMES, positionAfter, setupOf } from '../../src/games/games.ts';
import { parseMoveList } from '../../src/games/move-list.ts';
import { openSavedFile } from '../../src/net/saved-file.ts';
import { formatAnalysis, parseAnalysis } from '../../src/records/analysis-file.ts';
import { addLine, lineThrough, movesOf, variationsOf } from '../../src/records/move-tree.ts';

const FIXTURE = 'test/fixtures/analysis-v1.txt';
const TEXT = readFileSync(FIXTURE, 'utf8');

const mainLineOf = ({ tree, plies }) => addLine(tree, [], plies);
const linesOf = (tree, mainLine) => variationsOf(tree, mainLine).map(({ line }) => movesOf(line).join(' '));

test('version 1 opens whole, and is written again as it was', () => {
  const saved = openSavedFile(FIXTURE).value;
  const mainLine = mainLineOf(saved);
  expect(saved).toMatchObject({
    setup: { game: 'connect4', ownSeat: 'first', players: { first: 'You', second: 'Ada "{the} (bot)"' } },
    result: { winner: 'second', cause: 'resigned' },
    notices: [],
  });
  expect(movesOf(mainLine).join('')).toBe('ADADBD');
  expect(saved.plies.filter(({ by }) => by === 'person').map(({ move }) => move)).toEqual(['A', 'A', 'B']);
  expect(mainLine[4].slip).toEqual({
    kind: 'blunder',
    better: 'D',
    line: ['D', 'C'],
    why: 'lets Ada force a win',
  });
  expect(linesOf(saved.tree, mainLine)).toEqual(['A C C G', 'A C B A', 'A D A D D C', 'A D A D B D D']);
  expect(formatAnalysis(saved, saved.tree, mainLine)).toBe(TEXT);
});

test('a reader of plain move lists finds the game’s own moves in it', () => {
  expect(parseMoveList(TEXT).value.moves.join('')).toBe('ADADBD');
});

test.each(GAME_IDS)('any tree of %s is read back, from either side’s move', (game) => {
  const walks = fc.array(fc.array(fc.nat(2), { maxLength: 6 }), { minLength: 1, maxLength: 6 });
  fc.assert(
    fc.property(walks, fc.nat(1), fc.nat(6), (choices, skipped, gameLength) => {
      const skippedMoves = GAMES[game].start().legalMoves().slice(0, skipped);
      const setup = { id: 'id', source: 'file', ...setupOf(positionAfter({ game, moves: skippedMoves })) };
      const tree = { children: [] };
      for (const walk of choices) {
        const moves = [];
        for (const choice of walk)
          moves.push(
            ...positionAfter({ ...setup, moves })
              .legalMoves()
              .slice(choice, choice + 1),
          );
        addLine(
          tree,
          [],
          moves.map((move) => ({ move, by: 'person' })),
        );
      }
      const mainLine = lineThrough(tree).slice(0, gameLength);
      const read = parseAnalysis(formatAnalysis({ setup }, tree, mainLine), 'id').value;
      expect(read.setup.from).toBe(setup.from);
      expect(movesOf(mainLineOf(read))).toEqual(movesOf(mainLine));
      expect(linesOf(read.tree, mainLineOf(read))).toEqual(linesOf(tree, mainLine));
    }),
    { numRuns: 40, seed: 1 },
  );
});

test.each([
  ['"1"', '"2"', 'version 2, which needs a newer tableflip'],
  ['connect4', 'chess', 'its Game tag names none of the games'],
  ['"second",', '"third",', 'the line of details, which begins with #, is damaged'],
  ['(3. D C)', '(3. D H)', 'move 6 of a variation: "H" is not a Connect 4 move'],
  ['4. D)', '4. D', 'it ends inside a variation'],
  ['4. D)', '4. D))', 'it closes a variation that it never opened'],
  ['4. D)', '('.repeat(200), 'its variations are over 100 deep'],
])('with %s changed, it is refused', (from, to, reason) => {
  expect(parseAnalysis(TEXT.replace(from, to), 'id').reason).toContain(reason);
});
