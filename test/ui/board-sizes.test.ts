import { stripVTControlCharacters } from 'node:util';
import { describe, expect, test } from 'vitest';
import { GAME_IDS, GAMES } from '../../src/games/games.ts';
import { VIEWS } from '../../src/ui/boards/views.ts';
import { asciiOf } from '../../src/ui/terminal/painter.ts';
import { Theme } from '../../src/ui/theme/theme.ts';
import { range } from '../../src/ui/utils/lists.ts';
import { positionAfter } from '../support/games.ts';

const themeOf = (depth, ascii = false) => new Theme({ depth, ascii, isLight: false, animation: false });
const [RICH, MONO, ASCII] = [themeOf(24), themeOf(1), themeOf(1, true)];

/** Every size at which the game is drawn. */
function sizesOf(game) {
  const sizes = range(90).flatMap((height) =>
    [30, 300].map((width) => VIEWS[game].measure({ width, height })),
  );
  return [...new Map(sizes.map((size) => [`${size.width}x${size.height}`, size])).values()];
}

function textOf(game, state, theme, size) {
  const lines = VIEWS[game].draw(state, theme, size).canvas.lines(theme).map(stripVTControlCharacters);
  return theme.ascii ? lines.map((line) => line.replace(/\P{ASCII}/gu, asciiOf)) : lines;
}

const cellsOf = ({ width, height }) => range(height).flatMap((y) => range(width).map((x) => ({ x, y })));

/** The cells that look different in two drawings. */
const changedCells = ({ canvas: a }, { canvas: b }) =>
  cellsOf(a).filter((cell) => a.glyphAt(cell) !== b.glyphAt(cell) || a.surfaceAt(cell) !== b.surfaceAt(cell));

const moveAt = (position, drawing, cell) => {
  const aim = drawing.aimAt(cell);
  return aim && VIEWS[position.game].controls.pick(position, aim).value.move;
};

describe('at every size, the mouse hits what is drawn', () => {
  test.each([
    ['tic-tac-toe', 'NW C SE'],
    ['connect4', 'A D G'],
    ['santorini', 'a1 c4 f6'],
  ])('a piece of %s', (game, moves) => {
    const start = GAMES[game].start();
    for (const size of sizesOf(game))
      for (const move of moves.split(' ')) {
        // A position that is read has no last move, whose tint may reach the line between two columns.
        const position = GAMES[game].parse(String(positionAfter(game, move))).value;
        const drawing = VIEWS[game].draw({ position }, RICH, size);
        const cells = changedCells(drawing, VIEWS[game].draw({ position: start }, RICH, size));
        expect([...new Set(cells.map((cell) => moveAt(start, drawing, cell)))]).toEqual([move]);
      }
  });

  test.each([false, true])('a pawn or a wall of Quoridor (turned: %s)', (isTurned) => {
    const start = GAMES.quoridor.start();
    for (const size of sizesOf('quoridor')) {
      const draw = (position) => VIEWS.quoridor.draw({ position, isTurned }, RICH, size);
      const before = draw(start);
      const hits = (move) => changedCells(before, draw(positionAfter('quoridor', move)));
      const squares = hits('e2').filter((cell) => !before.aimAt(cell).wall);
      expect(new Set(squares.map((cell) => moveAt(start, before, cell)))).toEqual(new Set(['e1', 'e2']));
      // A click anywhere in a groove points at a wall that passes through the clicked cell.
      for (const wall of ['a1h', 'c3h', 'f6v', 'h8v']) {
        const clicks = cellsOf(size).filter((cell) => moveAt(start, before, cell) === wall);
        expect(clicks).not.toEqual([]);
        expect(hits(wall)).toEqual(expect.arrayContaining(clicks));
      }
    }
  });

  test('only a cell that is part square and part groove is ambiguous', () => {
    const position = GAMES.quoridor.start();
    for (const size of sizesOf('quoridor'))
      for (const theme of [RICH, MONO]) {
        const drawing = VIEWS.quoridor.draw({ position }, theme, size);
        const isWrong = (cell) =>
          Boolean(drawing.aimAt(cell).isAmbiguous) !==
          (theme === RICH && /[▀▄]/.test(drawing.canvas.glyphAt(cell)));
        expect(cellsOf(size).filter((cell) => drawing.aimAt(cell)?.wall && isWrong(cell))).toEqual([]);
      }
  });
});

describe('marks', () => {
  test.each(GAME_IDS)('of %s differ by shape alone at every size, also in ASCII', (game) => {
    const [move] = GAMES[game].start().legalMoves();
    const position = positionAfter(game, move);
    const extras = [
      {},
      ...['cheat', 'threat', 'slip', 'better'].map((kind) => ({
        marks: [{ kind, move, seat: 'first' }],
      })),
      { marks: [{ kind: 'threat', move, seat: 'second' }] },
      { marks: ['first', 'second'].map((seat) => ({ kind: 'threat', move, seat })) },
    ];
    for (const size of sizesOf(game))
      for (const theme of [MONO, ASCII]) {
        const texts = extras.map((extra) => textOf(game, { position, ...extra }, theme, size).join());
        expect(new Set(texts).size).toBe(extras.length);
      }
  });

  test.each([
    ['tic-tac-toe', 'C', 'C', 1],
    ['connect4', 'A A A A A A', 'A', 1],
    ['quoridor', 'e3h', 'e3v', 1],
    ['quoridor', 'e2', 'a1', 1],
    ['santorini', 'c3', 'c3', 1],
    ['tic-tac-toe', 'C', 'NNW', 0],
    ['connect4', 'A', 'H', 0],
    ['quoridor', 'e2', 'j10', 0],
    ['santorini', 'c3', 'g7', 0],
  ])('in %s after %s, the cheat %s is drawn %i times', (game, moves, move, count) => {
    const state = { position: positionAfter(game, moves), marks: [{ kind: 'cheat', move, seat: 'second' }] };
    for (const size of sizesOf(game))
      expect(textOf(game, state, MONO, size).join().match(/cheat/g) ?? []).toHaveLength(count);
  });

  test("Quoridor's paths have an arrow for each step, and go round a wall", () => {
    const position = positionAfter('quoridor', 'e2 e2h');
    for (const size of sizesOf('quoridor')) {
      const text = textOf('quoridor', { position, showsPaths: true }, MONO, size).join();
      expect(text.match(/[←↑↓→]/g)).toHaveLength(
        position.stepsToGoal('first') + position.stepsToGoal('second'),
      );
    }
  });
});

describe('a Santorini field', () => {
  /** A board that is empty but for the field a1. */
  const boardWith = (floors, seat = undefined) =>
    Object.create(GAMES.santorini.start(), {
      height: { value: (field) => (field === 0 ? floors : 0) },
      workerAt: { value: (field) => (field === 0 ? seat : undefined) },
    });
  const CONTENTS = [
    ...range(5).map((floors) => [floors]),
    ...range(4).flatMap((floors) => ['first', 'second'].map((seat) => [floors, seat])),
  ];

  test('tells its height and its worker at every size, with a digit unless it is bare or has a dome', () => {
    for (const size of sizesOf('santorini'))
      for (const theme of [RICH, MONO, ASCII]) {
        const texts = CONTENTS.map(([floors, seat]) => {
          const lines = textOf('santorini', { position: boardWith(floors, seat) }, theme, size);
          const text = lines.map((line) => line.slice(2)).join();
          expect(text.replace(/\D/g, '')).toBe(floors > 0 && floors < 4 ? `${floors}` : '');
          return text;
        });
        // In colour, both sides' workers on the third floor have the winner's star.
        expect(new Set(texts).size).toBe(CONTENTS.length - (theme === RICH ? 1 : 0));
      }
  });

  test('is at least a third filled by a worker on the ground, in a window of 150x44', () => {
    const space = { width: 116, height: 41 };
    const { canvas } = VIEWS.santorini.draw({ position: boardWith(0, 'first') }, RICH, space);
    const body = cellsOf(canvas).filter((cell) => canvas.surfaceAt(cell) === RICH.style('cyan').fg);
    const edges = cellsOf(canvas).filter((cell) => /[▀-▟]/.test(canvas.glyphAt(cell)));
    const fieldCells = ((canvas.width - 2) * (canvas.height - 1)) / 36;
    expect((body.length + edges.length / 2) / fieldCells).toBeGreaterThan(1 / 3);
  });
});
