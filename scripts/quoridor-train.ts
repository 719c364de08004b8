import { appendFileSync, existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { z } from 'zod';
import { loadWeights, newKernel, weightsOf } from '../src/engines/quoridor/kernel.ts';
import { type Random, seededRandom } from '../src/engines/random.ts';
import { type Learner, sampleOf, selfPlay } from './quoridor-selfplay.ts';

const USAGE =
  'usage: quoridor-train.ts --net FILE --samples FILE --rounds N [--games N] [--nodes N] [--lessons N] [--rate X] [--last-rate X]';
/** Older samples come from a weaker net, so lessons are drawn from this share of the latest. */
const FRESH_SHARE = 0.7;
/** Weights shrink by this share of the learning rate at each lesson. */
const DECAY = 3e-5;

/** The mean squared error of the value, and the move head's cross-entropy. */
function study(kernel: Learner, samples: Buffer, lessons: number, rate: number, random: Random): string {
  const sample = sampleOf(kernel);
  const count = samples.length / sample.length;
  kernel.valueLoss.value = 0;
  kernel.policyLoss.value = 0;
  for (let lesson = 0; lesson < lessons; lesson++) {
    const start = (count - 1 - Math.floor(random() * count * FRESH_SHARE)) * sample.length;
    for (let byte = 0; byte < sample.length; byte++) sample[byte] = samples[start + byte] ?? 0;
    if (lesson % 2 === 1) kernel.mirrorSample();
    kernel.studySample(rate);
  }
  kernel.publishWeights(Math.exp(-DECAY * rate * lessons));
  const [value, policy] = [kernel.valueLoss, kernel.policyLoss].map((sum) =>
    (sum.value / lessons).toFixed(4),
  );
  return `${count} samples, value error ${value}, move error ${policy}`;
}

const count = z.coerce.number().int().positive();
const learningRate = z.coerce.number().positive().max(0.1);
const schema = z.object({
  net: z.string(),
  samples: z.string(),
  rounds: count,
  games: z.coerce.number().int().nonnegative().default(300),
  nodes: count.default(1500),
  lessons: count.default(150_000),
  rate: learningRate.default(0.01),
  'last-rate': learningRate.optional(),
});

function readSamples(file: string, sampleBytes: number): Buffer {
  const samples = existsSync(file) ? readFileSync(file) : Buffer.alloc(0);
  if (samples.length % sampleBytes !== 0) throw new Error(`${file} does not hold whole samples`);
  return samples;
}

function train(flags: z.infer<typeof schema>): void {
  const { net, rounds, games, nodes, lessons, rate, 'last-rate': lastRate = rate } = flags;
  const kernel = newKernel<Learner>(() => false);
  if (existsSync(net)) loadWeights(kernel, net);
  else kernel.resetWeights();
  kernel.startLearning();
  let samples = readSamples(flags.samples, kernel.SAMPLE_BYTES.value);
  if (samples.length === 0 && games === 0) throw new Error(`${flags.samples} holds no samples to learn from`);
  // A resumed run must not play the same games again.
  const random = seededRandom(samples.length);

  for (let round = 1; round <= rounds; round++) {
    if (games > 0) {
      const fresh = Buffer.concat(
        Array.from({ length: games }, () => selfPlay(kernel, nodes, random)).flat(),
      );
      appendFileSync(flags.samples, fresh);
      samples = Buffer.concat([samples, fresh]);
    }
    const losses = study(kernel, samples, lessons, rate + ((lastRate - rate) * round) / rounds, random);
    writeFileSync(`${net}.new`, weightsOf(kernel));
    renameSync(`${net}.new`, net);
    console.log(`round ${round}: ${losses}, ${Math.round(process.cpuUsage().user / 1e6)} s of CPU`);
  }
}

try {
  const options = Object.fromEntries(
    Object.keys(schema.shape).map((name) => [name, { type: 'string' } as const]),
  );
  const flags = schema.safeParse(parseArgs({ options }).values);
  if (!flags.success) throw new Error(`${z.prettifyError(flags.error)}\n${USAGE}`);
  train(flags.data);
} catch (error) {
  console.error(`error: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 2;
}
