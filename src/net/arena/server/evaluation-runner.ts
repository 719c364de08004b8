import { BoundedMap } from '../../../common/bounded-map.ts';
import { fail, OK, ok, type Result } from '../../../common/result.ts';
import { shuffled } from '../../../engines/random.ts';
import type { BattleScore } from '../../../session/summaries.ts';
import { sharedAbortController, sleepUnlessAborted } from '../abort.ts';
import type { BattleCase } from '../cases.ts';
import {
  isSuccess,
  jsonBody,
  type RequestFailure,
  sendRequest,
  statusText,
  timeoutFailure,
} from '../http-client.ts';
import type { HttpFailure } from '../http-server.ts';
import type { ArenaGame } from '../names.ts';
import type { Battle } from './battle.ts';
import type { BattleRegistry } from './battle-registry.ts';
import type { PostTarget } from './post-targets.ts';

const TEAM_TIMEOUT_MS = 5000;
/** No battle lasts this long. */
const MAX_POST_MS = 600_000;
const REMEMBERED_EVALUATIONS = 2000;
const ARENA_CLOSING = fail('the Arena is closing');

interface EvaluationRequest {
  readonly game: ArenaGame;
  readonly runId: string;
  readonly cases: readonly BattleCase[];
  readonly team: PostTarget;
  readonly callback?: PostTarget;
}

export interface Evaluation {
  /** Set once every battle has ended, in the order of the cases. */
  scores?: readonly BattleScore[];
}

interface PostedBattles {
  readonly battleIds: readonly string[];
  /** Why a battle's post failed, by battle id. */
  readonly errors: Readonly<Record<string, string>>;
}

export interface EvaluationOptions {
  /** How long a team has to answer a post. */
  readonly teamTimeoutMs?: number;
  /** Called when a post to a team or to a callback URL fails. */
  readonly onPostFailed?: (reason: string) => void;
}

/** Runs evaluations and tryouts: it posts their battles to the team, and reports the scores. */
export class EvaluationRunner {
  private readonly evaluations = new BoundedMap<string, Evaluation>(REMEMBERED_EVALUATIONS);
  private readonly abortController = sharedAbortController();

  constructor(
    private readonly battles: BattleRegistry,
    private readonly options: EvaluationOptions,
  ) {}

  find(game: ArenaGame, runId: string): Evaluation | undefined {
    return this.evaluations.get(`${game} ${runId}`);
  }

  /** Resolves once the team has answered every post. */
  async start(request: EvaluationRequest): Promise<Result<PostedBattles, HttpFailure>> {
    const created = this.battles.createAll(request.cases);
    if (!created.ok) return created;
    const battles = created.value;
    const evaluation: Evaluation = {};
    this.evaluations.set(`${request.game} ${request.runId}`, evaluation);
    const order = shuffled(battles, this.battles.random);
    const errors = await this.postAll(order, request);
    const [firstError] = Object.values(errors);
    if (firstError) this.options.onPostFailed?.(firstError);
    const scores = firstError
      ? battles.map((battle) => zeroScore(battle, errors))
      : battles.map(({ scored }) => scored);
    void Promise.all(scores).then((all) => this.report(request, evaluation, all));
    return ok({ battleIds: order.map(({ id }) => id), errors });
  }

  close(): void {
    this.abortController.abort();
  }

  private async postAll(
    battles: readonly Battle[],
    { game, team }: EvaluationRequest,
  ): Promise<Record<string, string>> {
    const errors: Record<string, string> = {};
    const url = `${team.url.replace(/\/+$/, '')}/${game}`;
    let hasTimedOut = false;
    for (const battle of battles) {
      const posted: Result<void, RequestFailure> = hasTimedOut
        ? fail('not tried, since an earlier post got no answer')
        : await this.post(battle, { ...team, url });
      if (posted.ok) continue;
      if (posted.isTimeout) hasTimedOut = true;
      errors[battle.id] = `POST ${url} failed: ${posted.reason}`;
    }
    return errors;
  }

  /** Some bots respond only after they have played the battle, so the timeout is suspended while it is played. */
  private async post(battle: Battle, { url, address }: PostTarget): Promise<Result<void, RequestFailure>> {
    if (this.abortController.signal.aborted) return ARENA_CLOSING;
    const { teamTimeoutMs = TEAM_TIMEOUT_MS } = this.options;
    const postController = new AbortController();
    const { signal } = postController;
    const abort = () => postController.abort();
    const timeOut = async (): Promise<RequestFailure> => {
      if ((await sleepUnlessAborted(teamTimeoutMs, signal)) && battle.match.status !== 'waiting')
        await battle.scored.then(() => sleepUnlessAborted(teamTimeoutMs, signal));
      return signal.aborted ? ARENA_CLOSING : timeoutFailure(teamTimeoutMs);
    };
    this.abortController.signal.addEventListener('abort', abort, { signal });
    const body = jsonBody({ battleId: battle.id });
    const sent = sendRequest(url, { body, address, signal, timeoutMs: MAX_POST_MS });
    const response = await Promise.race([sent, timeOut()]).finally(abort);
    if (!response.ok) return response;
    return isSuccess(response.value) ? OK : fail(`it answered ${statusText(response.value)}`);
  }

  private async report(
    { runId, callback }: EvaluationRequest,
    evaluation: Evaluation,
    scores: BattleScore[],
  ): Promise<void> {
    const { signal } = this.abortController;
    if (signal.aborted) return;
    evaluation.scores = scores;
    if (!callback) return;
    const score = scores.reduce((sum, battle) => sum + battle.score, 0);
    const message = scores.map(({ id, message }) => `${id}: ${message.replace(/\s+/g, ' ')}`).join('\n');
    const body = jsonBody({ runId, score, message });
    const sent = await sendRequest(callback.url, { body, address: callback.address, signal });
    if (!sent.ok && !signal.aborted)
      this.options.onPostFailed?.(`POST ${callback.url} failed: ${sent.reason}`);
  }
}

/** One failed post gives the whole evaluation 0 at once. Its battles can still be played, for no points. */
function zeroScore({ id, battleCase }: Battle, errors: Readonly<Record<string, string>>): BattleScore {
  const message = errors[id] ?? 'not counted, since the post of another battle failed';
  return { id, score: 0, message, case: battleCase.name, max: battleCase.points, why: message };
}
