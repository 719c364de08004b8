import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { unwrap } from '../../../src/cli/errors.ts';
import { startRelay } from '../../../src/net/arena/relay/relay.ts';
import { prepareGrading } from '../../../src/net/arena/team/grade.ts';
import { matchPlan } from '../../../src/plans/match.ts';
import { freshHome, jsonLines, tableflip } from '../../support/command.ts';
import { isRunning } from '../../support/processes.ts';
import { openSession, until } from '../../support/session.ts';
import { until as eventually, inbox, poolPlaying } from './support.ts';

const bot = (...words) => [`"${process.execPath}"`, 'test/fixtures/habit-bot.mjs', ...words].join(' ');
const crashesOnce = () => bot('crashes', join(freshHome(), 'marker'));
const LOOPBACK = { host: '127.0.0.1', port: 0 };
const ONE_WIN = { ...LOOPBACK, game: 'tic-tac-toe', case: 'BASE_AI_X' };

/** A session, with the ids of the bots' processes as they print them. */
function sessionWithPids() {
  const opened = openSession();
  const pids = [];
  opened.session.log.subscribe(({ text }) => text.startsWith('pid ') && pids.push(Number(text.slice(4))));
  return { ...opened, pids };
}

async function grade(run, options) {
  const { session, pids } = sessionWithPids();
  unwrap(await prepareGrading(session, { ...ONE_WIN, run, ...options }, {})).start();
  await session.lifetime.over;
  return { session, pids, cards: session.scorecards.items };
}

describe('--run', () => {
  test('grades the example bot as it is', async () => {
    const run = `"${process.execPath}" examples/arena-bot.mjs`;
    const { status, stdout } = await tableflip(
      'arena',
      'grade',
      'connect4',
      '--case',
      'C_AI_NIL',
      '--run',
      run,
      '--json',
    ).exit;
    expect([status, jsonLines(stdout).at(-1)]).toMatchObject([0, { type: 'score', score: 3 }]);
  });

  test('ends a bot that ignores SIGTERM', async () => {
    const { session, pids, cards } = await grade(bot('stubborn'));
    expect([cards[0].score, pids.map(isRunning)]).toEqual([20, [true]]);
    await session.close();
    await eventually(() => expect(pids.map(isRunning)).toEqual([false]));
  });

  test('tells of a crash, with its last lines', async () => {
    const { session, cards } = await grade(crashesOnce());
    expect(session.notices.items[0]).toMatch(/^habit-bot crashed with status 3.*out of cheese/);
    expect(cards[0].battles[0].why).toMatch(/^the bot crashed with status 3.*the connection was cut/);
  });

  test('gives the next evaluation a new process after a crash in a battle', async () => {
    const { pids, cards } = await grade(bot('dies'), { repeat: 2, clock: { startMs: 700, incrementMs: 0 } });
    const reasons = cards.map(({ battles }) => battles[0].why);
    expect(reasons).toEqual(
      Array(2).fill(expect.stringMatching(/^the bot crashed with status 4.*closed its stream/)),
    );
    expect(pids.length).toBeGreaterThanOrEqual(2);
  });

  test('gives up a bot that hangs', async () => {
    const { session } = await grade(bot('spins'), { stallMs: 200 });
    expect(session.lifetime.failure.reason).toMatch(/the bot is up, but stalled/);
  });

  test.each([
    ['no-such-command-here', {}, /cannot start: its command was not found/],
    ['echo oops && exit 5', {}, /crashed with status 5 before it listened.*oops/],
    [bot('deaf'), { startMs: 200 }, /did not listen on port \d+ within 0.2 s.*PORT/],
  ])('refuses %s', async (run, options, reason) => {
    await expect(grade(run, options)).rejects.toThrow(reason);
  });

  test('prints the first cause and the record of a lost battle', async () => {
    const { stdout } = await tableflip(
      'arena',
      'grade',
      'connect4',
      '--case',
      'C_AI_NIL',
      '--dialect',
      'original',
      '--run',
      bot('no-type'),
    ).exit;
    expect(stdout).toMatch(/C_AI_NIL +0\/3 +sent its move with no content-type.*\n +record: .*\.jsonl\n/);
  });

  test('refuses an address that is already taken', async () => {
    await expect(grade(bot(), { team: (await inbox()).url })).rejects.toThrow(/already listens/);
  });

  test('of a relay does not blame the bot for being stopped', async () => {
    const { session } = openSession();
    const relay = unwrap(
      await startRelay(session, { ...LOOPBACK, run: bot('hangs') }, { pool: poolPlaying(), mode: 'bot' }),
    );
    relay.requestEvaluation('tic-tac-toe');
    await eventually(() =>
      expect([...session.matches].filter(({ status }) => status === 'live')).toHaveLength(9),
    );
    await session.close();
    expect(session.notices.items.filter((text) => text.includes('closed its stream'))).toEqual([]);
  });

  test('of a relay starts the bot again after a crash', async () => {
    const { session, pids } = sessionWithPids();
    const relay = unwrap(
      await startRelay(session, { ...LOOPBACK, run: crashesOnce() }, { pool: poolPlaying(), mode: 'bot' }),
    );
    relay.requestEvaluation('tic-tac-toe');
    const { battles } = await until(session, () => session.scorecards.items[0]);
    expect(battles.filter(({ message }) => /failed: it answered 502/.test(message))).toHaveLength(1);
    expect(battles.some(({ why }) => /^earned 20/.test(why) || /^earned 4/.test(why))).toBe(true);
    expect(pids).toHaveLength(2);
  });
});

describe('arena: in a match', () => {
  async function play(game, players, options) {
    const { session, matches, pids } = sessionWithPids();
    const plan = unwrap(
      matchPlan({ game, players, games: 2, concurrency: 1, seed: 1, time: 20_000, ...options }),
    );
    unwrap(await plan.open(session));
    await session.lifetime.over;
    return { session, matches, pids, forfeits: matches.map(({ result }) => result.forfeit) };
  }

  test.each([
    ['tic-tac-toe', 'C NE SW SE S E'],
    ['connect4', 'A G A G A G A'],
    ['quoridor', 'd1 f9 d2 f8 d3 f7 d4 f6 d5 f5 d6 f4 d7 f3 d8 f2 d9'],
  ])('two bots play %s from both seats, with no opening', async (game, moves) => {
    const players = [`a=arena:${bot('chunk')}`, `b=arena:${bot('stubborn')}`];
    const { session, matches, pids, forfeits } = await play(game, players, { openingPlies: 2 });
    expect(matches.map((match) => match.moves.join(' '))).toEqual([moves, moves]);
    expect([matches.map(({ players }) => players.first).sort(), forfeits]).toEqual([
      ['a', 'b'],
      [undefined, undefined],
    ]);
    await session.close();
    await eventually(() => expect(pids.map(isRunning)).toEqual([false, false]));
  });

  test.each([
    ['quits after each game', () => bot('one-game')],
    ['crashes on its first post', crashesOnce],
    ['plays inside its handler', () => bot('keeps-reading')],
  ])('a bot that %s forfeits nothing', async (_, command) => {
    const { forfeits } = await play('tic-tac-toe', [`arena:${command()}`, 'baseline']);
    expect(forfeits).toEqual([undefined, undefined]);
  });

  test.each([
    ['dies', {}, { cause: 'crashed', output: [expect.stringMatching(/^pid/)] }],
    ['flips', {}, { cause: 'illegal', likelyCause: expect.stringMatching(/took a legal move for a cheat/) }],
    [
      'illegal',
      {},
      {
        cause: 'illegal',
        lastAnswer: expect.stringContaining('"Z"'),
        refusal: expect.stringMatching(/"Z" is not/),
      },
    ],
    [
      'hangs',
      { time: 50 },
      { cause: 'time', likelyCause: expect.stringMatching(/--time/), lastSent: expect.any(String) },
    ],
    [
      'wrong-url',
      { time: 50 },
      { cause: 'time', refusal: expect.stringMatching(/start\/<id> was refused with 404/) },
    ],
    ['hangs-up', {}, { cause: 'disconnected' }],
  ])('a bot that %s forfeits each game by itself, with a diagnosis', async (habit, options, forfeit) => {
    const { forfeits } = await play('tic-tac-toe', [`arena:${bot(habit)}`, 'baseline'], options);
    expect(forfeits).toMatchObject([forfeit, forfeit]);
  });

  test('a bot that has no route for the game is told so once', async () => {
    const { session, forfeits } = await play('quoridor', [
      `arena:"${process.execPath}" examples/arena-bot.mjs`,
      'baseline',
    ]);
    expect([forfeits, session.tournament.view.openGames]).toEqual([[], 2]);
    expect(session.lifetime.failure.reason).toMatch(/^[^;]*answered POST \/quoridor with 404[^;]*$/);
  });
});
