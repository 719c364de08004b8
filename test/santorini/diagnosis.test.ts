import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { randomAnswers } from '../../bench/swarm.ts';
import { APP } from '../../scripts/pty.ts';
import { seededRandom } from '../../src/engines/random.ts';
import { answerLine } from '../../src/santorini/protocol.ts';
import { answersFor } from '../../src/santorini/turn.ts';
import { conductTable } from '../../src/tournament/result-tables.ts';
import { fileWith, freshHome, run } from '../support/command.ts';
import { until } from '../support/session.ts';
import { Bot, isRemark, santorini, startHost } from './support.ts';

async function forfeitOf(misbehave, rules) {
  const host = await startHost({ expected: 2, house: ['baseline'], rules: { games: 5, ...rules } });
  misbehave(new Bot(host.port, 'ada'));
  return until(host.session, () => host.matches.find(({ result }) => result?.forfeit)?.result.forfeit);
}

/** A bot that spoils its legal answers, and repeats an answer that is refused. */
const answering =
  (spoil, see = (state) => state) =>
  (bot) => {
    const choose = randomAnswers(seededRandom(1));
    bot.subscribe((message) => {
      if (!bot.isAsked(message) || isRemark(bot.messages.at(-2))) return;
      const answer = `${spoil(choose(see(message)).split(' ').map(Number))}\n`;
      bot.send(answer);
      const stop = bot.subscribe((reply) => {
        if (reply === message) return;
        stop();
        if (isRemark(reply)) bot.send(answer.repeat(999));
      });
    });
  };

const transposed = ([status, turn, heights, ...rest]) => [
  status,
  turn,
  heights.map((_, x) => heights.map((column) => column[x])),
  ...rest,
];

test.each([
  [
    'workers 0 and 1',
    answering((numbers) => (numbers.length === 3 ? numbers.with(0, numbers[0] - 1) : numbers)),
  ],
  ['heights[x][y]', answering(String, transposed)],
  ['y before x', answering((numbers) => [...numbers.slice(0, -2), ...numbers.slice(-2).reverse()])],
  ['debug output', answering(() => 'thinking...')],
  ['its debug output', answering(() => 'thinking...\n7 7\n8 8\n9 9')],
  ['perhaps its debug output', answering(() => 'thinking...\n7\n8\n9')],
  ['as the screen does', answering(() => 'c3')],
  ['a JSON object', answering(([x, y]) => JSON.stringify({ x, y }))],
  ['a decimal point', answering((numbers) => numbers.map((number) => number.toFixed(1)))],
  ['no blank', answering((numbers) => numbers.join(''))],
  ['too many or too few', answering((numbers) => [1, ...numbers])],
])('illegal answers are put down to: %s', async (cause, misbehave) => {
  expect(await forfeitOf(misbehave)).toEqual({
    seat: expect.any(String),
    cause: 'illegal',
    lastSent: expect.stringContaining('"ada"'),
    lastAnswer: expect.any(String),
    refusal: expect.any(String),
    likelyCause: expect.stringContaining(cause),
  });
});

test.each([
  ['four worker numbers', /^\["placeWorker"/, (bot) => bot.next(bot.isAsked)],
  [
    'five fields',
    /^"try again|^\["placeWorker"/,
    (bot) => bot.answer('9 9\n').then(() => bot.next(isRemark)),
  ],
  ['one read', /^\["/, (bot) => bot.answer('0 0\n').then(() => bot.next(bot.isAsked))],
])('a crash is put down to: %s', async (cause, lastSent, crash) => {
  expect(await forfeitOf((bot) => crash(bot).then(() => bot.socket.end()))).toMatchObject({
    cause: 'disconnected',
    lastSent: expect.stringMatching(lastSent),
    likelyCause: expect.stringContaining(cause),
  });
});

test.each([
  ['flush', () => {}],
  ['the one that it sent: ada', () => {}],
  ['a part of an answer: 3', (bot) => bot.answer('3')],
])('a loss on time is put down to: %s', async (cause, misbehave) => {
  expect((await forfeitOf(misbehave, { moveMs: 300 })).likelyCause).toContain(cause);
});

test.each([
  ['MemoryError', 'It printed an error of its own: MemoryError'],
  ['giving up', undefined],
  ['JSONDecodeError: Extra data', expect.stringContaining('one read for one message')],
])(
  'the last words %j of a bot that crashes outrank a guess that they do not bear out',
  async (words, cause) => {
    const script = `const socket = require('net').connect(process.argv[2], '127.0.0.1');
    let asked = 0;
    socket.write('dee\\n');
    require('readline').createInterface({ input: socket }).on('line', (line) => {
      if (JSON.parse(line)[1] !== 'dee') return;
      if (++asked === 1) return socket.write('0 0\\n');
      console.error(${JSON.stringify(words)});
      process.exit(1);
    });`;
    const bots = [{ name: 'dee', command: `"${process.execPath}" "${fileWith(script, 'dee.cjs')}" {port}` }];
    const host = await startHost({ expected: 2, house: ['baseline'], bots });
    const {
      cause: kind,
      output,
      likelyCause,
    } = await until(host.session, () => host.matches[0]?.result?.forfeit);
    expect([kind, output, likelyCause]).toEqual(['crashed', [words], cause]);
  },
);

test('refused answers count in the conduct of a bot that goes on to a legal one', async () => {
  const host = await startHost({ expected: 2, house: ['baseline'], rules: { games: 2, maxTurns: 1 } });
  let asked = 0;
  const ada = new Bot(host.port, 'ada').play((answer) => ada.send(++asked % 4 ? '9 9\n' : `${answer}\n`));
  await ada.closed;
  const { header, rows } = conductTable(host.report);
  const refused = Object.fromEntries(rows.map((row) => [row[0], row[header.indexOf('Refused answers')]]));
  expect(refused).toEqual({ ada: ada.remarks.length, Baseline: 0 });
  expect(refused.ada).toBeGreaterThan(6);
});

test('a step from field to field is put down to the missing number of the worker', async () => {
  const misbehave = (bot) =>
    bot.play((answer, [status, , , ...sides]) => {
      const from = sides.find(([name]) => name === 'ada')[1].slice(0, 2);
      bot.send(status === 'moveWorker' ? `${from} ${answer.slice(2)}\n` : `${answer}\n`);
    });
  expect((await forfeitOf(misbehave)).likelyCause).toContain("the worker's number");
});

test('a diagnosis names a refused field by its numbers too', async () => {
  const host = await startHost({ expected: 2 });
  const ada = await host.seat('ada');
  const bob = new Bot(host.port, 'bob').play();
  await ada.answer('2 3\n');
  await ada.answer('2 3\n');
  expect(await ada.next(isRemark)).toBe('try again: a worker stands on c4');
  ada.socket.end();
  await bob.next(([status]) => status === 'gameOver');
  const [match] = host.matches;
  expect(match.result.forfeit.refusal).toBe('a worker stands on c4 (x 2, y 3)');
  expect(match.plyOfLogLine(match.log.at(-1))).toBe(2);
});

test('plain output has each diagnosis and each refusal of a name', async () => {
  const host = santorini('host', '--port', 0, '--players', 2, '--name-time', 500, '--move-time', 500);
  await once(host.child.stdout, 'data');
  const port = Number(/:(\d+) /.exec(host.printed.stdout)[1]);
  await new Bot(port).closed;
  const ada = new Bot(port, 'ada');
  await new Bot(port, 'ada').next();
  new Bot(port, 'bob');
  await ada.answer('7 7\n');
  const { stdout, stderr } = await host.exit;
  expect(stdout).toMatch(/Last answer: 7 7\n {2}Refused because: x and y must.*\n {2}Last message sent: /);
  expect(stderr).toMatch(
    /no name came within 0.5 s. It may not flush.*\n.*"ada" from 127.0.0.1 was refused: that name is taken/,
  );
});

describe('a name is refused', () => {
  test.each([
    ["Java's writeUTF", '\0\x07javabot'],
    ['the same, where the length is a line end', '\0\x0ajavabot-10'],
    ['four bytes, low first', '\x03\0\0\0ada'],
  ])('for a length prefix: %s', async (_, bytes) => {
    const host = await startHost({});
    const bot = new Bot(host.port);
    bot.send(bytes);
    expect(await bot.next()).toMatch(/^try again: .*length prefix/);
    expect(host.session.notices.items).toEqual([expect.stringContaining('length prefix')]);
    expect(host.session.tournament.view.standings).toEqual([]);
  });

  test.each(['a\u200bda', 'ada\u2060', '\u0430da', 'ａｄａ', 'ada\u00a0'])(
    'for looking like another: %j',
    async (name) => {
      const host = await startHost({});
      await host.seat('ada');
      expect(await new Bot(host.port, name).next()).toBe(
        'try again: that name is taken: it looks the same as ada',
      );
    },
  );
});

test('bots that repeat their games are told of --opening-plies, which starts each pair of games alike', async () => {
  const movesWith = async (opening) => {
    const host = await startHost({ expected: 2, rules: { games: 4, maxTurns: 4, opening } });
    for (const name of ['ada', 'bob']) {
      const bot = await host.seat(name);
      bot.subscribe(
        (state) => bot.isAsked(state) && bot.send(`${firstLegal(host.matches.at(-1), state, bot)}\n`),
      );
    }
    await host.session.lifetime.over;
    return {
      notices: host.session.notices.items,
      starts: host.matches.map(({ moves }) => moves.slice(0, 6).join()),
    };
  };
  const firstLegal = ({ position }, [status], bot) => {
    if (status !== 'build') bot.answers = answersFor(position, position.legalMoves()[0]);
    return answerLine(bot.answers.shift());
  };
  expect((await movesWith(undefined)).notices).toEqual([expect.stringContaining('--opening-plies')]);
  const { notices, starts } = await movesWith({ plies: 6, seed: 1 });
  expect([notices, starts[1], starts[3]]).toEqual([[], starts[0], starts[2]]);
  expect(starts[0]).not.toBe(starts[2]);
});

describe.skipIf(process.platform === 'win32')('under a limit of the system', () => {
  const hostUnder = (limit, flags) =>
    run(
      'sh',
      '-c',
      `trap '' XFSZ; ulimit ${limit}; exec "$0" "$1" santorini host --port 0 --json ${flags}`,
      process.execPath,
      APP,
    );

  test('on open files, a field that cannot fit is refused, and a surplus bot is told why', async () => {
    expect(await hostUnder('-n 64', '--players 50').exit).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/not for 50.*ulimit -n/),
    });
    const host = hostUnder('-n 64', '--wait 60000');
    const [listening] = await once(host.child.stdout, 'data');
    const bots = Array.from(
      { length: 50 },
      (_, index) => new Bot(JSON.parse(listening).port, `bot ${index}`),
    );
    expect(await bots.at(-1).next()).toMatch(/^closed: the host has room for \d+ bots.*ulimit -n/);
  });

  test('on the size of files, as on a full disk, no empty record is left', async () => {
    const home = freshHome();
    const { status, stderr } = await hostUnder('-f 0', '--players 2 --house baseline,baseline').exit;
    expect([status, stderr]).toEqual([0, expect.stringContaining('records cannot be written')]);
    expect(readdirSync(home, { recursive: true }).filter((name) => name.endsWith('.jsonl'))).toEqual([]);
  });
});
