import { withOwnAbort } from '../common/abort.ts';
import { Observable } from '../common/observable.ts';
import { type Failure, OK, type Result } from '../common/result.ts';
import type { EnginePool } from '../engines/pool.ts';
import { type Move, otherSeat, type Position, type Seat } from '../games/rules.ts';
import { after } from '../games/walk.ts';
import type { Match } from '../match/match.ts';
import { type EvaluatedMove, evaluate, meanAccuracy, type PositionValue, withProofOf } from './evaluate.ts';
import { byCost, difficultyOf, findSlip, losingMove, type Slip, slideSlip } from './slip.ts';

/** A side that gives up or runs out of time this far behind had lost on the board too. */
const DECIDED = 0.5;

/** The engine's judgement of every move of a match. A `ply` names the position after that many moves. */
export class Review extends Observable {
  /** How many positions are evaluated, of `total`. They are the last ones of the game. */
  done = 0;
  readonly total: number;
  /** Why the review stopped early, if the engine failed. */
  failure: Failure | undefined;
  /** The ply of the slip that lost the game. Undefined until the review is complete, and if no move lost it. */
  lostAt: number | undefined;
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

  /** The plies of all slips. The person's own come first, and in each group the one that teaches most. */
  get slips(): number[] {
    const own = new Set(this.ownSlips);
    return [...own, ...this.rankedSlips.filter((ply) => !own.has(ply))];
  }

  /** The plies of the slips that a person made here. In a game in which no person is known to have moved, all of them. */
  get ownSlips(): number[] {
    const { plies, ownSeat } = this.match;
    const isOwn = (ply: number) =>
      plies[ply]?.by === 'person' && (!ownSeat || this.match.turnAt(ply) === ownSeat);
    const hasPerson = plies.some(({ by }) => by === 'person');
    return this.rankedSlips.filter((ply) => !hasPerson || isOwn(ply));
  }

  /** The accuracy of a seat's moves, from 0 to 100. Undefined until the review is complete, or with no moves. */
  accuracy(seat: Seat): number | undefined {
    const own = this.movesOf(seat);
    return this.isComplete && own.length > 0 ? Math.round(10 * meanAccuracy(own)) / 10 : undefined;
  }

  /** The side that has lost on the board, or is proven to lose from the last position. */
  get loser(): Seat | undefined {
    const [last, position] = [this.evaluations[this.total - 1], this.positions.at(-1)];
    if (!last || !position || Math.abs(last.outlook) < DECIDED) return undefined;
    const behind = last.outlook < 0 ? position.turn : otherSeat(position.turn);
    const winner = this.match.result?.winner;
    return (winner ? winner === otherSeat(behind) : last.exact) ? behind : undefined;
  }

  private movesOf(seat: Seat): EvaluatedMove[] {
    return [...this.moves.keys()].flatMap(
      (ply) => (this.positions[ply]?.turn === seat && this.moveAt(ply)) || [],
    );
  }

  /** What is easiest to see comes first. Among equals it is the move that lost the game, and then the costliest. */
  private get rankedSlips(): number[] {
    const slips = [...this.slipsByPly].flatMap(([ply, slip]) => {
      const move = this.moveAt(ply);
      return move
        ? { ply, move, difficulty: difficultyOf(move, slip), lost: Number(ply === this.lostAt) }
        : [];
    });
    return slips
      .sort(
        (a, b) => a.difficulty - b.difficulty || b.lost - a.lost || byCost(a.move, b.move) || a.ply - b.ply,
      )
      .map(({ ply }) => ply);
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
    this.markLosingMove();
  }

  private markLosingMove(): void {
    const move = this.loser && losingMove(this.movesOf(this.loser));
    if (!move) return;
    this.lostAt = move.position.ply;
    if (!this.slipAt(this.lostAt)) this.slipsByPly.set(this.lostAt, slideSlip(move, this.match));
  }
}
