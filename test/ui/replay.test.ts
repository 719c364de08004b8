import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { GAME_IDS } from '../../src/games/games.ts';
import { fromMoveList } from '../../src/records/saved-game.ts';
import { VIEWS } from '../../src/ui/boards/views.ts';
import { showReplay } from '../../src/ui/review/show-replay.ts';
import { freshHome } from '../support/command.ts';
import { ESC, showSession } from './support.tsx';

const paste = (text) => `${ESC}[200~${text}${ESC}[201~`;

describe('a replay', () => {
  function replay(moves, options) {
    const { app } = showSession();
    void showReplay(app.state, fromMoveList(moves, 'id').value, options);
    return app;
  }

  test('X reviews the game and saves it as a page', async () => {
    const folder = freshHome();
    const cwd = vi.spyOn(process, 'cwd').mockReturnValue(folder);
    onTestFinished(() => cwd.mockRestore());
    const app = replay('C N NW SE W E SW');
    await app.send('X');
    const [, name] = /Saved (\S+\.html)/.exec(await app.see(/Saved \S+\.html/));
    expect(readFileSync(join(folder, name), 'utf8')).toContain('"slips":[{"ply":1,');
  });

  test('tries another move and comes back, or plays on against the engine', async () => {
    const app = replay('C N NW SE W E SW');
    await app.send('..:se\r');
    expect(await app.see('Esc returns to the game')).toMatch(/Replay[\s\S]*First[\s\S]*or 3 +›SE/);
    await app.send(ESC);
    expect(await app.see('Move 2 of 7')).toMatch(/or 3 +SE/);
    await app.send('p:nw\r');
    expect(await app.see(/3 +NW +4 ›SE/)).toContain('Playing on');
  });

  test('goes through its lines with Tab or a click, deletes only those, and asks before it loses them', async () => {
    const app = replay('C N NW SE W E SW');
    await app.send('..:se nw\r');
    await app.send(',:ne\r');
    await app.see(/or 3 +SE NW\n.* {3}or 4 +›NE/);
    await app.send('\t');
    await app.see('Move 3 of 7');
    await app.send('d');
    await app.see('own moves cannot be deleted');
    await app.click('SE NW');
    await app.see(/›SE NW/);
    await app.send('q');
    await app.see('Your lines would be lost');
    await app.send('nd');
    expect(await app.see('Move 2 of 7')).not.toMatch(/ or \d/);
    await app.send(`${ESC}[F`);
    await app.see('First won');
  });

  test('makes a line of an analysis board its main line', async () => {
    const app = replay('C N NW');
    await app.send(',,:se w\r');
    await app.see(/2 +N\n.*or 2 +SE›W/);
    await app.send('m');
    await app.see(/2 +SE\n.*or 2 +N NW\n.*3 ›W/);
  });

  test.each(GAME_IDS)('of %s has one row of keys, and the same letters as in any game', async (game) => {
    const app = replay(`${game}\n${VIEWS[game].sampleMoves}`);
    const keys = '←→ step  Enter try move  s set up  p play on  x save  Esc back  ? help  q quit';
    await app.see(keys);
    await app.send('e');
    expect(await app.see(keys)).not.toContain('Best for');
  });

  test('opens a pasted board, and says what is wrong with an impossible one', async () => {
    const app = replay('C N');
    await app.send(paste('OOO/.../...'));
    await app.see('give nobody the move');
    await app.send(paste('e2,e8/c3h,f6v/9,9/2'));
    expect(app.text).not.toContain('give nobody the move');
    expect(await app.see('Second is to move')).toMatch(/Quoridor · Analysis[\s\S]*9 walls/);
  });

  test.each([
    ['connect4', 'D', '1\r\r', '3 R and 0 Y give nobody the move', '3\r\r2\r', '...R...'],
    ['quoridor', 'e2', '3\r4\r', 'e8v crosses e8h', '\r56', 'e2,e9/e8h/9,10/1'],
    ['santorini', 'a1 b1 c1 d1', 'hh5\r', 'the worker on a1 stands on a dome', 'u37\r', '0000010000/1/'],
  ])('sets up %s, and names a fault until it is mended', async (game, moves, wrong, fault, mend, word) => {
    const app = replay(`${game}\n${moves}`);
    await app.send('s');
    await app.see('Set up a position');
    for (const key of `${wrong}a`) await app.send(key);
    expect(await app.see(new RegExp(fault, 'i'))).toContain('Set up a position');
    for (const key of mend) await app.send(key);
    const screen = await app.see('Press a to analyse');
    expect(screen).toContain(word);
    await app.send('a');
    await app.see('· Analysis');
  });
});
