import { pick, type Random } from '../../../src/engines/random.ts';
import type { Searcher } from '../../../src/engines/santorini/engine.ts';
import type { BoardSize } from '../../../src/games/santorini/notation.ts';
import { SantoriniPosition } from '../../../src/games/santorini/santorini.ts';
import { after } from '../../../src/games/walk.ts';
import { blendChances, type PlayedStep, winChance } from '../labels.ts';
import type { SantoriniSample } from './samples.ts';

/** The search meets many positions that good play never reaches, so some moves are random. */
const RANDOM_MOVE_SHARE = 0.08;
/** How much of a position's label comes from how the game went on, and not from its own search. */
const LAMBDA = 0.7;
/** The search sees a result this near without using the net. */
const PLIES_NEVER_EVALUATED = 2;

type SantoriniStep = SantoriniSample & PlayedStep;

function playGame(searcher: Searcher, size: BoardSize, nodes: number, random: Random): SantoriniStep[] {
  const { kernel } = searcher;
  const limits = { history: [], lines: 1, solve: false, book: false, report() {} };
  const steps: SantoriniStep[] = [];
  let position = new SantoriniPosition({ variant: { size } });
  while (position.isPlacing) position = after(position, pick(position.legalMoves(), random));
  while (!position.outcome) {
    const [best] = searcher.analyse({
      ...limits,
      position,
      // The search is limited by nodes, not by time.
      timeLeft: () => nodes - kernel.nodeCount(),
    }).lines;
    if ((best.verdict?.plies ?? Infinity) <= PLIES_NEVER_EVALUATED) break;
    const playedBest = random() >= RANDOM_MOVE_SHARE;
    steps.push({ position, chance: winChance(best.score, kernel.SCORE_SCALE.value), playedBest });
    position = after(position, playedBest ? best.move : pick(position.legalMoves(), random));
  }
  return steps;
}

/** Plays one game, and gives its labelled samples. */
export const selfPlay = (
  searcher: Searcher,
  size: BoardSize,
  nodes: number,
  random: Random,
): SantoriniSample[] => blendChances(playGame(searcher, size, nodes, random), LAMBDA);
