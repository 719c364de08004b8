import { lookup } from 'node:dns/promises';
import { sleepUnlessAborted } from '../../../common/abort.ts';
import { Wait } from '../../../common/deadline.ts';
import { fail, OK, ok, type Result } from '../../../common/result.ts';
import { hostnameOf, isLoopback, unmapIPv4 } from '../../addresses.ts';
import {
  type HttpBody,
  isSuccess,
  jsonBody,
  retryIfRevived,
  sendRequest,
  statusText,
  timeoutFailure,
} from '../../http-client.ts';
import { DEFAULT_STALL_MS, HABIT_WARNINGS, SLOW_ANSWER_MS, StallWatch } from '../conduct.ts';
import { type HttpFailure, httpFailure } from '../http-server.ts';
import type { Dialect } from '../names.ts';
import type { Battle } from './battle.ts';

/** No evaluation lasts this long. */
const MAX_POST_MS = 20 * 60_000;
/** The share of the stall time that a team gets to go on, once the battle that it was stuck in has ended. */
const RECOVERY_SHARE = 0.08;
const ORIGINAL_POST_TYPE = 'application/json;charset=utf-8';

export interface EvaluationOptions {
  /** A team that does nothing for this long has stalled. */
  readonly stallMs?: number;
  readonly slowAnswerMs?: number;
  /** In the standard dialect, a stalled team forfeits its open battles, instead of keeping everyone waiting. */
  readonly endsStalledBattles?: boolean;
  /** For a team that we start ourselves. A post that finds it down is sent again if this succeeds. */
  readonly reviveTeam?: () => Promise<Result>;
  readonly onStall?: (report: string) => void;
  /** Called when a post to a team or to a callback URL fails. */
  readonly onPostFailed?: (reason: string) => void;
}

/** One evaluation while it runs. It posts the battles to the team, and watches for the team to stall. */
export class RunningEvaluation {
  /** Why a battle's post failed, by battle id, in the order of the posts. */
  readonly errors: Record<string, string> = {};
  private readonly stallMs: number;
  private readonly watch: StallWatch;
  private readonly abortController = new AbortController();
  /** Resolves when the team has stalled, and no clock is left to run out. */
  private readonly stalled: Promise<unknown>;

  /** The battles are in the order in which they will be posted. */
  constructor(
    private readonly battles: readonly Battle[],
    private readonly dialect: Dialect,
    private readonly options: EvaluationOptions,
  ) {
    this.stallMs = options.stallMs ?? DEFAULT_STALL_MS;
    const stall = new Wait();
    this.stalled = stall.over;
    this.watch = new StallWatch(this.stallMs, async (report) => {
      options.onStall?.(
        dialect === 'original'
          ? `${report}; like the original server, the Arena waits for up to 5 minutes`
          : report,
      );
      if (await this.staysStalled()) stall.end();
    });
    for (const battle of battles) {
      this.watch.add(battle.match, battle.conduct);
      this.watchStreamAfterFlip(battle);
    }
    if (options.endsStalledBattles && dialect === 'standard') void this.stalled.then(() => this.endBattles());
  }

  /** Posts each battle once the team has answered the one before. */
  async postAll(team: PostTarget): Promise<void> {
    const allEnded = Promise.all(this.battles.map(({ scored }) => scored));
    // The original server waits for an answer for ever, but reports the score when the last battle has ended.
    const waitEnded: Promise<Result> = Promise.race([
      ...(this.dialect === 'standard' ? [this.stalled.then(() => timeoutFailure(this.stallMs))] : []),
      allEnded.then(() => OK),
    ]);
    let gaveUp: Result | undefined;
    void waitEnded.then((result) => {
      gaveUp = result.ok ? result : fail('not tried, since an earlier post got no answer');
    });
    for (const { conduct } of this.battles) conduct.isUnposted = true;
    for (const battle of this.battles) {
      const posted = gaveUp ?? (await Promise.race([waitEnded, this.post(battle, team)]));
      if (!posted.ok) this.errors[battle.id] = `POST ${team.url} failed: ${posted.reason}`;
    }
  }

  /** Call it after `postAll`. Resolves when every battle that the team has got has ended, or never will in time. */
  async finished(): Promise<void> {
    const expected = this.battles.filter(({ id, match }) => !this.errors[id] || match.status !== 'waiting');
    const ended = Promise.all(expected.map(({ scored }) => scored));
    const hasFailed = Object.keys(this.errors).length > 0;
    await (hasFailed ? Promise.race([ended, this.stalled]) : ended);
  }

  close(): void {
    this.watch.close();
    this.abortController.abort();
  }

  private async post({ id, conduct }: Battle, { url, address }: PostTarget): Promise<Result> {
    const { signal } = this.abortController;
    conduct.isUnposted = false;
    const json = jsonBody({ battleId: id });
    const body: HttpBody = this.dialect === 'original' ? { ...json, type: ORIGINAL_POST_TYPE } : json;
    const { slowAnswerMs = SLOW_ANSWER_MS } = this.options;
    const timer = setTimeout(() => conduct.warn(HABIT_WARNINGS.slowAnswer), slowAnswerMs);
    const send = () => sendRequest(url, { body, address, signal, timeoutMs: MAX_POST_MS });
    const response = await retryIfRevived(send, this.options.reviveTeam);
    clearTimeout(timer);
    if (!response.ok) return response;
    this.watch.onActivity();
    return isSuccess(response.value) ? OK : fail(`it answered ${statusText(response.value)}`);
  }

  /** A team may think for as long as its clock allows, and one that plays its battles in turn may then go on. */
  private async staysStalled(): Promise<boolean> {
    const { activity } = this.watch;
    const playing = this.battles.filter(({ match, streams }) => !match.result && streams.isOpen);
    if (playing.length > 0) {
      await Promise.all(playing.map(({ scored }) => scored));
      await sleepUnlessAborted(this.stallMs * RECOVERY_SHARE, this.abortController.signal);
    }
    return this.watch.activity === activity && !this.abortController.signal.aborted;
  }

  private endBattles(): void {
    const stalled = `stalled for ${this.stallMs / 1000} s`;
    for (const battle of this.battles) {
      const why = battle.match.status === 'waiting' ? `never started the battle, and ${stalled}` : stalled;
      battle.forfeitForSilence({ cause: 'time', message: 'stalled', why });
    }
  }

  /** A stream that is left open does harm only if the team does nothing else until it closes. */
  private watchStreamAfterFlip(battle: Battle): void {
    void battle.scored.then(() => {
      const { activity } = this.watch;
      battle.onStreamLeftOpen = () => {
        if (this.watch.activity === activity && this.battles.some(({ match }) => match.status === 'waiting'))
          battle.conduct.warn(HABIT_WARNINGS.readAfterFlip);
      };
    });
  }
}

/** A URL that the Arena may post to, and the IP address that its host is pinned to, if any. */
export interface PostTarget {
  readonly url: string;
  readonly address?: string;
}

const ANY_HOST = '*';

/** The hosts that an Arena listening on `host` may post to without `--allow-host`, besides the caller. */
export const defaultAllowedHosts = (host: string): string[] => (isLoopback(host) ? [ANY_HOST] : []);

/**
 * Checks a URL that a caller asks the Arena to post to. Other machines must not be able to use the Arena to reach
 * this machine or its network, so only the caller's own address and the allowed hosts or exact URLs pass. A host
 * name is pinned to the address that was checked, in case its DNS record changes.
 */
export async function allowedTarget(
  url: string,
  caller: string,
  allowed: readonly string[],
): Promise<Result<PostTarget, HttpFailure>> {
  const host = hostnameOf(url);
  if (allowed.some((name) => name === ANY_HOST || name === url || name.toLowerCase() === host))
    return ok({ url });
  const address = unmapIPv4(caller);
  const found = await lookup(host, { all: true }).catch(() => []);
  if (found.some((entry) => entry.address === address)) return ok({ url, address });
  return httpFailure(
    403,
    `this Arena posts only to your own address, ${address}: its host can allow ${host} with --allow-host`,
  );
}
