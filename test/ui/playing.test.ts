import { describe, expect, test, vi } from 'vitest';
import { newClock, started } from '../../src/match/clock.ts';
import { Match } from '../../src/match/match.ts';
import { SeatController } from '../../src/match/seat-controller.ts';
import { fromMoveList } from '../../src/records/saved-game.ts';
import { startLocalGame } from '../../src/session/local-game.ts';
import { showReplay } from '../../src/ui/review/show-replay.ts';
import { split } from '../support/games.ts';
import { ESC, localGame, remoteSeat, showSession } from './support.tsx';

describe('a seat', () => {
  test('plays by cursor, previews a wall, and refuses one with its reason', async () => {
    const { app, match } = localGame('quoridor');
    await app.send('k\rj\rwk\rwjjjjjr');
    await app.see('Player 2 to move: e3v crosses e3h.');
    await app.send('\r');
    await app.see(/^ e3v crosses e3h *$/m);
    expect(match.moves).toEqual(split('e2 e8 e3h'));
  });

  test('reads the aim of the game above the moves', async () => {
    const { app } = localGame('connect4');
    expect(await app.see('How to win')).toMatch(/How to win[\s\S]*Moves ─/);
  });

  test('shows a pawn beside its name as it faces on a turned board', async () => {
    const { app } = localGame('quoridor');
    await app.send('z');
    expect(app.text).toMatch(/^ 1 .*\[▝▼▘].*▸ ▼ Player 1.*\n.*8 steps to go, 10 walls left\n.* ▲ Player 2/m);
  });

  test('picks a Santorini turn in three steps, and can take a pick back', async () => {
    const { app, match } = localGame('santorini');
    await app.send(':C3 f6 a1 f5\r');
    await app.send('\rk\r');
    await app.see('pick a dot to build on');
    await app.send(ESC);
    await app.send('kk\r');
    await app.see('c6 is not next to c3');
    await app.send('jjl\rl\r');
    expect(match.moves.at(-1)).toBe('c3d4e4');
  });

  test('keeps typed moves until their turn, and drops those after a refused one', async () => {
    const { app, match } = localGame('connect4', 'baseline');
    await app.send(':a g z b\r');
    await app.see(/"z" is not a Connect 4 move[\s\S]*1 later move\s+dropped/);
    expect([match.moves[0], match.moves[2], match.moves.length]).toEqual(['A', 'G', 4]);
  });

  test('shows exact values in assist, and plays the suggestion', async () => {
    const { app, match } = localGame('tic-tac-toe', 'human', 'assist');
    await app.send(':nw w n c\r');
    await app.see(/best NE +win in 1/);
    await app.send('s');
    await app.see('Player 1 won: three in a row');
    expect(match.plies.at(-1)).toEqual({ move: 'NE', by: 'engine' });
  });

  test('looks back through the moves while the game goes on', async () => {
    const { app, match } = localGame('connect4');
    await app.send(':d d e\r,,');
    await app.see('Move 1 of 3. End returns');
    await app.send(`${ESC}[F\r`);
    expect(match.plies).toHaveLength(4);
  });

  test('asks before a flip or a quit that would forfeit', async () => {
    const { app, sent } = remoteSeat();
    await app.send('F');
    await app.see('you would forfeit (y/n)');
    await app.send('nq');
    await app.see('Quit now? You would forfeit');
    expect([sent, app.state.hasQuit]).toEqual([[], false]);
    await app.send('y');
    expect(app.state.hasQuit).toBe(true);
  });

  test('names a cheat, holds the moves, and flips without asking', async () => {
    const { app, match, sent } = remoteSeat();
    match.accuse({ seat: 'second', reason: 'e8 opens out of turn' });
    await app.send(':e2\r');
    expect(await app.see('CHEAT: e8 opens out of turn. Press F')).not.toMatch(/aim|Enter play|: type/);
    await app.send('F');
    expect(sent).toEqual(['flip']);
  });

  test.each([':e', '?', ',,'])('lets F flip on a cheat that comes after the keys %s', async (keys) => {
    const { app, match, sent } = remoteSeat();
    await app.send(keys);
    match.accuse({ seat: 'second', reason: 'e8 opens out of turn' });
    await app.send('F');
    expect(sent).toEqual(['flip']);
  });

  test('comes to the front when its game begins, and calls from behind another game', async () => {
    const { session, pool, app } = showSession('many');
    const [other, own] = ['other', 'own'].map((id) => new Match({ id, game: 'connect4', source: 'arena' }));
    for (const match of [other, own]) session.matches.add(match);
    void showReplay(app.state, fromMoveList('4453', 'id').value);
    await app.see('Analysis');
    own.begin();
    session.seats.add(SeatController.forPerson(own, 'first', { send() {} }, { pool, mode: 'manual' }));
    await app.dismissMessage();
    await app.see('Your move.');
    await app.send('[');
    await app.see('Your move, in another game');
    await app.send('g');
    await app.see('Your move.');
  });

  test('warns of a low clock', async () => {
    const { app, match } = remoteSeat();
    match.setClock('first', started({ ...newClock(60_000), leftMs: 5000 }));
    expect(await app.see('time is short')).toMatch(/0:0\d\.\d!/);
  });

  test('has its rules and keys behind ?', async () => {
    const { app } = localGame('santorini');
    await app.send('?');
    expect(await app.see('Each side places two workers')).toMatch(/u +undo/);
  });

  test.each([
    ['as it starts', 'kl', 'f2'],
    ['turned', 'zjh', 'f2'],
    ['turned twice', 'zzkl', 'f2'],
  ])('moves the cursor as the arrows point on a board that is %s', async (_, keys, square) => {
    const { app } = localGame('quoridor');
    await app.send(`${keys}w`);
    await app.see(`wall ${square}h`);
  });

  test('never keeps Enter on the board for a later turn', async () => {
    const { app, match, sent } = remoteSeat();
    await app.send('k\rk\r');
    await app.see('Your move is on its way');
    for (const move of ['e2', 'e8']) match.play(move, 'arena');
    await app.send('');
    expect(sent).toEqual(['e2']);
  });

  test('drops the typed moves that wait, on Esc', async () => {
    const { app, match, sent } = remoteSeat();
    await app.send(':e2 e3\r');
    await app.see('Your next: e3');
    await app.send(ESC);
    for (const move of ['e2', 'e8']) match.play(move, 'arena');
    await app.see('Your move.');
    expect(sent).toEqual(['e2']);
  });

  test('goes to the previous mode on Shift-Tab', async () => {
    const { app } = remoteSeat();
    await app.send(`\t${ESC}[Z`);
    expect(app.text).toContain('Tab hints');
    expect(app.lines[0]).not.toMatch(/MANUAL|ASSIST|AUTO/);
  });

  test('can be played by clicks on the key bar and the moves', async () => {
    const { app, match } = localGame('connect4');
    await app.send(':a b g\r');
    await app.click('u undo');
    expect(match.moves).toEqual(['A', 'B']);
    await app.click('1  A');
    await app.see('Move 1 of 2');
  });

  test('does not act on keys or clicks behind the help', async () => {
    const { app, match } = localGame('connect4');
    await app.send('? ');
    await app.click('Take turns');
    expect(match.moves).toEqual([]);
  });

  test('searches only while assist shows the search', async () => {
    const { app, pool } = localGame('quoridor');
    const think = vi.spyOn(pool, 'analyse');
    const running = () => think.mock.calls.filter(([, { signal }]) => !signal.aborted).length;
    await app.send('hjkl');
    expect(think).not.toHaveBeenCalled();
    await app.send('\thjkl');
    expect(running()).toBe(1);
    await app.send(`${ESC}[Z`);
    expect(running()).toBe(0);
  });
});

test('a person who plays second in Quoridor has their side nearest, and the arrows follow', async () => {
  const { session, pool, app } = showSession();
  const game = { game: 'quoridor', vs: 'baseline', seat: 'second' };
  const match = startLocalGame(session, game, { pool, mode: 'manual' });
  expect(await app.see('Your move')).toMatch(/^ +1 [\s\S]*^ +9 [\s\S]*i +h +g/m);
  await app.send(`${ESC}[A\r`);
  expect(match.moves[1]).toBe('e8');
});
