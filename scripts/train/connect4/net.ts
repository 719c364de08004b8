// The move-ordering net in floating point, for training. The kernel's net.ts runs the same net in integers.
import { loadKernel } from '../../../src/engines/assets.ts';
import type { Bitboard } from '../../../src/engines/connect4/board.ts';
import type { Random } from '../../../src/engines/random.ts';

type GlobalName = 'HIDDEN' | 'PLANE_ROWS' | 'POSITION_PLANES' | 'MOVE_PLANES' | 'planes';
interface FeatureExports extends Record<GlobalName, WebAssembly.Global> {
  readonly memory: WebAssembly.Memory;
  describe(mover: bigint, other: bigint, target: number, column: number): void;
}

const kernel = loadKernel<FeatureExports>('connect4', {
  clock: { shouldStop: () => false },
  book: { learn() {} },
});
const HIDDEN: number = kernel.HIDDEN.value;
const PLANE_ROWS: number = kernel.PLANE_ROWS.value;
const POSITION_PLANES: number = kernel.POSITION_PLANES.value;
const PLANES: number = POSITION_PLANES + kernel.MOVE_PLANES.value;
const NET_SIZE = PLANES * PLANE_ROWS * HIDDEN;
export const NET_BYTES = 2 * NET_SIZE * Int16Array.BYTES_PER_ELEMENT;
const planeHalves = new Uint32Array(kernel.memory.buffer, kernel.planes.value, 2 * PLANES);

const INITIAL_SPREAD = 0.1;
const INTEGER_SCALE = 256;

/** Features are listed by where their rows start in the weights. */
export interface Example {
  readonly seat: number;
  readonly position: readonly number[];
  readonly moves: readonly { readonly rows: readonly number[]; readonly share: number }[];
}

function activeRows(firstPlane: number, endPlane: number): number[] {
  const rows = [];
  for (let half = 2 * firstPlane; half < 2 * endPlane; half++) {
    for (let left = planeHalves[half] ?? 0; left; left &= left - 1) {
      const cell = 32 * (half & 1) + 31 - Math.clz32(left & -left);
      rows.push(((half >> 1) * PLANE_ROWS + cell) * HIDDEN);
    }
  }
  return rows;
}

/** `shares` gives each column the probability that the net should learn for it. */
export function exampleOf(board: Bitboard, target: number, shares: ReadonlyMap<number, number>): Example {
  const moves = [...shares].map(([column, share]) => {
    kernel.describe(board.mover, board.other, target, column);
    return { rows: activeRows(POSITION_PLANES, PLANES), share };
  });
  return { seat: board.ply % 2, position: activeRows(0, POSITION_PLANES), moves };
}

/** A seat's weights are its own plus a part common to both, so that each learns from the other's samples. */
export class Connect4Net {
  private readonly weights = new Float32Array(3 * NET_SIZE);
  private readonly hidden = new Float32Array(HIDDEN);
  private readonly gradient = new Float32Array(HIDDEN);
  private readonly moveSums = Array.from({ length: 7 }, () => new Float32Array(HIDDEN));

  constructor(random: Random) {
    for (let at = 2 * NET_SIZE; at < 3 * NET_SIZE; at++)
      this.weights[at] = INITIAL_SPREAD * (2 * random() - 1);
  }

  /** One step of gradient descent on the cross-entropy, which it returns. */
  learn({ seat, position, moves }: Example, rate: number): number {
    const { hidden, gradient, moveSums } = this;
    this.sumRows(seat, position, hidden);
    for (let unit = 0; unit < HIDDEN; unit++) hidden[unit] = Math.max(0, hidden[unit] ?? 0);
    const odds = moves.map(({ rows }, index) => {
      const sum = moveSums[index] ?? gradient;
      this.sumRows(seat, rows, sum);
      let rating = 0;
      for (let unit = 0; unit < HIDDEN; unit++) rating += (sum[unit] ?? 0) * (hidden[unit] ?? 0);
      return Math.exp(rating);
    });
    const total = odds.reduce((sum, odd) => sum + odd);
    let loss = 0;
    gradient.fill(0);
    moves.forEach(({ rows, share }, index) => {
      const probability = (odds[index] ?? 0) / total;
      const sum = moveSums[index] ?? gradient;
      const error = share - probability;
      loss -= share * Math.log(probability);
      for (let unit = 0; unit < HIDDEN; unit++) {
        gradient[unit] = (gradient[unit] ?? 0) + error * (sum[unit] ?? 0) * Math.sign(hidden[unit] ?? 0);
      }
      this.addToRows(seat, rows, hidden, rate * error);
    });
    this.addToRows(seat, position, gradient, rate);
    return loss;
  }

  /** Both seats' weights as the kernel reads them. */
  toIntegers(): Int16Array {
    const { weights } = this;
    return Int16Array.from(weights.subarray(0, 2 * NET_SIZE), (own, at) =>
      Math.round(INTEGER_SCALE * (own + (weights[2 * NET_SIZE + (at % NET_SIZE)] ?? 0))),
    );
  }

  private sumRows(seat: number, rows: readonly number[], sum: Float32Array): void {
    const { weights } = this;
    sum.fill(0);
    for (const row of rows) {
      const own = seat * NET_SIZE + row;
      const common = 2 * NET_SIZE + row;
      for (let unit = 0; unit < HIDDEN; unit++) {
        sum[unit] = (sum[unit] ?? 0) + (weights[own + unit] ?? 0) + (weights[common + unit] ?? 0);
      }
    }
  }

  private addToRows(seat: number, rows: readonly number[], direction: Float32Array, size: number): void {
    const { weights } = this;
    for (let unit = 0; unit < HIDDEN; unit++) {
      const step = size * (direction[unit] ?? 0);
      if (step === 0) continue;
      const own = seat * NET_SIZE + unit;
      const common = 2 * NET_SIZE + unit;
      for (const row of rows) {
        weights[own + row] = (weights[own + row] ?? 0) + step;
        weights[common + row] = (weights[common + row] ?? 0) + step;
      }
    }
  }
}
