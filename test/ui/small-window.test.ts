import { expect, test } from 'vitest';
import { cheatOf } from '../../src/match/causes.ts';
import { Match } from '../../src/match/match.ts';
import { SeatController } from '../../src/match/seat-controller.ts';
import { fromMoveList } from '../../src/records/saved-game.ts';
import { showHome } from '../../src/ui/home/home-screen.tsx';
import { showReplay } from '../../src/ui/review/show-replay.ts';
import { freshHome } from '../support/command.ts';
import { localGame, remoteSeat, showSession, TestApp } from './support.tsx';

async function shrink(app) {
  app.state.windowSize.set({ width: 50, height: 20 });
  await app.send('\0');
}

async function smallReplay(moves, options) {
  const { app, pool } = showSession();
  void showReplay(app.state, fromMoveList(moves, 'id').value, { pool, ...options });
  await app.see('step');
  await shrink(app);
  return app;
}

test('a click in the help presses a key that the key bar has no space for', async () => {
  const { app } = localGame('connect4');
  await shrink(app);
  expect(app.text).not.toContain('resign');
  await app.click('? help');
  await app.click('resign');
  await app.click('y yes');
  expect(app.text).toContain('Player 2 won');
});

test('a click flips the table at a cheat, whose banner gives the person no advice on notation', async () => {
  const { app, match, sent } = remoteSeat();
  await shrink(app);
  match.accuse(cheatOf('second', match.position.play('z0')));
  await app.see('CHEAT: "z0" is not a Quoridor move. Press F');
  await app.see('F flip');
  await app.click('F flip');
  expect(sent).toEqual(['flip']);
});

test('each arrow in the key bar can be clicked, and so can the way back', async () => {
  const app = await smallReplay('C N S W SW NW SE');
  await app.click('→ step');
  await app.click('step');
  expect(app.text).toContain('Move 2 of 7');
  await app.click('←→ step');
  expect(app.text).toContain('Move 1 of 7');
  await app.click('Esc back');
  expect(app.text).not.toContain('of 7');
});

test('the game beside the home menu changes on a click', async () => {
  freshHome();
  const app = new TestApp();
  void showHome(app.state);
  await app.see('‹ Connect 4');
  await shrink(app);
  await app.click('Connect 4');
  expect(app.text).toContain('‹ Quoridor ›');
  await app.click('‹');
  expect(app.text).toContain('‹ Connect 4 ›');
});

test('a long remark of the review leaves the accuracies in sight', async () => {
  const app = await smallReplay('C N S W SW NW SE', { review: true });
  await app.see(/77%[\s\S]*14%/);
  expect(app.text).toMatch(/77%[\s\S]*14%[\s\S]*Played: W[\s\S]*✓ Better: NW/);
  expect(app.text).toContain('b to see the better move');
});

test('on a Connect 4 board, the key that the status names goes to the game that waits', async () => {
  const { app, session, pool } = showSession('many');
  const addSeat = (id, game, seat) => {
    const match = new Match({ id, game, source: 'arena' });
    session.matches.add(match);
    match.begin();
    const sink = { send: () => {}, flip: () => {} };
    session.seats.add(SeatController.forPerson(match, seat, sink, { pool, mode: 'manual' }));
  };
  addSeat('columns', 'connect4', 'second');
  addSeat('waits', 'tic-tac-toe', 'first');
  await app.see('Your move.');
  await app.send('[');
  await app.see('G goes there');
  await app.send('G');
  expect(app.text).toContain('Your move.');
});
