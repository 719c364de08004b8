import { describe, expect, test } from 'vitest';
import { fromMoveList } from '../../src/records/saved-game.ts';
import { showReplay } from '../../src/ui/review/show-replay.ts';
import { ESC, showSession } from './support.tsx';

describe('a replay', () => {
  function replay(moves, options) {
    const { app } = showSession();
    void showReplay(app.state, fromMoveList(moves, 'id').value, options);
    return app;
  }

  test('tries another move and comes back, or plays on against the engine', async () => {
    const app = replay('C N NW SE W E SW');
    await app.send('..:se\r');
    expect(await app.see('Esc returns to the game')).toMatch(/Replay[\s\S]*First[\s\S]*└ 3 +›SE/);
    await app.send(ESC);
    expect(await app.see('Move 2 of 7')).toMatch(/└ 3 +SE/);
    await app.send('p:nw\r');
    expect(await app.see(/3 +NW +4 ›SE/)).toContain('Playing on');
  });
});
