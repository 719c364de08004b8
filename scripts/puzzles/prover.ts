// An exhaustive search for short wins. The engines prune, so they can miss a quicker win or a second way to win.
import { winningMoves } from '../../src/games/games.ts';
import type { Move, Position } from '../../src/games/rules.ts';
import { after } from '../../src/games/walk.ts';
import type { Solution } from '../../src/review/puzzle-set.ts';

/** A game as the prover walks through it. `Step` is the board's own form of a move. */
export interface ProofBoard<Step> {
  /** Every legal move, the likeliest first. It may hold illegal ones too. */
  steps(): readonly Step[];
  stepOf(move: Move): Step;
  /** Plays a move if it is legal. */
  play(step: Step): boolean;
  undo(): void;
  canWinAtOnce(): boolean;
  /** True only if the attacker cannot win in this many moves, even with the defender's help. */
  isTooFar?(moves: number): boolean;
  key(): string;
}

export class OutOfNodes extends Error {}

/** A look-up costs more than a search of fewer moves than this. */
const MIN_REMEMBERED_MOVES = 3;

/** Answers questions about the board's position, whose side to move is the attacker. It throws `OutOfNodes`. */
export class Prover<Step> {
  private readonly known = new Map<string, boolean>();
  /** The move that last settled a search, by the plies left. It is tried first. */
  private readonly killers: (Step | undefined)[] = [];

  constructor(
    private readonly board: ProofBoard<Step>,
    public nodesLeft: number,
  ) {}

  /** Whether the attacker, who is to move, wins in this many moves or fewer. */
  wins(moves: number): boolean {
    const { board } = this;
    if (board.canWinAtOnce()) return true;
    if (moves <= 1 || board.isTooFar?.(moves)) return false;
    const key = moves >= MIN_REMEMBERED_MOVES ? moves + board.key() : undefined;
    const result = (key ? this.known.get(key) : undefined) ?? this.someMove(2 * moves - 1) === true;
    if (key) this.known.set(key, result);
    return result;
  }

  /** The solution of a position in which the shortest win takes exactly `winIn` moves, which is 2 or more. */
  solve(position: Position, winIn: number): Solution {
    return Object.fromEntries(
      this.fastestMoves(position, winIn).map((move) => [
        move,
        this.afterMove(move, () => this.defend(after(position, move), winIn - 1)),
      ]),
    );
  }

  fastestMoves(position: Position, winIn: number): Move[] {
    return position.legalMoves().filter((move) => this.afterMove(move, () => this.loses(winIn - 1)));
  }

  /** A defence that takes all of the attacker's moves. Of those, it leaves the fewest threats. */
  private defend(position: Position, moves: number): Solution[Move] {
    const order = this.board.steps();
    const defence = position
      .legalMoves()
      .map((move) => ({
        move,
        threats: winningMoves(after(position, move)).length,
        rank: order.indexOf(this.board.stepOf(move)),
      }))
      .sort((a, b) => a.threats - b.threats || a.rank - b.rank)
      .find(({ move }) => moves === 1 || !this.afterMove(move, () => this.wins(moves - 1)))?.move;
    if (defence === undefined) throw new Error(`${position} is lost sooner than was proven`);
    if (moves === 1) return [defence];
    return [defence, this.afterMove(defence, () => this.solve(after(position, defence), moves))];
  }

  /** Whether the defender, who is to move, cannot stop a win in this many moves. */
  private loses(moves: number): boolean {
    if (this.board.canWinAtOnce() || this.board.isTooFar?.(moves)) return false;
    return this.someMove(2 * moves) === false;
  }

  /** Whether the side to move has a move that reaches its aim. Undefined if it has no move, which is a draw. */
  private someMove(plies: number): boolean | undefined {
    const killer = this.killers[plies];
    let result = killer === undefined ? undefined : this.succeeds(killer, plies);
    if (result) return true;
    for (const step of this.board.steps()) {
      if (step === killer) continue;
      result = this.succeeds(step, plies) ?? result;
      if (!result) continue;
      this.killers[plies] = step;
      return true;
    }
    return result;
  }

  /** The attacker moves when an odd number of plies is left. Undefined if the move is illegal. */
  private succeeds(step: Step, plies: number): boolean | undefined {
    if (!this.board.play(step)) return undefined;
    if (this.nodesLeft-- <= 0) throw new OutOfNodes();
    const result = plies % 2 === 1 ? this.loses((plies - 1) / 2) : !this.wins(plies / 2);
    this.board.undo();
    return result;
  }

  private afterMove<T>(move: Move, work: () => T): T {
    if (!this.board.play(this.board.stepOf(move))) throw new Error(`the prover's board refuses ${move}`);
    const result = work();
    this.board.undo();
    return result;
  }
}
