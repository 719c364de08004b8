import { setTimeout as sleep } from 'node:timers/promises';
import * as z from 'zod/mini';
import { CommandError } from '../../../common/errors.ts';
import type { BattleScore } from '../../../session/summaries.ts';
import type { ArenaGame } from '../names.ts';
import { DIALECT_HEADER, type Fields, parseFields, routeUrl } from '../protocol.ts';
import {
  type Answer,
  ask,
  isSuccess,
  jsonPayload,
  NoAnswer,
  probe,
  statusText,
  unreachable,
} from '../requests.ts';
import { scoreOf } from './scorecard.ts';

const POLL_MS = 250;
const HEARTBEAT_MS = 5000;
/** Past the start deadline and the longest battle after it. */
const LONGEST_RUN_MS = 20 * 60_000;

const acceptedSchema = z.object({
  resultUrl: z.optional(z.string()),
  errors: z.record(z.string(), z.unknown()),
});
const linesSchema = z.record(z.string(), z.string());
const optionalText = z.optional(z.string());
const reportSchema = z.object({
  battles: z.array(
    z.object({
      id: z.string(),
      score: z.number(),
      message: z.string(),
      case: optionalText,
      max: z.number(),
      why: optionalText,
    }),
  ),
});

export interface Verdict {
  readonly score: number;
  readonly battles: readonly BattleScore[];
}

const fieldsOf = ({ bytes }: Answer): Fields | undefined => parseFields(bytes.toString());
const textOf = (error: unknown): string => (typeof error === 'string' ? error : JSON.stringify(error));

/** Our end of one evaluation or tryout. Every method throws a `CommandError` where the Arena lets us down. */
export class RunClient {
  private readonly giveUpAt = performance.now() + LONGEST_RUN_MS;
  private hasReports = false;

  constructor(
    private readonly arena: string,
    private readonly game: ArenaGame,
    private runId: string,
    private readonly signal: AbortSignal,
  ) {}

  /** Gives the battles that the Arena could not post to the team. */
  async request(route: 'evaluate' | 'tryout', body: object): Promise<BattleScore[]> {
    const { arena, game, signal } = this;
    // The request itself may take as long as the team does, so a dead address is found out first.
    const { headers } = await probe(arena, game, { signal }).catch((error) => this.fail(error));
    this.hasReports = DIALECT_HEADER in headers;
    const answer = await this.call([route], body);
    const accepted = acceptedSchema.safeParse(fieldsOf(answer)).data;
    if (!isSuccess(answer) || !accepted)
      throw new CommandError(
        `the Arena gave no battles: POST ${routeUrl(arena, game, route)} answered ${statusText(answer)}`,
      );
    // The original builds `resultUrl` from its own idea of its address, so only the id is taken.
    this.runId = accepted.resultUrl?.split('/').at(-1) ?? this.runId;
    return Object.entries(accepted.errors).map(([id, error]) => scoreOf(id, textOf(error)));
  }

  async pollResult(): Promise<Verdict> {
    for (;;) {
      await this.pause(POLL_MS);
      const answer = await this.call(['result', this.runId]);
      if (!isSuccess(answer))
        throw new CommandError(`the Arena lost the tryout: it answered ${statusText(answer)}`);
      const lines = linesSchema.safeParse(fieldsOf(answer)).data;
      if (!lines || 'message' in lines) continue;
      const battles = Object.entries(lines).map(([id, line]) => scoreOf(id, line));
      return { score: battles.reduce((sum, { score }) => sum + score, 0), battles };
    }
  }

  /** An Arena that has gone will never call, so it is looked in on now and then. */
  async awaitCallback(called: Promise<Verdict>): Promise<Verdict> {
    const { arena, game, signal } = this;
    for (;;) {
      const verdict = await Promise.race([called, this.pause(HEARTBEAT_MS)]);
      if (verdict) return verdict;
      await probe(arena, game, { signal }).catch((error) => error instanceof NoAnswer || this.fail(error));
    }
  }

  /** The embedded Arena says which case each battle was, and why points were lost. */
  async report(): Promise<BattleScore[] | undefined> {
    if (!this.hasReports) return undefined;
    return reportSchema.safeParse(fieldsOf(await this.call(['report', this.runId]))).data?.battles;
  }

  private async pause(ms: number): Promise<undefined> {
    if (performance.now() < this.giveUpAt) return sleep(ms, undefined, { signal: this.signal });
    throw new CommandError(
      `the Arena sent no score in ${LONGEST_RUN_MS / 60_000} minutes: check --public-url`,
    );
  }

  private call(route: readonly string[], body?: object): Promise<Answer> {
    const options = { payload: body && jsonPayload(body), signal: this.signal, timeoutMs: LONGEST_RUN_MS };
    return ask(routeUrl(this.arena, this.game, ...route), options).catch((error) => this.fail(error));
  }

  private fail(error: unknown): never {
    throw new CommandError(unreachable(this.arena, error));
  }
}
