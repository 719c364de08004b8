import { randomUUID } from 'node:crypto';
import * as z from 'zod/mini';
import { sharedAbortController, sleepUnlessAborted } from '../../../common/abort.ts';
import { fail, OK, ok, type Result } from '../../../common/result.ts';
import type { Session } from '../../../session/session.ts';
import type { BattleScore, Scorecard } from '../../../session/summaries.ts';
import { scorecardSchema } from '../../../session/summary-schemas.ts';
import {
  type HttpResponse,
  isSuccess,
  jsonBody,
  jsonOf,
  type RequestFailure,
  sendRequest,
  statusText,
} from '../../http-client.ts';
import { casesOf } from '../cases.ts';
import { arenaUnreachable } from '../client/battle-stream.ts';
import { notifyOnce, reportStall } from '../conduct.ts';
import { type HttpApp, httpError, readBody, validateFields } from '../http-server.ts';
import type { ArenaGame } from '../names.ts';
import { DIALECT_HEADER, routeUrl } from '../protocol.ts';
import {
  explainScores,
  parseScoreLine,
  parseScoreLines,
  type SeenBattle,
  withFirstCause,
} from './scorecard.ts';

export const CALLBACK_PATH = '/score';
/** The original server answers `evaluate` only when the team has answered every post, which may be never. */
const ANSWER_AFTER_SCORE_MS = 2000;
const POLL_INTERVAL_MS = 250;
const STALL_POLL_INTERVAL_MS = 1000;
const PING_INTERVAL_MS = 5000;
/** One failed GET may be a hiccup of the network, so the Arena is given up only after this many in a row. */
const GET_ATTEMPTS = 4;
const RETRY_PAUSE_MS = 250;
/** Longer than the start deadline and the longest battle together. */
const MAX_EVALUATION_MS = 20 * 60_000;

const callbackSchema = z.object({
  runId: z.string('text'),
  score: z.coerce.number('a number'),
  message: z.string('text'),
});
const acceptedSchema = z.object({
  resultUrl: z.optional(z.string()),
  errors: z.record(z.string(), z.unknown()),
});
const linesSchema = z.record(z.string(), z.string());
const reportSchema = z.pick(scorecardSchema, { battles: true, refused: true });

interface EvaluationScores {
  readonly score: number;
  readonly battles: readonly BattleScore[];
}

export interface GradeRequest {
  readonly game: ArenaGame;
  readonly case?: string;
  readonly tryout?: boolean;
}

export interface GradedEvaluation {
  readonly scorecard: Scorecard;
  /** Why the Arena could not post a battle to the team. The score is then 0. */
  readonly postError?: string;
}

/** The addresses that take part in an evaluation. */
export interface EvaluationSetup {
  readonly arena: string;
  readonly teamUrl: string;
  /** The base URL at which the Arena can call us back. */
  readonly ownUrl: string;
  /** For battles that do not pass through this process: after this long, the Arena is asked about a stall. */
  readonly stallMs?: number;
  findSeen(game: ArenaGame, id: string): SeenBattle | undefined;
}

/** Asks an Arena for evaluations, takes its callbacks, and makes scorecards. */
export class Grader {
  /** Keyed by run id. Only the Arena knows that id, so nobody else can send a score. */
  private readonly callbacks = new Map<string, (scores: EvaluationScores) => void>();
  private readonly abortController = sharedAbortController();

  constructor(
    private readonly session: Pick<Session, 'lifetime' | 'notices' | 'status'>,
    app: HttpApp,
  ) {
    session.lifetime.onClose(() => this.abortController.abort());
    app.post(CALLBACK_PATH, async (context) => {
      const { runId, score, message } = validateFields(callbackSchema, (await readBody(context)).fields);
      const callback = this.callbacks.get(runId);
      if (!callback) throw httpError(404, 'run not found');
      callback({ score, battles: parseScoreLines(message) });
      return context.text('OK');
    });
  }

  get isClosed(): boolean {
    return this.abortController.signal.aborted;
  }

  /** Runs one evaluation. Resolves once every battle has ended, and fails if the Arena gives no score. */
  async grade(setup: EvaluationSetup, request: GradeRequest): Promise<Result<GradedEvaluation>> {
    const { game } = request;
    const runId = randomUUID();
    const client = new EvaluationClient(setup.arena, game, runId, this.abortController.signal);
    const scored = new AbortController();
    if (setup.stallMs) void client.watchForStall(this.session, setup.stallMs, scored.signal);
    const scores = await this.fetchScores(client, runId, setup, request);
    scored.abort();
    this.callbacks.delete(runId);
    if (!scores.ok) return scores;
    const report = await client.fetchReport();
    if (!report.ok) return report;
    const { score, postError } = scores.value;
    const cases = casesOf(game, request.case);
    const findSeen = (id: string) => setup.findSeen(game, id);
    const explained =
      report.value?.battles ?? explainScores(scores.value.battles, cases, (id) => findSeen(id)?.match);
    const battles = explained.map((battle) => withFirstCause(battle, findSeen(battle.id)));
    const refused =
      report.value?.refused ?? battles.flatMap(({ id }) => findSeen(id)?.conduct?.refusals.items ?? []);
    const max = cases.reduce((sum, { points }) => sum + points, 0);
    return ok({
      scorecard: { game, score, max, battles, ...(refused.length > 0 && { refused }) },
      postError,
    });
  }

  private async fetchScores(
    client: EvaluationClient,
    runId: string,
    { teamUrl, ownUrl }: EvaluationSetup,
    { case: caseType, tryout }: GradeRequest,
  ): Promise<Result<EvaluationScores & Pick<GradedEvaluation, 'postError'>>> {
    const callback = new Promise<EvaluationScores>((resolve) => this.callbacks.set(runId, resolve));
    const unposted = await Promise.race([
      tryout
        ? client.start('tryout', { teamUrl, caseType })
        : client.start('evaluate', { teamUrl, caseType, runId, callbackUrl: ownUrl + CALLBACK_PATH }),
      callback
        .then(() => sleepUnlessAborted(ANSWER_AFTER_SCORE_MS, this.abortController.signal))
        .then(() => ok([])),
    ]);
    if (!unposted.ok) return unposted;
    const postError = unposted.value[0]?.message;
    if (postError) return ok({ score: 0, battles: unposted.value, postError });
    return tryout ? client.pollResult() : client.waitForCallback(callback);
  }
}

/** Asks an Arena for one evaluation or tryout, and waits for its scores. */
export class EvaluationClient {
  private readonly giveUpAt = performance.now() + MAX_EVALUATION_MS;
  private hasReportRoute = false;
  private hasReachedArena = false;

  constructor(
    private readonly arena: string,
    private readonly game: ArenaGame,
    private runId: string,
    private readonly signal: AbortSignal,
  ) {}

  /** Gives the battles that the Arena could not post to the team. */
  async start(route: 'evaluate' | 'tryout', body: object): Promise<Result<BattleScore[]>> {
    const { arena, game, signal } = this;
    // The request itself can take as long as the team does, so a ping finds a dead address first.
    const ping = await this.get('hi');
    if (!ping.ok) return arenaUnreachable(arena, ping);
    this.hasReportRoute = DIALECT_HEADER in ping.value.headers;
    const options = { body: jsonBody(body), signal, timeoutMs: MAX_EVALUATION_MS };
    const response = await sendRequest(routeUrl(arena, game, route), options);
    if (!response.ok) return arenaUnreachable(arena, response);
    const accepted = acceptedSchema.safeParse(jsonOf(response.value)).data;
    if (!isSuccess(response.value) || !accepted)
      return fail(
        `the Arena gave no battles: POST ${routeUrl(arena, game, route)} answered ${statusText(response.value)}`,
      );
    // The original server may put an address in `resultUrl` that we cannot reach, so only the id is used.
    this.runId = accepted.resultUrl?.split('/').at(-1) ?? this.runId;
    const textOf = (error: unknown) => (typeof error === 'string' ? error : JSON.stringify(error));
    return ok(Object.entries(accepted.errors).map(([id, error]) => parseScoreLine(id, textOf(error))));
  }

  async pollResult(): Promise<Result<EvaluationScores>> {
    for (;;) {
      const waited = await this.wait(POLL_INTERVAL_MS);
      if (!waited.ok) return waited;
      const response = await this.get('result', this.runId);
      if (!response.ok && response.isTimeout) continue;
      if (!response.ok) return arenaUnreachable(this.arena, response);
      if (!isSuccess(response.value))
        return fail(`the Arena lost the tryout: it answered ${statusText(response.value)}`);
      const lines = linesSchema.safeParse(jsonOf(response.value)).data;
      if (!lines || 'message' in lines) continue;
      const battles = Object.entries(lines).map(([id, line]) => parseScoreLine(id, line));
      return ok({ score: battles.reduce((sum, { score }) => sum + score, 0), battles });
    }
  }

  /** Pings the Arena while it waits, because an Arena that has stopped will never call back. */
  async waitForCallback(callback: Promise<EvaluationScores>): Promise<Result<EvaluationScores>> {
    for (;;) {
      const first = await Promise.race([callback, this.wait(PING_INTERVAL_MS)]);
      if ('battles' in first) return ok(first);
      if (!first.ok) return first;
      const ping = await Promise.race([callback, this.get('hi')]);
      if ('battles' in ping) return ok(ping);
      if (!ping.ok && !ping.isTimeout) return arenaUnreachable(this.arena, ping);
    }
  }

  /**
   * Each battle's case, and why points were lost. The value is undefined unless it is the embedded Arena. After a
   * failed post the score is known at once, but the report waits for the battles that the team did get.
   */
  async fetchReport(): Promise<Result<z.infer<typeof reportSchema> | undefined>> {
    while (this.hasReportRoute) {
      const response = await this.get('report', this.runId);
      const json = response.ok && isSuccess(response.value) ? jsonOf(response.value) : undefined;
      if (!json?.message) return ok(reportSchema.safeParse(json).data);
      const waited = await this.wait(POLL_INTERVAL_MS);
      if (!waited.ok) return waited;
    }
    return ok(undefined);
  }

  /** Tells of a stalled team, until `stop` aborts. Only the embedded Arena says how its battles are going. */
  async watchForStall(
    session: Pick<Session, 'notices' | 'status'>,
    stallMs: number,
    stop: AbortSignal,
  ): Promise<void> {
    const unknown = `no score after ${stallMs / 1000} s: the bot is still playing, or it has stalled, which this Arena does not report and waits out for 5 minutes. To see each move, grade through arena relay`;
    let reported: unknown;
    for (let ms = stallMs; await sleepUnlessAborted(ms, stop); ms = STALL_POLL_INTERVAL_MS) {
      if (!this.hasReportRoute) return notifyOnce(session, unknown);
      const response = await this.get('report', this.runId);
      const stalled = response.ok ? jsonOf(response.value)?.stalled : undefined;
      if (typeof stalled !== 'string' || stalled === reported || stop.aborted) continue;
      reported = stalled;
      reportStall(session, stalled);
    }
  }

  private async wait(ms: number): Promise<Result> {
    if (performance.now() >= this.giveUpAt)
      return fail(`the Arena sent no score in ${MAX_EVALUATION_MS / 60_000} minutes: check --public-url`);
    return (await sleepUnlessAborted(ms, this.signal)) ? OK : fail('the evaluation was stopped');
  }

  /** Tries again after a failure, with growing pauses. A timeout has waited long enough already. */
  private async get(...route: string[]): Promise<Result<HttpResponse, RequestFailure>> {
    const { arena, game, signal } = this;
    for (let attempt = 1; ; attempt++) {
      const response = await sendRequest(routeUrl(arena, game, ...route), { signal });
      const isFinal = response.ok
        ? response.value.status < 500
        : response.isTimeout || (response.isUnreachable && !this.hasReachedArena);
      this.hasReachedArena ||= response.ok;
      if (isFinal || attempt === GET_ATTEMPTS) return response;
      if (!(await sleepUnlessAborted(attempt * RETRY_PAUSE_MS, signal))) return response;
    }
  }
}
