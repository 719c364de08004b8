import { withOwnAbort } from '../common/abort.ts';
import { Observable } from '../common/observable.ts';
import { type Failure, OK, type Result } from '../common/result.ts';
import type { EnginePool } from '../engines/pool.ts';
import type { Move, Position, Seat } from '../games/rules.ts';
import { after } from '../games/walk.ts';
import type { Match } from '../match/match.ts';
import {
  accuracyOf,
  type EvaluatedMove,
  evaluate,
  outlookLost,
  type PositionValue,
  withProofOf,
} from './evaluate.ts';
import { findSlip, type Slip } from './slip.ts';

/** The engine's judgement of every move of a match. A `ply` names the position after that many moves. */
export class Review extends Observable {
  /** How many positions are evaluated, of `total`. They are the last ones of the game. */
  done = 0;
  readonly total: number;
  /** Why the review stopped early, if the engine failed. */
  failure: Failure | undefined;
  private readonly moves: readonly Move[];
  private readonly positions: Position[];
  /** What the searches found. They finish in any order. */
  private readonly found: (PositionValue | undefined)[] = [];
  private readonly evaluations: (PositionValue | undefined)[] = [];
  private readonly slipsByPly = new Map<number, Slip>();

  constructor(readonly match: Match) {
    super();
    this.moves = match.moves;
    this.total = this.moves.length + 1;
    let position = match.start;
    this.positions = [position];
    for (const move of this.moves) {
      position = after(position, move);
      this.positions.push(position);
    }
  }

  get isComplete(): boolean {
    return this.done === this.total;
  }

  /**
   * Every worker takes the latest position that is left. The review is the same every time, unless `timeMs` gives
   * each position a time in place of its nodes. It fails if the engine does. After an abort it succeeds, but is not complete.
   */
  async run(pool: EnginePool, signal?: AbortSignal, timeMs?: number): Promise<Result> {
    const waiting = [...this.positions];
    const work = async (owner: string, stop: AbortController) => {
      for (let position = waiting.pop(); position; position = waiting.pop()) {
        const history = { ...this.match.setup, moves: this.moves.slice(0, position.ply) };
        const result = await evaluate(pool, position, history, { timeMs, owner, signal: stop.signal });
        if (!result || stop.signal.aborted) return;
        if (result.ok) this.add(position.ply, result.value);
        else {
          this.failure = result;
          stop.abort();
        }
        this.emit();
      }
    };
    const owners = Array.from({ length: pool.size }, (_, lane) => `${this.match.id} review ${lane}`);
    await withOwnAbort(signal, (stop) => Promise.all(owners.map((owner) => work(owner, stop))));
    return this.failure ?? OK;
  }

  /** For the first seat. */
  outlookAt(ply: number): number | undefined {
    const outlook = this.evaluations[ply]?.outlook;
    return outlook && this.positions[ply]?.turn === 'second' ? -outlook : outlook;
  }

  isExactAt(ply: number): boolean {
    return this.evaluations[ply]?.exact ?? false;
  }

  /** The move made in this position, once both sides of it are evaluated. */
  moveAt(ply: number): EvaluatedMove | undefined {
    const [position, move] = [this.positions[ply], this.moves[ply]];
    const [before, next] = [this.evaluations[ply], this.evaluations[ply + 1]];
    return position && move && before && next ? { position, move, before, next } : undefined;
  }

  /** What was wrong with the move made in this position, if anything. */
  slipAt(ply: number): Slip | undefined {
    return this.slipsByPly.get(ply);
  }

  /** The plies of all slips. The person's own come first, and each group is in the order of play. */
  get slips(): number[] {
    const own = new Set(this.ownSlips);
    return [...own, ...this.slipsInOrder.filter((ply) => !own.has(ply))];
  }

  /** The plies of the slips that a person made. In a game in which no person is known to have moved, all of them. */
  get ownSlips(): number[] {
    const { plies } = this.match;
    const hasPerson = plies.some(({ by }) => by === 'person');
    return this.slipsInOrder.filter((ply) => !hasPerson || plies[ply]?.by === 'person');
  }

  /** The mean accuracy of a seat's moves, from 0 to 100. Undefined until the review is complete, or with no moves. */
  accuracy(seat: Seat): number | undefined {
    const own = [...this.moves.keys()].flatMap(
      (ply) => (this.positions[ply]?.turn === seat && this.moveAt(ply)) || [],
    );
    if (!this.isComplete || own.length === 0) return undefined;
    const sum = own.reduce((total, move) => total + accuracyOf(outlookLost(move)), 0);
    return Math.round((10 * sum) / own.length) / 10;
  }

  private get slipsInOrder(): number[] {
    return [...this.slipsByPly.keys()].reverse();
  }

  /** Results are taken up from the end of the game, because each position may owe its proof to the next. */
  private add(foundPly: number, evaluation: PositionValue): void {
    this.found[foundPly] = evaluation;
    for (let ply = this.total - 1 - this.done; ply >= 0; ply--) {
      const [found, move, next] = [this.found[ply], this.moves[ply], this.evaluations[ply + 1]];
      if (!found) return;
      this.evaluations[ply] = move && next ? withProofOf(found, move, next) : found;
      const evaluated = this.moveAt(ply);
      const slip = evaluated && findSlip(evaluated, this.match);
      if (slip) this.slipsByPly.set(ply, slip);
      this.done++;
    }
  }
}
