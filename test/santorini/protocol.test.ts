import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LineReader } from '../../src/santorini/host/bot-connection.ts';
import { until } from '../support/session.ts';
import { Bot, isGameOver, isRemark, startHost } from './support.ts';

const flat = () => Array.from({ length: 6 }, () => Array(6).fill(0));

async function twoBots(rules) {
  const host = await startHost({ expected: 2, rules });
  return { host, ada: await host.seat('ada'), bob: await host.seat('bob') };
}

/** Ada stands on a1 and a6, and Bob on f1 and f6. */
async function afterPlacing(rules) {
  const { host, ada, bob } = await twoBots(rules);
  await ada.answer('0 0\n');
  await bob.answer('5 0\n');
  await ada.answer('0 5\n');
  await bob.answer('5 5\n');
  return { host, ada, bob };
}

describe('states', () => {
  test('both bots get every change, with heights[x][y] and only the placed workers', async () => {
    const { ada, bob } = await afterPlacing();
    await ada.answer('2 1 4\n');
    await ada.answer('2 3\n');
    await bob.next(bob.isAsked);
    await ada.next((message) => message[1] === 'bob');
    const built = flat();
    built[2][3] = 1;
    const state = (status, turn, first, second, heights = flat()) => [
      status,
      turn,
      heights,
      ['ada', first],
      ['bob', second],
    ];
    expect(ada.messages).toEqual([
      state('placeWorker', 'ada', [], []),
      state('placeWorker', 'bob', [0, 0], []),
      state('placeWorker', 'ada', [0, 0], [5, 0]),
      state('placeWorker', 'bob', [0, 0, 0, 5], [5, 0]),
      state('moveWorker', 'ada', [0, 0, 0, 5], [5, 0, 5, 5]),
      state('build', 'ada', [0, 0, 1, 4], [5, 0, 5, 5]),
      state('moveWorker', 'bob', [0, 0, 1, 4], [5, 0, 5, 5], built),
    ]);
    expect(bob.messages).toEqual(ada.messages);
  });

  test('a step onto level 3 ends the game with no build', async () => {
    const { host, ada, bob } = await afterPlacing();
    const turns = [
      '1 0 1\n0 0',
      '1 0 0\n0 1',
      '1 1 0\n0 1',
      '1 0 0\n1 0',
      '1 0 1\n1 0',
      '1 0 0\n1 0',
      '1 0 1\n0 0',
      '1 1 0',
    ];
    for (const [index, turn] of turns.entries()) {
      await ada.next((message) => message[0] === 'moveWorker' && ada.isAsked(message));
      ada.send(`${turn}\n`);
      if (index === turns.length - 1) break;
      await bob.answer(`2 5 ${4 + (index % 2)}\n`);
      await bob.answer(`4 ${4 + (index % 2)}\n`);
    }
    expect((await bob.next(isGameOver)).slice(1, 4)).toEqual([
      'ada',
      expect.anything(),
      ['ada', [1, 0, 0, 5]],
    ]);
    expect(host.matches[0].moves.at(-1)).toBe('a2b1');
    expect(host.matches[0].result).toEqual({ winner: 'first', cause: 'goal', reason: 'climbed to level 3' });
  });

  test('an illegal answer gets its reason and the same state, and the opponent hears nothing', async () => {
    const { host, ada, bob } = await afterPlacing();
    const refused = async (answer, reason) => {
      const question = await ada.answer(`${answer}\n`);
      expect(await ada.next()).toBe(`try again: ${reason}`);
      await until(ada, () => ada.messages.length > ada.unread);
      expect(ada.messages.at(-1)).toEqual(question);
      expect(host.matches[0].log.at(-1)).toEqual({ from: 'ada', text: answer, problem: reason });
    };
    await refused('1 1', 'moveWorker takes three numbers: w x y');
    await refused('1 1.5 1', 'moveWorker takes three numbers: w x y');
    await refused('0 1 1', 'the worker must be 1 or 2');
    await refused('1 -1 0', 'x and y must be from 0 to 5');
    await refused('1 6 0', 'x and y must be from 0 to 5');
    await refused('1 2 2', 'c3 is not next to a1');
    await ada.answer('1 1 1\n');
    await refused('1 1', 'a worker stands on b2');
    await refused('1 0 0', 'build takes two numbers: x y');
    await ada.answer('0 0\n');
    await bob.next(bob.isAsked);
    expect(bob.messages).toHaveLength(7);
    expect(host.matches[0].moves.at(-1)).toBe('a1b2a1');
  });

  test('text sent out of turn is logged and never kept, with or without a line end', async () => {
    const { host, ada, bob } = await twoBots();
    await ada.answer('0 0\n1 1\n2 2');
    await bob.answer('5 5\n');
    await ada.answer('3 3\n');
    await bob.next(bob.isAsked);
    const [match] = host.matches;
    expect(match.moves).toEqual(['a1', 'f6', 'd4']);
    expect(match.log.filter(({ problem }) => /out of turn/.test(problem)).map(({ text }) => text)).toEqual([
      '1 1',
      '2 2',
    ]);
  });
});

describe('kind reading', () => {
  test.each([
    ['CRLF', (answer) => `${answer}\r\n`],
    ['CR and NUL', (answer) => `${answer}\r\0`],
    ['blanks and empty lines', (answer) => `\n\n \t${answer.replaceAll(' ', '  ')} \n\n`],
    ['commas', (answer) => `${answer.replaceAll(' ', ',')}\n`],
    ['a JSON list', (answer) => `[${answer.replaceAll(' ', ', ')}]\n`],
    ['a byte-order mark', (answer) => `\uFEFF${answer}\n`],
    ['no line end', (answer) => answer],
  ])('answers with %s', async (_, written) => {
    const { host, ada, bob } = await twoBots({ maxTurns: 4 });
    for (const bot of [ada, bob]) bot.play((answer) => bot.send(written(answer)));
    await host.session.lifetime.over;
    expect(host.matches[0].plies).toHaveLength(8);
    expect(host.matches[0].log.filter(({ problem }) => problem)).toEqual([]);
  });

  test('half an answer waits for its other half, however long the silence', async () => {
    const { host, ada, bob } = await twoBots();
    await ada.answer('3 ');
    // Dropping this takes the host as long a silence as a whole answer would need.
    bob.send('hello');
    await until(host.matches[0], () => host.matches[0].log.length > 0);
    ada.send('4');
    await bob.next(bob.isAsked);
    expect(host.matches[0].moves).toEqual(['d5']);
    expect(ada.remarks).toEqual([]);
  });

  test('lines are the same however the bytes are split', () => {
    const bytes = Buffer.from('zoë 名\r\n\r\n1 2\n3, 4\r\0');
    fc.assert(
      fc.property(fc.array(fc.nat(bytes.length)), (cuts) => {
        const [reader, lines] = [new LineReader(), []];
        const ends = [0, ...cuts.sort((a, b) => a - b), bytes.length];
        for (const [index, end] of ends.slice(1).entries())
          reader.read(bytes.subarray(ends[index], end), (line) => lines.push(line) > 0);
        expect(lines).toEqual(['zoë 名', '1 2', '3, 4']);
      }),
    );
  });

  test.each([
    ['ada lovelace\n', 'ada lovelace'],
    ['\uFEFF\r\n  ada \r\n', 'ada'],
    ['"a\\u0064a"\n', 'ada'],
    ['ada', 'ada'],
    ['"ada"', 'ada'],
    ['42\n', '42'],
    [`${'😀'.repeat(64)}\n`, '😀'.repeat(64)],
  ])('the name %j', async (sent, name) => {
    const host = await startHost({ expected: 2, house: ['human'] });
    const bot = new Bot(host.port);
    bot.send(sent);
    expect((await bot.next())[4]).toEqual([name, []]);
  });

  test('a bad name may be sent anew', async () => {
    const host = await startHost({ house: ['baseline'] });
    await host.seat('ada');
    const bot = new Bot(host.port);
    for (const [name, reason] of [
      ['""', /empty/],
      ['ada', /taken/],
      ['Baseline', /taken/],
      ['x'.repeat(65), /64 characters/],
      ['Draw', /drawn game/],
    ]) {
      bot.send(`${name}\n`);
      expect(await bot.next(isRemark)).toMatch(new RegExp(`^try again: .*${reason.source}`));
      expect(host.session.log.items.at(-1)).toMatchObject({
        text: name,
        problem: expect.stringMatching(reason),
      });
    }
    bot.send('bob\n');
    await host.joined('bob');
  });
});
