import { randomUUID } from 'node:crypto';
import * as z from 'zod/mini';
import { sharedAbortController, sleepUnlessAborted } from '../../../common/abort.ts';
import { ok, type Result } from '../../../common/result.ts';
import type { Session } from '../../../session/session.ts';
import type { Scorecard } from '../../../session/summaries.ts';
import { casesOf } from '../cases.ts';
import { type HttpApp, httpError, readBody, validateFields } from '../http-server.ts';
import type { ArenaGame } from '../names.ts';
import { EvaluationClient, type EvaluationScores, type StallListener } from './evaluation-client.ts';
import { explainScores, parseScoreLines, refusalsIn, type SeenBattle, withFirstCause } from './scorecard.ts';

export const CALLBACK_PATH = '/score';
/** The original server answers `evaluate` only when the team has answered every post, which may be never. */
const ANSWER_AFTER_SCORE_MS = 2000;
const callbackSchema = z.object({
  runId: z.string('text'),
  score: z.coerce.number('a number'),
  message: z.string('text'),
});

interface GradeRequest {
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
  readonly stallListener?: StallListener;
  findSeen?(game: ArenaGame, id: string): SeenBattle | undefined;
}

/** Asks an Arena for evaluations, takes its callbacks, and makes scorecards. */
export class Grader {
  /** Keyed by run id. Only the Arena knows that id, so nobody else can send a score. */
  private readonly callbacks = new Map<string, (scores: EvaluationScores) => void>();
  private readonly abortController = sharedAbortController();

  constructor(session: Pick<Session, 'lifetime'>, app: HttpApp) {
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
    if (setup.stallListener) void client.watchForStall(setup.stallListener, scored.signal);
    const scores = await this.fetchScores(client, runId, setup, request);
    scored.abort();
    this.callbacks.delete(runId);
    if (!scores.ok) return scores;
    const report = await client.fetchReport();
    if (!report.ok) return report;
    const { score, postError } = scores.value;
    const cases = casesOf(game, request.case);
    const findSeen = (id: string) => setup.findSeen?.(game, id);
    const explained =
      report.value?.battles ?? explainScores(scores.value.battles, cases, (id) => findSeen(id)?.match);
    const battles = explained.map((battle) => withFirstCause(battle, findSeen(battle.id)));
    const refused = report.value?.refused ?? refusalsIn(battles.map(({ id }) => findSeen(id)));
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
