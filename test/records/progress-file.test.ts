import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beforeEach, expect, test, vi } from 'vitest';
import * as z from 'zod/mini';
import { ProgressFile } from '../../src/records/progress-file.ts';

const EXAMPLE = { name: 'example', schema: z.object({ score: z.int() }) };
const FIXTURE = readFileSync('test/fixtures/progress-v1.jsonl', 'utf8');

let warnings = [];
const open = (saves = true) => new ProgressFile((text) => warnings.push(text), saves);
const scores = (file) => file.entries(EXAMPLE).map(({ score }) => score);

beforeEach(() => {
  warnings = [];
  vi.stubEnv('TABLEFLIP_HOME', mkdtempSync(join(tmpdir(), 'progress-')));
  return () => vi.unstubAllEnvs();
});

test("version 1 opens, and two running copies keep each other's entries", async () => {
  const [one, other] = [open(), open()];
  writeFileSync(one.path, FIXTURE);
  expect(one.entries(EXAMPLE)[0]).toEqual({ score: 1, at: '2026-12-24T19:30:00.000Z' });
  other.add(EXAMPLE, { score: 3 });
  one.add(EXAMPLE, { score: 4 });
  for (const file of [one, other, open()]) expect(await scores(file)).toEqual([1, 2, 3, 4]);
  expect(warnings).toEqual([]);
});

test.each([
  ['a cut-off line', '{"version":1,"sec', 'is damaged'],
  ['zeros from a power cut', '\0\0\0', 'is damaged'],
  ['a wrong field', FIXTURE.replaceAll('"score"', '"other"'), 'is damaged'],
  ['a newer version', FIXTURE.replaceAll('"version":1', '"version":2'), 'needs a newer tableflip'],
])('%s gives one warning, and nothing is lost or overwritten', async (_, damage, why) => {
  const file = open();
  writeFileSync(file.path, FIXTURE + damage);
  expect(scores(file)).toEqual([1, 2]);
  file.add(EXAMPLE, { score: 3 });
  expect(await scores(file)).toEqual([1, 2, 3]);
  expect(warnings).toEqual([`skipped line ${FIXTURE.split('\n').length}, which ${why}, of ${file.path}`]);
  expect(readFileSync(file.path, 'utf8').startsWith(FIXTURE + damage)).toBe(true);
});

test('what is not saved still counts until the app ends', async () => {
  const unrecorded = open(false);
  unrecorded.add(EXAMPLE, { score: 1 });
  expect([scores(unrecorded), scores(open())]).toEqual([[1], []]);

  const blocked = open();
  mkdirSync(blocked.path);
  for (const score of [2, 3]) blocked.add(EXAMPLE, { score });
  expect(await scores(blocked)).toEqual([2, 3]);
  expect(warnings.filter((text) => text.includes('cannot be saved'))).toHaveLength(1);
});
