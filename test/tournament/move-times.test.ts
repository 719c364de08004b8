import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { ok } from '../../src/common/result.ts';
import { Match } from '../../src/match/match.ts';
import { Referee } from '../../src/match/referee.ts';
import { MoveTimer } from '../../src/tournament/conduct.ts';
import { openSession } from '../support/session.ts';
import { stopTime } from '../support/time.ts';

test('a move in two parts counts once, without the time in which its clock was held or put back', () => {
  const now = stopTime();
  const match = new Match({ id: '', game: 'connect4', source: 'tournament' });
  const timer = new MoveTimer(match);
  const setClock = (at, leftMs, isRunning = true) => {
    now.mockReturnValue(at);
    match.setClock('first', { leftMs, fullMs: 100, since: isRunning ? at : undefined });
  };
  setClock(0, 100);
  setClock(10, 90, false);
  setClock(500, 90);
  setClock(5000, 70);
  setClock(5005, 100);
  now.mockReturnValue(5012);
  match.play('A', 'bot');
  expect(timer.finish()).toEqual({
    first: { moves: 1, totalMs: 42, worstMs: 42 },
    second: { moves: 0, totalMs: 0, worstMs: 0 },
  });
});

test('each move under a referee counts once', async () => {
  let time = 0;
  stopTime().mockImplementation(() => time);
  const match = new Match({ id: '', game: 'tic-tac-toe', source: 'tournament' });
  const timer = new MoveTimer(match);
  const taking = (ms) => {
    const chooseMove = async () => {
      await setImmediate();
      time += ms;
      return ok(match.position.legalMoves()[0]);
    };
    return { kind: 'player', player: { mover: 'bot', chooseMove } };
  };
  const occupants = { first: taking(10), second: taking(30) };
  await new Referee(openSession().session, { match, occupants, moveMs: 60_000 }).play(() => {});
  expect(timer.finish()).toEqual({
    first: { moves: 4, totalMs: 40, worstMs: 10 },
    second: { moves: 3, totalMs: 90, worstMs: 30 },
  });
});
