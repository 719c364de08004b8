import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseSamples } from '../../scripts/train/connect4/samples.ts';
import { Connect4Trainer } from '../../scripts/train/connect4/trainer.ts';
import { blendChances, winChance } from '../../scripts/train/labels.ts';
import { QuoridorTrainer } from '../../scripts/train/quoridor/trainer.ts';
import { runTraining } from '../../scripts/train/run.ts';
import { unpackSamples } from '../../scripts/train/santorini/samples.ts';
import { SantoriniTrainer } from '../../scripts/train/santorini/trainer.ts';
import { createKernel, setPosition } from '../../src/engines/santorini/kernel.ts';
import { freshHome, run } from '../support/command.ts';

const script = (...args) => run(process.execPath, '--import', 'tsx', 'scripts/train/index.ts', ...args).exit;

function scratchFiles() {
  const folder = freshHome();
  return { net: join(folder, 'new.net'), samples: join(folder, 'samples') };
}

const TINY = { rounds: 1, games: 2, nodes: 100, epochs: 1, rate: 0.01, seed: 0 };

/** Runs two rounds through the command line, and gives the files and the errors that it printed. */
async function trainTwice(game, shippedNet, flags) {
  const { net, samples } = scratchFiles();
  const files = ['--net', net, '--samples', samples];
  const { status, stdout, stderr } = await script(game, ...files, '--rounds', 2, ...flags.split(' '));
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  const numbers = (pattern) => Array.from(stdout.matchAll(pattern), ([, number]) => Number(number));
  const counts = numbers(/(\d+) samples/g);
  expect(counts[1]).toBeGreaterThan(counts[0]);
  expect(statSync(net).size).toBe(statSync(join('data', shippedNet)).size);
  return { net, samples, errors: numbers(/error ([\d.]+)/g) };
}

test("the Connect 4 trainer's error falls from one epoch to the next", async () => {
  const { errors } = await trainTwice('connect4', 'connect4-net.bin', '--games 20 --nodes 2000 --epochs 2');
  expect(errors).toHaveLength(4);
  expect(errors[3]).toBeLessThan(errors[2]);
});

test("the Quoridor trainer's error on moves falls from one round to the next", async () => {
  const { errors } = await trainTwice('quoridor', 'quoridor.net', '--games 2 --nodes 100 --epochs 20');
  const [, firstMoveError, , secondMoveError] = errors;
  expect(secondMoveError).toBeLessThan(firstMoveError);
});

test('the Santorini trainer writes a net with which the kernel predicts the samples', async () => {
  const { net, samples } = await trainTwice(
    'santorini',
    'santorini-6.net',
    '--games 3 --nodes 100 --steps 20000',
  );
  const kernel = createKernel(6, readFileSync(net), () => false);
  let [netError, coinError] = [0, 0];
  for (const { position, chance } of unpackSamples(readFileSync(samples))) {
    setPosition(kernel, position);
    netError += (winChance(kernel.netScore(), kernel.SCORE_SCALE.value) - chance) ** 2;
    coinError += (0.5 - chance) ** 2;
  }
  expect(netError).toBeLessThan(coinError / 2);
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
