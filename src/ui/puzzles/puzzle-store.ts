import { setTimeout as sleep } from 'node:timers/promises';
import { Observable } from '../../common/observable.ts';
import { fail, OK, type Result } from '../../common/result.ts';
import type { Move } from '../../games/rules.ts';
import type { PuzzleResult } from '../../records/puzzle-history.ts';
import type { PuzzleTask } from '../../review/puzzle-task.ts';
import type { MoveTarget } from '../match/move-input.ts';

/** `right` lasts from a right move until its defence. */
type PuzzleState =
  | { readonly type: 'open' }
  | { readonly type: 'judging' | 'right' | 'solved' | 'revealed'; readonly move: Move }
  | { readonly type: 'wrong'; readonly move: Move; readonly why: string }
  | { readonly type: 'failed'; readonly reason: string };

interface PuzzleText {
  readonly text: string;
  readonly hue?: 'good' | 'bad' | 'accent';
  readonly bold?: boolean;
}

/** The place of a puzzle in its round. */
interface PuzzlePlace {
  readonly number: number;
  readonly count: number;
}

/** One puzzle that a person works through: the moves that are tried, the hint and the answer. */
export class PuzzleStore extends Observable {
  state: PuzzleState = { type: 'open' };
  /** Whether the hint for the move that is asked for is shown. */
  hasHint = false;
  /** Whether there has been a hint or a wrong try. */
  wasHelped = false;
  /** Whether the person has asked for the next puzzle, and has not left the round. */
  goesOn = false;
  /** How long a right move is shown before its defence. */
  defenceDelayMs = 500;
  private readonly work = new AbortController();

  constructor(
    readonly task: PuzzleTask,
    readonly place: PuzzlePlace,
  ) {
    super();
  }

  get isOver(): boolean {
    return this.state.type === 'solved' || this.state.type === 'revealed';
  }

  get isBusy(): boolean {
    return this.state.type === 'judging' || this.state.type === 'right';
  }

  get result(): PuzzleResult {
    if (this.state.type === 'solved') return this.wasHelped ? 'helped' : 'solved';
    return this.state.type === 'revealed' ? 'revealed' : 'skipped';
  }

  /** What the person is told. `side` names their pieces. */
  describe(side: string): PuzzleText[] {
    const { state, task } = this;
    if (state.type === 'right') return [{ text: `✓ ${state.move} is right.`, hue: 'good', bold: true }];
    if (this.isOver) {
      const [verdict, ...more] = task.ending(state.type === 'solved' ? state.move : undefined);
      return [{ text: `✓ ${verdict}`, hue: 'good', bold: true }, ...more.map((text) => ({ text }))];
    }
    const help: PuzzleText = this.hasHint
      ? { text: `Hint: ${task.hint()}`, hue: 'accent' }
      : { text: task.question(side) };
    return state.type === 'wrong'
      ? [{ text: `× ${state.move} ${state.why}.`, hue: 'bad', bold: true }, help]
      : [help];
  }

  /** A move can be tried only in the puzzle's own position. */
  targetAt(ply: number): MoveTarget | undefined {
    const { position } = this.task.match;
    if (this.isOver || this.state.type === 'right' || ply !== position.ply) return undefined;
    const readiness = this.isBusy ? fail('your last move is still being checked') : OK;
    return { seat: position.turn, position, readiness, canWait: false, play: (move) => this.attempt(move) };
  }

  attempt(move: Move): Result {
    const legal = this.task.match.position.play(move);
    if (!legal.ok) return legal;
    this.setState({ type: 'judging', move });
    void this.judge(move);
    return OK;
  }

  showHint(): void {
    this.hasHint = true;
    this.wasHelped = true;
    this.setState(this.isBusy ? this.state : { type: 'open' });
  }

  reveal(): void {
    this.close();
    this.setState({ type: 'revealed', move: this.task.answer().moves[0] ?? '' });
  }

  goOn(): void {
    this.goesOn = true;
    this.emit();
  }

  close(): void {
    this.work.abort();
  }

  private async judge(move: Move): Promise<void> {
    const { signal } = this.work;
    const judged = await this.task.judge(move, signal);
    if (!judged || signal.aborted) return;
    if (!judged.ok)
      this.setState({ type: 'failed', reason: `${move} could not be checked: ${judged.reason}` });
    else if (judged.value.isGood) await this.playRightMove(move);
    else {
      this.wasHelped = true;
      this.setState({ type: 'wrong', move, why: judged.value.why });
    }
  }

  private async playRightMove(move: Move): Promise<void> {
    const { match } = this.task;
    match.play(move, 'person');
    this.hasHint = false;
    const defence = this.task.defence();
    this.setState({ type: defence ? 'right' : 'solved', move });
    if (!defence) return;
    await sleep(this.defenceDelayMs);
    if (this.work.signal.aborted) return;
    match.play(defence, 'engine');
    this.setState({ type: 'open' });
  }

  private setState(state: PuzzleState): void {
    this.state = state;
    this.emit();
  }
}
