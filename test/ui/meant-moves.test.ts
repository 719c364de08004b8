import { describe, expect, test } from 'vitest';
import { ESC, localGame, remoteSeat } from './support.tsx';

const key = (name) => ({ type: 'key', key: name });
const pointer = (action, { x, y }) => ({ type: 'mouse', action, x, y });

/** Hands on an input as the terminal does. By default the frame on screen is the latest. */
const press = (app, input, readAt, paintedAt = performance.now()) =>
  app.state.input.push({ ...input, timing: { readAt, paintedAt } });

async function shown(game) {
  const started = localGame(game);
  await started.app.see('Player 1 to move');
  return started;
}

/** The cell under e2, whose upper half belongs to that square and whose lower half is a groove. */
function footOfE2({ lines }) {
  const y = lines.findIndex((line) => /^ +2 /.test(line));
  return { x: lines.find((line) => /a +b +c +d +e/.test(line)).indexOf('e'), y: y + 1 };
}

describe('the mouse', () => {
  test("leaves the keyboard's aim and mode alone", async () => {
    const { app, match } = await shown('quoridor');
    await app.state.input.push(pointer('move', footOfE2(app)));
    await app.see(/wall .1h/);
    await app.state.input.push(pointer('move', { x: 79, y: 0 }));
    expect(app.text).not.toMatch(/wall .1h/);
    await app.send(`${ESC}[A\r`);
    expect(match.moves).toEqual(['e2']);
  });

  test('hides the cursor, so Enter first brings it back', async () => {
    const { app, match } = await shown('connect4');
    const x = app.lines.find((line) => line.includes('[D]')).indexOf('B');
    await app.state.input.push(pointer('move', { x, y: 10 }), key('enter'));
    expect(match.moves).toEqual([]);
    await app.send('\r');
    expect(match.moves).toEqual(['D']);
  });

  test('needs a second click for a wall where a cell is part square', async () => {
    const { app, match } = await shown('quoridor');
    const click = pointer('click', footOfE2(app));
    await press(app, click, 0);
    expect([match.moves, app.text]).toEqual([[], expect.stringContaining('Click again to play e1h')]);
    await press(app, click, 300);
    expect(match.moves).toEqual(['e1h']);
  });

  test('does nothing with a click into the frame from before a resize', async () => {
    const { app, match } = await shown('connect4');
    const paintedAt = performance.now();
    app.state.windowSize.set({ width: 100, height: 30 });
    await press(app, pointer('click', { x: 30, y: 12 }), 0, paintedAt);
    expect(match.moves).toEqual([]);
    await press(app, pointer('click', { x: 30, y: 12 }), 1000);
    expect(match.moves).toHaveLength(1);
  });
});

describe('Enter', () => {
  test.each([
    ['twice', [0, 250], 1],
    ['three times', [0, 250, 500], 1],
    ['and held', [0, 660, 700, 740, 780, 820], 1],
    ['again after a pause', [0, 800], 2],
    ['again after it was refused', [0, 400, 800], 2],
  ])('pressed %s', async (_, times, moves) => {
    const { app, match } = await shown('connect4');
    for (const readAt of times) await press(app, key('enter'), readAt);
    expect(match.moves).toHaveLength(moves);
  });

  test("does not answer an opponent's move that was not on screen yet", async () => {
    const { app, match, sent } = remoteSeat();
    match.play('e2', 'person');
    await app.see('Waiting for');
    await app.send('w');
    const paintedAt = performance.now();
    match.play('e8', 'arena');
    await press(app, key('enter'), 0, paintedAt);
    expect(sent).toEqual([]);
    await press(app, key('enter'), 1000);
    expect(sent).toEqual(['e2h']);
  });
});

test.each([
  ['marked', `${ESC}[200~a quick fox\n${ESC}[201~`],
  ['not marked', 'a quick fox\r'],
])('pasted prose that is %s waits in the prompt, whose key bar has only its own keys', async (_, sent) => {
  const { app, match } = await shown('connect4');
  await app.send(sent);
  expect([match.moves, app.text]).toEqual([[], expect.stringContaining('Move: a quick fox')]);
  expect(app.lines.slice(-2).join(' ').trim()).toBe('Enter play  Esc cancel');
});

test('f flips the table after a cheat', async () => {
  const { app, match, sent } = remoteSeat();
  match.accuse({ seat: 'second', reason: 'e8 opens out of turn' });
  await app.send('f');
  expect(sent).toEqual(['flip']);
});

test('resign can be typed at the prompt, and its question answered on a Russian layout', async () => {
  const { app, match } = await shown('connect4');
  await app.send(':resign\rн');
  expect(match.result).toMatchObject({ winner: 'second' });
});
