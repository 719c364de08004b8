import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseSamples } from '../../scripts/train/connect4/samples.ts';
import { Connect4Trainer } from '../../scripts/train/connect4/trainer.ts';
import { blendChances } from '../../scripts/train/labels.ts';
import { QuoridorTrainer } from '../../scripts/train/quoridor/trainer.ts';
import { runTraining } from '../../scripts/train/run.ts';
import { SantoriniTrainer } from '../../scripts/train/santorini/trainer.ts';
import { freshHome, run } from '../support/command.ts';

const script = (...args) => run(process.execPath, '--import', 'tsx', 'scripts/train/index.ts', ...args).exit;

function scratchFiles() {
  const folder = freshHome();
  return { net: join(folder, 'new.net'), samples: join(folder, 'samples') };
}

const TINY = { rounds: 1, games: 2, nodes: 100, epochs: 1, rate: 0.01, seed: 0 };

test.each([
  ['connect4', 'connect4-net.bin', '--games 20 --nodes 2000 --epochs 2'],
  ['quoridor', 'quoridor.net', '--games 2 --nodes 100 --epochs 20'],
  ['santorini', 'santorini.net', '--games 3 --nodes 100 --steps 3000'],
])('the %s trainer plays, learns, and writes a net of the shipped size', async (game, shipped, flags) => {
  const { net, samples } = scratchFiles();
  const { status, stdout, stderr } = await script(
    game,
    '--net',
    net,
    '--samples',
    samples,
    '--rounds',
    2,
    ...flags.split(' '),
  );
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  const counts = Array.from(stdout.matchAll(/(\d+) samples/g), ([, count]) => Number(count));
  expect(counts[1]).toBeGreaterThan(counts[0]);
  const errors = Array.from(stdout.matchAll(/error ([\d.]+)/g), ([, error]) => Number(error));
  expect(errors.at(-1)).toBeLessThan(errors.at(game === 'quoridor' ? -3 : -2));
  expect(statSync(net).size).toBe(statSync(join('data', shipped)).size);
});

test('a wrong flag is named, with what to give', async () => {
  const { status, stderr } = await script('santorini', '--net', 'a', '--samples', 'b', '--rate', 'fast');
  expect(status).toBe(2);
  expect(stderr).toMatch(/--rate.*'fast'.*above 0 and up to 0\.1/);
});

test('a resumed Quoridor run goes on from its net', () => {
  const flags = { ...TINY, ...scratchFiles() };
  runTraining(new QuoridorTrainer(), flags);
  const learned = (net) => {
    runTraining(new QuoridorTrainer(), { ...flags, net, games: 0 });
    return readFileSync(net);
  };
  const [fresh, again, resumed] = [`${flags.net}.a`, `${flags.net}.b`, flags.net].map(learned);
  expect(again.equals(fresh)).toBe(true);
  expect(resumed.equals(fresh)).toBe(false);
});

test('--epochs 0 only plays, and a resumed run plays other games', () => {
  const flags = { ...TINY, ...scratchFiles(), epochs: 0 };
  runTraining(new SantoriniTrainer(), flags);
  const first = readFileSync(flags.samples);
  runTraining(new SantoriniTrainer(), flags);
  const both = readFileSync(flags.samples);
  expect(both.subarray(0, first.length)).toEqual(first);
  expect(both.length).toBeGreaterThan(first.length);
  expect(both.subarray(first.length)).not.toEqual(first);
  expect(existsSync(flags.net)).toBe(false);
});

test.each([Connect4Trainer, QuoridorTrainer, SantoriniTrainer])(
  '%o refuses wrong files, and changes none',
  (Trainer) => {
    const flags = { ...TINY, ...scratchFiles() };
    const train = (changes) => () => runTraining(new Trainer(), { ...flags, ...changes });
    expect(train({ games: 0 })).toThrow('too few samples');
    expect(train({ net: flags.samples })).toThrow('must be different files');
    expect(train({ net: join(flags.net, 'missing', 'net') })).toThrow('its folder does not exist');
    // 168 bytes are a whole number of samples in both binary formats.
    for (const text of ['abcd', 'x'.repeat(168)]) {
      writeFileSync(flags.samples, text);
      expect(train()).toThrow(`${flags.samples} does not hold samples of this game`);
      expect(readFileSync(flags.samples, 'utf8')).toBe(text);
    }
    writeFileSync(flags.net, 'abcd');
    expect(train()).toThrow(`${flags.net} has 4 bytes`);
    expect(readFileSync(flags.net, 'utf8')).toBe('abcd');
  },
);

test('Connect 4 samples may have Windows line ends, but no illegal move or unfinished line', () => {
  const parse = (text) => parseSamples(Buffer.from(text));
  expect(parse('\ufeff4453 -1 2:40\r\n\r\n')).toEqual([
    { moves: '4453', target: -1, proofs: [{ column: 2, nodes: 40 }] },
  ]);
  expect(() => parse('44 0 3:9\n4444444 0 2:9\n')).toThrow('line 2 is not a valid');
  expect(() => parse('444444 0 3:9\n')).toThrow('line 1 is not a valid');
  expect(() => parse('44 0 3:9\n44 0 3:1')).toThrow('line 2 has no line break');
});

test('a label is blended with the next one, except across a random move', () => {
  const steps = [
    { chance: 0.5, playedBest: false },
    { chance: 0.5, playedBest: true },
    { chance: 1, playedBest: true },
  ];
  expect(blendChances(steps, 0.5).map(({ chance }) => chance)).toEqual([1, 0.25, 0.5]);
});
