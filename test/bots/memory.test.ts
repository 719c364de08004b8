import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, onTestFinished, test } from 'vitest';
import { SYSTEM } from '../../src/common/system.ts';
import { MEMORY_FLAG } from '../../src/plans/commands/shared-flags.ts';
import { fileWith, jsonLines, tableflip } from '../support/command.ts';

const GREEDY = pathToFileURL(resolve('test/bots/greedy.mjs'));
const greedy = (query, bot) => `"${process.execPath}" --import "${GREEDY}?${query}" examples/${bot}`;

async function linesOf(...args) {
  const { stdout } = await tableflip(...args, '--json').exit;
  return (type) => jsonLines(stdout).filter((line) => line.type === type);
}
const conductOf = (lines, name) => lines('standings')[0].standings.find((row) => row.name === name).conduct;

describe.skipIf(!SYSTEM.measuresMemory)('memory', () => {
  test('conduct has the peak of a program, in the report and after a resume too', async () => {
    const report = fileWith('', 'report.csv');
    const match = ['match', 'connect4', `big=run:${greedy('at=go&mb=150', 'line-engine.mjs')}`, 'baseline'];
    const lines = await linesOf(...match, '--time', 20_000, '--concurrency', 1, '--report', report);
    const { peakMb, forfeits } = conductOf(lines, 'big');
    expect(forfeits).toEqual({});
    expect(peakMb).toBeGreaterThan(150);
    expect(peakMb).toBeLessThan(300);
    expect(conductOf(lines, 'baseline').peakMb).toBeUndefined();
    expect(readFileSync(report, 'utf8')).toMatch(new RegExp(`,Peak MB\n(.*\n)?big,.*,${peakMb}\n`));
    const resumed = await linesOf(...match, '--resume', lines('listening')[0].tournament);
    expect(conductOf(resumed, 'big').peakMb).toBe(peakMb);
  });

  test('a match ends a program whose processes pass the limit together, though none does alone', async () => {
    const bot = `big=run:${greedy('at=go&mb=100&children=2&hang=1', 'line-engine.mjs')}`;
    const flags = ['--memory', 200, '--games', 1, '--time', 20_000];
    const lines = await linesOf('match', 'connect4', bot, 'baseline', ...flags);
    expect(lines('result')).toMatchObject([
      {
        cause: 'memory',
        reason: 'the opponent used more than 200 MB of memory',
        forfeit: { cause: 'memory' },
      },
    ]);
    expect(conductOf(lines, 'big').forfeits).toEqual({ memory: 1 });
    expect(conductOf(lines, 'big').peakMb).toBeGreaterThan(200);
  });

  test('a host ends it too, and starts it again for its next game', async () => {
    const bot = `big=${greedy('at=placeWorker&mb=200&hang=1', 'santorini-bot.mjs {host}:{port} {name}')}`;
    const flags = ['--port', 0, '--house', 'baseline', '--games', 2, '--move-time', 20_000, '--memory', 200];
    const lines = await linesOf('santorini', 'host', '--bot', bot, ...flags);
    expect(lines('result').map(({ cause }) => cause)).toEqual(['memory', 'memory']);
    expect(lines('result')[0].forfeit.likelyCause).toBeUndefined();
  });

  test('a scorecard gives the peak, and memory as the cause', async () => {
    const bot = greedy('at=youAre&mb=250&hang=1', 'arena-bot.mjs');
    const flags = ['--run', bot, '--case', 'BASE_AI_R', '--memory', 250];
    const [{ battles, peakMb }] = (await linesOf('arena', 'grade', 'connect4', ...flags))('score');
    expect(battles).toMatchObject([{ cause: 'memory', why: expect.stringContaining('more than 250 MB') }]);
    expect(peakMb).toBeGreaterThan(250);
  });
});

test('the flag says so where memory cannot be measured', () => {
  const real = { ...SYSTEM };
  onTestFinished(() => void Object.assign(SYSTEM, real));
  Object.assign(SYSTEM, { measuresMemory: false });
  expect(MEMORY_FLAG.parse('100').reason).toMatch(/cannot measure/);
});
