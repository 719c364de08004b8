import { setTimeout as sleep } from 'node:timers/promises';
import { shuffled } from '../../../engines/random.ts';
import type { BattleScore } from '../../../session/summaries.ts';
import type { Case } from '../cases.ts';
import type { ArenaGame } from '../names.ts';
import { Recent } from '../recent.ts';
import { ask, isSuccess, jsonPayload, NoAnswer, networkFault, newStopper, statusText } from '../requests.ts';
import type { Battle } from './battle.ts';
import type { Battles } from './battles.ts';
import type { Target } from './targets.ts';

const TEAM_TIMEOUT_MS = 5000;
/** No battle lasts this long. */
const LONGEST_POST_MS = 600_000;
const REMEMBERED_RUNS = 2000;

interface RunRequest {
  readonly game: ArenaGame;
  readonly runId: string;
  readonly cases: readonly Case[];
  readonly team: Target;
  readonly callback?: Target;
}

export interface Run {
  /** In the order of the cases, once all have ended. */
  scores?: readonly BattleScore[];
}

export interface RunOptions {
  /** How long a team has to answer a post. */
  readonly teamTimeoutMs?: number;
  /** Hears of a post that failed. */
  readonly onTrouble?: (text: string) => void;
}

/** Evaluations and tryouts: posts their battles to the team, and reports the scores. */
export class Runs {
  private readonly runs = new Recent<Run>(REMEMBERED_RUNS);
  private readonly stopper = newStopper();

  constructor(
    private readonly battles: Battles,
    private readonly options: RunOptions,
  ) {}

  find(game: ArenaGame, runId: string): Run | undefined {
    return this.runs.get(`${game} ${runId}`);
  }

  /** Resolves once the team has answered every post. */
  async start(request: RunRequest): Promise<{ battleIds: string[]; errors: Record<string, string> }> {
    this.battles.checkRoomFor(request.cases.length);
    const battles = request.cases.map((battleCase) => this.battles.create(battleCase));
    const run: Run = {};
    this.runs.set(`${request.game} ${request.runId}`, run);
    const order = shuffled(battles, this.battles.random);
    const errors = await this.postAll(order, request);
    const [trouble] = Object.values(errors);
    if (trouble) this.options.onTrouble?.(trouble);
    const scores = trouble
      ? battles.map((battle) => unscored(battle, errors))
      : battles.map(({ scored }) => scored);
    void Promise.all(scores).then((all) => this.report(request, run, all));
    return { battleIds: order.map(({ id }) => id), errors };
  }

  close(): void {
    this.stopper.abort();
  }

  private async postAll(
    battles: readonly Battle[],
    { game, team }: RunRequest,
  ): Promise<Record<string, string>> {
    const errors: Record<string, string> = {};
    const url = `${team.url.replace(/\/+$/, '')}/${game}`;
    let hasHung = false;
    for (const battle of battles) {
      try {
        if (hasHung) throw new Error('not tried, since an earlier post got no answer');
        await this.post(battle, { ...team, url });
      } catch (error) {
        hasHung ||= error instanceof NoAnswer;
        errors[battle.id] = `POST ${url} failed: ${networkFault(error)}`;
      }
    }
    return errors;
  }

  /** Some bots answer only once they have played the battle, so its time does not count against the post. */
  private async post(battle: Battle, { url, address }: Target): Promise<void> {
    const { teamTimeoutMs = TEAM_TIMEOUT_MS } = this.options;
    const post = new AbortController();
    const { signal } = post;
    const stop = () => post.abort();
    const patience = async (): Promise<never> => {
      await sleep(teamTimeoutMs, undefined, { signal });
      if (battle.match.status !== 'waiting')
        await battle.scored.then(() => sleep(teamTimeoutMs, undefined, { signal }));
      throw new NoAnswer(teamTimeoutMs);
    };
    this.stopper.signal.throwIfAborted();
    this.stopper.signal.addEventListener('abort', stop, { signal });
    const payload = jsonPayload({ battleId: battle.id });
    const asked = ask(url, { payload, address, signal, timeoutMs: LONGEST_POST_MS });
    const answer = await Promise.race([asked, patience()]).finally(stop);
    if (!isSuccess(answer)) throw new Error(`it answered ${statusText(answer)}`);
  }

  private async report({ runId, callback }: RunRequest, run: Run, scores: BattleScore[]): Promise<void> {
    const { signal } = this.stopper;
    if (signal.aborted) return;
    run.scores = scores;
    if (!callback) return;
    const score = scores.reduce((sum, battle) => sum + battle.score, 0);
    const message = scores.map(({ id, message }) => `${id}: ${message.replace(/\s+/g, ' ')}`).join('\n');
    const payload = jsonPayload({ runId, score, message });
    await ask(callback.url, { payload, address: callback.address, signal }).catch((error) => {
      if (!signal.aborted) this.options.onTrouble?.(`POST ${callback.url} failed: ${networkFault(error)}`);
    });
  }
}

/** One failed post zeroes the run at once. Its battles can still be played, for no points. */
function unscored({ id, battleCase }: Battle, errors: Readonly<Record<string, string>>): BattleScore {
  const message = errors[id] ?? 'not counted, since the post of another battle failed';
  return { id, score: 0, message, case: battleCase.name, max: battleCase.points, why: message };
}
