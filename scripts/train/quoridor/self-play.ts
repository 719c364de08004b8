import type { WasmGlobal } from '../../../src/engines/assets.ts';
import { isProven, type ScoredLine, searchLines } from '../../../src/engines/quoridor/deepen.ts';
import {
  encodeMove,
  LOGIT,
  NO_LIMIT,
  NO_MOVE,
  PAWN,
  type QuoridorKernel,
  setPosition,
} from '../../../src/engines/quoridor/kernel.ts';
import type { Random } from '../../../src/engines/random.ts';
import { SIZE } from '../../../src/games/quoridor/notation.ts';
import { QuoridorPosition } from '../../../src/games/quoridor/quoridor.ts';
import { blendChances, type PlayedStep, winChance } from '../labels.ts';

/** What kernel/index.ts exports for training. */
export interface TrainingKernel extends QuoridorKernel {
  readonly SAMPLE: WasmGlobal;
  readonly SAMPLE_BYTES: WasmGlobal;
  readonly valueLoss: WasmGlobal;
  readonly policyLoss: WasmGlobal;
  advance(move: number): boolean;
  packPosition(): void;
  labelSample(chance: number, best: number): void;
  mirrorSample(): void;
  trainOnSample(rate: number): void;
  resetWeights(): void;
  startLearning(): void;
  publishWeights(keep: number): void;
}

const MAX_PLIES = 140;
const MAX_DEPTH = 30;
/** The search meets many positions that good play never reaches, so some moves are random. */
const OPENING_PLIES = 8;
const RANDOM_IN_OPENING = 0.45;
const RANDOM_LATER = 0.03;
const PAWN_MOVE_SHARE = 0.6;
/** How much of a position's label comes from how the game went on, and not from its own search. */
const LAMBDA = 0.8;
/** Most games stop at this score. The rest go on, so that the net also learns to finish. */
const DECIDED_SCORE = 4.5 * LOGIT;
const PLAYED_OUT_SHARE = 0.25;

interface QuoridorStep extends PlayedStep {
  readonly sample: Uint8Array;
  readonly best: number;
}

/** A view of the kernel's buffer for one sample. */
export const sampleOf = (kernel: TrainingKernel): Uint8Array =>
  new Uint8Array(kernel.memory.buffer, kernel.SAMPLE.value, kernel.SAMPLE_BYTES.value);

/** Deepens until `nodes` are spent or the result is proven. */
function searchBestLine(kernel: QuoridorKernel, nodes: number): { line: ScoredLine; depth: number } {
  kernel.startSearch(NO_LIMIT, true, 0);
  let lines: ScoredLine[] = [];
  for (let depth = 1; ; depth++) {
    lines = searchLines(kernel, depth, 1, lines);
    const [line] = lines;
    if (line && (isProven(line) || kernel.nodes.value >= nodes || depth === MAX_DEPTH))
      return { line, depth };
  }
}

function playAtRandom(kernel: TrainingKernel, random: Random): void {
  for (;;) {
    const [first, count] = random() < PAWN_MOVE_SHARE ? [PAWN, SIZE * SIZE] : [0, PAWN];
    for (let tries = 0; tries < count; tries++)
      if (kernel.advance(first + Math.floor(random() * count))) return;
  }
}

function playGame(kernel: TrainingKernel, nodes: number, random: Random): QuoridorStep[] {
  const steps: QuoridorStep[] = [];
  const playsOut = random() < PLAYED_OUT_SHARE;
  setPosition(kernel, new QuoridorPosition());
  while (steps.length < MAX_PLIES) {
    const { line, depth } = searchBestLine(kernel, nodes);
    const best = encodeMove(line.moves[0]);
    const opening = steps.length < OPENING_PLIES;
    const playedBest = isProven(line) || random() >= (opening ? RANDOM_IN_OPENING : RANDOM_LATER);
    kernel.packPosition();
    steps.push({
      sample: sampleOf(kernel).slice(),
      chance: winChance(line.score, LOGIT),
      best: isProven(line) && line.score < 0 ? NO_MOVE : best,
      playedBest,
    });
    // The search sees a result this near without using the net.
    if (isProven(line) && depth === 1) break;
    if (!playsOut && Math.abs(line.score) > DECIDED_SCORE) break;
    if (!playedBest) playAtRandom(kernel, random);
    else if (!kernel.advance(best)) break;
  }
  return steps;
}

/** Plays one game, and gives its labelled samples. */
export function selfPlay(kernel: TrainingKernel, nodes: number, random: Random): Uint8Array[] {
  return blendChances(playGame(kernel, nodes, random), LAMBDA).map(({ sample, chance, best }) => {
    sampleOf(kernel).set(sample);
    kernel.labelSample(chance, best);
    return sampleOf(kernel).slice();
  });
}
