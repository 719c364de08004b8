import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Preferences } from '../../src/ui/app/preferences.ts';
import { showHome } from '../../src/ui/home/home-screen.tsx';
import { loadSettings } from '../../src/ui/theme/settings.ts';
import { freshHome, onPty } from '../support/command.ts';
import { keysTo } from '../support/home.ts';
import { freePort } from '../support/ports.ts';
import { ESC, TestApp } from './support.tsx';

describe('the home screen', () => {
  function home() {
    const app = new TestApp();
    void showHome(app.state);
    return { app };
  }

  test('shows its form as a command, starts it, and remembers the game', async () => {
    freshHome();
    const { app } = home();
    await app.send(`${keysTo('One battle')}l\rjll`);
    await app.see('$ tableflip arena play quoridor --vs advanced');
    await app.click('Start');
    await app.see('Ready?');
    await app.send('\r');
    expect(await app.see('Tab hints')).toContain('Quoridor');
    expect(app.lines[0]).toContain('Quoridor · Arena battle');
    expect(loadSettings().value.game).toBe('quoridor');
  });

  test('offers the game whose lesson was last opened', async () => {
    freshHome();
    const { app } = home();
    await app.send(`${keysTo('Learn Quoridor')}\r`);
    await app.see(' done');
    await app.send(ESC);
    await app.see('Learn Santorini');
    await app.send(ESC);
    await app.see('Your games');
    await app.send('k'.repeat(3));
    await app.see('$ tableflip play quoridor');
  });

  test("shows each game's sample board where the window is wide", async () => {
    freshHome();
    const { app } = home();
    app.state.windowSize.set({ width: 130, height: 24 });
    const marks = {
      connect4: /A +B +C/,
      quoridor: /g +h +i/,
      santorini: /d +e +f *$/m,
      'santorini --size 5': /c +d +e *$/m,
      'tic-tac-toe': /SE/,
    };
    for (const [game, mark] of Object.entries(marks)) {
      expect(await app.see(`play ${game}`)).toMatch(mark);
      await app.send('l');
    }
  });

  test('asks for what is needed, and shows why a command failed', async () => {
    const { app } = home();
    await app.see('Bots and tournaments');
    await app.click('Bots and tournaments');
    await app.click('Watch an event');
    await app.send('\r\r');
    await app.see('"Address" must be filled in');
    await app.send('nonsense');
    await app.send('\r');
    await app.see('"Address" is not valid. Give a full address');
    const address = `127.0.0.1:${await freePort()}`;
    await app.send(`\x15${address}\r`);
    await app.see(new RegExp(`watch ${address}[\\s\\S]*${address}`));
  });

  async function openForm(name) {
    freshHome();
    const { app } = home();
    app.state.windowSize.set({ width: 100, height: 30 });
    await app.send(`${keysTo(name)}\r`);
    return app;
  }

  test('starts a match with a bot that is a command, and shows its duel at the end', async () => {
    const app = await openForm('Match and rate bots');
    const down = `${ESC}[B`;
    await app.send(`${down}mine=run:node test/tournament/engines/engine.mjs${down}baseline`);
    await app.click('Start');
    await app.see('skip ahead');
    await app.send('g');
    expect(await app.see('Final standings')).toMatch(
      /(mine|baseline) (beat|and) (mine|baseline) (drew )?[\d.]+–[\d.]+/,
    );
  });

  test('offers a seat in the demo', async () => {
    const app = await openForm('Demo tournament');
    await app.send('jl');
    await app.click('Start');
    expect(await app.see('Your move')).toMatch(/Athena[\s\S]*You/);
  });

  test('remembers every choice at the next start, and forgets one that is changed back', async () => {
    freshHome();
    const start = async (keys, command) => {
      const { app } = home();
      expect(await app.see('$ tableflip')).toMatch(command);
      await app.send(keys);
      app.state.quit();
    };
    await start('l\rjhjl\r', /play connect4 --level \w+ *$/m);
    await start('\rjjl\r', /play quoridor --level 5 --seat second/);
    await start('', /play quoridor --level 5 *$/m);
  });

  test('Esc leaves a form, and then its group', async () => {
    const { app } = home();
    await app.send(`${keysTo('One battle')}\r`);
    await app.send(ESC);
    expect(app.text).toMatch(/‹ The Arena.*▸ One battle/s);
    await app.send(ESC);
    expect(app.text).toMatch(/▸ . The Arena/);
  });

  test('keeps a change of settings', async () => {
    freshHome();
    const { app } = home();
    await app.send(`${ESC}[F\rlljl`);
    expect(app.state.preferences.theme.ascii).toBe(true);
    expect(loadSettings()).toMatchObject({ value: { theme: 'light', ascii: true, mouse: true } });
  });

  test.each([
    ['{"theme":', 'it is not JSON'],
    ['{"theme":"pink"}', '"theme" is wrong'],
  ])('warns of the settings file %s, and uses the defaults', async (content, problem) => {
    writeFileSync(join(freshHome(), 'settings.json'), content);
    const { app } = home();
    expect((await app.see('Using the default settings')).replaceAll(/\s+/g, ' ')).toContain(problem);
    expect(app.state.preferences.settings.theme).toBe('auto');
  });

  test('reads version 1 settings', () => {
    const settings = {
      version: 1,
      theme: 'light',
      ascii: true,
      mouse: false,
      animation: false,
      game: 'santorini',
    };
    copyFileSync('test/fixtures/settings-v1.json', join(freshHome(), 'settings.json'));
    expect(loadSettings()).toEqual({
      ok: true,
      value: expect.objectContaining({ ...settings, alerts: true }),
    });
  });

  test('keeps the keys that come while a screen opens, for that screen', async () => {
    freshHome();
    const { app } = home();
    await app.send(`${keysTo('At this keyboard')}\r\r:a b a\r`);
    expect(await app.see('Player 2 to move')).toMatch(/1 +A +2 +B[\s\S]*3 ›A/);
  });
});

test('the menu keeps its rows when an unfinished game is found', async () => {
  freshHome();
  const game = onPty('play connect4 --vs human');
  await game.see('Player 1 to move');
  game.send(':d\rq');
  await game.exited;
  const app = new TestApp();
  const rowsOfEntry = new Set();
  app.subscribe(
    () => app.text && rowsOfEntry.add(app.lines.findIndex((line) => line.includes('Your games'))),
  );
  void showHome(app.state);
  await app.see('Continue Connect 4');
  expect(app.ink.frames.some((frame) => frame.includes('Your games') && !frame.includes('Continue'))).toBe(
    true,
  );
  expect(rowsOfEntry.size).toBe(1);
});

test('a choice of Unicode is saved, and wins over the locale', async () => {
  freshHome();
  const isAscii = () => new Preferences({}, { LC_ALL: 'C' }).theme.ascii;
  expect(isAscii()).toBe(true);
  const app = new TestApp();
  void showHome(app.state);
  await app.send(`${ESC}[F\rjh`);
  expect(isAscii()).toBe(false);
});
