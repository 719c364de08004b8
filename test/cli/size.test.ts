import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { jsonLines, tableflip } from '../support/command.ts';

const EMPTY = `${'0'.repeat(25)}/1/-/-`;
const run = (words) => tableflip(...words.split(' ')).exit;
const linesOf = async (words, type) =>
  jsonLines((await run(words)).stdout).filter((line) => line.type === type);

test('a game on 5x5 is played, recorded for newer releases only, and reviewed', async () => {
  const [{ moves, record }] = await linesOf(
    'play santorini --size 5 --auto --time 5 --vs baseline --json',
    'result',
  );
  expect(moves.slice(0, 2).join(' ')).toMatch(/^([a-e][1-5]){2} ([a-e][1-5]){2}$/);
  expect(moves.join('')).not.toMatch(/[f6]/);
  expect(jsonLines(readFileSync(record, 'utf8'))[0]).toMatchObject({ version: 2, variant: { size: 5 } });
  const [review] = await linesOf(`replay ${record} --review --time 2 --json`, 'review');
  expect(review.moves.map(({ move }) => move)).toEqual(moves);
});

test('a match on 5x5 starts from random placements, played from both seats', async () => {
  const results = await linesOf(
    'match santorini baseline advanced --size 5 --games 4 --seed 1 --json',
    'result',
  );
  const placements = results.map(({ moves }) => moves.slice(0, 2).join(' '));
  expect(placements.join(' ')).toMatch(/^(([a-e][1-5]){2} ?){8}$/);
  expect(new Set(placements).size).toBe(2);
});

test('analyse takes the size from the flag or from the position', async () => {
  const [byFlag] = await linesOf('analyse santorini --size 5 b3d3 --legal --json', 'position');
  expect(byFlag.legal).toHaveLength(253);
  const [byWord] = await linesOf(
    `analyse santorini --from ${byFlag.position} --nodes 2000 --json`,
    'analysis',
  );
  expect(byFlag.legal).toContain(byWord.best);
});

test.each([
  [`analyse santorini --size 6 --from ${EMPTY}`, /does not fit --size 6: it has 25 heights/],
  ['analyse santorini --size 5 b3f3', /f3 is off the 5x5 board/],
  ['analyse santorini --size 7', /--size/],
  ['play connect4 --size 5 --auto', /--size is for Santorini/],
])('%s is refused', async (words, cause) => {
  expect(await run(words)).toMatchObject({ status: 2, stderr: expect.stringMatching(cause) });
});
