import type { Match } from '../../match/match.ts';
import { withoutBattleId } from '../../session/scorecard-notes.ts';
import type { RefusedRequest } from '../../session/summaries.ts';
import { missedFlip } from './faults.ts';
import type { RouteContext } from './http-server.ts';

const MAX_KINDS_OF_REFUSAL = 20;
const MAX_TEXT_LENGTH = 300;
const MAX_WARNINGS = 10;

export type Refusal = Omit<RefusedRequest, 'count'>;

/** Stands for a request that could not even be parsed. */
export const NOT_HTTP = { request: 'a connection', status: 400 } as const;

export function refusalOf(context: RouteContext, status: number, reason: string): Refusal {
  const path = new URL(context.req.url).pathname.slice(0, MAX_TEXT_LENGTH);
  return { request: `${context.req.method} ${path}`, status, reason: reason.slice(0, MAX_TEXT_LENGTH) };
}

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
    const cause = this.causeOfSilence(match);
    return cause ? `${cause}, and then it ${symptom}` : symptom;
  }
}
