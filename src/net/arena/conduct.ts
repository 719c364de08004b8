import { BoundedMap } from '../../common/bounded-map.ts';
import { plural } from '../../common/text.ts';
import type { Match, MatchEvent } from '../../match/match.ts';
import type { Session } from '../../session/session.ts';
import { type RefusedRequest, withoutBattleId } from '../../session/summaries.ts';
import { missedFlip } from './faults.ts';
import type { Refusal } from './http-server.ts';

const MAX_KINDS_OF_REFUSAL = 20;
const MAX_WARNINGS = 10;
/** Longer than any first clock but Quoridor's, and short enough for someone who is waiting for a score. */
export const DEFAULT_STALL_MS = 25_000;
export const SLOW_ANSWER_MS = 5000;

/** About habits that cost nothing here, but can cost points on the original server. */
export const HABIT_WARNINGS = {
  slowAnswer:
    `The bot took more than ${SLOW_ANSWER_MS / 1000} s to answer the post of a battle. The original server waits, ` +
    'but gives 0 for every battle that has no move 5 minutes after the evaluation began: answer first, and then play.',
  postAfterFlip:
    'The bot posted again after its own flip, as a bot does that flips at the echo of its flip. The original server ' +
    'gives 0 for the battle if the second flip comes before it has handled the first: flip once, and close the stream.',
  readAfterFlip:
    'The bot went on only when the Arena closed the stream after its flip. The original server never closes it, ' +
    'and gives 0 for the battles that are left: close the stream after your own flip.',
  instantOpening:
    'The bot moved as soon as it had its seat. On the original server a move out of turn comes a moment later, ' +
    'and that case is then lost: wait a few hundred milliseconds before the first move.',
  refusedWall: (wall: string) =>
    `The bot placed ${wall}, which the original server refuses, and gives 0 for: its search for a path treats both pawns as obstacles.`,
} as const;

/** A loss here says less about a score there than the dialect's name suggests. */
export const OTHER_OPPONENT =
  "This advanced opponent differs from the original server's, and plays other moves. The bot may win this case there.";

export const describeRefusal = ({ request, status, reason }: Refusal): string =>
  `${request} was refused with ${status} (${reason})`;

/** The first kinds of request that were refused, each with its count. */
export class RefusalList {
  readonly items: RefusedRequest[] = [];

  add(refusal: Refusal): void {
    const index = this.items.findIndex((item) => describeRefusal(item) === describeRefusal(refusal));
    const count = (this.items[index]?.count ?? 0) + 1;
    if (index >= 0) this.items[index] = { ...refusal, count };
    else if (this.items.length < MAX_KINDS_OF_REFUSAL) this.items.push({ ...refusal, count });
  }
}

/** What a team did in one battle, apart from its moves. It explains a silence, and outlives the battle. */
export class TeamConduct {
  readonly refusals = new RefusalList();
  /** Sentences about habits that the original server punishes. */
  readonly warnings: string[] = [];
  /** The first thing that went wrong since the team's last accepted post. */
  mishap: string | undefined;
  /** The battle waits to be posted until the team has answered the post before it. */
  isUnposted = false;
  private isStreamClosed = false;

  constructor(private readonly battleId: string) {}

  warn(sentence: string): void {
    if (!this.warnings.includes(sentence) && this.warnings.length < MAX_WARNINGS)
      this.warnings.push(sentence);
  }

  onRefused(refusal: Refusal): void {
    this.refusals.add({ ...refusal, battle: this.battleId });
    const request = withoutBattleId(refusal.request, this.battleId);
    this.mishap ??= `its ${describeRefusal({ ...refusal, request })}`;
  }

  onPostAccepted(): void {
    this.mishap = undefined;
  }

  onStreamOpened(): void {
    this.isStreamClosed = false;
  }

  onStreamClosed(): void {
    this.isStreamClosed = true;
  }

  /** Why the team fell silent, if anything shows it. */
  causeOfSilence(match: Pick<Match, 'cheat'>): string | undefined {
    if (this.mishap) return this.mishap;
    const closed = this.isStreamClosed ? 'closed its stream in mid-battle' : undefined;
    if (!match.cheat) return closed;
    return closed ? `${missedFlip(match.cheat).why}; it ${closed}` : missedFlip(match.cheat).why;
  }

  /** Puts the first cause, if one is known, before a symptom such as "ran out of time". */
  explain(match: Pick<Match, 'cheat'>, symptom: string): string {
    if (this.isUnposted) return 'never answered an earlier post, so this battle was never posted';
    const cause = this.causeOfSilence(match);
    return cause ? `${cause}, and then it ${symptom}` : symptom;
  }
}

/** Whether the team caused the event, or has just been given something new to answer. */
function showsLife(event: MatchEvent): boolean {
  if (event.type !== 'result') return ['begin', 'move', 'cheat'].includes(event.type);
  return event.result.winner !== null || event.result.cause === 'cheat';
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
      else if (showsLife(event)) this.onActivity();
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
    const unposted =
      battles.some(([, { isUnposted }]) => isUnposted) && 'it has not answered a post, so no more are sent';
    const cause = battles.map(([match, conduct]) => conduct.causeOfSilence(match)).find(Boolean) ?? unposted;
    const parts = [
      live && `${plural(live, 'battle')} in play`,
      waiting && `${plural(waiting, 'battle')} not started`,
    ];
    const state = `${parts.filter(Boolean).join(' and ')}${cause ? ` (first cause: ${cause})` : ''}`;
    return `the bot has stalled: no move for ${this.stallMs / 1000} s, with ${state}`;
  }
}

/** Shows a stall as a notice, and puts it in the status for JSON output. */
export function reportStall(session: Pick<Session, 'notices' | 'status'>, report: string): void {
  session.notices.add(report);
  session.status.update({ stall: report });
}

const MAX_NOTICES_OF_A_KIND = 3;
const REFUSAL_PERIOD_MS = 60_000;

/** Tells of refused requests, but of each kind only a few a minute, so that a flood of them buries nothing. */
export class RefusalNotices {
  private readonly counts = new BoundedMap<string, number>(MAX_KINDS_OF_REFUSAL);
  private since = performance.now();

  constructor(private readonly session: Pick<Session, 'notices'>) {}

  add(refusal: Refusal): void {
    if (performance.now() - this.since > REFUSAL_PERIOD_MS) {
      this.counts.clear();
      this.since = performance.now();
    }
    const kind = describeRefusal({ ...refusal, request: refusal.request.replace(/[^/]*$/, '') });
    const count = (this.counts.get(kind) ?? 0) + 1;
    this.counts.set(kind, count);
    if (count <= MAX_NOTICES_OF_A_KIND) notifyOnce(this.session, describeRefusal(refusal));
  }
}

/** Adds a notice, unless it would repeat the last one. */
export function notifyOnce({ notices }: Pick<Session, 'notices'>, text: string): void {
  if (notices.items.at(-1) !== text) notices.add(text);
}
