import { Bitboard } from '../../../src/engines/connect4/board.ts';
import { Connect4Kernel } from '../../../src/engines/connect4/kernel.ts';
import { type Random, seededRandom, shuffled } from '../../../src/engines/random.ts';
import {
  epochsFor,
  rateAt,
  type TrainDefaults,
  type Trainer,
  type TrainFlags,
  WEIGHTS_SEED,
} from '../trainer.ts';
import { Connect4Net, type Example, exampleOf, NET_BYTES } from './net.ts';
import { type Connect4Sample, formatSample, parseSamples } from './samples.ts';
import { selfPlay } from './self-play.ts';

export const CONNECT4_DEFAULTS: TrainDefaults = { games: 1000, nodes: 16_384, epochs: 4, rate: 0.008 };

const TABLE_MEGABYTES = 4;
/** A move whose proof costs twice as much should be a quarter as likely. */
const COST_EXPONENT = -2;
/** The last samples are kept out of training, to measure the net on. */
const HELD_OUT_SHARE = 0.02;

/** The sample and its mirror image. */
function examplesOf({ moves, target, proofs }: Connect4Sample): Example[] {
  const weights = new Map(proofs.map(({ column, nodes }) => [column, Math.max(1, nodes) ** COST_EXPONENT]));
  const total = [...weights.values()].reduce((sum, value) => sum + value);
  const board = Bitboard.after(moves);
  const shares = board.safeColumns().map((column) => [column, (weights.get(column) ?? 0) / total] as const);
  const mirrored = Bitboard.after(moves.replace(/./g, (digit) => `${8 - Number(digit)}`));
  return [
    exampleOf(board, target, new Map(shares)),
    exampleOf(mirrored, target, new Map(shares.map(([column, share]) => [6 - column, share]))),
  ];
}

/** Learns which move proves a score most cheaply. Each round starts from random weights. */
export class Connect4Trainer implements Trainer {
  readonly netBytes = NET_BYTES;
  private readonly kernel = new Connect4Kernel(TABLE_MEGABYTES);

  start(): void {
    // The solver always orders its moves by the net in data/, so the net in training is only written.
  }

  countSamples(samples: Buffer): number {
    return parseSamples(samples).length;
  }

  playGame(nodes: number, random: Random): Buffer {
    return Buffer.from(selfPlay(this.kernel, nodes, random).map(formatSample).join(''));
  }

  learn(samples: Buffer, flags: TrainFlags): Int16Array {
    const random = seededRandom(WEIGHTS_SEED);
    const examples = parseSamples(samples).flatMap(examplesOf);
    const heldOut = examples.splice(-Math.ceil(HELD_OUT_SHARE * examples.length));
    const net = new Connect4Net(random);
    const epochs = epochsFor(flags, examples.length);
    const steps = epochs * examples.length;
    let step = 0;
    for (let epoch = 1; epoch <= epochs; epoch++) {
      let loss = 0;
      for (const example of shuffled(examples, random))
        loss += net.learn(example, rateAt(step++ / steps, flags.rate, flags.lastRate ?? 0));
      const heldOutLoss = heldOut.reduce((sum, example) => sum + net.learn(example, 0), 0) / heldOut.length;
      console.log(
        `  epoch ${epoch}: error ${(loss / examples.length).toFixed(4)}, held out ${heldOutLoss.toFixed(4)}`,
      );
    }
    return net.toIntegers();
  }
}
