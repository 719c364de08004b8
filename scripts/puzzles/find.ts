// Finds puzzles in games between the engine's levels.
import { type Engine, movesToEnd, type SearchParams } from '../../src/engines/engine.ts';
import { searchAtLevel } from '../../src/engines/levels.ts';
import { pick, type Random } from '../../src/engines/random.ts';
import { allowsWin, GAMES, startOf, winningMoves } from '../../src/games/games.ts';
import type { GameId, Move, Position } from '../../src/games/rules.ts';
import { after } from '../../src/games/walk.ts';
import type { Solution, WinPuzzle } from '../../src/review/puzzle-set.ts';
import { OutOfNodes, Prover } from './prover.ts';
import { RECIPES } from './recipes.ts';

const MAX_WIN_IN = 5;
const MAX_GAME_PLIES = 120;
/** With more right moves than this in its whole solution, nearly anything wins. */
const MAX_SOLUTION_MOVES = 24;

/** A search that no clock ends, so that the machine's speed changes nothing. */
export function searchOf(position: Position, limits: Partial<SearchParams> = {}): SearchParams {
  const fixed = { history: [], lines: 1, solve: false, book: false, timeLeft: () => Infinity, report() {} };
  return { ...fixed, position, start: position, ...limits };
}

/** The positions of a new game, without its last. */
export function playGame(game: GameId, engine: Engine, random: Random): Position[] {
  const { levels } = RECIPES[game];
  const { opening } = GAMES[game];
  const level = { first: pick(levels, random), second: pick(levels, random) };
  const positions: Position[] = [];
  for (let position = GAMES[game].start(); !position.outcome && position.ply < MAX_GAME_PLIES; ) {
    positions.push(position);
    const move =
      position.ply < opening.plies
        ? pick(opening.candidates?.(position, random) ?? position.legalMoves(), random)
        : searchAtLevel(engine, searchOf(position), level[position.turn], random).lines[0].move;
    position = after(position, move);
  }
  return positions;
}

/** In how many moves the engine proves a win, if that is few enough for a puzzle. */
export function engineWinIn(position: Position, engine: Engine): number | undefined {
  if (winningMoves(position).length > 0) return undefined;
  const { engineNodes: nodes, isObvious } = RECIPES[position.game];
  const [{ move, verdict }] = engine(searchOf(position, { maxDepth: 2 * MAX_WIN_IN, nodes })).lines;
  if (isObvious?.(position, [move])) return undefined;
  const moves = verdict?.result === 'win' ? movesToEnd(verdict) : undefined;
  return moves !== undefined && moves <= MAX_WIN_IN ? moves : undefined;
}

const safeMoves = (position: Position): Move[] =>
  position.legalMoves().filter((move) => !allowsWin(position, move));

const sizeOf = (solution: Solution = {}): number =>
  Object.values(solution).reduce((size, [, rest]) => size + 1 + sizeOf(rest), 0);

/** The puzzle of a position that the engine wins in this many moves, if the prover agrees and it is worth asking. */
export function provePuzzle(position: Position, winIn: number): WinPuzzle | undefined {
  const recipe = RECIPES[position.game];
  const prover = new Prover(recipe.board(position), recipe.maxNodes);
  try {
    if (prover.wins(winIn - 1)) return undefined;
    const best = prover.fastestMoves(position, winIn);
    if (best.length === 0 || best.length > recipe.maxBestMoves || recipe.isObvious?.(position, best))
      return undefined;
    if (safeMoves(position).length < best.length + recipe.minTemptingMoves) return undefined;
    const solution = prover.solve(position, winIn);
    if (sizeOf(solution) > MAX_SOLUTION_MOVES) return undefined;
    return { game: position.game, position: String(position), winIn, solution };
  } catch (error) {
    if (error instanceof OutOfNodes) return undefined;
    throw error;
  }
}

/** How hard the right moves are to find: each counts by the wrong ones beside it, and double if it makes no threat. */
function effortOf(position: Position, solution: Solution = {}): number {
  const efforts = Object.entries(solution).map(([move, [defence, rest]], _, all) => {
    const isQuiet = winningMoves(after(position, move), position.turn).length === 0;
    const choice = Math.log2(safeMoves(position).length / all.length);
    return choice * (isQuiet ? 2 : 1) + effortOf(after(position, move, defence), rest);
  });
  return efforts.length > 0 ? Math.min(...efforts) : 0;
}

export const fromEasyToHard = (puzzles: readonly WinPuzzle[]): WinPuzzle[] =>
  puzzles
    .map((puzzle) => ({
      puzzle,
      effort: effortOf(startOf({ game: puzzle.game, from: puzzle.position }), puzzle.solution),
    }))
    .sort((a, b) => a.puzzle.winIn - b.puzzle.winIn || a.effort - b.effort)
    .map(({ puzzle }) => puzzle);
