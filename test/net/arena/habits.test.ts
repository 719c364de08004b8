import { readFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { unwrap } from '../../../src/cli/errors.ts';
import { printSessionJson } from '../../../src/cli/printers.ts';
import { listenOn } from '../../../src/net/addresses.ts';
import { startRelay } from '../../../src/net/arena/relay/relay.ts';
import { prepareGrading } from '../../../src/net/arena/team/grade.ts';
import { scorecardNotes } from '../../../src/session/summaries.ts';
import { habitBot } from '../../fixtures/habit-bot.mjs';
import { jsonLines } from '../../support/command.ts';
import { openSession, until } from '../../support/session.ts';
import { embedded, inbox, poolPlaying, QUICK, serving } from './support.ts';

const game = 'tic-tac-toe';
const LOOPBACK = { host: '127.0.0.1', port: 0 };
const SHORT_CLOCK = { clock: { startMs: 500, incrementMs: 0 }, startDeadlineMs: 1000 };
const WIN = { case: 'BASE_AI_X' };
const TWICE = { case: 'C_AI_TWICE_A_ROW' };

/** Grades a bot with the habit, directly or through a relay. */
async function grade(habit, { isRelayed, print, ...options } = {}) {
  const { session } = openSession('many', { record: true });
  print?.(session);
  let arenaOfBot = '';
  const bot = habitBot(habit, () => arenaOfBot);
  onTestFinished(() => bot.close().closeAllConnections());
  let team = `http://127.0.0.1:${unwrap(await listenOn(bot, '127.0.0.1', 0))}`;
  const arena = isRelayed ? (await embedded(options)).url : undefined;
  if (isRelayed) {
    const seat = { pool: poolPlaying(), mode: 'bot', quietTimes: QUICK };
    team = unwrap(await startRelay(openSession().session, { ...LOOPBACK, arena, bot: team }, seat)).url;
  }
  const prepared = unwrap(
    await prepareGrading(session, { ...LOOPBACK, seed: 1, game, team, arena, ...options }, {}),
  );
  arenaOfBot = isRelayed ? team : prepared.address.url;
  prepared.start();
  const card = await until(session, () => session.scorecards.items[0]);
  const notes = scorecardNotes(card).map(({ label, text }) => `${label}: ${text}`);
  return { session, card, battle: card.battles[0], notes };
}

describe.each([
  ['directly', false],
  ['through the relay', true],
])('%s', (_, isRelayed) => {
  test.each([
    ['chunk', TWICE, 4],
    ['redirect', WIN, 20],
  ])('a bot with the habit %s scores in full, with no note', async (habit, options, score) => {
    const { card, notes } = await grade(habit, { isRelayed, ...options });
    expect([card.score, notes]).toEqual([score, []]);
  });

  test('a slow answer costs nothing, and is warned of', async () => {
    const { card, battle } = await grade('slow', { isRelayed, slowAnswerMs: 50, ...WIN });
    expect([card.score, battle.warnings]).toEqual([20, [expect.stringMatching(/to answer the post/)]]);
  });

  test.each([
    ['no-type', /no content-type/],
    ['text-type', /content-type "text\/plain"/],
  ])('%s scores 0 in the original dialect, and is warned of in the standard one', async (habit, cause) => {
    const [original, standard] = await Promise.all([
      grade(habit, { isRelayed, dialect: 'original', ...TWICE }),
      grade(habit, { isRelayed, ...TWICE }),
    ]);
    expect(original.battle).toMatchObject({ score: 0, why: expect.stringMatching(cause) });
    expect(standard.battle).toMatchObject({ score: 4, warnings: [expect.stringMatching(cause)] });
    expect(standard.battle.warnings[0]).toMatch(/original server .* scores 0/);
  });

  test('a second flip is warned of', async () => {
    const { battle, notes } = await grade('two-flips', { isRelayed, ...TWICE });
    expect(battle).toMatchObject({ score: 4, warnings: [expect.stringMatching(/again after its own flip/)] });
    expect(notes[0]).toBe('Refused: POST /tic-tac-toe/play/<id> got 423: Battle already ended');
  });

  test.each([
    [
      'wrong-url',
      /^its POST \/tic-tac-toe\/start\/<id> was refused with 404 \(no such route\), and then/,
      404,
    ],
    ['bad-json', /^its POST \/tic-tac-toe\/play\/<id> was refused with 400 \(.*'action'.*, and then/, 400],
    ['wrong-id', /^POST \/tic-tac-toe\/play\/undefined was refused with 404 \(Battle not found\)/, 404],
  ])('the refused request of %s comes before the empty clock', async (habit, why, status) => {
    const { card, battle } = await grade(habit, { isRelayed, ...SHORT_CLOCK, ...WIN });
    expect(battle).toMatchObject({
      score: 0,
      message: 'You ran out of time',
      why: expect.stringMatching(why),
    });
    expect(card.refused[0].status).toBe(status);
  });
});

test('a lost battle names its record, and a won one does not', async () => {
  const [lost, won] = await Promise.all([grade('illegal', WIN), grade('none', WIN)]);
  expect(readFileSync(lost.battle.record, 'utf8')).toContain(lost.battle.id);
  expect(won.battle.record).toBeUndefined();
});

test('a failed post scores 0, and leaves each battle its own reason', async () => {
  const { session, card } = await grade('fails-third');
  const reasons = card.battles.map(({ why }) => why);
  expect(card.battles.map(({ score }) => score)).toEqual(Array(9).fill(0));
  expect(reasons.filter((why) => /failed: it answered 500/.test(why))).toHaveLength(1);
  expect(reasons.filter((why) => /sent an illegal move/.test(why)).length).toBeGreaterThanOrEqual(7);
  await session.lifetime.over;
  expect(session.lifetime.failure.reason).toMatch(/the bot was up/);
});

test('a bot that reads on after its flip is warned that the original never closes the stream', async () => {
  const { card } = await grade('keeps-reading', { closeDelayMs: 30 });
  const warned = card.battles.filter(({ warnings }) => /never closes it/.test(warnings));
  expect(warned.length).toBeGreaterThanOrEqual(4);
  expect(warned.map(({ case: name }) => name)).toEqual(warned.map(() => expect.stringMatching(/^C_AI/)));
});

describe('a stalled bot', () => {
  test.each([
    ['hangs-up', /closed its stream in mid-battle/, /^closed its stream in mid-battle, and then it stalled/],
    ['never-starts', /1 battle not started/, /^never started the battle/],
  ])('that %s is reported, and graded without the long wait', async (habit, report, why) => {
    const { session, battle } = await grade(habit, { stallMs: 400, ...WIN });
    expect([session.status.stall, battle.why]).toEqual([
      expect.stringMatching(report),
      expect.stringMatching(why),
    ]);
    expect(session.notices.items).toContain(session.status.stall);
  });

  async function gradeOn(arena) {
    const { session } = openSession();
    const { url: team } = await inbox();
    unwrap(
      await prepareGrading(session, { ...LOOPBACK, game, team, arena, stallMs: 200, ...WIN }, {}),
    ).start();
    await until(session, () => session.notices.items[0]);
    return session;
  }

  test('is reported by an Arena in another process', async () => {
    const { status } = await gradeOn((await embedded({ stallMs: 100 })).url);
    expect(status.stall).toBe('the bot has stalled: no move for 0.1 s, with 1 battle not started');
  });

  test('is named as a possible cause where the Arena shows no progress', async () => {
    const arena = await serving((_, response) => response.end('{"errors":{}}'));
    const { status, notices } = await gradeOn(arena);
    expect([status.stall, ...notices.items]).toEqual([
      undefined,
      expect.stringMatching(/stalled.*arena relay/),
    ]);
  });

  test('gets one stalled line in JSON, before its result and score', async () => {
    const [stdout, stderr] = [process.stdout, process.stderr].map((stream) =>
      vi.spyOn(stream, 'write').mockReturnValue(true),
    );
    onTestFinished(() => [stdout, stderr].forEach((spy) => void spy.mockRestore()));
    await grade('never-starts', { stallMs: 100, print: printSessionJson, ...WIN });
    expect(jsonLines(stdout.mock.calls.map(([text]) => text).join(''))).toMatchObject([
      { type: 'stalled', message: 'the bot has stalled: no move for 0.1 s, with 1 battle not started' },
      { type: 'result' },
      { type: 'score', score: 0 },
    ]);
  });

  test('keeps the time on its clock', async () => {
    const { session, battle } = await grade('hangs', {
      stallMs: 300,
      clock: { startMs: 700, incrementMs: 0 },
      ...WIN,
    });
    expect([session.status.stall, battle.why]).toEqual([expect.stringMatching(/stalled/), 'ran out of time']);
  });

  test('keeps the whole start deadline in the original dialect', async () => {
    const options = { dialect: 'original', stallMs: 100, startDeadlineMs: 500, ...WIN };
    const { session, battle } = await grade('never-starts', options);
    expect([session.status.stall, battle.message]).toEqual([
      expect.stringMatching(/stalled/),
      'did not start in time',
    ]);
  });
});
