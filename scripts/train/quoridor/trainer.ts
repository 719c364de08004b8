import { readFileSync } from 'node:fs';
import { NO_MOVE, PAWN, weightsOf } from '../../../src/engines/quoridor/kernel.ts';
import type { Random } from '../../../src/engines/random.ts';
import { SIZE } from '../../../src/games/quoridor/notation.ts';
import { buildKernel } from '../../build/kernels.ts';
import {
  countFixedSamples,
  rateAt,
  stepsFor,
  type TrainDefaults,
  type Trainer,
  type TrainFlags,
} from '../trainer.ts';
import { sampleOf, selfPlay, type TrainingKernel } from './self-play.ts';

// The package's kernel cannot learn, so training compiles one of its own.
const KERNEL_FILE = '.cache/quoridor-training.wasm';
await buildKernel('scripts/train/quoridor/kernel', KERNEL_FILE, ['src/engines/quoridor/kernel']);
const KERNEL = new WebAssembly.Module(readFileSync(KERNEL_FILE));

const loadKernel = <Exports>(): Exports =>
  new WebAssembly.Instance(KERNEL, { clock: { shouldStop: () => false } }).exports as Exports;

export const QUORIDOR_DEFAULTS: TrainDefaults = { games: 300, nodes: 1500, steps: 150_000, rate: 0.01 };

/** Older samples come from a weaker net, so it learns only from this share of them, the latest. */
const RECENT_SHARE = 0.7;
/** Weights shrink by this share of the learning rate at each step. */
const WEIGHT_DECAY = 3e-5;
const SQUARES = SIZE * SIZE;
const MAX_WALLS = 10;

/** Checks the last six bytes of a sample, as the kernel's sample.ts lays them out. Any walls and chance will do. */
function isValidSample(sample: Buffer): boolean {
  const [best = 0, turn = 0, pawn0 = 0, pawn1 = 0, ...wallsLeft] = sample.subarray(-6);
  const hasPawns = pawn0 !== pawn1 && Math.max(pawn0, pawn1) < SQUARES;
  return (
    (best < PAWN + SQUARES || best === NO_MOVE) && turn < 2 && hasPawns && Math.max(...wallsLeft) <= MAX_WALLS
  );
}

/** Goes on from the net that it is given, and plays each round with the latest weights. The kernel does the learning. */
export class QuoridorTrainer implements Trainer {
  private readonly kernel = loadKernel<TrainingKernel>();
  readonly netBytes = weightsOf(this.kernel).length;

  start(net: Buffer | undefined): void {
    if (net) weightsOf(this.kernel).set(net);
    else this.kernel.resetWeights();
    this.kernel.startLearning();
  }

  countSamples(samples: Buffer): number {
    return countFixedSamples(samples, this.kernel.SAMPLE_BYTES.value, isValidSample);
  }

  playGame(nodes: number, random: Random): Buffer {
    return Buffer.concat(selfPlay(this.kernel, nodes, random));
  }

  learn(samples: Buffer, flags: TrainFlags, round: number, random: Random): Uint8Array {
    const { kernel } = this;
    const sample = sampleOf(kernel);
    const count = samples.length / sample.length;
    const steps = stepsFor(flags, count);
    const rate = rateAt(round / flags.rounds, flags.rate, flags.lastRate ?? flags.rate);
    kernel.valueLoss.value = 0;
    kernel.policyLoss.value = 0;
    for (let step = 0; step < steps; step++) {
      const start = (count - 1 - Math.floor(random() * count * RECENT_SHARE)) * sample.length;
      for (let byte = 0; byte < sample.length; byte++) sample[byte] = samples[start + byte] ?? 0;
      if (step % 2 === 1) kernel.mirrorSample();
      kernel.trainOnSample(rate);
    }
    kernel.publishWeights(Math.exp(-WEIGHT_DECAY * rate * steps));
    // The value's error is a mean square, and the move's a cross-entropy.
    const [value, move] = [kernel.valueLoss, kernel.policyLoss].map((sum) => (sum.value / steps).toFixed(4));
    console.log(`  value error ${value}, move error ${move}`);
    return weightsOf(kernel);
  }
}
