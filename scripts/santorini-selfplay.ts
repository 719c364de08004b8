import { appendFileSync, readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { z } from 'zod';
import { pick, type Random, seededRandom } from '../src/engines/random.ts';
import { Searcher } from '../src/engines/santorini/searcher.ts';
import { SantoriniPosition } from '../src/games/santorini/santorini.ts';
import { after } from '../src/games/walk.ts';
import { packSample, type Sample } from './santorini-samples.ts';

/** The search meets many positions that good play never reaches, so some moves are random. */
const RANDOM_MOVE_SHARE = 0.08;
/** How much of a position's label comes from how the game went on, and not from its own search. */
const HINDSIGHT = 0.7;
/** The search sees a result this near without asking the net. */
const PLIES_NEVER_EVALUATED = 2;

interface Step extends Sample {
  readonly playedBest: boolean;
}

function playGame(searcher: Searcher, nodes: number, random: Random): Step[] {
  const { kernel } = searcher;
  const limits = { history: [], lines: 1, solve: false, book: false, report() {} };
  const steps: Step[] = [];
  let position = new SantoriniPosition();
  while (position.isPlacing) position = after(position, pick(position.legalMoves(), random));
  while (!position.outcome) {
    const [best] = searcher.analyse({
      ...limits,
      position,
      timeLeft: () => nodes - kernel.nodeCount(),
    }).lines;
    if ((best.verdict?.plies ?? Infinity) <= PLIES_NEVER_EVALUATED) break;
    const playedBest = random() >= RANDOM_MOVE_SHARE;
    steps.push({ position, chance: 1 / (1 + Math.exp(-best.score / kernel.SCORE_SCALE.value)), playedBest });
    position = after(position, playedBest ? best.move : pick(position.legalMoves(), random));
  }
  return steps;
}

/** TD(λ): each label leans on the next one, except across a random move. */
function withHindsight(steps: readonly Step[]): Sample[] {
  let next: number | undefined;
  return steps.toReversed().map(({ position, chance, playedBest }) => {
    next = playedBest && next !== undefined ? (1 - HINDSIGHT) * chance + HINDSIGHT * (1 - next) : chance;
    return { position, chance: next };
  });
}

const count = z.coerce.number().int().positive();
const text = { type: 'string' } as const;
const flags = z
  .object({ out: z.string(), net: z.string().optional(), games: count, nodes: count, seed: count })
  .safeParse(parseArgs({ options: { out: text, net: text, games: text, nodes: text, seed: text } }).values);
if (!flags.success) {
  console.error('usage: santorini-selfplay.ts --out FILE --games N --nodes N --seed N [--net FILE]');
  process.exit(2);
}

const { out, net, games, nodes, seed } = flags.data;
const searcher = new Searcher(net === undefined ? undefined : readFileSync(net));
const random = seededRandom(seed);
let samples = 0;
for (let game = 0; game < games; game++) {
  const labelled = withHindsight(playGame(searcher, nodes, random));
  appendFileSync(out, Buffer.concat(labelled.map(packSample)));
  samples += labelled.length;
}
console.log(`added ${samples} positions from ${games} games to ${out}`);
