import { describe, expect, test } from 'vitest';
import { Match } from '../../src/match/match.ts';
import { SeatController } from '../../src/match/seat-controller.ts';
import { widthOf } from '../../src/ui/utils/text-width.ts';
import { randomGame, split } from '../support/games.ts';
import { ESC, showSession } from './support.tsx';

test('a live game that is withdrawn gives way to the one that replaces it', async () => {
  const { session, app } = showSession('many');
  const begin = (first) => {
    const match = new Match({ id: first, game: 'connect4', source: 'local', label: 'here' });
    session.matches.add(match);
    match.begin({ first, second: 'bob' });
    return match;
  };
  const old = begin('Ada');
  await app.see('Ada is to move');
  session.matches.remove(old);
  begin('Eve');
  await app.see('Eve is to move');
});

describe('a tournament', () => {
  const NAMES = [`${ESC}[2J${ESC}]0;x\x07`, '漢字'.repeat(20), '__proto__', '👩‍👩‍👧 \u202eabc'];

  function finishedRound() {
    const { session, app } = showSession('many');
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
      match.addLogLineAtPly({ from: players.first, text: NAMES.join(), problem: 'c3 is too high' });
      for (const move of randomGame('santorini', seed).moves) match.play(move, 'bot');
      match.finish(match.position.outcome);
      return match;
    });
    return { app, matches };
  }

  test('plays finished games back, with pause, step and a change of game', async () => {
    const { app, matches } = finishedRound();
    await app.see('Move 1, at 2 moves/s');
    await app.send(`p${ESC}[H...`);
    await app.see('Move 3, paused.');
    await app.send(']');
    expect(await app.see('Move 3, paused.')).toContain(`›${matches[1].moves[2]}`);
    await app.send('g');
    expect(await app.see('won:')).toContain('Climbed to floor 3.');
  });

  test("keeps the host's own game live, though it is seated only after the match is added", async () => {
    const { session, pool, app } = showSession('many');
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
    await app.send(':c3\r');
    match.play('d4', 'bot');
    await app.send(':d3\r');
    expect(match.moves).toEqual(split('c3 d4 d3'));
  });

  test("shows bots' names and messages as text that keeps the layout, on every page", async () => {
    const { app } = finishedRound();
    for (const [key, mark] of [
      ['p.', 'Standings'],
      ['S', 'points'],
      ['v', '2 live'],
      ['L', 'This game'],
    ]) {
      await app.send(key);
      const text = await app.see(mark);
      expect(text).toContain('\\u001b');
      expect(app.ink.lastFrame()).not.toContain(`${ESC}[2J`);
      expect(text.split('\n')).toHaveLength(24);
      expect(Math.max(...text.split('\n').map(widthOf))).toBeLessThanOrEqual(80);
    }
  });

  test('changes the speed of the playback', async () => {
    const { app } = finishedRound();
    await app.send('+');
    expect(app.text).toContain('at 4 moves/s');
    await app.send('--');
    expect(app.text).toContain('at 1 move/s');
  });

  test.each([
    [117, 1],
    [118, 2],
  ])('at %i columns shows %i boards', async (width, boards) => {
    const { app } = finishedRound();
    app.state.windowSize.set({ width, height: 30 });
    await app.send('p');
    expect(app.text.match(/a +b +c +d +e +f/g)).toHaveLength(boards);
  });
});

test('Enter on a scorecard opens the battle that lost points', async () => {
  const { session, app } = showSession('many');
  const battles = [
    { id: 'won', score: 10, max: 10, message: '' },
    { id: 'lost', score: 0, max: 10, message: '', why: 'the bot was too slow' },
  ];
  for (const { id } of battles) {
    const match = new Match({ id, game: 'connect4', source: 'arena' });
    session.matches.add(match);
    match.finish({ winner: 'first', reason: `the ${id} battle` });
  }
  session.scorecards.add({ game: 'connect4', score: 10, max: 20, battles });
  await app.send('S');
  await app.see('the bot was too slow');
  await app.send('\r');
  expect(app.text).toContain('First won: the lost battle.');
  // The next lost battle is the same one again, and not the one that was won.
  await app.send('S\r');
  expect(app.text).toContain('First won: the lost battle.');
});

test('the list crosses every battle that was forfeited or lost points, and ticks the others', async () => {
  const { session, app } = showSession('many');
  const results = {
    full: { winner: 'first' },
    short: { winner: 'second' },
    flipped: { winner: null, flippedBy: 'second' },
  };
  for (const [id, result] of Object.entries(results)) {
    const players = { first: 'Bot', second: 'Arena' };
    const match = new Match({ id, game: 'connect4', source: 'arena', players });
    session.matches.add(match);
    match.finish({ ...result, reason: id });
  }
  const battles = Object.keys(results).map((id) => ({
    id,
    score: id === 'full' ? 10 : 0,
    max: 10,
    message: '',
  }));
  session.scorecards.add({ game: 'connect4', score: 10, max: 30, battles });
  await app.send('v');
  await app.see('forfeited');
  expect(app.text.match(/[✓×] (\w+ won|forfeited)/g)).toEqual(['✓ Bot won', '× Arena won', '× forfeited']);
});
