import { readFileSync, writeFileSync } from 'node:fs';
import { seededRandom } from '../src/engines/random.ts';
import { createKernel, type Kernel, setPosition } from '../src/engines/santorini/kernel.ts';
import { type Examples, Net } from './santorini-net.ts';
import { unpackSamples } from './santorini-samples.ts';

const BATCH = 1024;
const FIRST_RATE = 0.006;
/** The last games of the last file are kept out of training, to measure the net on. */
const HELD_OUT_SHARE = 0.03;

function describeAll(kernel: Kernel, samples: Buffer): Examples {
  const memory = new Uint16Array(kernel.memory.buffer);
  const starts = [0];
  const chances: number[] = [];
  let rows = new Uint16Array(samples.length);
  let length = 0;
  for (const { position, chance } of unpackSamples(samples)) {
    setPosition(kernel, position);
    const description = memory.subarray(kernel.DESCRIPTIONS.value / 2, kernel.describe() / 2);
    if (length + description.length > rows.length) {
      const longer = new Uint16Array((length + description.length) * 2);
      longer.set(rows);
      rows = longer;
    }
    rows.set(description, length);
    length += description.length;
    starts.push(length);
    chances.push(chance);
  }
  return { rows, starts, chances };
}

function errorFrom(first: number, net: Net, examples: Examples): number {
  const squares = examples.chances
    .slice(first)
    .map((chance, at) => (net.predict(examples, first + at) - chance) ** 2);
  return squares.reduce((sum, square) => sum + square, 0) / squares.length;
}

const [out, epochsText = '', ...files] = process.argv.slice(2);
if (!out || !/^[1-9]\d*$/.test(epochsText) || files.length === 0) {
  console.error('usage: santorini-train.ts OUT EPOCHS SAMPLES...');
  process.exit(2);
}

const kernel = createKernel(undefined, () => false);
const examples = describeAll(kernel, Buffer.concat(files.map((file) => readFileSync(file))));
const studied = Math.floor(examples.chances.length * (1 - HELD_OUT_SHARE));
const random = seededRandom(1);
const net = new Net(kernel.ROWS.value, kernel.HIDDEN.value, random);
const epochs = Number(epochsText);
const batches = Math.ceil(studied / BATCH);
for (let epoch = 0; epoch < epochs; epoch++) {
  for (let batch = 0; batch < batches; batch++) {
    for (let drawn = 0; drawn < BATCH; drawn++) net.study(examples, Math.floor(random() * studied));
    net.step(FIRST_RATE * (1 - (epoch + batch / batches) / epochs));
  }
  console.log(`epoch ${epoch + 1}: mean squared error ${errorFrom(studied, net, examples).toFixed(5)}`);
}
writeFileSync(
  out,
  Int16Array.from(net.weights, (weight) => Math.round(weight * kernel.WEIGHT_SCALE.value)),
);
