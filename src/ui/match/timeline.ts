import type { Binding } from '../screen.ts';
import { clamp } from '../text.ts';

const PACES_MS = [2000, 1000, 500, 250, 120, 60];
const DEFAULT_PACE = 2;

/** Which move of a game is on show, and the playback that steps through them. */
export class Timeline {
  /** Undefined at the present, which then moves on with the game. */
  ply: number | undefined;
  private pace = DEFAULT_PACE;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly length: () => number,
    /** Called after each beat of the playback, with whether there was a move left to show. */
    private readonly onBeat: (hasMoved: boolean) => void,
  ) {}

  get isPlaying(): boolean {
    return this.timer !== undefined;
  }

  get speedText(): string {
    return `${Number((1000 / this.beatMs).toFixed(1))} moves/s`;
  }

  get beatMs(): number {
    return PACES_MS[this.pace] ?? 0;
  }

  /** How many plies are on show, of a game that has this many. */
  shownOf(plies: number): number {
    return Math.min(this.ply ?? plies, plies);
  }

  play(from = this.shownOf(this.length())): void {
    this.pause();
    this.ply = from;
    this.timer = setInterval(() => {
      const shown = this.shownOf(this.length());
      const hasMove = shown < this.length();
      if (hasMove) this.ply = shown + 1;
      this.onBeat(hasMove);
    }, this.beatMs);
  }

  pause(): void {
    clearInterval(this.timer);
    this.timer = undefined;
  }

  /** Stops at this ply, or with none goes to the present. */
  seek(ply?: number): void {
    this.pause();
    this.ply = ply === undefined ? undefined : clamp(ply, 0, this.length());
  }

  /** With `rejoins`, a step onto the last move goes on following the game. */
  step(steps: number, rejoins: boolean): void {
    const ply = this.shownOf(this.length()) + steps;
    this.seek(rejoins && ply >= this.length() ? undefined : ply);
  }

  stepKeys(rejoins: boolean, isMinor: boolean): Binding[] {
    const far = this.length();
    return [
      {
        keys: [',', '.'],
        cap: ', .',
        label: 'step',
        isMinor,
        run: (key) => this.step(key === ',' ? -1 : 1, rejoins),
      },
      {
        keys: ['home', 'end'],
        cap: 'Home End',
        label: 'first, last move',
        isMinor: true,
        run: (key) => this.step(key === 'home' ? -far : far, rejoins),
      },
    ];
  }

  playKeys(otherKeys: readonly string[] = []): Binding[] {
    const isAtEnd = this.shownOf(this.length()) === this.length();
    const toggle = () => (this.isPlaying ? this.pause() : this.play(isAtEnd ? 0 : undefined));
    const changePace = (key: string) => {
      this.pace = clamp(this.pace + (key === '-' ? -1 : 1), 0, PACES_MS.length - 1);
      if (this.isPlaying) this.play();
    };
    return [
      { keys: ['p', ...otherKeys], label: this.isPlaying ? 'pause' : 'play', run: toggle },
      { keys: ['+', '=', '-'], cap: '+ -', label: 'speed', isMinor: !this.isPlaying, run: changePace },
    ];
  }
}
