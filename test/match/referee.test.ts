import { expect, test } from 'vitest';
import { unwrap } from '../../src/cli/errors.ts';
import { fail, ok } from '../../src/common/result.ts';
import { playerFault } from '../../src/match/causes.ts';
import { Match } from '../../src/match/match.ts';
import { Referee } from '../../src/match/referee.ts';
import { readRecord } from '../../src/records/record-store.ts';
import { openSession } from '../support/session.ts';

const never = () => new Promise(() => {});

async function play(first, { seat, ...options } = {}) {
  const { session } = openSession('many', { record: true });
  const match = new Match({ id: 'test', game: 'tic-tac-toe', source: 'tournament' });
  const occupants = {
    first: { kind: 'player', player: { mover: 'bot', ...first }, ...seat },
    second: { kind: 'player', player: { mover: 'bot', chooseMove: async () => fail('it gave up') } },
  };
  await new Referee(session, { match, occupants, moveMs: 30_000, ...options }).play(() => {});
  return match;
}

test.each([
  [{ cause: 'time' }, never, 10],
  [{ cause: 'crashed' }, async () => fail('it broke')],
  [{ cause: 'illegal', lastAnswer: 'Z', refusal: expect.stringContaining('"Z"') }, async () => ok('Z')],
  [
    { cause: 'disconnected', output: ['x'] },
    async () => playerFault('disconnected', 'gone', { output: ['x'] }),
  ],
])('the forfeit %j is on the match and in its record', async (expected, chooseMove, moveMs = 30_000) => {
  const match = await play(
    { chooseMove, diagnose: (cause) => ({ likelyCause: `bad ${cause}` }) },
    { moveMs },
  );
  expect(match.result.forfeit).toEqual({ seat: 'first', likelyCause: `bad ${expected.cause}`, ...expected });
  expect(unwrap(readRecord(match.record)).result).toEqual(match.result);
});

test('a game starts from its opening, and no player is asked about an earlier position', async () => {
  const seen = [];
  const player = {
    onGameStart: ({ match }) => seen.push(match.moves.join()),
    chooseMove: async ({ match }) => seen.push(match.moves.join()) && ok('S'),
  };
  expect((await play(player, { opening: ['C', 'N'] })).moves).toEqual(['C', 'N', 'S']);
  expect(seen).toEqual(['C,N', 'C,N']);
});

test('a move is in time while its clock is held, and in overtime', async () => {
  const moveAfter = (ms) => () => new Promise((resolve) => setTimeout(resolve, ms, ok('C')));
  const unasked = await play(
    { chooseMove: moveAfter(30), onGameStart: (seat) => seat.holdClock(never()) },
    { moveMs: 1 },
  );
  const slow = await play({ chooseMove: moveAfter(30) }, { seat: { moveMs: 1, overtimeMs: 30_000 } });
  expect([unasked.moves, slow.moves]).toEqual([['C'], ['C']]);
  expect(slow.plies[0].clockMs).toBeLessThan(0);
});

test('a game clock runs on through the parts of a move, and a bot that uses it up forfeits', async () => {
  const chooseMove = async (turn) => {
    await new Promise((resolve) => setImmediate(resolve));
    const running = turn.match.clocks.first;
    turn.onPartialMove('C');
    return turn.match.clocks.first === running ? never() : ok('C');
  };
  const match = await play({ chooseMove }, { clock: { startMs: 100, incrementMs: 1000 } });
  expect(match.result).toMatchObject({ winner: 'second', cause: 'time', forfeit: { seat: 'first' } });
});

test('a person can be given a time for a move, and their record names their seat', async () => {
  const person = { kind: 'person', options: { mode: 'manual' } };
  const timed = await play({}, { seat: { ...person, moveMs: 10 }, opening: ['C', 'N'] });
  expect(unwrap(readRecord(timed.record)).header.ownSeat).toBe('first');
  expect([timed.result.cause, timed.clocks.first.fullMs]).toEqual(['time', 10]);
});
