import { plural } from '../../common/text.ts';
import type { Match, MatchEvent } from '../../match/match.ts';
import type { TeamConduct } from './conduct.ts';

/** Longer than any first clock but Quoridor's, and short enough for someone who is waiting for a score. */
export const DEFAULT_STALL_MS = 25_000;

/** Whether the team caused the event, or has just been given something new to answer. */
function showsLife({ cheat }: Match, event: MatchEvent): boolean {
  if (event.type !== 'result') return ['begin', 'move', 'cheat'].includes(event.type);
  const { winner, flippedBy } = event.result;
  return winner !== null || (cheat !== undefined && flippedBy !== undefined && flippedBy !== cheat.seat);
}

/** Notices when a team has done nothing in any of its open battles for a while. It reports each silence once. */
export class StallWatch {
  /** Grows with every sign of life. */
  activity = 0;
  private readonly open = new Map<Match, TeamConduct>();
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly stallMs: number,
    private readonly onStall: (report: string) => void,
  ) {}

  add(match: Match, conduct: TeamConduct): void {
    this.open.set(match, conduct);
    match.subscribe((event) => {
      if (event.type === 'result') this.open.delete(match);
      if (this.open.size === 0) clearTimeout(this.timer);
      else if (showsLife(match, event)) this.onActivity();
    });
    this.onActivity();
  }

  onActivity(): void {
    this.activity++;
    clearTimeout(this.timer);
    if (this.open.size > 0) this.timer = setTimeout(() => this.onStall(this.report()), this.stallMs).unref();
  }

  close(): void {
    this.open.clear();
    clearTimeout(this.timer);
  }

  private report(): string {
    const battles = [...this.open];
    const waiting = battles.filter(([{ status }]) => status === 'waiting').length;
    const live = battles.length - waiting;
    const cause = battles.map(([match, conduct]) => conduct.causeOfSilence(match)).find(Boolean);
    const parts = [
      live && `${plural(live, 'battle')} in play`,
      waiting && `${plural(waiting, 'battle')} not started`,
    ];
    const state = `${parts.filter(Boolean).join(' and ')}${cause ? ` (first cause: ${cause})` : ''}`;
    return `the bot has stalled: no move for ${this.stallMs / 1000} s, with ${state}`;
  }
}
