import { randomUUID } from 'node:crypto';
import * as z from 'zod/mini';
import type { Match } from '../../../match/match.ts';
import type { Session } from '../../../session/session.ts';
import type { Scorecard } from '../../../session/summaries.ts';
import { casesOf } from '../cases.ts';
import { type App, checked, readBody, refusal } from '../http.ts';
import type { ArenaGame } from '../names.ts';
import { newStopper } from '../requests.ts';
import { RunClient, type Verdict } from './run-client.ts';
import { explain, readLines } from './scorecard.ts';

export const CALLBACK_PATH = '/score';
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

interface Grade {
  readonly scorecard: Scorecard;
  /** Why the Arena could not post a battle to the team, which zeroes the run. */
  readonly trouble?: string;
}

export interface Parties {
  readonly arena: string;
  readonly teamUrl: string;
  /** Where the Arena reaches the grader's app. */
  readonly ownUrl: string;
  /** A battle as we saw it, if we did. */
  matchOf?(game: ArenaGame, id: string): Match | undefined;
}

/** Asks an Arena for evaluations, takes its callbacks, and makes scorecards. */
export class Grader {
  /** By run id, which nobody but the Arena knows. */
  private readonly callbacks = new Map<string, (verdict: Verdict) => void>();
  private readonly stopper = newStopper();

  constructor(session: Session, app: App) {
    session.lifetime.onClose(() => this.stopper.abort());
    app.post(CALLBACK_PATH, async (call) => {
      const { runId, score, message } = checked(callbackSchema, (await readBody(call)).fields);
      const callback = this.callbacks.get(runId);
      if (!callback) throw refusal(404, 'run not found');
      callback({ score, battles: readLines(message) });
      return call.text('OK');
    });
  }

  get isClosed(): boolean {
    return this.stopper.signal.aborted;
  }

  /** Resolves once every battle has ended. Throws a `CommandError` where the Arena gives no score. */
  async grade(parties: Parties, { game, case: caseType, tryout }: GradeRequest): Promise<Grade> {
    const { arena, teamUrl, ownUrl } = parties;
    const runId = randomUUID();
    const run = new RunClient(arena, game, runId, this.stopper.signal);
    const calledBack = new Promise<Verdict>((resolve) => this.callbacks.set(runId, resolve));
    try {
      const unposted = await (tryout
        ? run.request('tryout', { teamUrl, caseType })
        : run.request('evaluate', { teamUrl, caseType, runId, callbackUrl: ownUrl + CALLBACK_PATH }));
      const trouble = unposted[0]?.message;
      const { score, battles } = trouble
        ? { score: 0, battles: unposted }
        : await (tryout ? run.pollResult() : run.awaitCallback(calledBack));
      const cases = casesOf(game, caseType);
      const explained = (await run.report()) ?? explain(battles, cases, (id) => parties.matchOf?.(game, id));
      const max = cases.reduce((sum, { points }) => sum + points, 0);
      return { scorecard: { game, score, max, battles: explained }, trouble };
    } finally {
      this.callbacks.delete(runId);
    }
  }
}
