import type { Random } from '../../../src/engines/random.ts';

/** Positions as the kernel describes them: for each worker a count, the row of its output weights, and its features. */
export interface Examples {
  readonly rows: Uint16Array;
  /** Where each position starts in `rows`, and then where the last one ends. */
  readonly starts: readonly number[];
  readonly chances: readonly number[];
}

const WORKERS = 4;
const INITIAL_SPREAD = 0.2;
const MOMENTUM = 0.9;
const VARIANCE_DECAY = 0.995;
const EPSILON = 1e-3;
const WEIGHT_DECAY = 0.1;

/** The kernel's net in floating point, trained by AdamW on cross-entropy. */
export class SantoriniNet {
  readonly weights: Float32Array;
  private readonly gradient: Float32Array;
  private readonly mean: Float32Array;
  private readonly variance: Float32Array;
  private readonly sums: Float32Array;

  constructor(
    rows: number,
    private readonly hidden: number,
    random: Random,
  ) {
    this.weights = Float32Array.from({ length: rows * hidden }, () => (random() - 0.5) * INITIAL_SPREAD);
    this.gradient = new Float32Array(rows * hidden);
    this.mean = new Float32Array(rows * hidden);
    this.variance = new Float32Array(rows * hidden);
    this.sums = new Float32Array(WORKERS * hidden);
  }

  /** The chance that the side to move wins. */
  predict({ rows, starts }: Examples, example: number): number {
    const { weights, sums, hidden } = this;
    let at = starts[example] as number;
    let logOdds = 0;
    for (let layer = 0; layer < sums.length; layer += hidden) {
      const end = at + 1 + (rows[at] as number);
      const outputs = (rows[at + 1] as number) * hidden;
      // Four units at a time stay in registers, which is twice as fast.
      for (let unit = 0; unit < hidden; unit += 4) {
        let a = 0;
        let b = 0;
        let c = 0;
        let d = 0;
        for (let feature = at + 2; feature < end; feature++) {
          const weight = (rows[feature] as number) * hidden + unit;
          a += weights[weight] as number;
          b += weights[weight + 1] as number;
          c += weights[weight + 2] as number;
          d += weights[weight + 3] as number;
        }
        sums[layer + unit] = a;
        sums[layer + unit + 1] = b;
        sums[layer + unit + 2] = c;
        sums[layer + unit + 3] = d;
      }
      for (let unit = 0; unit < hidden; unit++) {
        const sum = sums[layer + unit] as number;
        logOdds += ((sum + Math.abs(sum)) / 2) * (weights[outputs + unit] as number);
      }
      at = end;
    }
    return 1 / (1 + Math.exp(-logOdds));
  }

  /** Adds an example's gradient to the batch. */
  addGradient(examples: Examples, example: number): void {
    const { weights, gradient, sums, hidden } = this;
    const { rows, starts, chances } = examples;
    const error = this.predict(examples, example) - (chances[example] as number);
    let at = starts[example] as number;
    for (let layer = 0; layer < sums.length; layer += hidden) {
      const end = at + 1 + (rows[at] as number);
      const outputs = (rows[at + 1] as number) * hidden;
      for (let unit = 0; unit < hidden; unit++) {
        const sum = sums[layer + unit] as number;
        if (sum <= 0) continue;
        (gradient[outputs + unit] as number) += error * sum;
        const slope = error * (weights[outputs + unit] as number);
        for (let feature = at + 2; feature < end; feature++) {
          (gradient[(rows[feature] as number) * hidden + unit] as number) += slope;
        }
      }
      at = end;
    }
  }

  /** Moves the weights against the batch's gradient, and starts a new batch. */
  step(rate: number): void {
    const { weights, gradient, mean, variance } = this;
    for (let index = 0; index < weights.length; index++) {
      const slope = gradient[index] as number;
      const average = MOMENTUM * (mean[index] as number) + (1 - MOMENTUM) * slope;
      const spread = VARIANCE_DECAY * (variance[index] as number) + (1 - VARIANCE_DECAY) * slope * slope;
      const weight = weights[index] as number;
      weights[index] = weight - rate * (average / (Math.sqrt(spread) + EPSILON) + WEIGHT_DECAY * weight);
      mean[index] = average;
      variance[index] = spread;
    }
    gradient.fill(0);
  }
}
