import { describe, expect, test } from 'vitest';
import { newClock, started } from '../../src/match/clock.ts';
import { Match } from '../../src/match/match.ts';
import { SeatController } from '../../src/match/seat-controller.ts';
import { listenAsTeam } from '../../src/net/arena/team/listen.ts';
import { localGamePlan } from '../../src/plans/local-game.ts';
import { fromMoveList } from '../../src/records/saved-game.ts';
import { showReplay } from '../../src/ui/review/show-replay.ts';
import { showPlan } from '../../src/ui/session/show-plan.ts';
import { TerminalAlerts } from '../../src/ui/terminal/alerts.ts';
import { QUICK } from '../net/arena/support.ts';
import { until } from '../support/session.ts';
import { stopTime } from '../support/time.ts';
import { localGame, remoteSeat, showSession, TestApp } from './support.tsx';

function showLocalPlan(game) {
  const app = new TestApp();
  const plan = localGamePlan(
    { game: 'tic-tac-toe', vs: 'human', seat: 'first', ...game },
    { mode: 'manual' },
  );
  app.state.runTask(showPlan(app.state, plan));
  return app;
}

describe('an ending', () => {
  function tournament() {
    const { session, pool, app } = showSession('many');
    const begin = (label) => {
      const players = { first: 'Ada', second: 'Bob' };
      const match = new Match({ id: label, game: 'connect4', source: 'tournament', label, players });
      session.matches.add(match);
      session.seats.add(SeatController.forPerson(match, 'first', { send() {} }, { pool, mode: 'manual' }));
      match.begin();
      return match;
    };
    begin('round 1').finish({ winner: 'second', cause: 'time', reason: 'the opponent ran out of time' });
    return { app, begin };
  }

  test('is not replaced by a later one that needed no move', async () => {
    const { app, begin } = tournament();
    begin('round 2').finish({ winner: 'first', cause: 'absent', reason: 'the opponent was absent' });
    begin('round 3');
    await app.send('\r ');
    expect(app.text).toMatch(/round 1[\s\S]*You lost: you ran out of time/);
    await app.send('n');
    expect(app.text).toMatch(/round 2[\s\S]*You won: Bob was absent/);
    await app.send('n');
    expect(app.text).toMatch(/round 3[\s\S]*Your move/);
  });

  test('gives way to a running clock, and stays beside the new board', async () => {
    // Late keys are dropped for a second, which a busy machine can spend on one frame.
    stopTime();
    const { app, begin } = tournament();
    const next = begin('round 2');
    next.setClock('first', started(newClock(60_000)));
    await app.send('\r');
    expect(app.text).toMatch(/round 2[\s\S]*Last game: You lost[\s\S]*Your move\./);
  });

  test("holds an evaluation's next battle until a key", async () => {
    const { session, pool, app } = showSession('many');
    const options = { pool, mode: 'manual', quietTimes: QUICK, pauseBetweenMs: 0 };
    const team = await listenAsTeam(session, { host: '127.0.0.1', port: 0 }, options);
    void team.value.requestEvaluation('tic-tac-toe');
    const begun = () => [...session.matches].filter(({ status }) => status !== 'waiting');
    const seat = await until(
      session,
      () => session.matches.size === 9 && begun().flatMap((match) => session.seats.of(match))[0],
    );
    seat.flip();
    await app.see('Press n to go on');
    // The Arena answers this only after it has had every request that was sent before.
    await fetch(`${team.value.arena}/tic-tac-toe/hi`);
    expect(begun()).toHaveLength(1);
    await app.send('n');
    await until(session, () => begun().length === 2);
  });

  test('does not take the rest of a typed move for a command', async () => {
    const app = showLocalPlan({ clock: { startMs: 60_000, incrementMs: 0 } });
    await app.see('Player 1 to move');
    await app.send(':');
    // Late keys are dropped for a second, which a busy machine can spend on one frame.
    stopTime();
    const [seat] = app.state.turnMonitor.seats;
    seat.match.finish({ winner: 'second', cause: 'time', reason: 'on time' });
    await app.send('n');
    expect(app.state.screens.items).toHaveLength(1);
    expect(app.text).toContain('Player 2 won: Player 1 ran out of time');
  });
});

test('resigning is asked first, and can be taken back in a local game', async () => {
  const { app, match } = localGame('connect4', 'baseline');
  await app.send(':d\r');
  await app.see(/›[A-G][\s\S]*Your move\./);
  await app.send('Xn');
  expect(match.result).toBeUndefined();
  await app.send('Xy');
  await app.see('You lost: you resigned.');
  await app.send('u');
  await app.see('Your move.');
});

test('a rematch between two people swaps their seats and keeps the score', async () => {
  const app = showLocalPlan();
  await app.see('Player 1 to move');
  await app.send(':nw w n c ne\r');
  await app.send('n');
  expect(await app.see('Player 2 to move')).toContain('Player 1 (1 - 0) Player 2');
  await app.send(':nw w n c ne\r');
  expect(await app.see('Player 2 won')).toContain('Player 1 (1 - 1) Player 2');
});

test("the person's clock shows on the log, under the help and over another screen", async () => {
  const { app, match } = remoteSeat();
  match.addLogLine({ from: 'Arena', text: 'hello' });
  match.setClock('first', started(newClock(600_000)));
  await app.send('L');
  await app.see(/Your time 9:5\d[\s\S]*hello/);
  await app.send('?');
  await app.see(/Help +Your time 9:5\d/);
  void showReplay(app.state, fromMoveList('4453', 'id').value);
  expect(await app.see(/Analysis +Your time 9:5\d/)).not.toContain('unfinished');
});

test('the person is called after a long wait, when time is low, and at a cheat', () => {
  const { app, match } = remoteSeat();
  const { turnMonitor } = app.state;
  const alertAfter = (...moves) => {
    for (const move of moves) match.play(move, 'bot');
    return turnMonitor.alert?.kind;
  };
  expect(alertAfter('e2', 'e8')).toBeUndefined();
  turnMonitor.longWaitMs = 0;
  expect([alertAfter('e3'), alertAfter('e7')]).toEqual([undefined, 'turn']);
  match.setClock('first', started({ ...newClock(300_000), leftMs: 25_000 }));
  expect(alertAfter()).toBe('low-time');
  match.accuse({ seat: 'second', reason: 'why' });
  expect(alertAfter()).toBe('cheat');
});

test("a name cannot end the window's title or command the terminal", () => {
  let written = '';
  new TerminalAlerts((text) => (written += text)).show({
    kind: 'turn',
    text: 'a\x07\x1b[2J\x9cŜ'.repeat(50),
  });
  expect(written.replaceAll('\x1b', 'ESC').replaceAll('\x07', 'BEL')).toMatch(
    /^ESC\[22;2tESC\]2;((?!ESC|BEL)[ -~]){1,90}ESC\\BEL$/,
  );
});
