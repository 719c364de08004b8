import { searchLines } from '../src/engines/quoridor/deepen.ts';
import {
  encodeMove,
  type Global,
  type Kernel,
  LOGIT,
  NO_LIMIT,
  NO_MOVE,
  PAWN,
  setPosition,
} from '../src/engines/quoridor/kernel.ts';
import { isProven, type Scored } from '../src/engines/quoridor/lines.ts';
import type { Random } from '../src/engines/random.ts';
import { SIZE } from '../src/games/quoridor/notation.ts';
import { QuoridorPosition } from '../src/games/quoridor/quoridor.ts';

/** What kernel/index.ts exports for training. */
export interface Learner extends Kernel {
  readonly SAMPLE: Global;
  readonly SAMPLE_BYTES: Global;
  readonly valueLoss: Global;
  readonly policyLoss: Global;
  advance(move: number): boolean;
  packPosition(): void;
  labelSample(chance: number, best: number): void;
  mirrorSample(): void;
  studySample(rate: number): void;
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
const HINDSIGHT = 0.8;
/** Most games stop at this score. The rest go on, so that the net also learns to finish. */
const DECIDED = 4.5 * LOGIT;
const PLAYED_OUT_SHARE = 0.25;

interface Step {
  readonly sample: Uint8Array;
  readonly chance: number;
  readonly best: number;
  readonly playedBest: boolean;
}

export const sampleOf = (kernel: Learner): Uint8Array =>
  new Uint8Array(kernel.memory.buffer, kernel.SAMPLE.value, kernel.SAMPLE_BYTES.value);

/** Deepens until `nodes` are spent or the result is proven. */
function think(kernel: Kernel, nodes: number): { line: Scored; depth: number } {
  kernel.startSearch(NO_LIMIT, true, 0);
  let lines: Scored[] = [];
  for (let depth = 1; ; depth++) {
    lines = searchLines(kernel, depth, 1, lines);
    const [line] = lines;
    if (line && (isProven(line) || kernel.nodes.value >= nodes || depth === MAX_DEPTH))
      return { line, depth };
  }
}

function playAtRandom(kernel: Learner, random: Random): void {
  for (;;) {
    const [first, count] = random() < PAWN_MOVE_SHARE ? [PAWN, SIZE * SIZE] : [0, PAWN];
    for (let tries = 0; tries < count; tries++)
      if (kernel.advance(first + Math.floor(random() * count))) return;
  }
}

function playGame(kernel: Learner, nodes: number, random: Random): Step[] {
  const steps: Step[] = [];
  const playsOut = random() < PLAYED_OUT_SHARE;
  setPosition(kernel, new QuoridorPosition());
  kernel.forgetEarlier();
  while (steps.length < MAX_PLIES) {
    const { line, depth } = think(kernel, nodes);
    const best = encodeMove(line.moves[0]);
    const opening = steps.length < OPENING_PLIES;
    const playedBest = isProven(line) || random() >= (opening ? RANDOM_IN_OPENING : RANDOM_LATER);
    kernel.packPosition();
    steps.push({
      sample: sampleOf(kernel).slice(),
      chance: 1 / (1 + Math.exp(-line.score / LOGIT)),
      best: isProven(line) && line.score < 0 ? NO_MOVE : best,
      playedBest,
    });
    // The search sees a result this near without asking the net.
    if (isProven(line) && depth === 1) break;
    if (!playsOut && Math.abs(line.score) > DECIDED) break;
    kernel.noteEarlier();
    if (!playedBest) playAtRandom(kernel, random);
    else if (!kernel.advance(best)) break;
  }
  return steps;
}

/** One game's samples. TD(λ): each label leans on the next one, except across a random move. */
export function selfPlay(kernel: Learner, nodes: number, random: Random): Uint8Array[] {
  let next: number | undefined;
  return playGame(kernel, nodes, random)
    .toReversed()
    .map(({ sample, chance, best, playedBest }) => {
      next = playedBest && next !== undefined ? (1 - HINDSIGHT) * chance + HINDSIGHT * (1 - next) : chance;
      sampleOf(kernel).set(sample);
      kernel.labelSample(next, best);
      return sampleOf(kernel).slice();
    });
}
