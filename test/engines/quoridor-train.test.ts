import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { NET_FILE } from '../../src/engines/quoridor/kernel.ts';

const folder = mkdtempSync(join(tmpdir(), 'quoridor-train-'));
afterAll(() => rmSync(folder, { recursive: true }));

function train(name, flags) {
  const files = ['--net', join(folder, `${name}.net`), '--samples', join(folder, `${name}.bin`)];
  const args = ['--import', 'tsx', 'scripts/quoridor-train.ts', ...files, ...flags.split(' ')];
  return spawnSync(process.execPath, args, { encoding: 'utf8' });
}

const errors = ({ stdout }) =>
  stdout
    .match(/value error (\S+), move error (\S+),/)
    .slice(1)
    .map(Number);

it('learns values and moves from its own games, and resumes from its files', () => {
  const first = errors(train('run', '--rounds 1 --games 4 --nodes 100 --lessons 4000'));
  const resumed = errors(train('run', '--rounds 1 --games 0 --lessons 4000'));
  expect(resumed[0]).toBeLessThan(first[0]);
  expect(resumed[1]).toBeLessThan(first[1]);
  expect(statSync(join(folder, 'run.net')).size).toBe(statSync(NET_FILE).size);
});

it('refuses a net of another shape', () => {
  writeFileSync(join(folder, 'short.net'), 'abcd');
  const { status, stderr } = train('short', '--rounds 1');
  expect(status).toBe(2);
  expect(stderr).toMatch(/^error: .*short\.net has 4 bytes/);
});
