import { appendFileSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { CommandError, UsageError } from '../../src/cli/errors.ts';
import { seededRandom } from '../../src/engines/random.ts';
import { checkWritable, readIfExists, writeAtomically } from '../files.ts';
import { cpuSeconds, type Trainer, type TrainFlags } from './trainer.ts';

/** One sample to learn from, and one to measure the net on. */
const MIN_SAMPLES = 2;

function readNet(trainer: Trainer, file: string): Buffer | undefined {
  const net = readIfExists(file);
  if (!net || net.length === trainer.netBytes) return net;
  throw new UsageError(`${file} has ${net.length} bytes, but this game's net has ${trainer.netBytes}`);
}

function countSamples(trainer: Trainer, file: string, samples: Buffer): number {
  try {
    return trainer.countSamples(samples);
  } catch (error) {
    if (!(error instanceof CommandError)) throw error;
    throw new UsageError(`${file} does not hold samples of this game: ${error.message}`);
  }
}

/** Each round plays games, adds their samples to the file, learns from all of them, and saves the net. */
export function runTraining(trainer: Trainer, flags: TrainFlags): void {
  if (resolve(flags.net) === resolve(flags.samples))
    throw new UsageError('--net and --samples must be different files');
  const learns = flags.steps !== undefined || flags.epochs !== 0;
  if (!learns && flags.games === 0) throw new UsageError('--games 0 with --epochs 0 leaves nothing to do');
  // Every file is checked first, so that a mistake costs neither hours of work nor somebody's file.
  if (learns) checkWritable(flags.net);
  if (flags.games > 0) checkWritable(flags.samples);
  trainer.start(readNet(trainer, flags.net));
  const stored = readIfExists(flags.samples) ?? Buffer.alloc(0);
  let count = countSamples(trainer, flags.samples, stored);
  // The file's length is part of the seed, so that a resumed run does not play the same games again.
  const random = seededRandom(flags.seed + stored.length);

  for (let round = 1; round <= flags.rounds; round++) {
    for (let game = 0; game < flags.games; game++) {
      const samples = trainer.playGame(flags.nodes, random);
      appendFileSync(flags.samples, samples);
      count += trainer.countSamples(samples);
    }
    console.log(`round ${round}: ${count} samples after ${cpuSeconds()} s of CPU`);
    if (!learns) continue;
    if (count < MIN_SAMPLES)
      throw new UsageError(
        `${flags.samples} holds too few samples to learn from: play more games with --games`,
      );
    writeAtomically(flags.net, trainer.learn(readFileSync(flags.samples), flags, round, random));
  }
}
