import type { Move, Position } from '../../games/rules.ts';
import { CELLS, TicTacToePosition } from '../../games/tic-tac-toe.ts';
import { after } from '../../games/walk.ts';
import { type Analysis, type Engine, type Line, OUTLOOK, type Verdict } from '../engine.ts';

/** A win scores this less the plies it takes, a loss the negative of that, and a draw 0. */
const WIN = CELLS.length + 1;

interface Choice {
  readonly move: Move;
  readonly score: number;
  /** The share of the opponent's replies that give away part of its result. */
  readonly traps: number;
  readonly moves: readonly Move[];
}

const known = new Map<string, readonly Choice[]>();

/** Every move of an unfinished game, best first. Whatever lies past `depth` plies counts as a draw. */
function choices(position: TicTacToePosition, depth: number, counter: { nodes: number }): readonly Choice[] {
  counter.nodes++;
  const key = `${position.cells.join()}${depth}`;
  let ranked = known.get(key);
  if (!ranked) {
    ranked = position
      .legalMoves()
      .map((move) => weigh(after(position, move), move, depth - 1, counter))
      .sort((a, b) => b.score - a.score || b.traps - a.traps);
    known.set(key, ranked);
  }
  return ranked;
}

function weigh(next: TicTacToePosition, move: Move, depth: number, counter: { nodes: number }): Choice {
  const replies = next.outcome || depth === 0 ? [] : choices(next, depth, counter);
  const [best] = replies;
  if (!best) return { move, score: next.winningLine.length > 0 ? WIN - 1 : 0, traps: 0, moves: [move] };
  const mistakes = replies.filter(({ score }) => Math.sign(score) < Math.sign(best.score));
  return {
    move,
    score: Math.sign(best.score) - best.score,
    traps: mistakes.length / replies.length,
    moves: [move, ...best.moves],
  };
}

const pliesLeft = (position: Position): number => CELLS.length - position.ply;

function toLine({ move, score, moves }: Choice, seesTheEnd: boolean): Line {
  if (score === 0 && !seesTheEnd) return { move, score, outlook: 0, moves };
  const result: Verdict['result'] = score === 0 ? 'draw' : score > 0 ? 'win' : 'loss';
  return { move, score, outlook: OUTLOOK[result], verdict: { result, plies: moves.length }, moves };
}

/** Solves the game outright, in a few milliseconds, so it never looks at the clock. */
export const ticTacToeEngine: Engine = ({ position, lines, maxDepth = Infinity, report }) => {
  if (!(position instanceof TicTacToePosition)) throw new Error(`${position.game} is not Tic-Tac-Toe`);
  const depth = Math.min(Math.max(maxDepth, 1), pliesLeft(position));
  const seesTheEnd = depth === pliesLeft(position);
  const counter = { nodes: 0 };
  const [first, ...others] = choices(position, depth, counter).map((choice) => toLine(choice, seesTheEnd));
  if (!first) throw new Error('the game is over');
  const analysis: Analysis = {
    lines: [first, ...others.slice(0, lines - 1)],
    exact: first.verdict !== undefined,
    depth,
    nodes: counter.nodes,
    source: seesTheEnd ? 'solver' : 'search',
  };
  report(analysis);
  return analysis;
};
