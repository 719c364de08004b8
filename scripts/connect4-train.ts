// Trains the move-ordering net on what connect4-samples.ts printed:
// npx tsx scripts/connect4-train.ts <epochs> <sample files…>
import { readFileSync, writeFileSync } from 'node:fs';
import { z } from 'zod';
import { Board } from '../src/engines/connect4/board.ts';
import { NET_FILE } from '../src/engines/connect4/kernel.ts';
import { seededRandom, shuffled } from '../src/engines/random.ts';
import { type Example, exampleOf, Net } from './connect4-net.ts';

const LEARNING_RATE = 0.008;
/** A proof that costs twice as much gets a quarter of the share. */
const COST_EXPONENT = -2;
/** The share of samples, from the end of the last file, that is only tested on. */
const HELD_OUT = 0.02;

const [epochs, ...files] = z
  .tuple([z.coerce.number().int().positive(), z.string()], z.string())
  .parse(process.argv.slice(2));

/** The sample and its mirror image. */
function examplesOf(line: string): Example[] {
  const [moves = '', target, ...proofs] = line.split(' ');
  const worth = new Map(
    proofs
      .map((proof) => proof.split(':').map(Number))
      .map(([column, nodes = 1]) => [column, Math.max(1, nodes) ** COST_EXPONENT]),
  );
  const total = [...worth.values()].reduce((sum, value) => sum + value);
  const board = Board.after(moves);
  const shares = board.safeColumns().map((column) => [column, (worth.get(column) ?? 0) / total] as const);
  const mirrored = Board.after(moves.replace(/./g, (digit) => `${8 - Number(digit)}`));
  return [
    exampleOf(board, Number(target), new Map(shares)),
    exampleOf(mirrored, Number(target), new Map(shares.map(([column, share]) => [6 - column, share]))),
  ];
}

const random = seededRandom(1);
const examples = files.flatMap((file) => readFileSync(file, 'utf8').trim().split('\n')).flatMap(examplesOf);
const heldOut = examples.splice(-Math.ceil(HELD_OUT * examples.length));
const net = new Net(random);
const steps = epochs * examples.length;
let step = 0;
for (let epoch = 1; epoch <= epochs; epoch++) {
  let loss = 0;
  for (const example of shuffled(examples, random))
    loss += net.learn(example, LEARNING_RATE * (1 - step++ / steps));
  const heldOutLoss = heldOut.reduce((sum, example) => sum + net.learn(example, 0), 0) / heldOut.length;
  console.log(
    `epoch ${epoch}: loss ${(loss / examples.length).toFixed(4)}, held out ${heldOutLoss.toFixed(4)}`,
  );
}
writeFileSync(NET_FILE, net.toIntegers());
