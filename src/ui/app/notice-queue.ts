import type { Session } from '../../session/session.ts';
import type { PlaybackFilter, PlaybackPoint } from '../tournament/playback-filter.ts';

const MAX_HELD = 100;

interface HeldNotice {
  readonly text: string;
  /** The games that were going on or had just ended when it came, and how far each had got. */
  readonly after: readonly PlaybackPoint[];
}

/** Holds each notice back until a playback reaches the point at which it came, since it may tell of a forfeit. */
export class NoticeQueue {
  /** The latest notice that may be shown. */
  latest: string | undefined;
  private held: HeldNotice[] = [];

  constructor(
    session: Session,
    private readonly playback: PlaybackFilter,
  ) {
    this.latest = session.notices.items.at(-1);
  }

  add(text: string): void {
    this.held = [...this.held, { text, after: this.playback.pointsOf(text) }].slice(-MAX_HELD);
  }

  /** Takes out the notices that are due, and gives the last of them. */
  release(): string | undefined {
    if (this.held.length === 0) return undefined;
    const waiting = this.held.findIndex(({ after }) => !this.playback.hasReached(after));
    const text = this.held.splice(0, waiting < 0 ? this.held.length : waiting).at(-1)?.text;
    this.latest = text ?? this.latest;
    return text;
  }
}
