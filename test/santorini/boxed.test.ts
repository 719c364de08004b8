import { readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { jsonLines } from '../support/command.ts';
import { hostCommand, isRemark, santorini, startHost } from './support.ts';

const FLAT = Array(5).fill(Array(5).fill(0));

test('on 5x5 each bot is asked for two placements in a row, and keeps its order of workers', async () => {
  const host = await startHost({ expected: 2, rules: { variant: { size: 5 } } });
  const [ada, bo] = [await host.seat('ada'), await host.seat('bo')];
  expect(await ada.answer('5 0\n')).toEqual(['placeWorker', 'ada', FLAT, ['ada', []], ['bo', []]]);
  expect(await ada.next(isRemark)).toBe('try again: x and y must be from 0 to 4');
  await ada.answer('3 2\n');
  expect(await ada.answer('3 2\n')).toEqual(['placeWorker', 'ada', FLAT, ['ada', [3, 2]], ['bo', []]]);
  expect(await ada.next(isRemark)).toBe('try again: a worker stands on d3');
  await ada.answer('1 2\n');
  await bo.answer('2 1\n');
  await bo.answer('2 3\n');
  expect((await ada.answer('1 4 2\n')).slice(3)).toEqual([
    ['ada', [3, 2, 1, 2]],
    ['bo', [2, 1, 2, 3]],
  ]);
  await ada.answer('4 3\n');
  await bo.next(bo.isAsked);
  expect(host.matches[0].moves).toEqual(['d3b3', 'c2c4', 'd3e3e4']);
});

test.each([[[]], [['--opening-plies', 5]]])(
  'the starter bot, a guest and the house play on 5x5 with %j',
  async (flags) => {
    const bot = `starter=node ${resolve('examples/santorini-bot.mjs')} {host}:{port} {name}`;
    const host = await hostCommand(
      '--size',
      5,
      '--players',
      3,
      '--house',
      'baseline',
      '--bot',
      bot,
      ...flags,
    );
    const guest = await santorini('join', host.url, '--auto', '--time', 5, '--json').exit;
    expect(guest).toMatchObject({ status: 0, stderr: '' });
    const results = jsonLines((await host.exit).stdout).filter(({ type }) => type === 'result');
    // Release 0.2.0 refuses a journal of this version.
    const journal = readFileSync(join(dirname(results[0].record), 'tournament.jsonl'), 'utf8');
    expect(jsonLines(journal)[0]).toMatchObject({ version: 3, terms: { variant: { size: 5 } } });
    expect(results.map(({ forfeit }) => forfeit)).toEqual([undefined, undefined, undefined]);
    for (const { moves } of results) expect(moves.join(' ')).toMatch(/^\w{4} \w{4} [a-e1-5 ]+$/);
  },
);
