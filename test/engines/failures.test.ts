import { cpSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { freshHome, jsonLines, onPty, run } from '../support/command.ts';

const remove = (path) => rmSync(path);
const cutShort = (path) => truncateSync(path, 8);
function flipBit(path) {
  const bytes = readFileSync(path);
  bytes[bytes.length >> 1] ^= 1;
  writeFileSync(path, bytes);
}

/** The command that runs a copy of the package in which one file is harmed. */
function brokenApp(file, harm) {
  const folder = freshHome();
  for (const part of ['package.json', 'dist', 'data'])
    cpSync(part, join(folder, part), { recursive: true, filter: (path) => !path.endsWith('.map') });
  harm(join(folder, file));
  return [process.execPath, join(folder, 'dist/tableflip.cjs')];
}

test.each([
  ['connect4', 'data/connect4-net.bin', 'missing', remove],
  ['connect4', 'data/connect4-book.bin', 'damaged', flipBit],
  ['connect4', 'data/connect4-traps.txt', 'missing', remove],
  ['quoridor', 'dist/quoridor.wasm', 'damaged', cutShort],
  ['santorini', 'data/santorini-6.net', 'damaged', flipBit],
])('analyse %s fails when %s is %s', async (game, file, problem, harm) => {
  const { status, stdout } = await run(...brokenApp(file, harm), 'analyse', game, '--lines', 1, '--json')
    .exit;
  expect(status).toBe(1);
  expect(jsonLines(stdout)).toEqual([
    { type: 'error', message: expect.stringContaining(`${file} is ${problem}`) },
  ]);
});

test('a game goes on with legal moves and one notice', async () => {
  const app = brokenApp('data/connect4-net.bin', remove);
  const { status, stdout, stderr } = await run(...app, ...'play connect4 --auto --json'.split(' ')).exit;
  expect(status).toBe(0);
  expect(jsonLines(stdout).filter(({ type }) => type === 'move').length).toBeGreaterThan(6);
  expect(stderr.match(/connect4-net\.bin is missing/g)).toHaveLength(1);
});

test('a house engine that fails ends the tournament, which rates no game of it', async () => {
  const words = 'santorini host --port 0 --players 2 --house engine,baseline --json'.split(' ');
  const { status, stdout } = await run(...brokenApp('dist/santorini.wasm', cutShort), ...words).exit;
  expect([status, jsonLines(stdout).at(-1).message]).toEqual([
    1,
    expect.stringMatching(/^Engine cannot play: .*damaged/),
  ]);
  expect(stdout).not.toMatch(/"elo"|"result"/);
});

test('the engine panel shows the error in place of advice', async () => {
  const program = brokenApp('data/connect4-net.bin', remove);
  const app = onPty('play connect4 --vs human --assist', { program, columns: 120, rows: 30 });
  expect(await app.see('connect4-net.bin')).not.toMatch(/estimate|% chance/);
});
