import { expect, test } from 'vitest';
import { startLocalGame } from '../../src/session/local-game.ts';
import { Lifetime, MAX_FINISHED_MATCHES } from '../../src/session/stores.ts';
import { openSession } from '../support/session.ts';

test('the oldest finished matches are dropped with their seats, and open ones never are', () => {
  const { session, pool } = openSession();
  const start = () =>
    startLocalGame(session, { game: 'connect4', vs: 'human', seat: 'first' }, { pool, mode: 'manual' });
  const open = start();
  const finished = Array.from({ length: MAX_FINISHED_MATCHES + 5 }, start);
  for (const match of finished) match.finish({ winner: 'first', reason: 'on time' });
  expect([...session.matches].map(({ id }) => id)).toEqual([open, ...finished.slice(5)].map(({ id }) => id));
  expect([open, finished[4], finished[5]].map((match) => session.seats.of(match).length)).toEqual([2, 0, 2]);
});

test('cleanups run once each, the last first, even where one of them throws', async () => {
  const lifetime = new Lifetime();
  const closed = [];
  lifetime.onClose(() => closed.push('workers'));
  lifetime.onClose(() => Promise.reject(new Error('a bug')));
  lifetime.onClose(() => closed.push('server'));
  await expect(Promise.all([lifetime.close(), lifetime.close()])).rejects.toThrow('a bug');
  expect(closed).toEqual(['server', 'workers']);
});
