import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { newClock, started } from '../../src/match/clock.ts';
import { Match } from '../../src/match/match.ts';
import { SeatController } from '../../src/match/seat-controller.ts';
import { fromMoveList } from '../../src/records/saved-game.ts';
import { startLocalGame } from '../../src/session/local-game.ts';
import { HomeScreen } from '../../src/ui/home/home-screen.tsx';
import { roomScreen, showStudy } from '../../src/ui/room/scenes.ts';
import { widthOf } from '../../src/ui/text.ts';
import { loadSettings } from '../../src/ui/theme/settings.ts';
import { freshHome } from '../support/command.ts';
import { randomGame, split } from '../support/games.ts';
import { openSession, until } from '../support/session.ts';
import { TestDisplay } from './support.ts';

const ESC = '\x1b';

function shown(layout = 'single') {
  const { session, pool } = openSession(layout);
  const display = new TestDisplay();
  const stage = { shell: display.shell, pool, keepsRecords: false };
  void display.shell.show(roomScreen(stage, session));
  return { session, pool, display, stage };
}

function localGame(game, vs = 'human', mode = 'manual') {
  const { session, pool, display } = shown();
  return { display, match: startLocalGame(session, { game, vs, seat: 'first' }, { pool, mode, seed: 1 }) };
}

/** A seat whose referee is the test. */
function remoteSeat() {
  const { session, pool, display } = shown();
  const match = new Match({ id: 'id', game: 'quoridor', source: 'arena' });
  const sent = [];
  session.matches.add(match);
  match.begin();
  session.seats.add(
    SeatController.forPerson(
      match,
      'first',
      { send: (move) => sent.push(move), flip: () => sent.push('flip') },
      { pool, mode: 'manual' },
    ),
  );
  return { display, match, sent };
}

describe('a seat', () => {
  test('plays by cursor, previews a wall, and refuses one with its reason', async () => {
    const { display, match } = localGame('quoridor');
    display.send('k\rj\rwk\rwjjjjjr');
    await display.see('Player 2 to move: e3v crosses e3h.');
    display.send('\r');
    await display.see(/^ e3v crosses e3h *$/m);
    expect(match.moves).toEqual(split('e2 e8 e3h'));
  });

  test('picks a Santorini turn in three steps, and can take a pick back', async () => {
    const { display, match } = localGame('santorini');
    display.send(':C3 f6 a1 f5\r');
    display.send('\rk\r');
    await display.see('pick where it builds');
    display.send(ESC);
    display.send('kk\r');
    await display.see('c6 is not next to c3');
    display.send('jjl\rl\r');
    expect(match.moves.at(-1)).toBe('c3d4e4');
  });

  test('keeps typed moves until their turn, and drops those after a refused one', async () => {
    const { display, match } = localGame('connect4', 'baseline');
    display.send(':a g z b\r');
    await display.see(/"z" is not a Connect 4 move[\s\S]*1 later move\s+dropped/);
    expect([match.moves[0], match.moves[2], match.moves.length]).toEqual(['A', 'G', 4]);
  });

  test('shows exact values in assist, and plays the suggestion', async () => {
    const { display, match } = localGame('tic-tac-toe', 'human', 'assist');
    display.send(':nw w n c\r');
    await display.see(/◇ NE +win in 1/);
    display.send('s');
    await display.see('Player 1 won: three in a row');
    expect(match.plies.at(-1)).toEqual({ move: 'NE', by: 'engine' });
  });

  test('looks back through the moves while the game goes on', async () => {
    const { display, match } = localGame('connect4');
    display.send(':d d e\r,,');
    await display.see('Move 1 of 3. End returns');
    display.send(`${ESC}[F\r`);
    expect(match.plies).toHaveLength(4);
  });

  test('asks before a flip or a quit that would forfeit', async () => {
    const { display, sent } = remoteSeat();
    display.send('F');
    await display.see('you would forfeit (y/n)');
    display.send('nq');
    await display.see('Quit now? You would forfeit');
    expect([sent, display.shell.hasQuit]).toEqual([[], false]);
    display.send('y');
    expect(display.shell.hasQuit).toBe(true);
  });

  test('names a cheat, holds the moves, and flips without asking', async () => {
    const { display, match, sent } = remoteSeat();
    match.accuse({ seat: 'second', reason: 'e8 opens out of turn' });
    display.send(':e2\r');
    await display.see('CHEAT: e8 opens out of turn. Press F');
    display.send('F');
    expect(sent).toEqual(['flip']);
  });

  test.each([':e', '?', ',,'])('lets F flip on a cheat that comes after the keys %s', (keys) => {
    const { display, match, sent } = remoteSeat();
    display.send(keys);
    match.accuse({ seat: 'second', reason: 'e8 opens out of turn' });
    display.send('F');
    expect(sent).toEqual(['flip']);
  });

  test('comes to the front when its game begins, and calls from behind another game', async () => {
    const { session, pool, display, stage } = shown('many');
    const [other, own] = ['other', 'own'].map((id) => new Match({ id, game: 'connect4', source: 'arena' }));
    for (const match of [other, own]) session.matches.add(match);
    void showStudy(stage, fromMoveList('4453', 'id').value);
    await display.see('Replay');
    own.begin();
    session.seats.add(SeatController.forPerson(own, 'first', { send() {} }, { pool, mode: 'manual' }));
    await display.see('Your move.');
    display.send('[');
    await display.see('Your move, in another game');
    display.send('g');
    await display.see('Your move.');
  });

  test('warns of a low clock', async () => {
    const { display, match } = remoteSeat();
    match.setClock('first', started({ ...newClock(60_000), leftMs: 5000 }));
    expect(await display.see('time is short')).toMatch(/0:0\d\.\d!/);
  });

  test('has its rules and keys behind ?', async () => {
    const { display } = localGame('santorini');
    display.send('?');
    expect(await display.see('Each side places two workers')).toMatch(/u +undo/);
  });
});

describe('a replay', () => {
  function replay(moves, options) {
    const { stage, display } = shown();
    void showStudy(stage, fromMoveList(moves, 'id').value, options);
    return display;
  }

  test('jumps to the next mistake of its review', async () => {
    const display = replay('C N NW SE W E SW', { review: true });
    await display.see(/1 blunder/);
    display.send('n');
    expect(await display.see('Move 2 of 7')).toMatch(/N\?\? blunder: [NS][EW] was better/);
  });

  test('tries another move and comes back, or plays on against the engine', async () => {
    const display = replay('C N NW SE W E SW');
    display.send('..:se\r');
    expect(await display.see('Variation')).toMatch(/2 ›SE/);
    display.send(ESC);
    await display.see('Move 2 of 7');
    display.send('P:nw\r');
    expect(await display.see(/2 +NW +›SE/)).toContain('Playing on');
  });
});

describe('a tournament', () => {
  const NAMES = [`${ESC}[2J${ESC}]0;x\x07`, '漢字'.repeat(20), '__proto__', '👩‍👩‍👧 \u202eabc'];

  function finishedRound() {
    const { session, display } = shown('many');
    const standings = NAMES.map((name) => ({
      name,
      score: 1,
      wins: 1,
      draws: 0,
      losses: 0,
      connected: true,
      against: [],
    }));
    session.tournament.setSource(() => ({
      phase: 'playing',
      round: 1,
      rounds: 3,
      gamesDone: 2,
      games: 6,
      standings,
    }));
    const matches = [0, 2].map((seed) => {
      const players = { first: NAMES[seed], second: NAMES[seed + 1] };
      const match = new Match({
        id: `${seed}`,
        game: 'santorini',
        source: 'tournament',
        label: 'round 1',
        players,
      });
      session.matches.add(match);
      match.begin();
      for (const move of randomGame('santorini', seed).moves) match.play(move, 'bot');
      match.addLogLine({ from: players.first, text: NAMES.join(), problem: 'c3 is too high' });
      match.finish(match.position.outcome);
      return match;
    });
    return { display, matches, session };
  }

  test('plays finished games back, with pause, step and a change of game', async () => {
    const { display, matches } = finishedRound();
    await display.see(`Move 1 of ${matches[0].plies.length}, at 2 moves/s`);
    display.send(`p${ESC}[H...`);
    await display.see(`Move 3 of ${matches[0].plies.length}.`);
    display.send(']');
    await display.see(`Move 3 of ${matches[1].plies.length}.`);
    display.send('g');
    expect(await display.see('won:')).toContain('Result');
  });

  test("keeps the host's own game live, though it is seated only after the match is added", () => {
    const { session, pool, display } = shown('many');
    const match = new Match({ id: 'id', game: 'santorini', source: 'tournament', label: 'round 1' });
    session.matches.add(match);
    session.seats.add(
      SeatController.forPerson(
        match,
        'first',
        { send: (move, by) => match.play(move, by) },
        { pool, mode: 'manual' },
      ),
    );
    match.begin();
    display.send(':c3\r');
    match.play('d4', 'bot');
    display.send(':d3\r');
    expect(match.moves).toEqual(split('c3 d4 d3'));
  });

  test('keeps later standings back until the playback is left', async () => {
    const { display, session } = finishedRound();
    const view = session.tournament.view;
    session.tournament.setSource(() => ({ ...view, round: 3, gamesDone: 5 }));
    expect(await display.see('Standings')).toContain('2/6 games');
    display.send('g');
    await display.see('5/6 games');
  });

  test("shows bots' names and messages as text that keeps the layout, on every page", async () => {
    const { display } = finishedRound();
    for (const [key, mark] of [
      ['p', '× c3 is too high'],
      ['S', 'points'],
      ['v', '2 finished'],
      ['L', 'This game'],
    ]) {
      display.send(key);
      const text = await display.see(mark);
      expect(text).toContain('\\u001b');
      expect(display.ink.lastFrame()).not.toContain(`${ESC}[2J`);
      expect(text.split('\n')).toHaveLength(24);
      expect(Math.max(...text.split('\n').map(widthOf))).toBeLessThanOrEqual(80);
    }
  });
});

describe('the home screen', () => {
  function home(run = async () => {}) {
    const display = new TestDisplay();
    const commands = [];
    const services = { run: (command) => run(commands.push(command.join(' '))), offers: async () => [] };
    void display.shell.show(new HomeScreen(display.shell, services));
    return { display, commands };
  }

  test('turns its form into a command, and remembers the game', async () => {
    freshHome();
    const { display, commands } = home();
    display.send('l\rjll');
    await display.see('$ tableflip arena play quoridor --vs advanced');
    display.click('Start');
    expect(commands).toEqual(['arena play quoridor --vs advanced']);
    expect(loadSettings().settings.game).toBe('quoridor');
  });

  test("shows each game's sample board where the window is wide", async () => {
    freshHome();
    const { display } = home();
    display.size = { width: 130, height: 24 };
    display.send('j');
    const marks = { connect4: /A +B +C/, quoridor: /g +h +i/, santorini: /d +e +f *$/m, 'tic-tac-toe': /SE/ };
    for (const [game, mark] of Object.entries(marks)) {
      expect(await display.see(`play ${game}`)).toMatch(mark);
      display.send('l');
    }
  });

  test('asks for what is needed, and shows why a command failed', async () => {
    const { display, commands } = home(() => Promise.reject(new Error('nobody is there')));
    await display.see('Watch');
    display.click('Watch');
    display.send('\r\r');
    await display.see('"Address" must be filled in');
    display.send('http://q\r');
    await display.see('Nobody is there');
    expect(commands).toEqual(['watch http://q']);
  });

  test('keeps a change of settings', async () => {
    freshHome();
    const { display } = home();
    display.send(`${ESC}[F\rlljl`);
    await until(display, () => display.shell.preferences.theme.ascii);
    expect(loadSettings()).toMatchObject({ settings: { theme: 'light', ascii: true, mouse: true } });
  });

  test.each([
    ['{"theme":', 'it is not JSON'],
    ['{"theme":"pink"}', '"theme" is wrong'],
  ])('warns of the settings file %s, and uses the defaults', async (content, problem) => {
    writeFileSync(join(freshHome(), 'settings.json'), content);
    const { display } = home();
    expect((await display.see('Using the default settings')).replaceAll(/\s+/g, ' ')).toContain(problem);
    expect(display.shell.preferences.settings.theme).toBe('auto');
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
    writeFileSync(join(freshHome(), 'settings.json'), JSON.stringify(settings));
    expect(loadSettings()).toEqual({ settings });
  });
});
