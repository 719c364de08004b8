import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../src/engines/random.ts';
import { until } from '../support/session.ts';
import { Bot, isGameOver, isRemark, startHost } from './support.ts';

const GOOD = ['ada', 'bob', 'cy'];
const seatOf = ({ players }, name) => ['first', 'second'].find((seat) => players[seat] === name);

/** Plays a tournament with one bad bot, checks that the good ones came to no harm, and gives the bad one's games. */
async function besideGoodBots(misbehave, rules) {
  const host = await startHost({ expected: 4, rules: { maxTurns: 16, ...rules } });
  const bad = await host.seat('bad');
  misbehave(bad);
  const good = GOOD.map((name) => new Bot(host.port, name).play());
  for (const bot of good) {
    expect(await bot.results()).toHaveLength(4);
    expect(bot.messages.filter(isGameOver)).toHaveLength(3);
    expect(bot.remarks).toEqual([]);
  }
  const games = host.matches.filter((match) => seatOf(match, 'bad'));
  for (const { result, position } of host.matches.filter((match) => !games.includes(match)))
    expect(result).toEqual(position.outcome);
  const losses = games.filter((match) => match.result.winner !== seatOf(match, 'bad'));
  return { bad, games, reasons: losses.map(({ result }) => result.reason) };
}

const whenAsked = (act) => (bot) => bot.next(bot.isAsked).then(() => act(bot));

function flood(bot, bytes) {
  const pour = () => {
    while (bot.socket.writable && bot.socket.write(bytes));
  };
  bot.socket.on('drain', pour);
  pour();
}

describe('beside good bots, a bot that', () => {
  test('stays silent loses each game on time, and still gets the results', async () => {
    const { bad, reasons } = await besideGoodBots(() => {}, { moveMs: 1000 });
    expect(reasons).toEqual(Array(3).fill('the opponent ran out of time'));
    expect((await bad.results()).at(-1)).toEqual(['bad', 0]);
  });

  test('floods lines loses each game', async () => {
    const { reasons } = await besideGoodBots((bot) => flood(bot, 'x\n'.repeat(30_000)));
    expect(reasons).toEqual(Array(3).fill('the opponent gave 1000 illegal answers'));
  });

  test('floods one endless line is closed', async () => {
    const { reasons } = await besideGoodBots(whenAsked((bot) => flood(bot, 'x'.repeat(60_000))));
    expect(reasons[0]).toBe('the opponent was disconnected: a line was longer than 4096 bytes');
    expect(reasons).toHaveLength(3);
  });

  test('sends binary loses each game', async () => {
    const random = seededRandom(1);
    const noise = Buffer.from(Array.from({ length: 60_000 }, () => random() * 256));
    expect((await besideGoodBots((bot) => flood(bot, noise))).reasons).toHaveLength(3);
  });

  test('resets the connection loses that game and those it misses', async () => {
    const { reasons } = await besideGoodBots(whenAsked((bot) => bot.socket.resetAndDestroy()));
    expect(reasons).toEqual(['the opponent disconnected', ...Array(2).fill('the opponent was absent')]);
  });

  test('talks out of turn plays its games all the same', async () => {
    const { games } = await besideGoodBots((bot) =>
      bot.play((answer, [status]) => bot.send(status === 'moveWorker' ? `${answer}\n` : `${answer}\n3 3\n`)),
    );
    for (const { result, position, log } of games) {
      expect(result).toEqual(position.outcome);
      expect(log).toContainEqual({
        from: 'bad',
        text: '3 3',
        problem: expect.stringContaining('out of turn'),
      });
    }
  });

  test('guesses until it is right plays its games all the same', async () => {
    const random = seededRandom(1);
    const digit = (max) => Math.floor(random() * max);
    const guess = (bot) => (message) =>
      bot.isAsked(message) &&
      bot.send(`${message[0] === 'moveWorker' ? digit(2) + 1 : ''} ${digit(6)} ${digit(6)}\n`);
    const { bad, games } = await besideGoodBots((bot) => bot.subscribe(guess(bot)));
    for (const { result, position } of games) expect(result).toEqual(position.outcome);
    expect(bad.remarks.length).toBeGreaterThan(50);
  });
});

test('a bot that never reads is closed when its send buffer is full, and the others finish', async () => {
  const deaf = '名'.repeat(64);
  // Enough games for its refusals to overflow the system's own buffers first.
  const host = await startHost({ expected: 3, rules: { games: 40, maxTurns: 1 } });
  const bot = await host.seat(deaf);
  bot.socket.pause();
  flood(bot, 'x\n'.repeat(30_000));
  const good = ['ada', 'bob'].map((name) => new Bot(host.port, name).play());
  expect(await good[0].results()).toEqual([
    ['ada', 60],
    ['bob', 60],
    [deaf, 0],
  ]);
  expect(host.matches.map(({ result }) => result.reason)).toContain(
    'the opponent was disconnected: too many messages were left unread',
  );
});

test('retries do not renew the move time', async () => {
  const host = await startHost({ expected: 2, rules: { moveMs: 200 } });
  const ada = await host.seat('ada');
  ada.subscribe((message) => ada.isAsked(message) && setTimeout(() => ada.send('9 9\n'), 20));
  await host.seat('bob');
  await host.session.lifetime.over;
  expect(host.matches[0].result).toMatchObject({ winner: 'second', reason: 'the opponent ran out of time' });
});

test('999 illegal answers to each question are borne, and the 1000th loses', async () => {
  const host = await startHost({ expected: 2 });
  const [ada, bob] = [await host.seat('ada'), await host.seat('bob')];
  await ada.answer(`${'x\n'.repeat(999)}0 0\n`);
  await bob.answer(`${'x\n'.repeat(999)}1 1\n`);
  await ada.next((message) => message[4]?.[1]?.length === 2);
  ada.send(`${'x\n'.repeat(1000)}2 2\n`);
  await host.session.lifetime.over;
  expect(host.matches[0].moves).toEqual(['a1', 'b2']);
  expect(host.matches[0].result.reason).toBe('the opponent gave 1000 illegal answers');
});

test("a bot that drops in its opponent's turn loses that game, and may come back for the next", async () => {
  const host = await startHost({ expected: 2, rules: { games: 2 } });
  const [ada, bob] = [await host.seat('ada'), await host.seat('bob')];
  await bob.next();
  bob.socket.end();
  expect((await ada.next(isGameOver))[1]).toBe('ada');
  ada.play();
  expect(await new Bot(host.port, 'bob').play().results()).toHaveLength(2);
  expect(host.matches[0].result.reason).toBe('the opponent disconnected');
  expect(host.matches[1].result).toEqual(host.matches[1].position.outcome);
});

test('a game that neither bot comes to gives no points', async () => {
  const host = await startHost({ expected: 2 });
  const bots = [await host.seat('ada'), await host.seat('bob')];
  await bots[0].next();
  for (const { socket } of bots) socket.destroy();
  const [goOn] = await until(host.session, () => host.session.actions.items[0] && host.session.actions.items);
  goOn.run();
  await host.session.lifetime.over;
  expect(host.matches[1].result).toMatchObject({ winner: null, reason: 'both players were absent' });
  expect(host.report.standings.map(({ score }) => score)).toEqual([0, 0]);
});

test('names that mean something to JavaScript or a terminal are just names', async () => {
  const names = ['__proto__', 'constructor', '\u001b[2J\u001b]0;x\u0007', '../../名前\n'];
  const host = await startHost({ expected: names.length, rules: { maxTurns: 4 } });
  const [report] = await Promise.all(names.map((name) => new Bot(host.port, name).play().results()));
  expect(report.map(([name]) => name).sort()).toEqual(names.sort());
  expect(report.reduce((sum, [, score]) => sum + score, 0)).toBe(6);
});

describe('before its name, a connection is closed with a reason for', () => {
  test('silence', async () => {
    const bot = new Bot((await startHost({ nameMs: 50 })).port);
    await bot.closed;
    expect(bot.messages).toEqual(['closed: no name came within 0.05 s']);
  });

  test('a line of more than 4096 bytes', async () => {
    const bot = new Bot((await startHost({})).port);
    bot.send(`${'x'.repeat(4096)}\n${'x'.repeat(4097)}\n`);
    await bot.closed;
    expect(bot.messages).toEqual([
      expect.stringMatching(/^try again/),
      'closed: a line was longer than 4096 bytes',
    ]);
  });

  test('endless bad names', async () => {
    const bot = new Bot((await startHost({})).port);
    bot.send('Draw\n'.repeat(2000));
    await bot.closed;
    expect(bot.messages.at(-1)).toBe('closed: 1000 names were refused');
  });

  test('being the oldest of too many, so that a real bot gets in', async () => {
    const host = await startHost({ nameMs: 60_000 });
    const oldest = new Bot(host.port, 'Draw');
    await until(oldest, () => oldest.remarks.length > 0);
    for (let count = 0; count < 512; count++) new Bot(host.port);
    await host.seat('ada');
    expect(await oldest.next((message) => isRemark(message) && message.startsWith('closed'))).toMatch(
      /no name/,
    );
  });
});
