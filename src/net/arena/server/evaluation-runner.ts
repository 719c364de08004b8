import { setTimeout as sleep } from 'node:timers/promises';
import { sharedAbortController } from '../../../common/abort.ts';
import { BoundedMap } from '../../../common/bounded-map.ts';
import { ok, type Result } from '../../../common/result.ts';
import { shuffled } from '../../../engines/random.ts';
import type { BattleScore, Scorecard } from '../../../session/summaries.ts';
import { isLoopback, unmapIPv4 } from '../../addresses.ts';
import { jsonBody, sendRequest } from '../../http-client.ts';
import type { BattleCase } from '../cases.ts';
import { describeRefusal, RefusalList, type TeamConduct } from '../conduct.ts';
import { readScoreLine } from '../faults.ts';
import type { HttpFailure, Refusal } from '../http-server.ts';
import type { ArenaGame } from '../names.ts';
import type { Battle } from './battle.ts';
import type { BattleRegistry } from './battle-registry.ts';
import { type EvaluationOptions, type PostTarget, RunningEvaluation } from './evaluation.ts';

const NOT_COUNTED = 'not counted, since the post of another battle failed';
const REMEMBERED_EVALUATIONS = 2000;
/** A report waits this long after the last battle, for requests that are still on their way. */
const LATE_REQUESTS_MS = 250;

type EvaluationReport = Pick<Scorecard, 'battles' | 'refused'>;
/** Why a battle's post failed, by battle id. */
type PostErrors = Readonly<Record<string, string>>;

interface EvaluationRequest {
  readonly game: ArenaGame;
  readonly runId: string;
  readonly cases: readonly BattleCase[];
  readonly team: PostTarget;
  readonly callback?: PostTarget;
}

/** What is kept of an evaluation. */
interface EvaluationResults {
  /** In the order of the cases. Set once every battle has ended, or at once if a post has failed. */
  scores?: readonly BattleScore[];
  /** The latest report that the team has stalled. */
  stalled?: string;
  /** Set once no battle is left to wait for. */
  report?(): Promise<EvaluationReport>;
}

interface PostedBattles {
  readonly battleIds: readonly string[];
  readonly errors: PostErrors;
}

/** Runs evaluations and tryouts, reports their scores, and keeps their results. */
export class EvaluationRunner {
  private readonly results = new BoundedMap<string, EvaluationResults>(REMEMBERED_EVALUATIONS);
  private readonly running = new Map<
    RunningEvaluation,
    { readonly team: PostTarget; readonly unplaced: RefusalList }
  >();
  private readonly abortController = sharedAbortController();

  constructor(
    private readonly battles: BattleRegistry,
    private readonly options: EvaluationOptions,
  ) {}

  find(game: ArenaGame, runId: string): EvaluationResults | undefined {
    return this.results.get(`${game} ${runId}`);
  }

  /** A request that names no known battle is shown to the teams that could have sent it. */
  onUnplacedRefusal(refusal: Refusal, caller: string): void {
    const address = unmapIPv4(caller);
    for (const { team, unplaced } of this.running.values())
      if (isLoopback(address) || address === (team.address ?? new URL(team.url).hostname))
        unplaced.add(refusal);
  }

  /** Resolves once the team has answered every post. */
  async start(request: EvaluationRequest): Promise<Result<PostedBattles, HttpFailure>> {
    const { game, runId, cases, team, callback } = request;
    const created = this.battles.createAll(cases);
    if (!created.ok) return created;
    const battles = created.value;
    const order = shuffled(battles, this.battles.random);
    const results: EvaluationResults = {};
    const onStall = (report: string) => {
      results.stalled = report;
      this.options.onStall?.(report);
    };
    const evaluation = new RunningEvaluation(order, this.battles.dialect, { ...this.options, onStall });
    const unplaced = new RefusalList();
    this.results.set(`${game} ${runId}`, results);
    this.running.set(evaluation, { team, unplaced });

    await evaluation.postAll({ ...team, url: `${team.url.replace(/\/+$/, '')}/${game}` });
    const { errors } = evaluation;
    const [firstError] = Object.values(errors);
    const publishScores = () => {
      results.scores = scoresSoFar(battles, errors);
      if (callback) void this.callBack(callback, runId, results.scores);
    };
    if (firstError && !this.abortController.signal.aborted) {
      this.options.onPostFailed?.(firstError);
      publishScores();
    }
    void evaluation.finished().then(async () => {
      if (!firstError) publishScores();
      const settled = sleep(LATE_REQUESTS_MS, undefined, { ref: false });
      const conducts = battles.map(({ conduct }) => conduct);
      results.report = reportMaker(scoresSoFar(battles, errors), conducts, unplaced, settled);
      await settled;
      this.running.delete(evaluation);
      evaluation.close();
    });
    return ok({ battleIds: order.map(({ id }) => id), errors });
  }

  close(): void {
    this.abortController.abort();
    for (const evaluation of this.running.keys()) evaluation.close();
  }

  private async callBack(
    { url, address }: PostTarget,
    runId: string,
    scores: readonly BattleScore[],
  ): Promise<void> {
    const { signal } = this.abortController;
    const score = scores.reduce((sum, battle) => sum + battle.score, 0);
    const message = scores.map(({ id, message }) => `${id}: ${message.replace(/\s+/g, ' ')}`).join('\n');
    const sent = await sendRequest(url, { body: jsonBody({ runId, score, message }), address, signal });
    if (!sent.ok && !signal.aborted) this.options.onPostFailed?.(`POST ${url} failed: ${sent.reason}`);
  }
}

/** Each battle's score. One failed post gives the whole evaluation 0, but every battle keeps its own reason. */
function scoresSoFar(battles: readonly Battle[], errors: PostErrors): BattleScore[] {
  const hasFailed = Object.keys(errors).length > 0;
  return battles.map(({ id, battleCase, score: own, conduct, match }) => {
    if (own && !hasFailed) return own;
    const error = errors[id];
    const zero = { id, score: 0, case: battleCase.name, max: battleCase.points };
    if (!error && own?.why)
      return { ...zero, message: own.score > 0 ? NOT_COUNTED : own.message, why: own.why };
    if (!error) {
      const before = own ? `earned ${own.score}` : conduct.causeOfSilence(match);
      return { ...zero, message: NOT_COUNTED, why: before ? `${before}; ${NOT_COUNTED}` : NOT_COUNTED };
    }
    // A bot that plays inside its handler fails the post because of what happened in the battle.
    const wasStarted = own ? match.log.length > 1 : match.status === 'live';
    const before = (wasStarted && own?.why) || (own ? conduct.mishap : conduct.causeOfSilence(match));
    const earned = own && !own.why ? [`earned ${own.score}`] : [];
    return { ...zero, message: error, why: [...earned, ...(before ? [before] : []), error].join('; then ') };
  });
}

/** Gives a function that makes the report. It keeps no battle alive, and sees the requests that come after the end. */
function reportMaker(
  scores: readonly BattleScore[],
  conducts: readonly TeamConduct[],
  unplaced: RefusalList,
  settled: Promise<void>,
): () => Promise<EvaluationReport> {
  return async () => {
    await settled;
    const [stray] = unplaced.items;
    const battles = scores.map((score, index) => {
      const { warnings = [], mishap } = conducts[index] ?? {};
      const isUnexplained = stray && !mishap && readScoreLine(score.message).isSilence;
      return {
        ...score,
        ...(isUnexplained && {
          why: `${describeRefusal(stray)}, which names no battle; the bot ${score.why}`,
        }),
        ...(warnings.length > 0 && { warnings }),
      };
    });
    const refused = [...conducts.flatMap(({ refusals }) => refusals.items), ...unplaced.items];
    return { battles, ...(refused.length > 0 && { refused }) };
  };
}
