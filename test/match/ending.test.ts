import { describe, expect, test, vi } from 'vitest';
import { endingOf, endingText } from '../../src/match/ending.ts';
import { TRAITS } from '../../src/match/match.ts';
import { joinBattle } from '../../src/net/arena/client/battle-client.ts';
import { playBattle } from '../../src/net/arena/play.ts';
import { cheatMove } from '../../src/net/arena/protocol.ts';
import { QUICK, scriptedArena } from '../net/arena/support.ts';
import { openSession, until } from '../support/session.ts';

test.each([
  ['first', 'line', 'four in a row', 'You won: four in a row. 1 point.'],
  ['second', 'line', 'four in a row', 'You lost: Bob made four in a row. 0 points.'],
  ['second', 'goal', 'climbed to level 3', 'You lost: Bob climbed to floor 3. 0 points.'],
  ['second', 'stuck', '', 'You lost: you had no legal move left. 0 points.'],
  ['second', 'time', '', 'You lost: you ran out of time. 0 points.'],
  ['second', 'absent', '', 'You lost: you were absent. 0 points.'],
  ['first', 'disconnected', '', 'You won: Bob closed its stream. 1 point.', 'closed its stream'],
  ['draw', 'limit', 'the limit of 79 plies', 'Draw: the game reached the limit of 79 plies. Half a point.'],
  [null, 'abandoned', 'the tournament ended', 'No result: the tournament ended.'],
])(
  'a game that %s wins by "%s" is told from the first seat',
  (winner, cause, reason, text, detail = undefined) => {
    const game = {
      players: { first: 'Ada', second: 'Bob' },
      traits: TRAITS.tournament,
      result: { winner, cause, reason, detail },
    };
    expect(endingText(endingOf(game, 'first'))).toBe(text);
  },
);

describe('a battle', () => {
  async function battle(choice) {
    const { session, pool, matches } = openSession('single');
    await playBattle(
      session,
      { game: 'tic-tac-toe', ...choice },
      { pool, mode: 'manual', quietTimes: QUICK },
    );
    const [match] = matches;
    const [seat] = session.seats.of(match);
    const ending = () =>
      until(match, () => match.points && match.result && endingText(endingOf(match, seat.seat)));
    return { match, seat, ending };
  }
  const CHEAT = 'The cheat: NW opens out of turn.';

  test('is won by a rightful flip, and cannot be resigned instead', async () => {
    const { match, seat, ending } = await battle({ case: 'C_AI_X_FIRST' });
    await until(match, () => match.cheat);
    expect(cheatMove(match)).toEqual({ move: 'NW', seat: 'second' });
    expect(seat.resign()).toMatchObject({ reason: 'flip the table instead' });
    seat.flip();
    expect(await ending()).toBe(
      `You won: the Arena cheated, and you flipped the table. ${CHEAT} 4 of 4 points.`,
    );
  });

  test('is lost by a missed flip', async () => {
    const { ending } = await battle({ case: 'C_AI_X_FIRST', clock: { startMs: 300, incrementMs: 0 } });
    expect(await ending()).toBe(
      `You lost: the Arena cheated, and you did not flip the table. ${CHEAT} 0 of 4 points.`,
    );
  });

  test.each([
    ['flip', 'you flipped the table, but nobody had cheated'],
    ['resign', 'you resigned'],
  ])('is lost by a %s with no cheat', async (action, why) => {
    const { seat, ending } = await battle({ case: 'BASE_AI_X' });
    seat[action]();
    expect(await ending()).toBe(`You lost: ${why}. 0 of 20 points.`);
  });

  test("is lost on time when our clock and the Arena's both run out", async () => {
    const { match, ending } = await battle({ case: 'BASE_AI_X', clock: { startMs: 200, incrementMs: 0 } });
    expect([await ending(), match.clocks.first.fullMs]).toEqual([
      'You lost: you ran out of time. 0 of 20 points.',
      200,
    ]);
  });

  test.each([
    ['off', 3_600_000, undefined],
    ['relaxed', 290_000, 300_000],
  ])('with the clock %s has no other deadline', async (clock, thinkingMs, fullMs) => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'], shouldAdvanceTime: true });
    try {
      const { match, seat, ending } = await battle({ case: 'BASE_AI_X', clock });
      for (const move of ['C', 'W', 'E']) {
        await until(match, () => match.result || seat.checkCanMove().ok);
        vi.advanceTimersByTime(thinkingMs);
        seat.play(move);
        await until(match, () => match.result || match.moves.includes(move));
      }
      expect([await ending(), match.clocks.first?.fullMs]).toEqual([
        'You won: three in a row. 20 of 20 points.',
        fullMs,
      ]);
    } finally {
      vi.useRealTimers();
    }
  });

  test('has no result if the Arena goes away', async () => {
    const arena = await scriptedArena('O');
    const { session, pool } = openSession('single');
    const joined = await joinBattle(
      session,
      { arena: arena.url, game: 'tic-tac-toe', id: 'id' },
      { pool, mode: 'manual' },
    );
    const { match } = joined.value;
    arena.streams[0].end();
    expect(await until(match, () => endingOf(match, 'first'))).toMatchObject({
      headline: 'No result',
      why: expect.stringContaining('closed the stream'),
    });
  });
});
