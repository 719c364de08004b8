import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { unwrap } from '../../src/cli/errors.ts';
import { findJournal } from '../../src/tournament/find-journal.ts';
import { jsonLines } from '../support/command.ts';
import { until } from '../support/session.ts';
import { Bot, hostCommand, isGameOver, startHost } from './support.ts';

const SIX = [...'abcdef'];
const LONG = 60_000;
const causesOf = ({ matches }) =>
  matches.map(({ result }) => result.forfeit?.cause ?? (result.winner ? 'played' : 'void'));
const isPaused = ({ session }) => until(session, () => session.status.text.startsWith('Paused'));

/** Bots that make their placements, and then think for ever. */
async function thinkingBots(port, names) {
  const bots = names.map((name) => new Bot(port, name));
  for (const bot of bots) bot.play((answer, [status]) => status === 'placeWorker' && bot.send(`${answer}\n`));
  await Promise.all(bots.map((bot) => bot.next(([status]) => status === 'moveWorker')));
  return bots;
}

test.each([
  ['the next game waits for it', LONG, isGameOver],
  ['it comes after the wait', 0, (message) => message[0] === 'placeWorker' && message[1] === 'ada'],
])('one overrun loses one game, and the late answer is dropped, when %s', async (_, graceMs, wakesAt) => {
  const host = await startHost({
    expected: 2,
    house: ['baseline'],
    graceMs,
    rules: { games: 3, maxTurns: 2, moveMs: 700 },
  });
  const ada = new Bot(host.port, 'ada');
  let [late, hasSlept] = [undefined, false];
  ada.subscribe((message) => {
    if (!late || !wakesAt(message)) return;
    ada.send(late);
    late = undefined;
  });
  ada.play((answer, [status]) => {
    if (status !== 'build' || hasSlept) return ada.send(`${answer}\n`);
    [late, hasSlept] = [`${answer}\n`, true];
  });
  await ada.closed;
  expect(causesOf(host)).toEqual(['time', 'played', 'played']);
  const log = [...host.session.log.items, ...host.matches.flatMap(({ log }) => log)];
  expect(log.flatMap(({ problem }) => problem ?? [])).toEqual(['came too late, so it was dropped']);
});

test('a bot that gives up a question when its game ends loses only that game', async () => {
  const host = await startHost({
    expected: 2,
    house: ['baseline'],
    graceMs: 10,
    rules: { games: 2, maxTurns: 2, moveMs: 700 },
  });
  const ada = new Bot(host.port, 'ada');
  await ada.next(isGameOver);
  await ada.play().closed;
  expect(causesOf(host)).toEqual(['time', 'played']);
});

test('bots that quit after every game lose none, even if they are seated again before they have gone', async () => {
  const host = await startHost({ expected: 2, graceMs: LONG, rules: { games: 4, maxTurns: 2 } });
  const playOneGameAtATime = async (name) => {
    for (let game = 0; game < 4; game++) {
      const bot = new Bot(host.port, name);
      bot.play((answer) => !bot.messages.some(isGameOver) && bot.send(`${answer}\n`));
      await bot.next(isGameOver);
      if (name === 'ada') await Promise.race([bot.next(), bot.closed]);
      bot.socket.end();
      await bot.closed;
    }
  };
  await Promise.all(['ada', 'bob'].map(playOneGameAtATime));
  expect(causesOf(host)).toEqual(Array(4).fill('played'));
  expect(host.session.notices.items.join()).not.toContain('paused');
});

test('a bot that stays away is waited for once, and one of two is not most', async () => {
  const host = await startHost({ expected: 2, rules: { games: 20 } });
  const [ada] = await thinkingBots(host.port, ['ada', 'bob']);
  ada.socket.destroy();
  await host.session.lifetime.over;
  expect(causesOf(host)).toEqual(['disconnected', ...Array(19).fill('absent')]);
  expect(host.session.notices.items.filter((text) => text.includes('did not come back'))).toHaveLength(1);
});

test.each([[SIX], [['a', 'b']]])(
  'when %j drop together, no game is scored, and play goes on when they return',
  async (names) => {
    const host = await startHost({ expected: names.length, graceMs: LONG, rules: { maxTurns: 2 } });
    for (const { socket } of await thinkingBots(host.port, names)) socket.destroy();
    await isPaused(host);
    await Promise.all(names.map(host.left));
    expect(causesOf(host)).toEqual(Array(names.length / 2).fill('void'));
    expect(host.session.tournament.view.gamesDone).toBe(0);
    await Promise.all(names.map((name) => new Bot(host.port, name).play().closed));
    expect(new Set(causesOf(host).slice(names.length / 2))).toEqual(new Set(['played']));
    expect(host.report.gamesDone).toBe((names.length * (names.length - 1)) / 2);
  },
);

test('a bot that drops with the others between its games is not said to quit after a game', async () => {
  const host = await startHost({ expected: 4, graceMs: LONG, rules: { games: 2, maxTurns: 2 } });
  const bots = [...'abcd'].map((name) => new Bot(host.port, name));
  const isIdle = ({ name }) => Object.values(host.matches[0].players).includes(name);
  for (const bot of bots) bot.play((answer) => isIdle(bot) && bot.send(`${answer}\n`));
  await until(host.session, () => host.matches.filter(({ result }) => result).length === 2);
  for (const bot of bots.toSorted((a, b) => isIdle(a) - isIdle(b)).slice(0, 3)) {
    bot.socket.destroy();
    await host.left(bot.name);
  }
  await isPaused(host);
  expect(host.session.notices.items.at(-1)).toMatch(/^most bots disconnected together.*are back\.?$/);
});

test('when every game falls silent, as when the network fails, play pauses until the bots are heard again', async () => {
  const host = await startHost({ expected: 6, graceMs: LONG, rules: { maxTurns: 2, moveMs: 1500 } });
  const bots = await thinkingBots(host.port, SIX);
  await isPaused(host);
  for (const bot of bots) {
    await bot.next(isGameOver);
    bot.play((answer, [status]) => status !== 'placeWorker' && bot.send(`${answer}\n`));
  }
  for (const bot of bots) if (bot.isAsked(bot.messages.at(-2))) bot.send('1 0 0\n');
  await host.session.lifetime.over;
  expect(causesOf(host)).toEqual([...Array(3).fill('void'), ...Array(15).fill('played')]);
});

test('a headless host whose bots do not return exits with 1, and can be resumed', async () => {
  const host = await hostCommand('--players', 6, '--grace', 200, '--max-turns', 2);
  for (const { socket } of await thinkingBots(host.port, SIX)) socket.destroy();
  expect(await host.exit).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`--resume ${host.tournament}`),
  });
  expect(jsonLines(readFileSync(unwrap(findJournal(host.tournament)), 'utf8'))).toHaveLength(1);
  const resumed = await hostCommand('--resume', host.tournament);
  for (const name of SIX) new Bot(resumed.port, name).play();
  const { standings } = await resumed.output.next(({ type }) => type === 'standings');
  expect(standings.map(({ score }) => score)).toEqual(Array(6).fill(2.5));
});

test.skipIf(process.platform === 'win32')(
  'time in which the host stood still counts against nobody',
  async () => {
    const host = await hostCommand(
      '--players',
      2,
      '--house',
      'baseline',
      '--move-time',
      1000,
      '--max-turns',
      1,
    );
    const ada = new Bot(host.port, 'ada');
    // The refusal shows that the clock is running.
    await ada.answer('x\n');
    await ada.next(ada.isAsked);
    host.child.kill('SIGSTOP');
    // It must stand still for longer than the move time.
    await sleep(1200);
    host.child.kill('SIGCONT');
    // Another refusal shows that the host has woken, and so has had the chance to end the game.
    ada.send('x\n');
    await ada.next(ada.isAsked);
    ada.play();
    expect(await host.output.next(({ type }) => type === 'result')).toMatchObject({ winner: 'draw' });
    const { standings } = await host.output.next(({ type }) => type === 'standings');
    expect(standings.find(({ name }) => name === 'ada').conduct.worstMs).toBeLessThan(1000);
  },
);
