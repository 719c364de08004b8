import { CommandError } from '../../src/cli/errors.ts';
import type { Random } from '../../src/engines/random.ts';

/** The flags that every trainer takes. `index.ts` describes each of them. */
export interface TrainFlags {
  readonly net: string;
  readonly samples: string;
  readonly rounds: number;
  readonly games: number;
  readonly nodes: number;
  readonly epochs?: number;
  readonly steps?: number;
  readonly rate: number;
  readonly lastRate?: number;
  readonly seed: number;
}

export type TrainDefaults = Pick<TrainFlags, 'games' | 'nodes' | 'epochs' | 'steps' | 'rate'>;

/** What differs between the games. `run.ts` does the rest. */
export interface Trainer {
  /** The size of the net's file. */
  readonly netBytes: number;
  /** Called once, with the net's file if there is one. */
  start(net: Buffer | undefined): void;
  /** Counts the samples in a file's contents, and throws a `CommandError` if any is not valid. */
  countSamples(samples: Buffer): number;
  /** Plays one game, and gives its samples as they are stored. */
  playGame(nodes: number, random: Random): Buffer;
  /** Learns from all the samples so far, prints its progress, and gives the new net's file. */
  learn(samples: Buffer, flags: TrainFlags, round: number, random: Random): NodeJS.ArrayBufferView;
}

/** Seeds the trainers that start from random weights, so that the same samples always give the same net. */
export const WEIGHTS_SEED = 1;

export const epochsFor = ({ epochs = 1, steps }: TrainFlags, examples: number): number =>
  steps === undefined ? epochs : Math.ceil(steps / examples);

export const stepsFor = ({ epochs = 1, steps }: TrainFlags, examples: number): number =>
  steps ?? epochs * examples;

/** The learning rate as `progress` goes from 0 to 1. */
export const rateAt = (progress: number, first: number, last: number): number =>
  first * (1 - progress) + last * progress;

/** Counts samples of one fixed size, after checking each. */
export function countFixedSamples(
  samples: Buffer,
  size: number,
  isValid: (sample: Buffer) => boolean,
): number {
  if (samples.length % size !== 0)
    throw new CommandError(`its ${samples.length} bytes are not a whole number of ${size}-byte samples`);
  for (let at = 0; at < samples.length; at += size) {
    if (!isValid(samples.subarray(at, at + size)))
      throw new CommandError(`sample ${at / size + 1} is not valid`);
  }
  return samples.length / size;
}

export const cpuSeconds = (): number => Math.round(process.cpuUsage().user / 1e6);
