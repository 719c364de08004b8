import { stripVTControlCharacters } from 'node:util';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { GAME_IDS, GAMES } from '../../src/games/games.ts';
import { VIEWS } from '../../src/ui/boards/views.ts';
import { asciiOf } from '../../src/ui/terminal/painter.ts';
import { Theme } from '../../src/ui/theme/theme.ts';
import { isNarrow } from '../../src/ui/utils/text-width.ts';
import { anyGame, positionAfter } from '../support/games.ts';

const themeOf = (depth, ascii = false) => new Theme({ depth, ascii, isLight: false, animation: false });
const THEMES = [themeOf(24), themeOf(8), themeOf(4), themeOf(1), themeOf(24, true)];
const SMALL = { width: 46, height: 20 };
const LARGE = { width: 126, height: 47 };

const shapes = (game, state, theme = themeOf(1), space = SMALL) =>
  VIEWS[game].draw(state, theme, space).canvas.lines(theme).map(stripVTControlCharacters);

test('the cursor of Connect 4 starts beside a middle column that is full', () => {
  const position = positionAfter('connect4', 'D D D D D D');
  expect(VIEWS.connect4.controls.initialAim(position, 'first').x).toBe(2);
});

describe.each(GAME_IDS)('%s', (game) => {
  const view = VIEWS[game];
  const start = GAMES[game].start();

  test('fits its space in every theme, in narrow characters that ASCII can stand in for', () => {
    const space = fc.record({
      width: fc.integer({ min: 32, max: 130 }),
      height: fc.integer({ min: 17, max: 50 }),
    });
    fc.assert(
      fc.property(anyGame(game), fc.constantFrom(...THEMES), space, ({ position, moves }, theme, size) => {
        const aim = view.controls.initialAim(position, position.turn);
        const lines = shapes(
          game,
          { position, aim, lastMove: moves.at(-1), targets: new Set(position.legalMoves()) },
          theme,
          size,
        );
        expect(lines.length).toBeLessThanOrEqual(size.height);
        expect(lines[0].length).toBeLessThanOrEqual(size.width);
        expect(view.measure(size, position)).toEqual({ width: lines[0].length, height: lines.length });
        expect(isNarrow(lines.join(''))).toBe(true);
        if (theme.ascii) expect(lines.join('').replace(/\P{ASCII}/gu, asciiOf)).not.toContain('?');
      }),
    );
  });

  test('grows with the window', () => {
    expect(shapes(game, { position: start }, themeOf(24), LARGE).length).toBeGreaterThan(40);
  });

  test('shows the cursor, the last move and the suggestion by shape', () => {
    const [move] = start.legalMoves();
    const position = start.play(move).value;
    const [suggestion] = position.legalMoves();
    const extras = [{}, { aim: { x: 2, y: 0 } }, { suggestion, lines: [{ move: suggestion, score: 0 }] }];
    // Connect 4 knows its last disc from the position.
    if (game !== 'connect4') extras.push({ lastMove: move });
    expect(new Set(extras.map((extra) => shapes(game, { position, ...extra }).join())).size).toBe(
      extras.length,
    );
  });

  test.each([
    [SMALL, false],
    [LARGE, Boolean(view.canTurn)],
  ])('lets the mouse reach every opening move at %j', (space, isTurned) => {
    const drawing = view.draw({ position: start, isTurned }, themeOf(24), space);
    const moves = new Set();
    for (let y = 0; y < drawing.canvas.height; y++)
      for (let x = 0; x < drawing.canvas.width; x++) {
        const aim = drawing.aimAt({ x, y });
        if (aim) moves.add(view.controls.pick(start, aim).value.move);
      }
    expect(start.legalMoves().filter((move) => !moves.has(move))).toEqual([]);
  });
});

test.each([false, true])('a click on a drawn wall points at that wall (turned: %s)', (isTurned) => {
  for (const move of ['c3h', 'f6v']) {
    const state = { position: positionAfter('quoridor', move), lastMove: move, isTurned };
    const lines = shapes('quoridor', state);
    const y = lines.findIndex((line) => line.includes('◆'));
    const step = move.endsWith('h') ? { x: 1, y: 0 } : { x: 0, y: 1 };
    const aim = VIEWS.quoridor
      .draw(state, themeOf(1), SMALL)
      .aimAt({ x: lines[y].indexOf('◆') + step.x, y: y + step.y });
    expect(VIEWS.quoridor.controls.pick(state.position, aim).value.move).toBe(move);
  }
});

test.each(GAME_IDS)('%s is drawn on a light board in a light terminal', (game) => {
  const brightness = (isLight) => {
    const theme = new Theme({ depth: 24, ascii: false, isLight, animation: false });
    const { canvas } = VIEWS[game].draw({ position: GAMES[game].start() }, theme, LARGE);
    return Number.parseInt(canvas.surfaceAt({ x: 20, y: 20 }).slice(3, 5), 16);
  };
  expect(brightness(true)).toBeGreaterThan(160);
  expect(brightness(false)).toBeLessThan(100);
});

test('a Santorini move is an arrow and words, and its fields are tinted', () => {
  const position = positionAfter('santorini', 'b2 e5 c3 e4');
  const state = { position, marks: [{ kind: 'slip', move: 'b2a1a2', seat: 'first' }], suggestion: 'c3c4b5' };
  expect(shapes('santorini', state).join()).toMatch(/↑ best.*✓ build|✓ build.*↑ best/);
  const [plain, marked] = [{ position }, state].map((each) => VIEWS.santorini.draw(each, themeOf(24), LARGE));
  const corners = position.fields.map((field) => ({
    x: 2 + 15 * (field % 6),
    y: 3 + 7 * (5 - Math.floor(field / 6)),
  }));
  expect(corners.filter((at) => plain.canvas.surfaceAt(at) !== marked.canvas.surfaceAt(at))).toHaveLength(4);
});

test("Santorini's cursor starts on the higher worker", () => {
  const position = GAMES.santorini.parse('0000000030002000020000000/1/a1,c2/c5,e4').value;
  expect(VIEWS.santorini.controls.initialAim(position, 'first')).toEqual({ x: 2, y: 1 });
});

test('on 5x5, two picks in either order place both workers, and no click misses the board', () => {
  const { controls, draw } = VIEWS.santorini;
  const position = GAMES.santorini.start({ size: 5 });
  const { aim } = controls.pick(position, { x: 3, y: 2 }).value;
  expect(shapes('santorini', { position, aim }).join()).toContain('▲');
  expect(controls.pick(position, aim).value.aim.picked).toBe('');
  expect(position.play(controls.pick(position, { ...aim, x: 1 }).value.move).ok).toBe(true);
  const drawing = draw({ position }, themeOf(24), SMALL);
  expect(drawing.aimAt({ x: drawing.canvas.width - 1, y: 0 })).toEqual({ x: 4, y: 4 });
});

test('aiming a wall tells both new path lengths', () => {
  const prompt = VIEWS.quoridor.controls.prompt(positionAfter('quoridor', 'e2'), { x: 4, y: 0, wall: 'h' });
  expect(prompt.value).toBe('wall e1h. Your path 8 → 9 steps, theirs 7 → 7');
});

test('without colour, the sides of Connect 4 differ, and its winning line is starred', () => {
  const lines = shapes('connect4', { position: positionAfter('connect4', 'A B A B A B A') });
  expect(lines.at(-2)).toMatch(/^│█★★★█│█ {3}█│/);
  expect(lines.join().match(/★★★/g)).toHaveLength(4);
});

test('without colour, a Santorini tower has its floors and its number', () => {
  const position = positionAfter('santorini', 'b1 f6 f1 e6 b1b2a1 f6f5f6 b2b1a1');
  expect(
    shapes('santorini', { position })
      .slice(-4, -1)
      .map((line) => line.slice(3, 8)),
  ).toEqual(['     ', '▒▒2▒▒', '░░░░░']);
});

describe.each([
  ['a small', SMALL],
  ['a large', LARGE],
])('copied as text, %s Santorini board', (_, space) => {
  const position = GAMES.santorini.parse('1234001210221003120001234/1/a3,b4/c2,e4').value;
  const text = (state) => shapes('santorini', { position, ...state }, themeOf(24), space).join('\n');
  const compared = (played, better) =>
    text({
      lastMove: 'd3c2d1',
      marks: [
        { kind: 'slip', move: played, seat: 'first' },
        { kind: 'better', move: better, seat: 'first' },
      ],
    });

  test('has solid walls and bodies around its digits, and no digit on the ground', () => {
    const digits = text().match(/(?<=[^\s])\d.|(?<=\S.*[ ▪┃])\d./g);
    expect(new Set(digits)).toEqual(new Set(['1░', '2▒', space === SMALL ? '3▒' : '3▓', '1█', '2█']));
  });

  test('gives every worker a head above its body, also on floor 2', () => {
    expect(text().match(/[▲●]/g)).toHaveLength(4);
    expect(text()).not.toMatch(/[▲●]█?\d/);
  });

  test.each([
    ['d3c2b2', /moved ?↙[\s\S]*new 1/],
    ['d3c2c1', /moved ?↙[\s\S]*new 2/],
    ['d3c2d1', /moved ?↙[\s\S]*new 3/],
    ['d4e4d5', /dome[\s\S]*moved ?→/],
  ])('names what %s built, and has the arrow of its step', (lastMove, shown) => {
    expect(text({ lastMove })).toMatch(shown);
  });

  test('says what two moves share, and whose each build is', () => {
    expect(compared('a3b3a4', 'a3b3a2')).toMatch(/(×|played) build[\s\S]*→ both[\s\S]*(✓|better) build/);
  });

  test('draws two different steps on rows of their own, with no builds and no more workers', () => {
    const board = compared('b4a4b4', 'a3b3a3');
    expect(board).toMatch(/← ?played[\s\S]*→ ?better/);
    expect(board).not.toMatch(/build|new|moved/);
    expect(board.match(/[▲●]/g)).toHaveLength(4);
    expect(compared('b4c3b4', 'a3b3a3')).not.toMatch(/better.*played/);
  });

  test('names every dome', () => {
    expect(text().match(/dome/g)).toHaveLength(2);
  });

  test('hides no dot under the last move', () => {
    const picked = { aim: { x: 2, y: 1, picked: 'c2' }, targets: new Set(['d1']) };
    expect(text({ ...picked, lastMove: 'b2c1d1' })).toContain('•');
  });

  test('has dots only once a worker is picked', () => {
    const targets = new Set(['a3', 'b4']);
    expect(text({ aim: { x: 1, y: 3 }, targets })).not.toContain('•');
    expect(
      text({ aim: { x: 1, y: 3, picked: 'b4' }, targets: new Set(['a5', 'c4']) }).match(/•/g),
    ).toHaveLength(2);
  });
});
