import { Observable } from '../../common/observable.ts';
import { fail, OK, type Result } from '../../common/result.ts';
import type { EnginePool } from '../../engines/pool.ts';
import type { Move } from '../../games/rules.ts';
import type { Match } from '../../match/match.ts';
import { judgeAttempt, type Puzzle } from '../../review/puzzle.ts';
import type { MoveTarget } from '../match/move-input.ts';

export type PuzzleState =
  | { readonly type: 'open' }
  | { readonly type: 'judging' | 'solved' | 'revealed'; readonly move: Move }
  | { readonly type: 'wrong'; readonly move: Move; readonly why: string }
  | { readonly type: 'failed'; readonly reason: string };

/** `solved` is at the first try and without a hint. `helped` is after a hint or a wrong try. */
export type PuzzleResult = 'solved' | 'helped' | 'revealed' | 'skipped';

/** The place of a puzzle in its round. */
export interface PuzzlePlace {
  readonly number: number;
  readonly count: number;
  onNext(): void;
}

/** One puzzle on screen: the moves that are tried, the hint and the answer. */
export class PuzzleStore extends Observable {
  state: PuzzleState = { type: 'open' };
  hasHint = false;
  private hasMissed = false;
  private judging: AbortController | undefined;

  /** `shown` is the game up to the slip. The move that ends the puzzle is played on it. */
  constructor(
    readonly puzzle: Puzzle,
    readonly place: PuzzlePlace,
    private readonly shown: Match,
    private readonly pool: EnginePool,
  ) {
    super();
  }

  get isOver(): boolean {
    return this.state.type === 'solved' || this.state.type === 'revealed';
  }

  get result(): PuzzleResult {
    if (this.state.type === 'solved') return this.hasHint || this.hasMissed ? 'helped' : 'solved';
    return this.state.type === 'revealed' ? 'revealed' : 'skipped';
  }

  /** A move can be tried only in the puzzle's own position. */
  targetAt(ply: number): MoveTarget | undefined {
    const { position } = this.puzzle.played;
    if (this.isOver || ply !== position.ply) return undefined;
    const readiness = this.state.type === 'judging' ? fail('your last move is still being checked') : OK;
    return { seat: position.turn, position, readiness, canWait: false, play: (move) => this.attempt(move) };
  }

  showHint(): void {
    this.hasHint = true;
    if (this.state.type === 'judging') this.emit();
    else this.setState({ type: 'open' });
  }

  reveal(): void {
    this.close();
    this.setState({ type: 'revealed', move: this.puzzle.slip.better });
  }

  close(): void {
    this.judging?.abort();
  }

  private attempt(move: Move): Result {
    const legal = this.puzzle.played.position.play(move);
    if (!legal.ok) return legal;
    this.setState({ type: 'judging', move });
    void this.judge(move);
    return OK;
  }

  private async judge(move: Move): Promise<void> {
    this.judging = new AbortController();
    const { signal } = this.judging;
    const judged = await judgeAttempt(this.puzzle, move, this.pool, signal);
    if (!judged || signal.aborted) return;
    if (!judged.ok)
      this.setState({ type: 'failed', reason: `${move} could not be checked: ${judged.reason}` });
    else if (judged.value.isGood) {
      this.shown.play(move, 'person');
      this.setState({ type: 'solved', move });
    } else {
      this.hasMissed = true;
      this.setState({ type: 'wrong', move, why: judged.value.why });
    }
  }

  private setState(state: PuzzleState): void {
    this.state = state;
    this.emit();
  }
}
