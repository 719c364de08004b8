import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { matchPlan } from '../../src/plans/match.ts';
import { fileWith, jsonLines, tableflip } from '../support/command.ts';
import { playMatch } from '../tournament/programs.ts';

const EMPTY = `${'0'.repeat(25)}/1/-/-`;
const BOT = 'tcp:node examples/santorini-bot.mjs {host}:{port}';
const run = (words) => tableflip(...(Array.isArray(words) ? words : words.split(' '))).exit;
const linesOf = async (words, type) =>
  jsonLines((await run(words)).stdout).filter((line) => line.type === type);

test('a game on 5x5 is played against a bot, recorded for newer releases only, reviewed and written as a page', async () => {
  const [{ moves, record, cause }] = await linesOf(
    ['play', 'santorini', '--size', 5, '--auto', '--time', 5, '--vs', BOT, '--json'],
    'result',
  );
  expect(moves.slice(0, 2).join(' ')).toMatch(/^([a-e][1-5]){2} ([a-e][1-5]){2}$/);
  expect(cause).toMatch(/goal|stuck/);
  expect(moves.join('')).not.toMatch(/[f6]/);
  expect(jsonLines(readFileSync(record, 'utf8'))[0]).toMatchObject({ version: 2, variant: { size: 5 } });
  const [review] = await linesOf(`replay ${record} --review --time 2 --json`, 'review');
  expect(review.moves.map(({ move }) => move)).toEqual(moves);
  const page = `${record}.html`;
  await run(`replay ${record} --html ${page} --time 1`);
  const { data } = JSON.parse(/id="source">(.*)<\/script>/.exec(readFileSync(page, 'utf8'))[1]);
  expect(Object.values(data.games)).toMatchObject([{ from: EMPTY, moves }]);
});

test('a match on 5x5 starts from random placements, played from both seats, and is resumed on 5x5', async () => {
  const settings = { game: 'santorini', players: ['baseline', 'baseline'], size: 5, games: 4 };
  const { matches: results } = await playMatch(settings, { record: true });
  const placements = results.map(({ moves }) => moves.slice(0, 2).join(' '));
  expect(placements.join(' ')).toMatch(/^(([a-e][1-5]){2} ?){8}$/);
  expect(new Set(placements).size).toBe(2);

  const lines = readFileSync(join(dirname(results[0].record), 'tournament.jsonl'), 'utf8').split('\n');
  expect(JSON.parse(lines[0]).version).toBe(3);
  const resume = fileWith(`${lines.slice(0, 3).join('\n')}\n`, 'tournament.jsonl');
  expect(matchPlan({ players: [], resume, size: 6 }).reason).toContain('began with --size 5');
  const { matches } = await playMatch({ game: 'santorini', players: [], resume });
  expect(matches.map(({ moves }) => moves)).toEqual(results.slice(2).map(({ moves }) => moves));
});

test('analyse takes the size from the flag or from the position, and asks a bot', async () => {
  const [byFlag] = await linesOf('analyse santorini --size 5 b3d3 --legal --json', 'position');
  expect(byFlag.legal).toHaveLength(253);
  const [byWord] = await linesOf(
    ['analyse', 'santorini', '--from', byFlag.position, '--nodes', 2000, '--player', BOT, '--json'],
    'analysis',
  );
  expect(byFlag.legal).toEqual(expect.arrayContaining([byWord.best, byWord.player.move]));
});

test.each([
  [`analyse santorini --size 6 --from ${EMPTY}`, /does not fit --size 6: it has 25 heights/],
  ['analyse santorini --size 5 b3f3', /f3 is off the 5x5 board/],
  ['analyse santorini --size 7', /--size/],
  ['play connect4 --size 5 --auto', /--size is for Santorini/],
])('%s is refused', async (words, cause) => {
  expect(await run(words)).toMatchObject({ status: 2, stderr: expect.stringMatching(cause) });
});
