import { Observable } from '../../common/observable.ts';
import { clamp } from '../utils/geometry.ts';

const MS_PER_MOVE = [2000, 1000, 500, 250, 120, 60];
const DEFAULT_SPEED = 2;

/** `advanced`: the playback showed another move. `exhausted`: it had no move left to show. */
type TimelineEvent = 'changed' | 'advanced' | 'exhausted';

/** Which move of a match is shown, and the playback that steps through the moves. */
export class Timeline extends Observable<TimelineEvent> {
  /** How many plies are shown. Undefined means all, including those that are still to come. */
  ply: number | undefined;
  /** An index into MS_PER_MOVE. */
  private speed = DEFAULT_SPEED;
  /** How many more beats the playback waits on the shown move. */
  private heldBeats = 0;
  private timer: NodeJS.Timeout | undefined;

  /** `length` gives the number of plies in the match. */
  constructor(private readonly length: () => number) {
    super();
  }

  get isPlaying(): boolean {
    return this.timer !== undefined;
  }

  get movesPerSecond(): number {
    return Number((1000 / this.msPerMove).toFixed(1));
  }

  /** How many plies are shown of a match that has this many. */
  shownOf(plies: number): number {
    return Math.min(this.ply ?? plies, plies);
  }

  play(from = this.shown): void {
    clearInterval(this.timer);
    this.ply = from;
    this.heldBeats = 0;
    this.timer = setInterval(() => this.advance(), this.msPerMove);
    this.emit('changed');
  }

  /** Stays on the shown move for as long as this many more moves would take. */
  hold(beats: number): void {
    this.heldBeats = beats;
  }

  pause(): void {
    this.stopAt(this.ply);
  }

  /** At the last move, playing starts again from the first. */
  togglePlaying(): void {
    if (this.isPlaying) this.pause();
    else this.play(this.shown === this.length() ? 0 : this.shown);
  }

  changeSpeed(steps: number): void {
    this.speed = clamp(this.speed + steps, 0, MS_PER_MOVE.length - 1);
    if (this.isPlaying) this.play();
  }

  seek(ply: number): void {
    this.stopAt(clamp(ply, 0, this.length()));
  }

  /** Shows the last move, and each new one as it is made. */
  goToPresent(): void {
    this.stopAt(undefined);
  }

  /** With `followsAtEnd`, a step onto the last move goes to the present. */
  step(steps: number, followsAtEnd: boolean): void {
    const ply = this.shown + steps;
    if (followsAtEnd && ply >= this.length()) this.goToPresent();
    else this.seek(ply);
  }

  private get shown(): number {
    return this.shownOf(this.length());
  }

  private get msPerMove(): number {
    return MS_PER_MOVE[this.speed] ?? 0;
  }

  private stopAt(ply: number | undefined): void {
    clearInterval(this.timer);
    this.timer = undefined;
    this.ply = ply;
    this.emit('changed');
  }

  private advance(): void {
    if (this.heldBeats-- > 0) return;
    const hasMove = this.shown < this.length();
    if (hasMove) this.ply = this.shown + 1;
    this.emit(hasMove ? 'advanced' : 'exhausted');
  }
}
