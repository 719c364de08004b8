import { type Random, seededRandom } from '../../../src/engines/random.ts';
import { Searcher } from '../../../src/engines/santorini/engine.ts';
import { createKernel, type SantoriniKernel, setPosition } from '../../../src/engines/santorini/kernel.ts';
import { type BoardSize, SIZE } from '../../../src/games/santorini/notation.ts';
import {
  epochsFor,
  rateAt,
  type TrainDefaults,
  type Trainer,
  type TrainFlags,
  WEIGHTS_SEED,
} from '../trainer.ts';
import { type Examples, SantoriniNet } from './net.ts';
import { countSamples, packSample, unpackSamples } from './samples.ts';
import { selfPlay } from './self-play.ts';

export const SANTORINI_DEFAULTS: TrainDefaults = { games: 10_000, nodes: 2000, epochs: 4, rate: 0.003 };

const BATCH_SIZE = 1024;
/** The last samples are kept out of training, to measure the net on. */
const HELD_OUT_SHARE = 0.03;

function toExamples(kernel: SantoriniKernel, samples: Buffer): Examples {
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

/** The mean squared error on the examples from `first` to the end. */
function errorFrom(first: number, net: SantoriniNet, examples: Examples): number {
  const squares = examples.chances
    .slice(first)
    .map((chance, at) => (net.predict(examples, first + at) - chance) ** 2);
  return squares.reduce((sum, square) => sum + square, 0) / squares.length;
}

/** Plays with the latest net, or by the simple evaluation without one. It learns on from that net. */
export class SantoriniTrainer implements Trainer {
  private readonly kernel: SantoriniKernel;
  private searcher: Searcher;
  private weights: Int16Array | undefined;
  readonly netBytes: number;
  readonly countSamples = countSamples;

  constructor(private readonly size: BoardSize = SIZE) {
    this.kernel = createKernel(size, undefined, () => false);
    this.searcher = new Searcher(size, undefined);
    this.netBytes = this.kernel.ROWS.value * this.kernel.HIDDEN.value * Int16Array.BYTES_PER_ELEMENT;
  }

  start(net: Buffer | undefined): void {
    if (net) this.use(new Int16Array(Uint8Array.from(net).buffer));
  }

  private use(weights: Int16Array): void {
    this.weights = weights;
    this.searcher = new Searcher(this.size, new Uint8Array(weights.buffer));
  }

  playGame(nodes: number, random: Random): Buffer {
    return Buffer.concat(selfPlay(this.searcher, this.size, nodes, random).map(packSample));
  }

  learn(samples: Buffer, flags: TrainFlags): Int16Array {
    const { kernel } = this;
    const examples = toExamples(kernel, samples);
    const trainingCount = Math.floor(examples.chances.length * (1 - HELD_OUT_SHARE));
    const random = seededRandom(WEIGHTS_SEED);
    const net = new SantoriniNet(kernel.ROWS.value, kernel.HIDDEN.value, random);
    if (this.weights)
      net.weights.set(Float32Array.from(this.weights, (weight) => weight / kernel.WEIGHT_SCALE.value));
    const batches = Math.ceil(trainingCount / BATCH_SIZE);
    const epochs = epochsFor(flags, batches * BATCH_SIZE);
    for (let epoch = 0; epoch < epochs; epoch++) {
      for (let batch = 0; batch < batches; batch++) {
        for (let drawn = 0; drawn < BATCH_SIZE; drawn++)
          net.addGradient(examples, Math.floor(random() * trainingCount));
        net.step(rateAt((epoch + batch / batches) / epochs, flags.rate, flags.lastRate ?? 0));
      }
      console.log(
        `  epoch ${epoch + 1}: held-out error ${errorFrom(trainingCount, net, examples).toFixed(5)}`,
      );
    }
    const weights = Int16Array.from(net.weights, (weight) => Math.round(weight * kernel.WEIGHT_SCALE.value));
    this.use(weights);
    return weights;
  }
}
