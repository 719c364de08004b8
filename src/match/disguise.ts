// How a cheat looks to a person who has to spot it: as the move that it pretends to be.

import { Connect4Position } from '../games/connect4.ts';
import { checkSetup, type GameHistory, setupOf } from '../games/games.ts';
import { parseSquare, parseWall, type Square } from '../games/quoridor/notation.ts';
import { QuoridorPosition } from '../games/quoridor/quoridor.ts';
import { type Move, otherSeat, type Position, type Seat } from '../games/rules.ts';
import { CELLS, TicTacToePosition } from '../games/tic-tac-toe.ts';
import type { Cheat } from './causes.ts';

export interface Disguise {
  readonly cheat: Cheat;
  /** The move as it was announced. It may name no place on the board. */
  readonly move: Move;
  /** The board with that move on it if it can be drawn, and with the other side to move. The game is never over. */
  readonly position: Position;
  /** What an engine is asked about instead: the nearest game that the rules can hold. */
  readonly history: GameHistory;
}

/** `position` is the true one, which `history` leads to. */
export function disguiseOf(cheat: Cheat, move: Move, position: Position, history: GameHistory): Disguise {
  const drawn = withFalseMove(position, cheat.seat, move);
  return {
    cheat,
    move,
    position: Object.assign(drawn, { outcome: undefined, winningLine: [] }),
    history: nearestGame(drawn, position, history, move),
  };
}

function withFalseMove(position: Position, seat: Seat, move: Move): Position {
  const [turn, ply] = [otherSeat(seat), position.ply + 1];
  if (position instanceof TicTacToePosition) {
    const cells = position.cells.map((owner, cell) => (CELLS[cell] === move ? seat : owner));
    return new TicTacToePosition(cells, turn, ply);
  }
  if (position instanceof Connect4Position) {
    const played = new Connect4Position(position.stacks, seat, position.ply).play(move);
    return played.ok ? played.value : new Connect4Position(position.stacks, turn, ply);
  }
  if (position instanceof QuoridorPosition) return withFalseQuoridorMove(position, seat, move);
  throw new Error(`the Arena does not play ${position.game}`);
}

function withFalseQuoridorMove(position: QuoridorPosition, seat: Seat, move: Move): QuoridorPosition {
  const { pawns, walls, reserves, maze } = position;
  const passed = { ...position, turn: otherSeat(seat), ply: position.ply + 1 };
  const [square, wall] = [parseSquare(move), parseWall(move)];
  if (square !== undefined) return new QuoridorPosition({ ...passed, pawns: { ...pawns, [seat]: square } });
  if (!wall) return new QuoridorPosition(passed);
  const walled = new QuoridorPosition({
    ...passed,
    walls: [...walls, { ...wall, owner: seat }],
    reserves: { ...reserves, [seat]: Math.max(0, reserves[seat] - 1) },
    maze: maze.withWall(wall),
  });
  return Number.isFinite(walled.stepsToGoal('first') + walled.stepsToGoal('second'))
    ? walled
    : new SealedPosition(walled, position);
}

/** A pawn is sealed in. Its path is measured without the last wall, since an endless one would tell. */
class SealedPosition extends QuoridorPosition {
  readonly #steps: Square[];

  constructor(sealed: QuoridorPosition, { maze }: QuoridorPosition) {
    super({ ...sealed, maze });
    this.#steps = sealed.pawnTargets();
  }

  override pawnTargets(): Square[] {
    return this.#steps;
  }
}

function nearestGame(drawn: Position, position: Position, history: GameHistory, move: Move): GameHistory {
  const passed =
    position instanceof QuoridorPosition && new QuoridorPosition({ ...position, turn: drawn.turn });
  for (const candidate of [drawn, passed || drawn]) {
    const start = checkSetup(setupOf(candidate));
    if (start.ok && start.value.turn === drawn.turn && !start.value.outcome)
      return { ...setupOf(candidate), moves: [] };
  }
  // In the other games, the counts of the pieces say who moves, so a legal move stands in for the false one.
  if (position.ply > 0 && position.turn === drawn.turn) return history;
  const quiet = position.legalMoves().filter((each) => {
    const next = position.play(each);
    return next.ok && !next.value.outcome;
  });
  const standIn = quiet.includes(move) ? [move] : quiet.slice(-1);
  return { ...history, moves: [...history.moves, ...standIn] };
}
