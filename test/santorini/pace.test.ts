import { expect, test } from 'vitest';
import { run } from '../support/command.ts';
import { until } from '../support/session.ts';
import { Bot, HABIT_BOT, isGameOver, isRemark, startHost } from './support.ts';

test('bots that take one read for one message play the house and each other, and get the results', async () => {
  const rules = { games: 2, maxTurns: 4 };
  const host = await startHost({ expected: 3, house: ['baseline'], paceMs: undefined, rules });
  const exits = ['ada', 'bob'].map((name) => run(process.execPath, HABIT_BOT, host.port, name).exit);
  for (const exit of await Promise.all(exits))
    expect(exit).toEqual({ status: 0, stderr: '', stdout: expect.stringContaining('["results"') });
  for (const { result, position } of host.matches) expect(result).toEqual(position.outcome);
});

test('a gap follows every message that was not answered, and runs on no clock', async () => {
  const paceMs = 150;
  const host = await startHost({
    expected: 2,
    house: ['baseline'],
    paceMs,
    rules: { games: 2, maxTurns: 1 },
  });
  const ada = new Bot(host.port, 'ada');
  const received = [];
  let hasErred = false;
  ada.subscribe((message) => received.push({ message, at: performance.now() }));
  ada.play((answer) => {
    ada.send(hasErred ? `${answer}\n` : '9 9\n');
    hasErred = true;
  });
  await ada.closed;
  const times = received.map(({ at }) => at);
  const unanswered = received.slice(0, -1).filter(({ message }) => !ada.isAsked(message));
  expect(unanswered.filter(({ message }) => isRemark(message) || isGameOver(message))).toHaveLength(3);
  // This process reads the messages too, so one may be seen late. Their total cannot be short.
  expect(times.at(-1) - times[0]).toBeGreaterThan((unanswered.length - 1) * paceMs);
  const placements = host.matches.flatMap(({ plies }) => plies.filter(({ by }) => by === 'bot'));
  expect(Math.max(...placements.slice(0, 2).map(({ clockMs }) => clockMs))).toBeGreaterThan(30_000 - paceMs);
});

test.skipIf(process.platform !== 'linux')(
  'a bot on this machine gets no message until it has read the last',
  async () => {
    const host = await startHost({ expected: 2, house: ['baseline'], paceMs: 1, rules: { maxTurns: 2 } });
    const bot = run(process.execPath, HABIT_BOT, host.port, 'ada');
    const match = await until(host.session, () => host.matches[0]);
    await until(match, () => match.plies.length === 4);
    bot.child.kill('SIGSTOP');
    setTimeout(() => bot.child.kill('SIGCONT'), 200);
    expect(await bot.exit).toMatchObject({ status: 0, stderr: '' });
    expect(match.result).toEqual(match.position.outcome);
  },
);
