import type { Match } from '../../match/match.ts';
import type { Session } from '../../session/session.ts';
import type { PlaybackFilter } from './playback-filter.ts';

const MAX_HELD = 100;

interface HeldNotice {
  readonly text: string;
  /** The games that were going on or had just ended when it came, and how far each had got. */
  readonly after: readonly { readonly match: Match; readonly ply: number }[];
}

/** Holds each notice back until a playback reaches the point at which it came, since it may tell of a forfeit. */
export class NoticeQueue {
  /** The latest notice that may be shown. */
  latest: string | undefined;
  private held: HeldNotice[] = [];

  constructor(
    private readonly session: Session,
    private readonly playback: PlaybackFilter,
  ) {
    this.latest = session.notices.items.at(-1);
  }

  add(text: string): void {
    const matches = this.playback.isPast ? [...this.session.matches] : [];
    const round = matches.filter(({ label }) => label === matches.at(-1)?.label);
    const named = round.filter(
      ({ players }) => text.includes(players.first) || text.includes(players.second),
    );
    const after = (named.length > 0 ? named : round).map((match) => ({ match, ply: match.plies.length }));
    this.held = [...this.held, { text, after }].slice(-MAX_HELD);
  }

  /** Takes out the notices that are due, and gives the last of them. */
  release(): string | undefined {
    if (this.held.length === 0) return undefined;
    const { playback, session } = this;
    // A paused tournament waits for the host, who must be told why.
    const isPaused = session.actions.items.some(({ name }) => name === 'start-tournament');
    const waiting = this.held.findIndex(
      ({ after }) =>
        !isPaused && after.some(({ match, ply }) => playback.isToCome(match) || playback.plyOf(match) < ply),
    );
    const text = this.held.splice(0, waiting < 0 ? this.held.length : waiting).at(-1)?.text;
    this.latest = text ?? this.latest;
    return text;
  }
}
