import { type Move, type Position, SEATS } from '../../games/rules.ts';
import { CELLS, TicTacToePosition } from '../../games/tic-tac-toe.ts';
import { after } from '../../games/walk.ts';
import { type Analysis, type AnalysisLine, type Engine, OUTLOOK, type ProvenResult } from '../engine.ts';

/** A win scores this less the plies it takes, a loss the negative of that, and a draw 0. */
const WIN = CELLS.length + 1;

interface RatedCell {
  readonly move: Move;
  readonly score: number;
  /** The share of the opponent's replies that give away part of its result. */
  readonly traps: number;
}

/** The cells in the order of each turn and mirror of the board. */
const SYMMETRIES = [
  [0, 1, 2, 3, 4, 5, 6, 7, 8],
  [2, 1, 0, 5, 4, 3, 8, 7, 6],
  [0, 3, 6, 1, 4, 7, 2, 5, 8],
  [6, 3, 0, 7, 4, 1, 8, 5, 2],
].flatMap((order) => [order, order.toReversed()]);

/** One number for all the turns and mirrors of a position, which leaves a seventh as many to solve. */
function shapeOf({ cells }: TicTacToePosition): number {
  const digits = cells.map((seat) => (seat ? SEATS.indexOf(seat) + 1 : 0));
  let least = Number.POSITIVE_INFINITY;
  for (const order of SYMMETRIES) {
    let number = 0;
    for (let place = 0; place < CELLS.length; place++) number = number * 3 + (digits[order[place] ?? 0] ?? 0);
    least = Math.min(least, number);
  }
  return least;
}

const knownScores = new Map<string, readonly number[]>();
let nodes = 0;

/** Every move, best first. Whatever lies past `depth` plies counts as a draw. */
function choices(position: TicTacToePosition, depth: number): RatedCell[] {
  return position
    .legalMoves()
    .map((move) => weigh(after(position, move), move, depth - 1))
    .sort((a, b) => b.score - a.score || b.traps - a.traps);
}

function scoresOf(position: TicTacToePosition, depth: number): readonly number[] {
  const key = `${shapeOf(position)} ${depth}`;
  const scores = knownScores.get(key) ?? choices(position, depth).map(({ score }) => score);
  knownScores.set(key, scores);
  return scores;
}

function weigh(next: TicTacToePosition, move: Move, depth: number): RatedCell {
  nodes++;
  const replies = next.outcome || depth === 0 ? [] : scoresOf(next, depth);
  const [best] = replies;
  if (best === undefined) return { move, score: next.winningLine.length > 0 ? WIN - 1 : 0, traps: 0 };
  const mistakes = replies.filter((score) => Math.sign(score) < Math.sign(best));
  return { move, score: Math.sign(best) - best, traps: mistakes.length / replies.length };
}

function lineFrom(position: TicTacToePosition, move: Move, depth: number): Move[] {
  const next = after(position, move);
  const [reply] = depth > 1 ? choices(next, depth - 1) : [];
  return reply ? [move, ...lineFrom(next, reply.move, depth - 1)] : [move];
}

const pliesLeft = (position: Position): number => CELLS.length - position.ply;

function toLine({ move, score }: RatedCell, moves: readonly Move[], seesTheEnd: boolean): AnalysisLine {
  if (score === 0 && !seesTheEnd) return { move, score, outlook: 0, moves };
  const result: ProvenResult['result'] = score === 0 ? 'draw' : score > 0 ? 'win' : 'loss';
  return { move, score, outlook: OUTLOOK[result], verdict: { result, plies: moves.length }, moves };
}

/** Solves the game outright, so quickly that it never looks at the clock. */
export const ticTacToeEngine: Engine = ({ position, lines, maxDepth = Infinity, report }) => {
  if (!(position instanceof TicTacToePosition)) throw new Error(`${position.game} is not Tic-Tac-Toe`);
  const depth = Math.min(Math.max(maxDepth, 1), pliesLeft(position));
  const seesTheEnd = depth === pliesLeft(position);
  nodes = 0;
  const [first, ...others] = choices(position, depth)
    .slice(0, lines)
    .map((choice) => toLine(choice, lineFrom(position, choice.move, depth), seesTheEnd));
  if (!first) throw new Error('the game is over');
  const analysis: Analysis = {
    lines: [first, ...others],
    exact: first.verdict !== undefined,
    depth,
    nodes,
    source: seesTheEnd ? 'solver' : 'search',
  };
  report(analysis);
  return analysis;
};
