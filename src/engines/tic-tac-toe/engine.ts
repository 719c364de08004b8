import { type Move, SEATS } from '../../games/rules.ts';
import { CELLS, TicTacToePosition } from '../../games/tic-tac-toe.ts';
import { after } from '../../games/walk.ts';
import { type AnalysisLine, type Engine, OUTLOOK, type ProvenResult } from '../engine.ts';
import { analysisOf } from '../kernel.ts';

/** A win scores this minus the plies that it takes, a loss the negative of that, and a draw 0. */
const WIN = CELLS.length + 1;

interface RatedCell {
  readonly move: Move;
  readonly score: number;
  /** The share of the opponent's replies that worsen its result. It breaks ties between equal moves. */
  readonly mistakeShare: number;
}

/** The order of the cells under each of the board's eight rotations and reflections. */
const SYMMETRIES = [
  [0, 1, 2, 3, 4, 5, 6, 7, 8],
  [2, 1, 0, 5, 4, 3, 8, 7, 6],
  [0, 3, 6, 1, 4, 7, 2, 5, 8],
  [6, 3, 0, 7, 4, 1, 8, 5, 2],
].flatMap((order) => [order, order.toReversed()]);

/** One key for all rotations and reflections of a position, which leaves about a seventh as many to solve. */
function canonicalKey({ cells }: TicTacToePosition): number {
  const digits = cells.map((seat) => (seat ? SEATS.indexOf(seat) + 1 : 0));
  let smallest = Number.POSITIVE_INFINITY;
  for (const order of SYMMETRIES) {
    let number = 0;
    for (let place = 0; place < CELLS.length; place++) number = number * 3 + (digits[order[place] ?? 0] ?? 0);
    smallest = Math.min(smallest, number);
  }
  return smallest;
}

const knownScores = new Map<string, readonly number[]>();
let nodes = 0;

/** Every move, best first, by minimax. A game that is not over after `depth` plies counts as a draw. */
function ratedMoves(position: TicTacToePosition, depth: number): RatedCell[] {
  return position
    .legalMoves()
    .map((move) => rateMove(after(position, move), move, depth - 1))
    .sort((a, b) => b.score - a.score || b.mistakeShare - a.mistakeShare);
}

function scoresOf(position: TicTacToePosition, depth: number): readonly number[] {
  const key = `${canonicalKey(position)} ${depth}`;
  const scores = knownScores.get(key) ?? ratedMoves(position, depth).map(({ score }) => score);
  knownScores.set(key, scores);
  return scores;
}

function rateMove(next: TicTacToePosition, move: Move, depth: number): RatedCell {
  nodes++;
  const replies = next.outcome || depth === 0 ? [] : scoresOf(next, depth);
  const [best] = replies;
  if (best === undefined) return { move, score: next.winningLine.length > 0 ? WIN - 1 : 0, mistakeShare: 0 };
  const mistakes = replies.filter((score) => Math.sign(score) < Math.sign(best));
  return { move, score: Math.sign(best) - best, mistakeShare: mistakes.length / replies.length };
}

function lineFrom(position: TicTacToePosition, move: Move, depth: number): Move[] {
  const next = after(position, move);
  const [reply] = depth > 1 ? ratedMoves(next, depth - 1) : [];
  return reply ? [move, ...lineFrom(next, reply.move, depth - 1)] : [move];
}

const pliesLeft = ({ cells }: TicTacToePosition): number => cells.filter((owner) => !owner).length;

function toLine({ move, score }: RatedCell, moves: readonly Move[], seesTheEnd: boolean): AnalysisLine {
  if (score === 0 && !seesTheEnd) return { move, score, outlook: 0, moves };
  const result: ProvenResult['result'] = score === 0 ? 'draw' : score > 0 ? 'win' : 'loss';
  return { move, score, outlook: OUTLOOK[result], verdict: { result, plies: moves.length }, moves };
}

/** Solves the game completely. That is quick enough that it never checks the time. */
export const ticTacToeEngine: Engine = (search) => {
  const { position, lines, maxDepth = Infinity, report } = search;
  if (!(position instanceof TicTacToePosition)) throw new Error(`${position.game} is not Tic-Tac-Toe`);
  const depth = Math.min(Math.max(maxDepth, 1), pliesLeft(position));
  const seesTheEnd = depth === pliesLeft(position);
  nodes = 0;
  // What is remembered changes only the count of nodes, but that too must be repeatable.
  if (search.nodes !== undefined) knownScores.clear();
  const best = ratedMoves(position, depth)
    .slice(0, lines)
    .map((rated) => toLine(rated, lineFrom(position, rated.move, depth), seesTheEnd));
  const analysis = analysisOf(best, depth, nodes, seesTheEnd ? 'solver' : 'search');
  report(analysis);
  return analysis;
};
