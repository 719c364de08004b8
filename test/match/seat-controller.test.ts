import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { fail, ok } from '../../src/common/result.ts';
import { newClock, started } from '../../src/match/clock.ts';
import { Match } from '../../src/match/match.ts';
import { SeatController } from '../../src/match/seat-controller.ts';
import { openSession } from '../support/session.ts';

function liveMatch() {
  const match = new Match({ id: 'id', game: 'connect4', source: 'arena' });
  match.begin();
  return match;
}

function personSeat(match, sink, options = {}) {
  const { pool } = openSession();
  const controller = SeatController.forPerson(match, 'first', sink, { pool, mode: 'manual', ...options });
  onTestFinished(() => controller.close());
  return controller;
}

test.each([
  ['nothing happens', () => {}, [['D', 'person']]],
  ['the opponent cheats', ({ match }) => match.accuse({ seat: 'second', reason: 'out of turn' }), []],
  ['the match ends', ({ match }) => match.finish({ winner: null, reason: 'the stream dropped' }), []],
  ['the seat is closed', (controller) => controller.close(), []],
])('a move that waits for its sink is sent only if it still stands: %s', async (_, change, sent) => {
  let release = () => {};
  const sink = { ready: () => new Promise((resolve) => (release = resolve)), send: vi.fn() };
  const controller = personSeat(liveMatch(), sink);
  expect(controller.play('D').ok).toBe(true);
  change(controller);
  release();
  await nextTurn();
  expect(sink.send.mock.calls).toEqual(sent);
});

test('any player can fill a seat, and one that fails forfeits', async () => {
  const match = liveMatch();
  const answers = [ok('A'), fail('it crashed')];
  const player = { mover: 'bot', chooseMove: async () => answers.shift() };
  const { reason } = await new Promise((forfeit) => {
    const send = (move, by) => [match.play(move, by), match.play('B', 'person')];
    SeatController.forPlayer(match, 'first', { send, forfeit }, player);
  });
  expect([reason, match.plies[0]]).toEqual(['it crashed', { move: 'A', by: 'bot' }]);
});

test('a rescue flips the table on a cheat that the person has not answered', async () => {
  const match = liveMatch();
  match.setClock('first', started(newClock(20)));
  match.accuse({ seat: 'second', reason: 'out of turn' });
  const flip = vi.fn();
  personSeat(match, { send() {}, flip }, { rescue: true });
  await vi.waitFor(() => expect(flip).toHaveBeenCalledOnce(), 5000);
});
