import { describe, expect, test, vi } from 'vitest';
import { startLocalGame } from '../../src/session/local-game.ts';
import { AppState } from '../../src/ui/app/app-state.ts';
import { Preferences } from '../../src/ui/app/preferences.ts';
import { actionOf, keyBarHints } from '../../src/ui/input/key-map.ts';
import { createSessionScreen } from '../../src/ui/session/session-screen.tsx';
import { openSession } from '../support/session.ts';
import { ESC, localGame, remoteSeat } from './support.tsx';

const keys = (...names) => names.map((key) => ({ type: 'key', key }));

describe('a burst of keys', () => {
  test('works where nothing is ever drawn', async () => {
    const state = new AppState(new Preferences({}, {}), false);
    const { session, pool } = openSession('single');
    const screen = createSessionScreen(state, session, {});
    const closed = state.show(screen).then(() => screen.dispose());
    const match = startLocalGame(
      session,
      { game: 'connect4', vs: 'human', seat: 'first' },
      { pool, mode: 'manual' },
    );
    // It plays two moves, takes one back, types one, opens and closes the help, and resigns.
    await state.input.push(...keys(...'a b u:c', 'enter', '?', 'q', 'X', 'y'));
    expect([match.moves, match.result?.winner, state.hasQuit]).toEqual([['A', 'C'], 'second', false]);
    state.quit();
    await closed;
  });

  test('is drawn once, after its last key', async () => {
    const { app, match } = localGame('connect4');
    await app.see('Player 1 to move');
    const movesWhenDrawn = new Set();
    app.subscribe(() => movesWhenDrawn.add(match.moves.length));
    await app.state.input.push(...keys(...'a b c '));
    expect([...movesWhenDrawn]).toEqual([3]);
  });

  test('meets a change that is not drawn yet', async () => {
    const { app, match, sent } = remoteSeat();
    match.play('e2', 'person');
    await app.see('Waiting for');
    match.play('e8', 'arena');
    const sentWhenDrawn = vi.fn(() => sent.length);
    app.subscribe(sentWhenDrawn);
    await app.state.input.push(...keys('up', 'enter'));
    expect(sent).toEqual(['e3']);
    expect(sentWhenDrawn).toHaveNthReturnedWith(1, 1);
  });

  test('scrolls a page that it has only just opened', async () => {
    const [burst, slow] = [localGame('quoridor').app, localGame('quoridor').app];
    const names = ['?', 'end', 'up', 'up'];
    for (const app of [burst, slow]) {
      app.state.windowSize.set({ width: 50, height: 20 });
      await app.see('Player 1 to move');
    }
    await burst.state.input.push(...keys(...names));
    for (const name of names) await slow.state.input.push(...keys(name));
    expect(burst.text).toBe(slow.text);
    await slow.send(`${ESC}[H`);
    expect(burst.text).not.toBe(slow.text);
  });
});

test('a key that an earlier binding has taken moves to its capital, if that is free', () => {
  const ran = [];
  const binding = (name, label) => ({ keys: [name], label, run: () => ran.push(label) });
  const aim = { keys: [...'abc'], run: (name) => ran.push(`aim ${name}`) };
  const map = { bindings: [aim, binding('a', 'one'), binding('A', 'all'), binding('b', 'more')] };
  for (const name of 'aAbBCя') actionOf(map, name)?.();
  expect(ran).toEqual(['aim a', 'all', 'aim b', 'more', 'aim c']);
  expect(keyBarHints(map).map(({ keysText, label }) => `${keysText} ${label}`)).toEqual(['A all', 'B more']);
});
